-- The lid-driven cavity.
local numbers = require("tests.validation.driver.numbers")
local probes = require("tests.validation.driver.probes")

-- Positions and speeds at and between the extremes of Ghia, Ghia and Shin, JCP 48 (1982) 387.
local SLOW = {
  set = { reynolds = 100, cells = 48, time = 15 },
  u = {
    { 0.0703, -0.0478 }, { 0.1719, -0.1015 }, { 0.4531, -0.2109 }, { 0.8516, 0.2315 },
    { 0.9688, 0.7887 },
  },
  v = {
    { 0.0703, 0.1009 }, { 0.2344, 0.1753 }, { 0.5, 0.0545 }, { 0.8047, -0.2453 },
    { 0.9609, -0.0739 },
  },
}
local FAST = {
  set = { reynolds = 1000, cells = 128, time = 45 },
  u = {
    { 0.0703, -0.2222 }, { 0.1719, -0.3829 }, { 0.5, -0.0608 }, { 0.8516, 0.333 },
    { 0.9688, 0.5749 },
  },
  v = {
    { 0.0703, 0.2901 }, { 0.1563, 0.371 }, { 0.5, 0.0253 }, { 0.9063, -0.5155 },
    { 0.9609, -0.2767 },
  },
}

local function plan(suite, flow)
  local upright = numbers.map(flow.u, function(u) return { 0.5, u[1] } end)
  local level = numbers.map(flow.v, function(v) return { v[1], 0.5 } end)
  local watched = probes.along({}, "u", "velocity_x", upright)
  probes.along(watched, "v", "velocity_y", level)
  local run = suite:run("re" .. flow.set.reynolds, {
    case = "cavity", set = flow.set, change = { probes = watched }, slow = flow == FAST,
  })
  suite:check({ run }, function(result)
    for _, line in ipairs { { "u", "y" }, { "v", "x" } } do
      for index, speed in ipairs(result:profile(line[1])) do
        local published = flow[line[1]][index]
        suite:row {
          ("Re %d: %s at %s = %g, over the lid's speed")
            :format(flow.set.reynolds, line[1], line[2], published[1]),
          speed, target = published[2], plus_minus = 0.02,
        }
      end
    end
  end)
end

return function(suite)
  for _, flow in ipairs(suite:by_tier({ SLOW }, { FAST })) do
    plan(suite, flow)
  end
end
