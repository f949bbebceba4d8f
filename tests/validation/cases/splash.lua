-- A drop of any liquid hitting a plate in air. With `stefan` above 0 the plate freezes it.
-- `cells` is per diameter; `time` is in diameters over the speed; a `dynamic` angle depends on
-- the contact line's speed.
local p = parameters {
  cells = 64, diameter = 2.6 * mm, speed = 1, density = 997, viscosity = 1e-3, tension = 0.072,
  angle = 90, dynamic = true, stefan = 0, prandtl = 7, width = 2, time = 3,
  temperature = 5, gas_temperature = 5, crystal_speed = 0,
}
local d, freezes, time = p.diameter, p.stefan > 0, p.time * p.diameter / p.speed
local nx, ny = math.ceil(p.width * p.cells), math.ceil(1.5 * p.cells)
local material = {
  liquid = { density = p.density, viscosity = p.viscosity },
  surface_tension = p.tension,
}
local conductivity = 1000 * p.viscosity / p.prandtl
if freezes then
  material.liquid.heat_capacity, material.liquid.conductivity = 1000, conductivity
  material.solid = { density = 0.95 * p.density, heat_capacity = 1000, conductivity = conductivity }
  material.latent_heat, material.melting_temperature = 1e5, 0
  material.crystal_speed = p.crystal_speed
end

return {
  domain = {
    size = { nx * d / p.cells, ny * d / p.cells }, cells = { nx, ny }, geometry = "axisymmetric",
  },
  material = material,
  gas = "air",
  gravity = { 0, -9.81 },
  initial = {
    liquid = sphere { center = { 0, d / 2 + 2 * d / p.cells }, diameter = d },
    velocity = { 0, -p.speed },
    temperature = freezes and p.temperature,
    gas_temperature = freezes and p.gas_temperature,
  },
  boundary = {
    left = { type = "axis" }, right = { type = "wall" }, top = { type = "outlet" },
    bottom = {
      type = "wall",
      temperature = freezes and -100 * p.stefan,
      contact_angle = p.dynamic and { advancing = p.angle, receding = p.angle } or p.angle,
    },
  },
  stop = { time = time },
  output = { every = time / 10 },
}
