-- Resting planar drops with no force on them: two that are 10 cells apart, or one in a periodic box
-- that leaves it the same gap to itself. `shift` moves them off the grid's symmetry, in cells.
local p = parameters { twins = true, shift = 0, time = 0.3 }
local dx, side = 40 * um, not p.twins and "periodic" or "wall"
local nx, ny = p.twins and 44 or 32, p.twins and 76 or 32
local function drop(above)
  local center = { (nx / 2 + p.shift / 2) * dx, (ny / 2 + above + p.shift) * dx }
  return sphere { center = center, radius = 11 * dx }
end

return {
  domain = { size = { nx * dx, ny * dx }, cells = { nx, ny } },
  material = "water",
  gas = "air",
  initial = { liquid = p.twins and union(drop(-16), drop(16)) or drop(0) },
  boundary = { left = side, right = side, bottom = side, top = side },
  stop = { time = p.time },
  output = { every = p.time },
}
