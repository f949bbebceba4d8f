-- The heated square cavity at a Prandtl number of 0.71.
-- The thermal diffusivity is 1, so that time is in units of the conduction time.
local p = parameters { cells = 96, rayleigh = 1e5, time = 0.25 }
local prandtl, expansion = 0.71, 1e-3

return {
  domain = { size = { 1, 1 }, cells = { p.cells, p.cells } },
  material = {
    liquid = {
      density = 1, viscosity = prandtl, conductivity = 1, heat_capacity = 1, expansion = expansion,
    },
  },
  gravity = { 0, -p.rayleigh * prandtl / expansion },
  initial = { temperature = 0 },
  boundary = {
    left = { type = "wall", temperature = 0.5 },
    right = { type = "wall", temperature = -0.5 },
    bottom = { type = "wall" },
    top = { type = "wall" },
  },
  stop = { time = p.time },
  output = { every = 0.05 },
}
