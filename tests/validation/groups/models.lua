-- The same problems on each shipped model. Nothing is judged, and a run may diverge: these rows
-- show what the default model's departures from the paper buy, and which interface to choose.
local numbers = require("tests.validation.driver.numbers")

local MODELS = { "paper", "eulbfs", "allen_cahn" }

-- Air, with its density and so its inertia raised to a given share of water's.
local function gas(ratio, heat)
  return {
    density = 1000 / ratio, viscosity = 1.8e-5,
    conductivity = heat and 0.026 or nil, heat_capacity = heat and 1.2 * ratio or nil,
  }
end

local function figure(key, scale)
  return function(result) return result:figure(key) * (scale or 1) end
end

local function currents(result)
  local material = result.summary.inputs.material
  local speed = numbers.mean(result:over_time("max_speed", result:figure("time") / 2))
  return speed * material.liquid.viscosity / material.surface_tension
end

local function ice_speed(result)
  return numbers.largest(result:over_time("ice", 1))
end

local function resting(ratio)
  return {
    name = ("resting drop, density ratio %d"):format(ratio), case = "laplace",
    change = { gas = gas(ratio) },
    { "capillary number", currents }, { "volume ratio", figure("volume_ratio"), 1 },
  }
end

local function film(ratio)
  return {
    name = ("film, density ratio %d"):format(ratio), case = "film", set = { cells = 32 },
    change = {
      gas = gas(ratio, true), probes = { ice = { field = "speed", at = { 2e-4, 8e-4 } } },
      stop = { time = 10 }, output = { every = 0.5 },
    },
    { "area", figure("volume_ratio"), 1 / 0.917 }, { "freezing time, s", figure("freezing_time") },
    { "energy drift", figure("energy_drift") }, { "the ice's speed after 1 s, m/s", ice_speed },
  }
end

local function impact(ratio)
  return {
    name = ("impact, density ratio %d"):format(ratio), case = "impact",
    set = { cells = 48, freezing = false, hysteresis = 0, time = 0.007 },
    change = { gas = gas(ratio) },
    { "Dmax/D0", figure("max_spread_diameter", 1 / 2.62e-3), ratio > 100 and 1.72 or nil },
    { "volume ratio", figure("volume_ratio"), 1 },
  }
end

local function bubble(benchmark, centroid)
  return {
    name = ("bubble %d, h = 1/64"):format(benchmark), case = "bubble",
    set = { benchmark = benchmark },
    { "centroid", function(result) return result:last("gas_centroid_y") end, centroid },
  }
end

local QUICK_PROBLEMS = { bubble(1, 1.0817) }
local MORE_PROBLEMS = {
  {
    name = "stefan", case = "stefan", set = { stefan = 0.25 },
    { "Hf/H0", figure("volume_ratio"), 1 / 0.9 }, { "freezing time, s", figure("freezing_time") },
    { "energy drift", figure("energy_drift") },
  },
  resting(10), resting(830), film(10), film(830),
  impact(10), impact(100), impact(830), bubble(2, 1.138),
}

return function(suite)
  for _, problem in ipairs(suite:by_tier(QUICK_PROBLEMS, MORE_PROBLEMS)) do
    for _, model in ipairs(MODELS) do
      local run = suite:run(problem.name:gsub("%W+", "-") .. "-" .. model, {
        case = problem.case, set = problem.set, change = problem.change,
      })
      run.model = model
      suite:check_unless_diverged(run, ("%s, %s"):format(problem.name, model), function(result)
        for _, measure in ipairs(problem) do
          local name = ("%s, %s: %s"):format(problem.name, model, measure[1])
          suite:row { name, measure[2](result), target = measure[3] }
        end
      end)
    end
  end
end
