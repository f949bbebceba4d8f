-- Drops that freeze as they hit a plate, beside Tables 6 and 7 of Zhou et al.
local numbers = require("tests.validation.driver.numbers")

local IMPACTS = {
  {
    name = "a", case = "supercooled", wall = -30, paper = 1.7, experiment = 1.65, within = 0.1,
    known = { [64] = { value = 1.8184, cause = "the drop spreads too thin for this grid" } },
    known_retreat = { [48] = { value = 1.13, cause = "the drop spreads too thin for this grid" } },
  },
  { name = "b-20", case = "impact", wall = -20, height = 0.618, quick = true },
  { name = "b-25", case = "impact", wall = -25, height = 0.642 },
  {
    name = "b-30", case = "impact", wall = -30, height = 0.666, paper = 1.61, experiment = 1.55,
    within = 0.04, quick = true,
    known_retreat = { [128] = { value = 2.15, cause = "not traced; the line jumps at 18 ms" } },
  },
  { name = "b-35", case = "impact", wall = -35, height = 0.683 },
}
local DIAMETERS = { supercooled = 2.84e-3, impact = 2.62e-3 }

local function plan(suite, impact, cells)
  local run = suite:run(impact.name .. "-" .. cells, {
    case = impact.case, set = { cells = cells, wall_temperature = impact.wall },
    change = {
      output = { every = 2.5e-3 },
      -- Beside the axis, along which the collapsing cavity throws droplets.
      probes = { body_height = { height_at = DIAMETERS[impact.case] / 8 } },
    },
    slow = cells >= 64,
  })
  suite:check({ run }, function(result)
    local name, diameter = ("%s, %d cells: "):format(impact.name, cells), DIAMETERS[impact.case]
    suite:row { name .. "stable until, ms", result:figure("time") * 1e3, above = 29.999 }
    suite:row {
      name .. "Dmax/D0", result:figure("max_spread_diameter") / diameter,
      paper = impact.paper, experiment = impact.experiment,
      target = impact.experiment, within = cells >= 64 and impact.within or nil,
      known = impact.known and impact.known[cells],
    }
    suite:row { name .. "wetted width/D0", result:figure("max_contact_diameter") / diameter }
    suite:row {
      name .. "height/D0 at 15 ms, D0/8 from the axis",
      result:at("body_height", 0.015) / diameter, paper = impact.height,
    }
    local retreat = (result:at("contact_diameter", 0.015) - result:last("contact_diameter")) / 2
    suite:row {
      name .. "contact line's retreat from 15 to 30 ms, cells", retreat * cells / diameter,
      target = 0, plus_minus = 1, known = impact.known_retreat and impact.known_retreat[cells],
    }
  end)
  return run
end

return function(suite)
  local impacts = {}
  for _, impact in ipairs(IMPACTS) do
    if suite.full or impact.quick then impacts[#impacts + 1] = impact end
  end
  local usual = numbers.map(impacts, function(impact)
    local run = plan(suite, impact, 64)
    for _, other in ipairs(impact.experiment and suite:by_tier({}, { 48, 128 }) or {}) do
      suite:check({ run, plan(suite, impact, other) }, function(usual, result)
        suite:row {
          ("%s: Dmax, mm, at %d cells against 64"):format(impact.name, other),
          1e3 * result:figure("max_spread_diameter"),
          target = 1e3 * usual:figure("max_spread_diameter"),
          within = other > 64 and 0.02 or nil,
        }
      end)
    end
    return run
  end)

  for index = 2, #impacts do
    if impacts[index].case == impacts[index - 1].case then
      suite:check({ usual[index - 1], usual[index] }, function(warmer, colder)
        suite:row {
          ("%s: Dmax over that of %s"):format(impacts[index].name, impacts[index - 1].name),
          colder:figure("max_spread_diameter") / warmer:figure("max_spread_diameter"), below = 1,
        }
      end)
    end
  end

  suite:check(usual, function(...)
    local results = { ... }
    for _, column in ipairs { "spread_diameter", "body_height" } do
      local plot = {
        title = "Impacts: " .. column:gsub("_", " "), x_label = "time (ms)", y_label = "over D0",
      }
      for index, impact in ipairs(impacts) do
        plot[index] = {
          label = ("case %s, wall at %d °C"):format(impact.name:sub(1, 1), impact.wall),
          x = numbers.scaled(results[index]:column("time"), 1e3),
          y = numbers.scaled(results[index]:column(column), 1 / DIAMETERS[impact.case]),
        }
      end
      for _, impact in ipairs(column == "spread_diameter" and impacts or {}) do
        plot[#plot + 1] = impact.experiment and {
          label = ("largest measured, %s"):format(impact.name), style = "dashed",
          x = { 0, 30 }, y = { impact.experiment, impact.experiment },
        }
      end
      suite:plot(column, plot)
    end
  end)
end
