-- A cylinder in a channel (Schaefer and Turek, 1996). `cells` span its diameter, in tens.
local p = parameters { cells = 10, reynolds = 20, time = 12, model = "eulbfs" }
local diameter, height, viscosity = 0.1, 0.41, 1e-3
local mean_speed = p.reynolds * viscosity / diameter

local function parabola(y) return { 6 * mean_speed * y * (height - y) / height ^ 2, 0 } end

return {
  model = p.model,
  domain = { size = { 2.2, height }, cells = { 22 * p.cells, 41 * p.cells / 10 } },
  material = { liquid = { density = 1, viscosity = viscosity } },
  bodies = { cylinder = { shape = sphere { center = { 0.2, 0.2 }, diameter = diameter } } },
  initial = { velocity = function(_, y) return parabola(y) end },
  boundary = {
    left = { type = "inlet", velocity = function(_, _, y) return parabola(y) end },
    right = "outlet",
  },
  probes = {
    front = { field = "pressure", at = { 0.15, 0.2 } },
    back = { field = "pressure", at = { 0.25, 0.2 } },
  },
  stop = { time = p.time },
  output = { every = p.time, series_every = p.time / 800 },
}
