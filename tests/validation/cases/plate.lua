-- Water in a bar one cell thick, beside a wall that is not ideal.
local p = parameters {
  substrate = "none", wall_temperature = -10, temperature = 0, contact_resistance = 0,
  coefficient = 0, front_speed = 0, time = 1, flow = true, model = "eulbfs",
}
local dx, cells, water = 5 * um, 600, materials.water
local ice = water.solid

-- With liquid at its melting point, this wall moves the front at a constant speed.
local function steady_front(t)
  local diffusivity = ice.conductivity / (ice.density * ice.heat_capacity)
  local growth = math.exp(p.front_speed ^ 2 * t / diffusivity)
  return -water.latent_heat * ((growth - 1) / ice.heat_capacity
    + p.contact_resistance * ice.density * p.front_speed * growth)
end

return {
  model = p.model,
  domain = { size = { cells * dx, dx }, cells = { cells, 1 } },
  material = water,
  flow = p.flow,
  initial = { temperature = p.temperature },
  boundary = {
    bottom = "periodic", top = "periodic", right = "outlet",
    left = {
      temperature = p.front_speed > 0 and steady_front or p.wall_temperature,
      substrate = p.substrate ~= "none" and { material = p.substrate, thickness = 0.2 },
      contact_resistance = p.contact_resistance > 0 and p.contact_resistance,
      heat_transfer_coefficient = p.coefficient > 0 and p.coefficient,
    },
  },
  numerics = { quasi_static = p.flow },
  stop = { time = p.time },
  output = { every = p.time },
}
