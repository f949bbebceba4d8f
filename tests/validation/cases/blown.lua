-- Air is blown through a hole into a bubble, whose pressure falls as it grows.
local hole = 0.5 * mm

return {
  model = "allen_cahn",
  domain = { size = { 4 * hole, 6 * hole }, cells = { 40, 60 }, geometry = "axisymmetric" },
  material = materials.water:with { liquid = { viscosity = 0.01 } },
  gas = "air",
  initial = { liquid = outside(sphere { center = { 0, 0 }, radius = hole }) },
  boundary = {
    top = "outlet",
    bottom = {
      type = "inlet", liquid = false,
      velocity = function(_, x) return 0, x < hole and 0.3 or 0 end,
    },
  },
  stop = { time = 0.02 },
  output = { every = 0.01 },
}
