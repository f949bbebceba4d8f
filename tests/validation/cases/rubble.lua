-- A drop falls onto cold bodies that a seed scatters, with slivers, corners and gaps of one cell.
local p = parameters { seed = 1, with_bodies = true, model = "allen_cahn" }
local d, cells = 2 * mm, 20
local cell, state = d / cells, 7919 * p.seed + 13

local function between(low, high)
  state = state * 16807 % 2147483647
  return low + (high - low) * state / 2147483647
end

local function place() return { between(0.2, 1.8) * d, between(0.1, 0.7) * d } end

local function slab(width, height)
  local shape = box { from = { -width / 2, -height / 2 }, to = { width / 2, height / 2 } }
  return moved(turned(shape, between(0, 180)), place())
end

local function two_discs()
  local at, radius = place(), between(2, 4) * cell
  local beside = { at[1] + 2 * radius + between(0.5, 1.5) * cell, at[2] + between(-1, 1) * cell }
  return union(sphere { center = at, radius = radius }, sphere { center = beside, radius = radius })
end

local bodies = {}
for index, shape in ipairs {
  slab(between(4, 10) * cell, between(0.3, 1.5) * cell),
  slab(between(3, 8) * cell, between(3, 8) * cell), two_discs(),
} do
  bodies["part" .. index] = {
    shape = shape, contact_angle = between(30, 150), temperature = -20,
    material = between(0, 1) < 0.3 and "copper",
  }
end

return {
  model = p.model,
  domain = { size = { 2 * d, 2.5 * d }, cells = { 2 * cells, 2.5 * cells } },
  material = "water",
  gas = "air",
  gravity = { 0, -9.81 },
  bodies = p.with_bodies and bodies,
  initial = {
    liquid = sphere { center = { d, 1.6 * d }, diameter = d }, velocity = { 0, -0.5 },
    temperature = 5,
  },
  boundary = { bottom = { temperature = -20 } },
  stop = { time = 6 * ms },
  output = { every = 6 * ms },
}
