-- Supercooled liquid freezes from a seed of solid at the origin: a slab, or with `round` a disc.
-- Without a crystal speed its front is sharp, and conduction into the liquid drives it.
local p = parameters {
  cells = 400, undercooling = 50, crystal_speed = 0, time = 1, round = false, length = 8 * mm,
}
local dx = p.length / p.cells
local phase = { density = 1000, conductivity = 1, heat_capacity = 1000 }
local across = p.round and "symmetry" or "periodic"

return {
  domain = {
    size = { p.length, p.round and p.length or dx }, cells = { p.cells, p.round and p.cells or 1 },
  },
  flow = false,
  material = {
    liquid = phase, solid = phase, latent_heat = 1e5, melting_temperature = 0,
    nucleation_undercooling = 80, crystal_speed = p.crystal_speed > 0 and { 0, p.crystal_speed },
  },
  initial = {
    solid = function(x, y) return dx - (p.round and math.max(x, y) or x) end,
    temperature = function(x, y)
      return (p.round and math.max(x, y) or x) < dx and 0 or -p.undercooling
    end,
  },
  boundary = { left = "symmetry", right = "symmetry", bottom = across, top = across },
  stop = { time = p.time },
  output = { every = p.time / 2 },
}
