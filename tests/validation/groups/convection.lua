-- The heated cavity, against the Nusselt numbers of Hortmann, Peric and Scheuerer (1990) and the
-- peak speeds of de Vahl Davis, IJNMF 3 (1983) 249. Only the speeds tell which way it turns.
local numbers = require("tests.validation.driver.numbers")
local probes = require("tests.validation.driver.probes")

local BENCHMARKS = {
  [1e4] = { time = 0.4, nusselt = 2.24475, u = 16.178, u_at = 0.823, v = 19.617, v_at = 0.119 },
  [1e5] = { time = 0.25, nusselt = 4.52164, u = 34.73, u_at = 0.855, v = 68.59, v_at = 0.066 },
}

local function plan(suite, rayleigh, cells)
  local published = BENCHMARKS[rayleigh]
  -- Each is the mean of two of the cells beside the hot wall.
  local points = numbers.list(cells / 2, function(at)
    return { 0.5 / cells, (2 * at - 1) / cells }
  end)
  local watched = probes.along({
    u = { field = "velocity_x", at = { 0.5, published.u_at } },
    v = { field = "velocity_y", at = { published.v_at, 0.5 } },
  }, "t", "temperature", points)
  local run = suite:run(("ra%d-%d"):format(rayleigh, cells), {
    case = "convection", set = { rayleigh = rayleigh, cells = cells, time = published.time },
    change = { probes = watched }, slow = true,
  })
  suite:check({ run }, function(result)
    local name = ("Ra %d, %d cells: "):format(rayleigh, cells)
    local nusselt = (0.5 - numbers.mean(result:profile("t"))) * 2 * cells
    suite:row { name .. "Nusselt number", nusselt, target = published.nusselt, within = 0.01 }
    suite:row {
      name .. "speed along the top", result:last("u"), target = published.u, within = 0.01,
    }
    suite:row {
      name .. "speed up the hot wall", result:last("v"), target = published.v, within = 0.01,
    }
  end)
end

return function(suite)
  plan(suite, 1e4, 48)
  for _, cells in ipairs(suite:by_tier({}, { 96, 128 })) do
    plan(suite, 1e5, cells)
  end
end
