-- Gallium melting with convection.
local numbers = require("tests.validation.driver.numbers")

-- Gau and Viskanta, J. Heat Transfer 108 (1986) 174, as digitised by the Lethe team; the minutes
-- are inferred from their dimensionless times.
local MINUTES, MELTED = { 6, 10, 15, 19 }, { 0.227, 0.34, 0.504, 0.617 }
local WIDTH, HEIGHT = 88.9e-3, 63.5e-3
local AREA = WIDTH * HEIGHT
-- The ten measured points lie up to this far from the power law that fits them best. Planar flow
-- melts more than that too much, unless RK3 damps it on a coarse grid.
local SCATTER = 0.1

local function plan(suite, cells, moments)
  -- Above and below the middle of the measured front.
  local function liquid_at(share)
    return { field = "liquid_fraction", at = { MELTED[moments] * WIDTH, share * HEIGHT } }
  end
  local run = suite:run("gallium-" .. cells, {
    case = "gallium", set = { cells = cells, time = 60 * MINUTES[moments] }, slow = true,
    change = { probes = { high = liquid_at(0.9), low = liquid_at(0.1) } },
  })
  suite:check({ run }, function(result)
    for index = 1, moments do
      local minutes = MINUTES[index]
      suite:row {
        ("%d cells high: melted fraction at %d min"):format(cells, minutes),
        result:at("liquid_volume", 60 * minutes) / AREA, experiment = MELTED[index],
        target = MELTED[index], within = suite.takes_rk3 and cells == 40 and SCATTER or nil,
      }
    end
    -- The melted fraction would be the same if warm liquid sank.
    suite:row {
      cells .. " cells high: liquid fraction high on the mean front, less that low on it",
      result:last("high") - result:last("low"), above = 0.5,
    }
    suite:plot("melted-" .. cells, {
      title = "Gallium", x_label = "time (min)", y_label = "melted fraction",
      {
        label = "eulbfs", x = numbers.scaled(result:column("time"), 1 / 60),
        y = numbers.scaled(result:column("liquid_volume"), 1 / AREA),
      },
      { label = "Gau and Viskanta", x = MINUTES, y = MELTED, style = "dots" },
    })
  end)
  return run
end

return function(suite)
  local moments = suite.full and #MINUTES or 2
  local coarse = plan(suite, 40, moments)
  if suite.takes_rk3 then return end
  local cells = suite.full and 80 or 60
  suite:check({ coarse, plan(suite, cells, moments) }, function(usual, fine)
    suite:row {
      ("melted fraction at the end, on 40 cells against %d"):format(cells),
      usual:last("liquid_volume") / AREA, target = fine:last("liquid_volume") / AREA, within = 0.05,
    }
  end)
end
