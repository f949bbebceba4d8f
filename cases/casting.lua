-- Aluminium rises through a gate into a steel mould, and freezes. It shrinks by 7% as it does, and
-- so draws a hollow, the pipe, into its top. `cells` is per radius of the cavity, to the nearest 2.
-- Assumed: rounded properties, air at 500 C, a contact angle of 120 degrees, and a coated mould.
local p = parameters {
  cells = 20, pour_temperature = 740, mould_temperature = 250, contact_resistance = 2e-4,
  model = "eulbfs",
}
local R, half = 10 * mm, math.max(math.floor(p.cells / 2 + 0.5), 1)
local gate, speed, pouring = 0.4 * R, 0.2, 0.45
local function opening(t) return math.min(math.max(10 * (1 - t / pouring), 0), 1) end

-- A ball between the gate and an open riser.
local cavity = union(
  cylinder { from = { 0, -R }, to = { 0, R }, radius = gate },
  sphere { center = { 0, 1.2 * R }, radius = R },
  cylinder { from = { 0, 1.2 * R }, to = { 0, 5 * R }, radius = 0.85 * R })

return {
  model = p.model,
  domain = { size = { 1.5 * R, 3 * R }, cells = { 3 * half, 6 * half }, geometry = "axisymmetric" },
  material = {
    liquid = { density = 2380, viscosity = 1.3e-3, conductivity = 92, heat_capacity = 1180 },
    solid = { density = 2550, conductivity = 210, heat_capacity = 1180 },
    surface_tension = 0.87, latent_heat = 397e3, melting_temperature = 660,
  },
  gas = { density = 0.46, viscosity = 3.6e-5, conductivity = 0.056, heat_capacity = 1090 },
  gravity = { 0, -9.81 },
  bodies = {
    mould = {
      shape = outside(cavity), material = "steel", temperature = p.mould_temperature,
      contact_resistance = p.contact_resistance, contact_angle = 120,
    },
  },
  initial = { temperature = p.pour_temperature, gas_temperature = p.mould_temperature },
  boundary = {
    bottom = {
      type = "inlet", -- once closed, it chills the casting
      temperature = function(t, x)
        return t < pouring and x < gate and p.pour_temperature or p.mould_temperature
      end,
      velocity = function(t) return { 0, speed * opening(t) } end,
    },
    top = { type = "outlet", temperature = p.mould_temperature },
  },
  stop = { frozen = true, time = 20 },
  output = { every = 0.25, series_every = 0.02 },
}
