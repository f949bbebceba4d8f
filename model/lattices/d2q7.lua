-- Rest and the six corners of a hexagon, with cs2 = 1/4.
local lattice = require("model.lattice")
local rational = require("gen.symbolic").rational

local height = math.sqrt(3) / 2

return lattice.new({
  name = "D2Q7",
  shells = {
    { weight = rational(1, 2), velocities = { { 0, 0 } } },
    {
      weight = rational(1, 12),
      velocities = { { 1, 0 }, { 0.5, height }, { -0.5, height }, { -1, 0 }, { -0.5, -height }, { 0.5, -height } },
    },
  },
})
