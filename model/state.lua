-- What is stored for each cell, how it starts, and what users see of it.
--
-- Mass, enthalpy and momentum are stored per volume, so that what leaves one cell enters the next.
local capabilities = require("model.capabilities")
local closure = require("model.closure")
local parts = require("model.parts")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local state = {}

--- @param scheme Scheme
--- @return table<string, Field|Field[]>
function state.declare(scheme)
  local fields = {}
  parts.call(scheme, "declare", fields)
  return fields
end

--- What the closure is given. Without gas the material fills the cell whatever its phase, and the
--- surplus flows away.
--- @param scheme Scheme
--- @param given Given? by default the scheme's
--- @return Given
function state.filling(scheme, given)
  given = given or scheme.given
  return scheme.program.gas and given or setmetatable({ density_ratio = 1 }, { __index = given })
end

--- @param scheme Scheme
--- @param mass Expression? nil without gas
--- @param energy Expression? nil without heat
--- @param seeded Expression? nil at equilibrium
--- @return Phases
function state.phases(scheme, mass, energy, seeded)
  if not energy then
    return { material = mass or 1, solid = 0, frozen = 0, temperature = 0 }
  end
  return closure.phases(state.filling(scheme), mass or 1, energy, seeded)
end

--- The cell's present phases, with its `density` and `velocity`. Only liquid and gas have inertia,
--- so the density counts solid as liquid.
--- @param scheme Scheme
--- @return Phases|{ density: Expression, velocity: Expression[]? }
function state.current(scheme)
  local fields, gas_density = scheme.state, scheme.given.gas_density
  local values = setmetatable({}, { __index = function(_, name) return fields[name] and fields[name]() end })
  local cell = state.phases(parts.closing(scheme, values), values.mass, values.energy, values.seeded)
  cell.density = gas_density + symbolic.max(cell.material, 0) * (1 - gas_density)
  cell.velocity = fields.momentum and vector.build(#fields.momentum, function(axis)
    return fields.momentum[axis]() / cell.density
  end)
  return cell
end

--- Equation (61) for any shape.
--- @param scheme Scheme
--- @return Expression|number
function state.initial_material(scheme)
  if not scheme.program.gas then
    return 1
  end
  local logit = 4 * scheme.program:input("distance") / scheme.given.interface_width
  return 1 / (1 + symbolic.exp(-symbolic.clamp(logit, -100, 100)))
end

--- @param scheme Scheme
function state.initialise(scheme)
  local values, by_field = {}, {}
  parts.call(scheme, "start", values)
  parts.each_field(scheme, values, function(field, value) by_field[field] = value end)
  scheme.program:initialise(by_field)
end

--- What the state's pressure leaves out in a level pool. Solid that melts then opens at the right
--- pressure, however soft the liquid is.
--- @param scheme Scheme
--- @param material Expression
--- @return Expression|number
function state.pool_pressure(scheme, material)
  local program, given = scheme.program, scheme.given
  if not (capabilities.has(scheme, "heat_clock") and program.heat and program.gas) then
    return 0
  end
  return scheme.model.surface.step(scheme, material) * given.pool_weight * (given.pool_level - program:coordinate(2))
end

--- Pressure and velocity as users see them.
--- @param scheme Scheme
--- @param seen table<string, Expression> gains the fields
--- @param velocity Expression[]
function state.observe_flow(scheme, seen, velocity)
  local program = scheme.program
  local position = vector.build(program.dimensions, function(axis) return program:coordinate(axis) end)
  seen.pressure = scheme.state.pressure() + vector.dot(scheme.given.ambient, position)
  for axis, component in ipairs(velocity) do
    seen["velocity_" .. vector.axis_names[axis]] = component
  end
end

--- @param scheme Scheme
function state.observe(scheme)
  local program, given, fields = scheme.program, scheme.given, scheme.state
  local cell = state.current(scheme)
  local mass = program.gas and fields.mass() or 1 - (1 - given.density_ratio) * cell.solid
  local seen = {
    material = cell.material,
    solid = cell.solid,
    mass = mass,
    density = mass + given.gas_density * (1 - cell.material),
  }
  parts.call(scheme, "observe", cell, seen)
  if program.bodies then
    require("model.bodies.observe").finish(scheme, cell, seen)
  end
  program:observe(seen, { pressure = "smooth", velocity_x = "smooth", velocity_y = "smooth", velocity_z = "smooth" })
end

return capabilities.declare(state)
