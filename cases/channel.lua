-- Water flows through a channel between cold steel plates. Ice narrows it until the water brings as
-- much heat as the plates draw, and the pressure at the inlet rises. The lower half is solved, and
-- `cells` is across that half.
local p = parameters {
  cells = 20, speed = 0.02, temperature = 8, wall_temperature = -5, substrate = "steel",
  time = 12, model = "eulbfs",
}
local half, length = 1 * mm, 8 * mm

return {
  model = p.model,
  domain = { size = { length, half }, cells = { 8 * p.cells, p.cells } },
  material = "water",
  initial = { temperature = p.temperature },
  boundary = {
    left = {
      type = "inlet", temperature = p.temperature,
      velocity = function(_, _, y) return { 1.5 * p.speed * y / half * (2 - y / half), 0 } end,
    },
    right = "outlet",
    top = "symmetry",
    bottom = {
      -- The first millimetre is not cooled, so that ice stays clear of the inlet.
      temperature = function(_, x) return x < 1 * mm and p.temperature or p.wall_temperature end,
      substrate = { material = p.substrate, thickness = 0.5 * mm },
    },
  },
  stop = { time = p.time },
  output = { every = p.time / 12 },
  probes = {
    inlet_pressure = { field = "pressure", at = { 0, half } },
    outlet_speed = { field = "velocity_x", at = { length, half } },
  },
}
