-- An empty mould fills with water through a gate in its floor.
local p = parameters { model = "allen_cahn" }
local gate = 2 * mm

return {
  model = p.model,
  domain = { size = { 8 * mm, 8 * mm }, cells = { 40, 40 } },
  material = "water",
  gas = "air",
  gravity = { 0, -9.81 },
  boundary = {
    left = "symmetry", top = "outlet",
    bottom = { type = "inlet", velocity = function(_, x) return { 0, x < gate and 0.05 or 0 } end },
  },
  stop = { time = 0.3 },
  output = { every = 0.05 },
}
