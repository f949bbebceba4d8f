-- A water drop freezing on a cold plate (Zhou et al., section 3.4 and Table 3; they solve it as
-- geometry=planar). `cells` is per radius of the sphere of equal volume; geometry=3d is a quarter.
-- Assumed: the paper's 2.84 mm is that sphere's diameter (12 microlitres), the contact angle is
-- 90 degrees, the drop starts at 20 C, and the gas is air with the top open.
-- `substrate` names a plate, such as "copper", whose far side keeps the wall's temperature.
local p = parameters {
  cells = 32, angle = 90, density_ratio = 0.917, wall_temperature = -10, diameter = 2.84 * mm,
  geometry = "axisymmetric", compression = 1, model = "eulbfs",
  substrate = "none", thickness = 5 * mm, contact_resistance = 0,
}

-- The domain holds the cap with room to grow.
local cosine, spacing = math.cos(math.rad(p.angle)), p.diameter / 2 / p.cells
local radius = p.cells * (4 / (2 - 3 * cosine + cosine ^ 3)) ^ (1 / 3)
local nx = math.ceil(1.2 * radius * math.sin(math.rad(math.min(p.angle, 90)))) + 8
local ny = math.ceil(1.35 * radius * (1 - cosine)) + 8
local nz = p.geometry == "3d" and nx or nil

return {
  model = p.model,
  domain = {
    size = { nx * spacing, ny * spacing, nz and nz * spacing },
    cells = { nx, ny, nz },
    geometry = not nz and p.geometry,
  },
  material = {
    liquid = { density = 999, viscosity = 3e-3, conductivity = 0.581, heat_capacity = 4220 },
    solid = { density = 999 * p.density_ratio, conductivity = 2.16, heat_capacity = 2100 },
    surface_tension = 0.076, latent_heat = 333.4e3, melting_temperature = 0,
  },
  gas = "air",
  gravity = { 0, -9.81, nz and 0 },
  initial = { liquid = cap { angle = p.angle, diameter = p.diameter }, temperature = 20 },
  boundary = {
    left = { type = "symmetry" }, right = { type = "wall" }, top = { type = "outlet" },
    bottom = {
      type = "wall", temperature = p.wall_temperature, contact_angle = p.angle,
      substrate = p.substrate ~= "none" and { material = p.substrate, thickness = p.thickness },
      contact_resistance = p.contact_resistance ~= 0 and p.contact_resistance,
    },
    back = nz and { type = "symmetry" }, front = nz and { type = "wall" },
  },
  numerics = { quasi_static = true, compression = p.compression },
  stop = { frozen = true, time = 1000 },
  output = { every = 1, series_every = 0.1 },
  reference = { ["Experiment, plate at -10 C"] = { freezing_time = 22.2 } },
}
