-- The first pass: what faces need to know of each cell, and its ghosts beyond the sides.
local closure = require("model.closure")
local openings = require("model.openings")
local plate = require("model.plate")
local state = require("model.state")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local cells = {}

-- Density under gravity, with Boussinesq buoyancy. It steps as the surface force does; otherwise the
-- two could not balance across a sloping surface, whose tail would run downhill for ever.
local function weight(scheme, cell)
  local given, theta = scheme.given, cell.temperature
  local liquid = theta * (given.expansion_0 + theta * (given.expansion_1 / 2 + theta * (given.expansion_2 / 3)))
  local gas = given.gas_density - theta * (given.gas_expansion * given.gas_density)
  return gas + scheme.model.surface.step(scheme, cell.material) * (1 - liquid - gas)
end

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

local function store_flow(scheme, pass, cell, fields)
  local program, solid = scheme.program, scheme.model.solid
  fields.density = pass:store("density", cell.density)
  fields.weight = pass:store("weight", weight(scheme, cell))
  local heating = scheme.state.heating
  fields.pressure = pass:store("pressure", scheme.state.pressure() + state.pool_pressure(scheme, cell.material)
    + (heating and solid.expulsion and solid.expulsion(scheme.given, cell, heating()) or 0))
  fields.velocity = vector.build(program.dimensions, function(axis, suffix)
    return pass:store("velocity_" .. suffix, cell.velocity[axis])
  end)
  fields.hoop_strain = pass:store("hoop_strain", program.axisymmetric and cell.velocity[1] / program:coordinate(1) or 0)
  fields.open = pass:store("open", solid.openness(cell), "mask")
  local movable, load = solid.movable(scheme.given, cell)
  fields.load = pass:store("load", load)
  if program.gas then
    fields.movable = pass:store("movable", movable)
    fields.wet = pass:store("wet", solid.wetness(cell), "mask")
    scheme.model.surface.store(scheme, pass, cell.material, fields)
  end
end

--- @param scheme Scheme
--- @return table<string, Field|Field[]>
function cells.build(scheme)
  local program, given = scheme.program, scheme.given
  local pass, cell = program:pass("cells", {}), scheme.model.state.current(scheme)
  local fields = { material = pass:store("material", cell.material), solid = pass:store("solid", cell.solid) }
  if program.heat then
    fields.temperature = pass:store("temperature", cell.temperature)
    fields.chill = pass:store("chill", closure.chill(given, cell.temperature))
  end
  if scheme.crystals then
    scheme.crystals.store(scheme, pass, cell, fields)
  end
  if program.flow then
    store_flow(scheme, pass, cell, fields)
  end
  scheme.cells = fields -- for the pieces that close the sides
  pass:boundary(function(side)
    if program.heat and side.kind == "wall" then
      local temperature = cells.heat_ghost(side, fields, plate.surface_temperature(scheme, side))
      if scheme.crystals then
        temperature = scheme.crystals.wall(scheme, side, fields, temperature)
        side:set(fields.temperature, temperature)
      end
      side:set(fields.chill, closure.chill(given, temperature))
    end
    if program.flow then
      cells.flow_ghost(side, fields)
      side:set(fields.open, side.kind == "outlet" and fields.open() or 0)
    end
    if program.flow and scheme.standard then
      openings.ghost(side, fields)
    end
    if program.flow and program.gas then
      side:set(fields.wet, 0)
      scheme.model.surface.ghost(scheme, side, fields)
    end
  end)
  return fields
end

return cells
