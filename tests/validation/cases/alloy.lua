-- A plane front in a binary alloy, in a bar that passes for a half-space. The liquid ahead of it is
-- below its own melting point, so nothing may nucleate there.
local p = parameters {
  cells = 1000, length = 0.01, time = 60, wall_temperature = -4, temperature = 0,
  solute = 0.035, diffusivity = 7e-10, slope = -55, partition = 0,
}

return {
  model = "brine",
  domain = { size = { p.length, p.length / p.cells }, cells = { p.cells, 1 } },
  material = materials.water:with { crystal_speed = 0, nucleation_undercooling = 100 },
  constants = {
    solute_diffusivity = p.diffusivity, liquidus_slope = p.slope, partition = p.partition,
    eutectic_depression = 100,
  },
  flow = false,
  initial = { temperature = p.temperature, solute = p.solute },
  boundary = { left = { temperature = p.wall_temperature }, bottom = "periodic", top = "periodic" },
  stop = { time = p.time },
  output = { every = p.time / 2, show = "liquid_solute" },
}
