-- The shipped parts that a model can add: a solute, and properties that depend on temperature.
local numbers = require("tests.validation.driver.numbers")
local rubinstein = require("tests.validation.exact.rubinstein")

local ALLOYS = {
  { name = "sea water", set = {} },
  {
    name = "a partition of 0.3",
    set = {
      wall_temperature = -20, temperature = 5, solute = 0.1, partition = 0.3, slope = -40,
      diffusivity = 1e-7, length = 0.02, time = 30, cells = 400,
    },
  },
}

local function conserved(suite, name, result)
  suite:row {
    name .. ": drift of the solute",
    math.abs(result:last("solute_mean") / result:first("solute_mean") - 1), below = 1e-11,
  }
  suite:row {
    name .. ": least solute over the most",
    result:last("solute_min") / result:last("solute_max"), above = -1e-9,
  }
end

local function plan_alloy(suite, alloy)
  local run = suite:run((alloy.name:gsub("%W", "-")), { case = "alloy", set = alloy.set })
  suite:check({ run }, function(result)
    local inputs = result.summary.inputs
    local lambda, concentration = rubinstein(inputs)
    suite:row {
      alloy.name .. ": front, m", result:last("solid_volume") / inputs.domain.size[2],
      target = 2 * lambda * math.sqrt(result:figure("time")), within = 0.02,
    }
    suite:row {
      alloy.name .. ": solute at the front", result:last("liquid_solute_max"),
      target = concentration, within = 0.02,
    }
    conserved(suite, alloy.name, result)
  end)
end

local function plan_couette(suite, along)
  local run = suite:run("couette-" .. along, { case = "couette", set = { along = along } })
  suite:check({ run }, function(result)
    local rise = result.summary.inputs.constants.viscosity_decay * 50
    for quarter = 1, 3 do
      suite:row {
        ("Couette flow along %s: speed at %d/4, m/s"):format(along, quarter),
        result:last("u" .. quarter),
        target = 0.01 * (math.exp(rise * quarter / 4) - 1) / (math.exp(rise) - 1), within = 0.005,
      }
    end
  end)
end

local function plan_migration(suite, cells, within)
  local run = suite:run("migration-" .. cells, { case = "marangoni", set = { cells = cells } })
  suite:check({ run }, function(result)
    local p, late = result.summary.inputs.parameters, 0.8 * result:figure("time")
    suite:row {
      ("migration at %d cells a radius, m/s"):format(cells),
      numbers.mean(result:over_time("gas_velocity_y", late)), within = within,
      target = 2 / 15 * p.radius * -p.tension_slope * p.gradient
        / result.summary.inputs.material.liquid.viscosity,
    }
  end)
end

return function(suite)
  for _, alloy in ipairs(ALLOYS) do plan_alloy(suite, alloy) end
  plan_couette(suite, "x")
  plan_couette(suite, "y")
  plan_migration(suite, 16, 0.02)
  if suite.full then
    local drop = suite:run("drop", { case = "brine", change = { boundary = { top = "wall" } } })
    suite:check({ drop }, function(result) conserved(suite, "salt drop", result) end)
  end
end
