-- A conducting cylinder in a gradient of 1 K/m. The sides have the temperature of an endless fluid.
local p = parameters { cells = 16, conductivity = 10, model = "eulbfs" } -- cells a radius
local strength = (1 - p.conductivity) / (1 + p.conductivity)
local x0, y0 = 2.013, 1.978

local function far(x, y) return (x - x0) * (1 + strength / ((x - x0) ^ 2 + (y - y0) ^ 2)) end
local side = { temperature = function(_, x, y) return far(x, y) end }

return {
  model = p.model,
  domain = { size = { 4, 4 }, cells = { 4 * p.cells, 4 * p.cells } },
  flow = false,
  material = { liquid = { density = 1, conductivity = 1, heat_capacity = 1 } },
  bodies = {
    rod = {
      shape = sphere { center = { x0, y0 }, radius = 1 },
      material = { density = 1, conductivity = p.conductivity, heat_capacity = p.conductivity },
    },
  },
  initial = { temperature = 0 },
  boundary = { left = side, right = side, bottom = side, top = side },
  probes = {
    cold = { field = "temperature", at = { x0 - 0.5, y0 } },
    warm = { field = "temperature", at = { x0 + 0.5, y0 } },
  },
  stop = { time = 10 },
  output = { every = 10 },
}
