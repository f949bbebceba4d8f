-- D2Q9 with the lattice speed c = 1/2, and so cs2 = 1/12.
local lattice = require("model.lattice")
local rational = require("gen.symbolic").rational

local c = rational(1, 2)

return lattice.new({
  name = "D2Q9/2",
  shells = {
    { weight = rational(4, 9), velocities = lattice.shell(2, 0) },
    { weight = rational(1, 9), velocities = lattice.shell(2, 1, c) },
    { weight = rational(1, 36), velocities = lattice.shell(2, 2, c) },
  },
})
