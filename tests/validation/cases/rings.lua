-- A quarter of a held core, a conducting shell, a contact resistance, a fluid and a held pipe.
local p = parameters { cells = 40, model = "eulbfs" }
local function disc(radius) return sphere { center = { 0, 0 }, radius = radius } end

return {
  model = p.model,
  domain = { size = { 1, 1 }, cells = { p.cells, p.cells } },
  flow = false,
  material = { liquid = { density = 1, conductivity = 1, heat_capacity = 1 } },
  bodies = {
    core = { shape = disc(0.3), temperature = 10 },
    shell = {
      shape = disc(0.6), contact_resistance = 0.1,
      material = { density = 1, conductivity = 5, heat_capacity = 2 },
    },
    pipe = { shape = outside(disc(0.9)), temperature = 0 },
  },
  initial = { temperature = 0 },
  boundary = { left = "symmetry", bottom = "symmetry" },
  stop = { time = 1 },
  output = { every = 1 },
}
