-- A bubble of 1 mm radius rises through an open column, and stops short of its top.
-- `depth` is in radii, and `cells` is per radius.
local p = parameters { depth = 12, cells = 12, time = 0.055 }

return {
  model = "allen_cahn",
  domain = {
    size = { 4 * mm, p.depth * mm }, cells = { 4 * p.cells, p.depth * p.cells },
    geometry = "axisymmetric",
  },
  material = materials.water:with { liquid = { viscosity = 0.01 } },
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { liquid = outside(sphere { center = { 0, 2.5 * mm }, radius = 1 * mm }) },
  boundary = { top = "outlet" },
  stop = { time = p.time },
  output = { every = p.time / 2 },
}
