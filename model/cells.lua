-- The first pass: what faces need to know of each cell, and its ghosts beyond the sides.
local capabilities = require("model.capabilities")
local parts = require("model.parts")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local cells = {}

--- The ghost of an isothermal wall has the wall's temperature, half a cell closer than a neighbour.
--- @param side Side
--- @param fields table<string, Field>
--- @param wall Expression? the temperature on the wall's face, if it is not the wall's own
--- @return Expression # the ghost's temperature
function cells.heat_ghost(side, fields, wall)
  wall = wall or side:input("temperature")
  local temperature = symbolic.if_less(0, side:input("isothermal"), wall, fields.temperature())
  side:set(fields.temperature, temperature)
  return temperature
end

--- @param side Side
--- @param fields table<string, Field|Field[]>
function cells.flow_ghost(side, fields)
  if side.kind == "outlet" then
    -- What flows back in pays for its speed in pressure; otherwise the inflow feeds itself.
    local inflow = symbolic.max(side.inward * fields.velocity[side.axis](), 0)
    side:set(fields.pressure, -fields.pressure() - fields.density() * inflow ^ 2)
    return
  end
  for axis, velocity in ipairs(fields.velocity) do
    if axis == side.axis then
      side:set(velocity, -velocity())
    elseif side.kind == "wall" then
      side:set(velocity, 2 * side:input("velocity_" .. vector.axis_names[axis]) - velocity())
    end
  end
end

--- @param scheme Scheme
--- @return table<string, Field|Field[]>
function cells.build(scheme)
  local pass, cell = scheme.program:pass("cells", {}), scheme.model.state.current(scheme)
  local fields = { material = pass:store("material", cell.material), solid = pass:store("solid", cell.solid) }
  parts.call(scheme, "store", pass, cell, fields)
  scheme.cells = fields -- for the pieces that close the sides
  pass:boundary(function(side) parts.call(parts.at(scheme), "ghost", side, fields) end)
  return fields
end

return capabilities.declare(cells)
