-- Supercooled drops hit a cold wire one after another, and build ice on it. The case is planar, so
-- each drop is a cylinder beside the wire. `cells` is per diameter of a drop.
local p = parameters {
  cells = 16, count = 4, speed = 1, diameter = 30 * um, every = 0.5 * ms, temperature = -10,
  wire_temperature = -25, model = "allen_cahn",
}
local d = p.diameter

-- The drops come along three lines in turn.
local drops = {}
for index = 1, p.count do
  drops[index] = {
    time = (index - 1) * p.every, center = { (2 + 0.4 * (index % 3 - 1)) * d, 4.25 * d },
    diameter = d, velocity = { 0, -p.speed },
  }
end

return {
  model = p.model,
  domain = { size = { 4 * d, 5 * d }, cells = { 4 * p.cells, 5 * p.cells } },
  material = "water",
  gas = "air",
  initial = { temperature = p.temperature },
  drops = drops,
  bodies = {
    wire = {
      shape = sphere { center = { 2 * d, 1.1 * d }, radius = 0.75 * d },
      temperature = p.wire_temperature, contact_angle = 80,
    },
  },
  boundary = { left = "outlet", right = "outlet", bottom = "outlet", top = "outlet" },
  stop = { time = p.count * p.every },
  output = { every = p.every / 4 },
}
