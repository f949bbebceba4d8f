-- A water drop, 32 cells across, falls from rest through air for 45 ms.
local d = 2.2 * mm

return {
  domain = { size = { 1.5 * d, 7 * d }, cells = { 48, 224 }, geometry = "axisymmetric" },
  material = "water",
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { liquid = sphere { center = { 0, 6 * d }, diameter = d } },
  boundary = { top = "outlet", right = "symmetry", bottom = "outlet" },
  stop = { time = 45 * ms },
  output = { every = 45 * ms },
}
