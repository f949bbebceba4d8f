-- A warm drop flies two of its radii through gas that is far below its melting point. The gas is
-- given by its own key, or with `by_function` as a part of the one temperature field.
local p = parameters { cells = 40, metal = false, by_function = false }
local d, speed = 1.6 * mm, 0.5
local aluminium = {
  liquid = { density = 2380, viscosity = 1.3e-3, conductivity = 91, heat_capacity = 1180 },
  solid = { density = 2550, conductivity = 210, heat_capacity = 1140 },
  surface_tension = 0.87, latent_heat = 397e3, melting_temperature = 660,
}
local drop = sphere { center = { 0, 2 * d }, diameter = d }
local warm, cold = p.metal and 680 or 8, p.metal and 20 or -25

return {
  model = "allen_cahn",
  domain = { size = { d, 3 * d }, cells = { p.cells, 3 * p.cells }, geometry = "axisymmetric" },
  material = p.metal and aluminium or "water",
  gas = "air",
  initial = {
    liquid = drop,
    velocity = { 0, -speed },
    temperature = p.by_function and function(x, y) return drop(x, y) > 0 and warm or cold end
      or warm,
    gas_temperature = not p.by_function and cold,
  },
  boundary = { top = "outlet", right = "outlet", bottom = "outlet" },
  stop = { time = d / speed },
  output = { every = d / speed / 2 },
}
