-- Refined grids beside uniform ones of the same finest cells.
local SPACING = 1.42e-3 / 16

local PAIRS = {
  {
    name = "impact", case = "impact", set = { freezing = false, hysteresis = 0, time = 0.015 },
    figures = { "max_spread_diameter", "max_contact_diameter" },
    height_at = 0.006, -- before the jet, after which rounding alone moves it by per cents
  },
  {
    name = "freezing", case = "impact", set = { substrate = "steel", time = 0.015 },
    figures = { "max_spread_diameter", "max_contact_diameter" }, height_at = 0.006,
    columns = { "solid_volume" },
  },
  { name = "bubble", case = "bubble", levels = 3, columns = { "gas_centroid_y" } },
  {
    name = "resting", case = "sessile", set = { cells = 16 }, full = true,
    domain = { size = { 96 * SPACING, 96 * SPACING }, cells = { 96, 96 } },
    figures = { "freezing_time", "volume_ratio", "height", "tip_angle" },
  },
  { -- The first ice forms at 2.5 ms, and until 3.5 ms its volume hangs on that moment.
    name = "oblique", case = "oblique", set = { cells = 32, time = 0.004 }, levels = 2, full = true,
    figures = { "max_spread_diameter", "height" }, columns = { "solid_volume" },
  },
}

local function plan(suite, pair)
  local function run(name, levels)
    return suite:run(pair.name .. name, {
      case = pair.case, set = pair.set,
      change = { numerics = { levels = levels }, domain = pair.domain },
    })
  end
  suite:check({ run("", pair.levels or 0), run("-uniform", 1) }, function(refined, uniform)
    suite:row { pair.name .. ": levels", refined.summary.setup.levels, above = 1 }
    suite:row { pair.name .. ": mass drift", math.abs(refined:figure("mass_drift")), below = 1e-13 }
    if pair.height_at then
      suite:row {
        ("%s: height at %g s over the uniform grid's"):format(pair.name, pair.height_at),
        refined:at("height", pair.height_at) / uniform:at("height", pair.height_at),
        target = 1, within = 0.005,
      }
    end
    for _, list in ipairs { { pair.figures, "figure" }, { pair.columns, "last" } } do
      for _, name in ipairs(list[1] or {}) do
        suite:row {
          ("%s: %s over the uniform grid's"):format(pair.name, name),
          refined[list[2]](refined, name) / uniform[list[2]](uniform, name),
          target = 1, within = 0.005,
        }
      end
    end
  end)
end

return function(suite)
  for _, pair in ipairs(PAIRS) do
    if suite.full or not pair.full then plan(suite, pair) end
  end
end
