-- A layer freezing under air: its final height by mass, and its front against Neumann's solution.
local neumann = require("runtime.case.neumann")
local numbers = require("tests.validation.driver.numbers")

local RATIOS, STEFAN_NUMBERS = { 0.8, 0.9, 1, 1.1, 1.2 }, { 0.1, 0.15, 0.2, 0.25 }
local DEPTH, WALL, START = 1e-3, -2, 0.1

-- The exact solution is a half-space's: it holds until the layer's top begins to matter. From
-- about 40% frozen the layer runs out of superheat, and its front rightly draws ahead.
local function front_error(result, ratio)
  local inputs = result.summary.inputs
  local exact = neumann(inputs.material, WALL, START, true)
  local function time_to_freeze(share)
    return (share * DEPTH / ratio / exact.front(1)) ^ 2
  end
  local solid = result:column("solid_volume")
  return numbers.largest(result:over_time(function(row, time)
    return solid[row] / inputs.domain.size[1] / exact.front(time) - 1
  end, time_to_freeze(0.2), time_to_freeze(0.4)))
end

local function growth(result)
  result:figure("freezing_time")
  return result:last("height") / DEPTH
end

local function plan(suite, cells, ratio, stefan, tolerance, known_height)
  local run = suite:run(("%d-ratio%g-ste%g"):format(cells, ratio, stefan), {
    case = "stefan", set = { cells = cells, density_ratio = ratio, stefan = stefan },
    slow = cells > 100,
  })
  suite:check({ run }, function(result)
    local name = ("%d cells, ratio %g, Ste %g: "):format(cells, ratio, stefan)
    suite:row {
      name .. "Hf/H0", growth(result), target = 1 / ratio, within = tolerance,
      known = known_height
        and { value = known_height, cause = "a cell keeps its compression when it freezes" },
    }
    suite:row { name .. "front's worst error, %", 100 * front_error(result, ratio), below = 1 }
  end)
  return run
end

return function(suite)
  local runs = {}
  for _, stefan in ipairs(STEFAN_NUMBERS) do
    for _, ratio in ipairs(RATIOS) do
      runs[#runs + 1] = plan(suite, 100, ratio, stefan, 0.005)
    end
  end
  if suite.full then
    plan(suite, 400, RATIOS[1], 0.25, 0.002, 1.2535)
    plan(suite, 400, RATIOS[#RATIOS], 0.25, 0.002, 0.83158)
  end

  suite:check(runs, function(...)
    local results = { ... }
    local x = numbers.list(41, function(index) return 0.79 + index / 100 end)
    local plot = {
      title = "Final height of the layer", x_label = "solid's over liquid's density",
      y_label = "Hf/H0",
      { label = "by mass", x = x, y = numbers.map(x, function(ratio) return 1 / ratio end) },
    }
    for series, stefan in ipairs(STEFAN_NUMBERS) do
      local y = numbers.list(#RATIOS, function(at)
        return growth(results[(series - 1) * #RATIOS + at])
      end)
      plot[#plot + 1] = { label = "Ste " .. stefan, x = RATIOS, y = y, style = "dots" }
    end
    suite:plot("height", plot)
  end)
end
