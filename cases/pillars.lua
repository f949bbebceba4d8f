-- A water drop lands on square pillars that repel it. It dips between them, and is pushed back
-- before it reaches the floor. A quarter is solved. `cells` is per diameter, to the nearest 8.
local p = parameters { cells = 32, speed = 0.25, angle = 140, diameter = 2 * mm, time = 8 * ms }
local d, cells = p.diameter, 8 * math.max(math.floor(p.cells / 8 + 0.5), 1)
local width, pitch, height = d / 8, d / 4, d / 4
local start = height + d / 2 + 2 * d / cells -- two cells above the pillars

local pillar = box { from = { -width / 2, 0, -width / 2 }, to = { width / 2, height, width / 2 } }

return {
  model = "allen_cahn",
  domain = { size = { d, 1.5 * d, d }, cells = { cells, 1.5 * cells, cells } },
  material = "water",
  gas = "air",
  gravity = { 0, -9.81, 0 },
  bodies = {
    pillars = {
      shape = repeated(pillar, { every = { pitch, 0, pitch }, count = { 5, 1, 5 } }),
      contact_angle = p.angle,
    },
  },
  initial = {
    liquid = sphere { center = { 0, start, 0 }, diameter = d },
    velocity = { 0, -p.speed, 0 },
  },
  boundary = {
    left = "symmetry", back = "symmetry", bottom = { contact_angle = p.angle }, top = "outlet",
  },
  stop = { time = p.time },
  output = { every = 1 * ms },
}
