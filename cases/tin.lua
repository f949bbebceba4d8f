-- A drop of molten tin hits a plate in room air, spreads, and freezes from below within
-- milliseconds. `cells` is per diameter, to the nearest 2.
-- Assumed: typical properties of tin, an isothermal plate in perfect contact, an angle of
-- 140 degrees, and no crystal speed, so that the rim stops only where it freezes.
-- `substrate` names a plate, such as "copper", whose far side keeps the wall's temperature.
local p = parameters {
  cells = 112, speed = 1, diameter = 2.7 * mm, temperature = 240, angle = 140,
  wall_temperature = 25, time = 6 * ms, model = "allen_cahn",
  substrate = "none", thickness = 5 * mm, contact_resistance = 0,
}
local d, cells = p.diameter, 2 * math.max(math.floor(p.cells / 2 + 0.5), 1)
local tin = {
  liquid = { density = 6970, viscosity = 1.9e-3, conductivity = 33.6, heat_capacity = 244 },
  solid = { density = 7200, conductivity = 62, heat_capacity = 243 },
  surface_tension = 0.526, latent_heat = 60900, melting_temperature = 232,
}
local front = p.wall_temperature < 232 and p.contact_resistance == 0 and neumann_front {
  material = tin, wall_temperature = p.wall_temperature, temperature = p.temperature,
  substrate = p.substrate ~= "none" and p.substrate,
}

return {
  model = p.model,
  domain = {
    size = { 2 * d, 1.5 * d }, cells = { 2 * cells, 1.5 * cells }, geometry = "axisymmetric",
  },
  material = tin,
  gas = "air",
  gravity = { 0, -9.81 },
  initial = {
    liquid = sphere { center = { 0, d / 2 + 2 * d / cells }, diameter = d }, -- two cells up
    velocity = { 0, -p.speed },
    temperature = p.temperature,
    gas_temperature = 25,
  },
  boundary = {
    bottom = {
      temperature = p.wall_temperature, contact_angle = p.angle,
      substrate = p.substrate ~= "none" and { material = p.substrate, thickness = p.thickness },
      contact_resistance = p.contact_resistance ~= 0 and p.contact_resistance,
    },
    top = "outlet",
  },
  stop = { time = p.time },
  output = { every = 0.25 * ms },
  reference = front and { ["Neumann, for liquid at rest"] = { front_axis_height = front } },
}
