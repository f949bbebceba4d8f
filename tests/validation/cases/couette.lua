-- Shear between a cold wall at rest and a warm one that slides, with a viscosity that falls
-- exponentially with temperature. In `along` = "x" the flow is along x, between bottom and top.
local p = parameters { cells = 32, decay = 0.04, along = "x" }
local gap, speed, probes = 1 * mm, 0.01, {}

local function vector(along, across)
  return p.along == "x" and { along, across } or { across, along }
end

for quarter = 1, 3 do
  probes["u" .. quarter] = { field = "velocity_" .. p.along, at = vector(0, gap * quarter / 4) }
end
local ends = p.along == "x" and { "left", "right" } or { "bottom", "top" }
local walls = p.along == "x" and { "bottom", "top" } or { "left", "right" }

return {
  model = "marangoni",
  domain = { size = vector(gap / p.cells, gap), cells = vector(1, p.cells) },
  material = {
    liquid = { density = 1000, viscosity = 0.05, conductivity = 50, heat_capacity = 1000 },
  },
  constants = { reference_temperature = 30, viscosity_decay = p.decay },
  initial = { temperature = 30 },
  boundary = {
    [ends[1]] = "periodic", [ends[2]] = "periodic",
    [walls[1]] = { temperature = 10 },
    [walls[2]] = { temperature = 60, velocity = vector(speed, 0) },
  },
  stop = { time = 0.06 },
  output = { every = 0.06 },
  probes = probes,
}
