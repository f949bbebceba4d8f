-- A ball of molten metal freezes in a deep mould of sand. `cells` is per radius.
local p = parameters { cells = 20 }
local R, cells = 20 * mm, 2.5 * p.cells

return {
  domain = { size = { 2.5 * R, 2.5 * R }, cells = { cells, cells }, geometry = "axisymmetric" },
  flow = false,
  material = {
    liquid = { density = 2500, conductivity = 100, heat_capacity = 1080 },
    solid = { density = 2500, conductivity = 210, heat_capacity = 1080 },
    latent_heat = 397e3, melting_temperature = 660,
  },
  bodies = {
    sand = {
      shape = outside(sphere { center = { 0, 0 }, radius = R }), temperature = 25,
      material = { density = 1600, conductivity = 0.6, heat_capacity = 1100 },
    },
  },
  initial = { temperature = 660.5 },
  boundary = { bottom = "symmetry" },
  stop = { frozen = true, time = 200 },
}
