-- The largest spreading of water drops that do not freeze.

-- Means of the five drops at each speed of Moze et al., Data in Brief 61 (2025) 111697.
local MEASURED = {
  { speed = 0.5625, diameter = 2.606e-3, spreading = 1.622 },
  { speed = 0.9062, diameter = 2.585e-3, spreading = 1.984, refine = true },
  { speed = 1.1896, diameter = 2.541e-3, spreading = 2.423 },
  { speed = 1.3928, diameter = 2.518e-3, spreading = 2.607 },
  { speed = 1.5824, diameter = 2.584e-3, spreading = 2.804, refine = true },
}

-- The data give no contact angle. The 114 degrees cited for a similar coating are reported; the
-- limit applies to an advancing angle that is a fit, one for all five speeds.
local CITED_ANGLE, FITTED_ANGLE = 114, 150

local function plan_measured(suite, drop, angle, cells)
  local run = suite:run(("speed%.2f-%d-%d"):format(drop.speed, angle, cells), {
    case = "splash", model = "allen_cahn", slow = cells > 64,
    set = {
      cells = cells, speed = drop.speed, diameter = drop.diameter, angle = angle,
      density = 997.2, viscosity = 0.944e-3, tension = 0.07246,
      width = 0.5 + drop.spreading / 2, time = 5e-3 * drop.speed / drop.diameter,
    },
  })
  suite:check({ run }, function(result)
    local fitted = angle == FITTED_ANGLE
    suite:row {
      ("%.2f m/s, %d degrees%s, %d cells: Dmax/D0"):format(
        drop.speed, angle, fitted and " (a fit)" or "", cells),
      result:figure("max_spread_diameter") / drop.diameter,
      target = drop.spreading, within = fitted and 0.06 or nil, experiment = drop.spreading,
    }
  end)
end

return function(suite)
  for _, model in ipairs { "eulbfs", "allen_cahn" } do
    local static = suite:run("static105-" .. model, {
      case = "impact", set = { freezing = false, hysteresis = 0, time = 0.015 }, model = model,
    })
    suite:check({ static }, function(result)
      suite:row {
        ("case b, static 105 degrees, %s: Dmax/D0 against Basilisk's"):format(static.model),
        result:figure("max_spread_diameter") / 2.62e-3, target = 1.72, within = 0.02,
      }
    end)
  end
  for _, drop in ipairs(MEASURED) do
    if suite.full then plan_measured(suite, drop, CITED_ANGLE, 64) end
    plan_measured(suite, drop, FITTED_ANGLE, 64)
    if suite.full and drop.refine then plan_measured(suite, drop, FITTED_ANGLE, 128) end
  end
end
