-- Lauric acid, a wax for storing heat, melts in a closed box from a hot wall with 0, 1 or 3 fins:
-- the experiment of Kamkari and Shokouhmand, Int. J. Heat Mass Transfer 78 (2014) 839, as others
-- quote it. `cells` is over the width, to the nearest 5; the default is for a first look.
-- Assumed: planar flow, no loss of heat, and a melt as dense as the solid (it is 6% lighter).
local p = parameters { cells = 20, fins = 3, wall_temperature = 70, time = 3600 }
local fifth, area = math.max(math.floor(p.cells / 5 + 0.5), 1), 50 * mm * 120 * mm
local melted_in_an_hour = ({ [0] = 0.4, [1] = 0.56, [3] = 0.79 })[p.fins]
assert(melted_in_an_hour, "fins must be 0, 1 or 3")

local pitch = 31 * mm
local lowest = 60 * mm - (p.fins - 1) / 2 * pitch
local fin = box { from = { 0, lowest - 2 * mm }, to = { 25 * mm, lowest + 2 * mm } }

return {
  domain = { size = { 50 * mm, 120 * mm }, cells = { 5 * fifth, 12 * fifth } },
  material = {
    liquid = {
      density = 940, viscosity = 940 * 6.7e-6, conductivity = 0.14, heat_capacity = 2390,
      expansion = 8.2e-4,
    },
    solid = { density = 940, conductivity = 0.16, heat_capacity = 2180 },
    latent_heat = 187210, solidus = 43.5, liquidus = 48.2,
  },
  gravity = { 0, -9.81 },
  bodies = p.fins > 0 and {
    fins = {
      shape = repeated(fin, { every = { 0, pitch }, count = p.fins }),
      material = { density = 2700, conductivity = 130, heat_capacity = 900 },
    },
  } or nil,
  initial = { temperature = 25 },
  boundary = { left = { temperature = p.wall_temperature } },
  stop = { time = p.time },
  output = { every = 300, series_every = 30 },
  reference = { ["Experiment, 70 C"] = { liquid_volume = { { 3600, melted_in_an_hour * area } } } },
}
