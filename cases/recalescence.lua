-- A water drop rests on a cold plate that is slow to nucleate ice. The probe shows the four stages:
-- the liquid cools far below 0 C, crystals shoot through it and warm it to 0 C (recalescence), it
-- freezes at that temperature, and the ice cools. `cells` is per radius of the drop's base.
-- Assumed: a contact angle of 90 degrees, and a plate that cools at `rate` kelvins a second until
-- it is at `wall_temperature`, and nucleates ice at `undercooling` kelvins below the melting point.
local p = parameters {
  cells = 32, radius = 1 * mm, rate = 1, wall_temperature = -15, undercooling = 10,
  model = "eulbfs",
}
local cells, start = math.ceil(1.5 * p.cells), 2
local size = cells * p.radius / p.cells

return {
  model = p.model,
  domain = { size = { size, size }, cells = { cells, cells }, geometry = "axisymmetric" },
  material = materials.water:with { nucleation_undercooling = 35 },
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { liquid = sphere { center = { 0, 0 }, radius = p.radius }, temperature = start },
  boundary = {
    top = "outlet",
    bottom = {
      temperature = function(t) return math.max(start - p.rate * t, p.wall_temperature) end,
      nucleation_undercooling = p.undercooling,
    },
  },
  numerics = { quasi_static = true },
  stop = { time = 20 },
  output = { every = 1, series_every = 0.02 },
  probes = { core = { field = "temperature", at = { 0, 0.7 * p.radius } } },
}
