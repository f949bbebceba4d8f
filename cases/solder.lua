-- Solder drops land on one another and freeze into a pillar, after Haferl and Poulikakos, J. Appl.
-- Phys. 92 (2002) 1675. `cells` is per diameter. The properties of eutectic tin and lead are as
-- recalled. Assumed: the wall's angle, the time between drops, and air at the plate's temperature.
local p = parameters {
  cells = 48, count = 4, speed = 1.12, diameter = 78 * um, every = 1 * ms, wall_temperature = 25,
  model = "allen_cahn",
}
local d, height = p.diameter, 2 + math.ceil(0.75 * p.count)

return {
  model = p.model,
  domain = {
    size = { d, height * d }, cells = { p.cells, height * p.cells }, geometry = "axisymmetric",
  },
  material = {
    liquid = { density = 8218, viscosity = 2.62e-3, conductivity = 25, heat_capacity = 238 },
    solid = { density = 8420, conductivity = 48, heat_capacity = 176 },
    surface_tension = 0.345, latent_heat = 42000, melting_temperature = 183,
  },
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { temperature = p.wall_temperature },
  drops = { {
    every = p.every, count = p.count, center = { 0, (height - 0.75) * d }, diameter = d,
    velocity = { 0, -p.speed }, temperature = 210,
  } },
  boundary = {
    right = "outlet", top = "outlet",
    bottom = { temperature = p.wall_temperature, contact_angle = 100 },
  },
  stop = { frozen = true },
  output = { every = p.every / 4 },
}
