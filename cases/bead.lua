-- A water drop freezes on top of a cold sphere. `cells` is per radius of the sphere.
-- With `material`, such as "glass", the sphere conducts, and is cooled through its cut-off base.
local p = parameters {
  cells = 32, radius = 1.5 * mm, drop_radius = 1.2 * mm, angle = 80, wall_temperature = -15,
  material = "none",
}
local R, r, spacing = p.radius, p.drop_radius, p.radius / p.cells

-- The drop's surface is a sphere too, which meets the other at the contact angle.
local centre = R / 2
local apart = math.sqrt(R ^ 2 + r ^ 2 - 2 * R * r * math.cos(math.rad(p.angle)))
local nx = math.ceil(1.1 * math.max(R, r) / spacing) + 8
local ny = math.ceil((centre + apart + 1.4 * r) / spacing) + 8
local conducts = p.material ~= "none"

return {
  domain = { size = { nx * spacing, ny * spacing }, cells = { nx, ny }, geometry = "axisymmetric" },
  material = "water",
  gas = "air",
  gravity = { 0, -9.81 },
  bodies = {
    bead = {
      shape = sphere { center = { 0, centre }, radius = R }, material = conducts and p.material,
      temperature = p.wall_temperature, contact_angle = p.angle,
    },
  },
  initial = { liquid = sphere { center = { 0, centre + apart }, radius = r }, temperature = 5 },
  boundary = { bottom = { temperature = p.wall_temperature }, top = "outlet" },
  numerics = { quasi_static = true },
  stop = { frozen = true, time = 600 },
  output = { every = 1, series_every = 0.1 },
  reference = { ["By mass"] = { volume_ratio = 1000 / 917 } },
}
