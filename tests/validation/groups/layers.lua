-- Heat and shear across the diffuse surface: how thick a layer of gas acts, and how thick it is.
local CELLS, DX = 32, 1e-4

-- The two layers resist as `resistance` cells of gas would. Where must the surface be for that?
local function acting_thickness(resistance, ratio)
  return (resistance - CELLS / ratio) / (1 - 1 / ratio)
end

local function heat_resistance(result, ratio)
  return 100 / ratio * 10 / result:last("heat_flow_top")
end

local function shear_resistance(result, ratio)
  local per_cell = ratio > 1 and (0.01 - result:last("high")) / 1.5
    or result:last("low") / 1.5 * ratio
  return 0.01 / per_cell
end

local function plan(suite, kind, set)
  set.shear, set.solid = kind == "shear", kind == "solid"
  local width = set.width or 4
  local label = ("%s-%g-%g-%g"):format(kind, set.ratio, set.depth, width)
  local run = suite:run(label, { case = "layers", set = set })
  suite:check({ run }, function(result)
    assert(result.summary.inputs.domain.size[1] == DX)
    local resistance = (set.shear and shear_resistance or heat_resistance)(result, set.ratio)
    suite:row {
      ("%s, ratio %g, width %g: the gas's thickness, cells"):format(kind, set.ratio, width),
      acting_thickness(resistance, set.ratio), target = CELLS - set.depth, plus_minus = 1,
    }
  end)
end

return function(suite)
  for _, kind in ipairs(suite:by_tier({ "liquid", "solid" }, { "shear" })) do
    for index, ratio in ipairs { 5, 22, 85, 2000 } do
      plan(suite, kind, { ratio = ratio, depth = 15.75 + index / 4 })
    end
    plan(suite, kind, { ratio = 2000, depth = 16.3, width = 3 })
    plan(suite, kind, { ratio = 2000, depth = 14, width = 6 })
  end
  if not suite.full then plan(suite, "shear", { ratio = 2000, depth = 16.75 }) end
  plan(suite, "liquid", { ratio = 0.01, depth = 16 })
  plan(suite, "shear", { ratio = 0.1, depth = 16 })
end
