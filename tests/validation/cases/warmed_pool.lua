-- Water under air, warmed from the left and cooled from the right. With `lid`, a plane of symmetry
-- stands for its surface. Gravity that is a function rules out the slowing of its waves.
local p = parameters { cells = 32, time = 6, lid = false, gravity_function = false }
local width = 14 * mm
local height = p.lid and 1 / 2 or 1

return {
  domain = { size = { width, height * width }, cells = { p.cells, height * p.cells } },
  material = materials.water:with { solid = { density = 1000 } },
  gas = not p.lid and "air",
  gravity = p.gravity_function and function() return { 0, -9.81 } end or { 0, -9.81 },
  initial = { liquid = not p.lid and layer { height = width / 2 }, temperature = 35 },
  boundary = {
    left = { temperature = 40 }, right = { temperature = 30 },
    top = p.lid and "symmetry" or "outlet",
  },
  stop = { time = p.time },
  output = { every = 3, series_every = 0.5 },
}
