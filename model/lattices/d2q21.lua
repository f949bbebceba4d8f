-- Velocities that reach three cells: isotropic to the sixth order, with cs2 = 2/3.
local lattice = require("model.lattice")
local rational = require("gen.symbolic").rational

return lattice.new({
  name = "D2Q21",
  shells = {
    { weight = rational(91, 324), velocities = lattice.shell(2, 0) },
    { weight = rational(1, 12), velocities = lattice.shell(2, 1) },
    { weight = rational(2, 27), velocities = lattice.shell(2, 2) },
    { weight = rational(7, 360), velocities = lattice.shell(2, 1, 2) },
    { weight = rational(1, 432), velocities = lattice.shell(2, 2, 2) },
    { weight = rational(1, 1620), velocities = lattice.shell(2, 1, 3) },
  },
})
