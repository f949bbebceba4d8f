-- The lid-driven cavity.
local p = parameters { reynolds = 1000, cells = 128, time = 45 }
local wall = { type = "wall" }

return {
  domain = { size = { 1, 1 }, cells = { p.cells, p.cells } },
  material = { liquid = { density = 1, viscosity = 1 / p.reynolds } },
  boundary = {
    left = wall, right = wall, bottom = wall, top = { type = "wall", velocity = { 1, 0 } },
  },
  stop = { time = p.time },
  output = { every = p.time / 3 },
}
