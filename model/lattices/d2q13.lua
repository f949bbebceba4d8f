-- The velocities of D2Q9 and four of length 2, with cs2 = 1/2.
local lattice = require("model.lattice")
local rational = require("gen.symbolic").rational

return lattice.new({
  name = "D2Q13",
  shells = {
    { weight = rational(3, 8), velocities = lattice.shell(2, 0) },
    { weight = rational(1, 12), velocities = lattice.shell(2, 1) },
    { weight = rational(1, 16), velocities = lattice.shell(2, 2) },
    { weight = rational(1, 96), velocities = lattice.shell(2, 1, 2) },
  },
})
