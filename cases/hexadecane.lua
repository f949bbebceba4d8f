-- A hexadecane drop, which shrinks as it freezes, so that its top flattens (Zhou et al., section
-- 3.4 and Table 3). `cells` is per radius of the sphere of equal volume.
-- Assumed: the paper's 2.67 mm is that sphere's diameter (10 microlitres), the drop starts at
-- 20 C, and the gas is air with the top open. The paper gives no contact angle: 35 degrees is a
-- fit to the measured freezing time of 86.6 s, on this grid.
local p = parameters {
  cells = 40, angle = 35, density_ratio = 833 / 774, wall_temperature = 15, diameter = 2.67 * mm,
  geometry = "axisymmetric", compression = 1, model = "eulbfs",
}

-- The domain holds the cap with room to spread.
local cosine, spacing = math.cos(math.rad(p.angle)), p.diameter / 2 / p.cells
local radius = p.cells * (4 / (2 - 3 * cosine + cosine ^ 3)) ^ (1 / 3)
local nx = math.ceil(1.25 * radius * math.sin(math.rad(math.min(p.angle, 90)))) + 8
local ny = math.ceil(1.2 * radius * (1 - cosine)) + 8

return {
  model = p.model,
  domain = { size = { nx * spacing, ny * spacing }, cells = { nx, ny }, geometry = p.geometry },
  material = {
    liquid = { density = 774, viscosity = 3e-3, conductivity = 0.15, heat_capacity = 2310 },
    solid = { density = 774 * p.density_ratio, conductivity = 0.15, heat_capacity = 1800 },
    surface_tension = 0.028, latent_heat = 230e3, melting_temperature = 18,
  },
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { liquid = cap { angle = p.angle, diameter = p.diameter }, temperature = 20 },
  boundary = {
    left = { type = "symmetry" }, right = { type = "wall" }, top = { type = "outlet" },
    bottom = { type = "wall", temperature = p.wall_temperature, contact_angle = p.angle },
  },
  numerics = { quasi_static = true, compression = p.compression },
  stop = { frozen = true, time = 10000 },
  output = { every = 5, series_every = 0.25 },
  reference = { ["Experiment, to which the angle is fitted"] = { freezing_time = 86.6 } },
}
