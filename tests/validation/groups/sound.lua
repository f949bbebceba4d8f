-- The numerical speed of sound does not show in the answer. That holds only for the split step.
local function slow_convection(suite)
  local function plan(mach)
    return suite:run("mach-" .. mach, {
      case = "convection", set = { cells = 32, time = 0.2 },
      change = { numerics = { mach = mach } },
    })
  end
  suite:check({ plan(0.1), plan(0.01) }, function(usual, low)
    suite:row {
      "Ra 1e5, 32 cells: Nusselt number at Mach 0.01, against 0.1", low:last("heat_flow_left"),
      target = usual:last("heat_flow_left"), within = 0.003,
    }
  end)
end

local function warmed_pool(suite)
  local function plan(name, set)
    return suite:run("pool-" .. name, { case = "warmed_pool", set = set })
  end
  local runs = {
    plan("true-waves", { gravity_function = true }), plan("short", {}), plan("long", { time = 15 }),
  }
  suite:check(runs, function(true_waves, short, long)
    for _, column in ipairs { "heat_flow_left", "kinetic_energy" } do
      for stop, result in ipairs { short, long } do
        suite:row {
          ("pool that stops %s: %s at 6 s, against true waves")
            :format(stop == 1 and "at 6 s" or "at 15 s", column),
          result:at(column, 6), target = true_waves:at(column, 6), within = 0.02,
        }
      end
    end
  end)
  suite:check({ plan("fine", { cells = 64 }), plan("lid", { cells = 64, lid = true }) },
    function(fine, lid)
      suite:row {
        "pool, 64 cells: heat_flow_left, against a free-slip lid", fine:last("heat_flow_left"),
        target = lid:last("heat_flow_left"), within = 0.02,
      }
    end)
end

local function blown_bubble(suite)
  suite:check({ suite:run("blown", { case = "blown" }) }, function(result)
    suite:row {
      "blown bubble: its gain in volume, mm3",
      1e9 * (result:first("liquid_volume") - result:last("liquid_volume")),
      target = math.pi * 0.5 ^ 2 * 300 * 0.02, within = 0.01,
    }
  end)
end

local function rising_bubble(suite, set)
  local run = suite:run("column-" .. set.depth, { case = "column", set = set, slow = true })
  suite:check({ run }, function(result)
    local space = math.pi * 4e-3 ^ 2 * set.depth * 1e-3
    local name = ("bubble in a column of %d radii: "):format(set.depth)
    suite:row {
      name .. "share of it that it has risen",
      (result:last("gas_centroid_y") - result:first("gas_centroid_y")) / (set.depth * 1e-3),
      above = 0.5,
    }
    suite:row {
      name .. "its volume over the first",
      (space - result:last("liquid_volume")) / (space - result:first("liquid_volume")),
      target = 1, within = 0.01,
    }
  end)
end

return function(suite)
  if suite.takes_rk3 then return end
  slow_convection(suite)
  warmed_pool(suite)
  blown_bubble(suite)
  for _, set in ipairs(suite:by_tier({ { depth = 12 } }, { { depth = 48, time = 0.22 } })) do
    rising_bubble(suite, set)
  end
end
