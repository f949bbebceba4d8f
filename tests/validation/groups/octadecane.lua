-- A wax whose properties follow the temperature melts by convection.
-- Faden et al., as others quote them: the melted share's range over their experiments.
local MEASURED = { { minutes = 60, 0.259, 0.274 }, { minutes = 120, 0.457, 0.477 } }

return function(suite)
  -- The quick tier checks the start, which conduction rules, by its budget.
  local run = suite:run("square", {
    case = "octadecane", slow = suite.full,
    set = suite.full and {} or { cells = 20, time = 120 },
  })
  suite:check({ run }, function(result)
    for _, range in ipairs(suite:by_tier({}, MEASURED)) do
      local melted = result:at("melted_fraction", 60 * range.minutes)
      suite:row {
        ("melted share at %d min"):format(range.minutes), melted,
        target = math.min(math.max(melted, range[1]), range[2]), within = 0.1,
      }
    end
    suite:row { "energy drift", math.abs(result:figure("energy_drift")), below = 1e-3 }
  end)
end
