-- The last pass: the balance (52) of each part, as one stage of (58).
local capabilities = require("model.capabilities")
local cut = require("model.bodies.cut")
local parts = require("model.parts")
local vector = require("model.vector")

local update = {}

--- The divergence of a face field, or of one component of it.
--- @param scheme Scheme
--- @param name string
--- @param component integer?
--- @return Expression
function update.outflow(scheme, name, component)
  local function flux(axis, index)
    local field = scheme.faces[axis][name]
    return (component and field[component] or field)(vector.along(scheme.program.dimensions, axis, index))
  end
  -- The budgets count these two through the sides, so they are per whole face.
  if name == "mass" or name == "energy" then
    return cut.per_room(scheme, scheme.divergence(flux))
  end
  return cut.divergence(scheme, flux)
end

--- @param scheme Scheme
--- @return Expression|number # div u
function update.expansion(scheme)
  return scheme.program.flow and update.outflow(scheme, "volume") or 0
end

--- @param scheme Scheme
--- @return Expression|number # the mass of liquid and solid that a cell gains in a unit of time
function update.inflow(scheme)
  return scheme.program.flow and -update.outflow(scheme, "mass") or 0
end

--- A field that no part advances keeps its value.
--- @param scheme Scheme
function update.build(scheme)
  local here, values, blended = parts.at(scheme), {}, {}
  parts.call(here, "advance", values)
  parts.call(here, "settle", values, blended)
  parts.each_field(scheme, values, function(field, value)
    blended[field] = scheme.splits and value -- its one stage is the whole step
      or blended[field] or value and scheme.program:blend(field, value) or field()
  end)
  scheme.program:advance(blended)
end

return capabilities.declare(update)
