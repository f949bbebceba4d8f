-- Water at 0 C freezes on endless copper at -20 C, whose surface slopes at 30 degrees.
-- The sides have the temperatures of Neumann's solution, whose front is at 2 k sqrt(diffusivity t).
local p = parameters { cells = 48, k = 0.24, surface = -18, time = 0.5, model = "eulbfs" }
local start, size, slope = -20, 2 * mm, math.rad(30)
local copper = { density = 8960, conductivity = 400, heat_capacity = 385 }
local point, normal = { 0, 0.203 * mm }, { -math.sin(slope), math.cos(slope) }

-- By its series, which holds its digits up to 3.
local function erf(x)
  if x > 3 then return 1 end
  local sum, term = 0, x
  for n = 0, 40 do
    sum, term = sum + term / (2 * n + 1), -term * x * x / (n + 1)
  end
  return sum * 2 / math.sqrt(math.pi)
end

local function exact(t, x, y)
  local depth = (x - point[1]) * normal[1] + (y - point[2]) * normal[2]
  local phase = depth < 0 and copper or materials.water.solid
  local diffusivity = phase.conductivity / (phase.density * phase.heat_capacity)
  local eta = math.abs(depth) / math.sqrt(4 * diffusivity * math.max(t, 1e-12))
  if depth < 0 then return p.surface + (start - p.surface) * erf(eta) end
  return eta < p.k and p.surface * (1 - erf(eta) / erf(p.k)) or 0
end

local side = { temperature = exact }

return {
  model = p.model,
  domain = { size = { size, size }, cells = { p.cells, p.cells } },
  flow = false,
  material = "water",
  bodies = {
    plate = {
      shape = half_space { point = point, normal = normal }, material = copper, temperature = start,
    },
  },
  initial = { temperature = 0 },
  boundary = { left = side, right = side, bottom = side },
  stop = { time = p.time },
  output = { every = p.time },
}
