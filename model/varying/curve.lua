-- A curve of straight pieces, as a sum of hinges. It is level beyond its first and last knots.
local symbolic = require("gen.symbolic")

local curve = {}

--- @param parameters table<string, Declaration> gains the curve's
--- @param name string
--- @param knots integer
--- @param unit string of its argument
--- @return fun(given: Given, argument: Expression): Expression
function curve.declare(parameters, name, knots, unit)
  local stem = "curve_" .. name
  parameters[stem .. "_start"] = { key = "curves." .. name .. ".start", unit = "1" }
  for knot = 1, knots do
    local key = ("curves.%s.knot%d"):format(name, knot)
    parameters[stem .. "_at_" .. knot] = { key = key, component = 1, unit = unit }
    parameters[stem .. "_bend_" .. knot] = { key = key, component = 2, unit = "1" }
  end
  return function(given, argument)
    local constant, sum = given[stem .. "_start"], 0
    for knot = 1, knots do
      local at, bend = given[stem .. "_at_" .. knot], given[stem .. "_bend_" .. knot]
      constant, sum = constant - bend * at, sum + bend * symbolic.max(argument, at)
    end
    return symbolic.keep(sum + symbolic.keep(constant))
  end
end

return curve
