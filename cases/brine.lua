-- A drop of sea water on a cold plate. The ice rejects the salt, so the drop turns to a mush with
-- ever saltier liquid in it. `cells` is per radius, and `salt` a mass fraction.
-- The liquidus is a fit to Assur's (1958) for sea water. Assumed: pure water's other properties.
local p = parameters {
  cells = 24, radius = 1.5 * mm, salt = 0.035, wall_temperature = -15, time = 10, model = "brine",
}
local r, across = p.radius, math.ceil(1.5 * p.cells)

return {
  model = p.model,
  domain = {
    size = { 1.5 * r, 1.5 * r }, cells = { across, across }, geometry = "axisymmetric",
  },
  material = "water",
  constants = { liquidus_slope = -49.5, liquidus_curvature = 2.2, solute_diffusivity = 7e-10 },
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { liquid = sphere { center = { 0, 0 }, radius = r }, temperature = 5, solute = p.salt },
  boundary = { bottom = { temperature = p.wall_temperature, contact_angle = 90 }, top = "outlet" },
  numerics = { quasi_static = true },
  stop = { time = p.time },
  output = { every = p.time / 10, show = "liquid_solute" },
  probes = { salt_at_centre = { field = "liquid_solute", at = { 0, r / 2 } } },
}
