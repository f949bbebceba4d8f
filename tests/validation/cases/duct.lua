-- Water in a channel or a pipe along y, driven by an inlet's mean `speed` or by a `pressure` over
-- the length. `cells` is from the middle to the wall.
local p = parameters { cells = 24, speed = 0, pressure = 0, geometry = "planar", model = "eulbfs" }
local half, length = 0.5 * mm, 2 * mm

return {
  model = p.model,
  domain = { size = { half, length }, cells = { p.cells, 4 * p.cells }, geometry = p.geometry },
  material = "water",
  boundary = {
    left = "symmetry",
    bottom = p.speed > 0 and { type = "inlet", velocity = { 0, p.speed } }
      or { type = "outlet", pressure = 101325 + p.pressure },
    top = { type = "outlet", pressure = 101325 },
  },
  stop = { time = 0.5 },
  output = { every = 0.5 },
  probes = {
    middle = { field = "velocity_y", at = { 0, 0.75 * length } },
    upstream = { field = "pressure", at = { half / 2, 0.6 * length } },
    downstream = { field = "pressure", at = { half / 2, 0.9 * length } },
  },
}
