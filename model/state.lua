-- What is stored for each cell, how it starts, and what users see of it.
--
-- Mass, enthalpy and momentum are stored per volume, so that what leaves one cell enters the next.
local closure = require("model.closure")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local state = {}

--- @param scheme Scheme
--- @return table<string, Field|Field[]>
function state.declare(scheme)
  local program, fields = scheme.program, {}
  fields.energy = program.heat and program:state("energy", 1e12) or nil
  fields.mass = program.gas and program:state("material", 10) or nil
  fields.seeded = scheme.crystals and scheme.crystals.declare(scheme)
  -- The variant without flow works on the same memory, so its fields come first.
  if program.flow then
    fields.pressure = program:state("pressure", 1e3)
    fields.momentum = vector.build(program.dimensions, function(_, suffix)
      return program:state("momentum_" .. suffix, 2)
    end)
  end
  if scheme.conducts == false then
    fields.heating = program:state("heating", 1e12) -- the enthalpy that conduction brings in this step
  end
  return fields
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
  if mass then
    return closure.phases(scheme.given, mass, energy, seeded)
  end
  -- The material fills the cell whatever its phase, and the surplus flows away.
  return closure.phases(setmetatable({ density_ratio = 1 }, { __index = scheme.given }), 1, energy, seeded)
end

--- The cell's present phases, with its `density` and `velocity`. Only liquid and gas have inertia,
--- so the density counts solid as liquid.
--- @param scheme Scheme
--- @return Phases|{ density: Expression, velocity: Expression[]? }
function state.current(scheme)
  local fields, gas_density = scheme.state, scheme.given.gas_density
  local cell = state.phases(scheme, fields.mass and fields.mass(), fields.energy and fields.energy(),
    fields.seeded and fields.seeded())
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

-- The material has its own temperature even in the surface's outer half, and so has the gas in the
-- inner. A supercooled start keeps the enthalpy of the cold liquid; the closure turns it into slush.
local function initial_heat(scheme, material)
  local program, given = scheme.program, scheme.given
  local temperature, declared = program:input("material_temperature"), program:input("solid")
  local function choose(supercooled, settled)
    return symbolic.if_less(0, given.supercooled, supercooled, settled)
  end
  local cold = choose(0, scheme.crystals and symbolic.if_less(temperature, given.solid_start, 1, 0) or 1)
  local frozen = cold * closure.frozen_at(given, temperature)
  local mass, filling = 1, setmetatable({ density_ratio = 1 }, { __index = given })
  if program.gas then
    local slush = closure.phases(given, 1, closure.liquid_energy(given, 1, temperature)).frozen
    local share = declared + (1 - declared) * choose(slush, frozen)
    mass, filling = material / (1 - share + share / given.density_ratio), given
  end
  local fluid = cold * closure.energy(filling, mass, temperature)
    + (1 - cold) * closure.liquid_energy(filling, mass, temperature)
  local solid_temperature = symbolic.min(temperature, given.solidus)
  local energy = declared * closure.solid_energy(filling, mass, solid_temperature) + (1 - declared) * fluid
  if program.gas then
    local shared = temperature + declared * (solid_temperature - temperature)
    energy = energy + (1 - material) * given.gas_capacity * (program:input("gas_temperature") - shared)
  end
  local recalesced = choose(symbolic.if_less(1 / 2, material, 1, 0), 0)
  return mass, energy, symbolic.if_less(0, declared + frozen + recalesced, 1, 0)
end

--- @param scheme Scheme
function state.initialise(scheme)
  local program, given, fields = scheme.program, scheme.given, scheme.state
  local values, material = {}, state.initial_material(scheme)
  local mass, energy, seeded = material, nil, nil
  if program.heat then
    mass, energy, seeded = initial_heat(scheme, material)
    values[fields.energy] = energy
  end
  if fields.seeded then
    values[fields.seeded] = seeded
  end
  if fields.heating then
    values[fields.heating] = 0
  end
  if program.gas then
    values[fields.mass] = mass
  end
  if program.flow then
    values[fields.pressure] = 0
    local moving = material * (1 - given.gas_density) + given.gas_density
      * (material + (1 - material) * given.gas_starts_moving)
    local phases = state.phases(scheme, program.gas and mass or nil, energy, fields.seeded and seeded)
    local free = scheme.model.solid.freedom(given, phases)
    for axis, momentum in ipairs(fields.momentum) do
      values[momentum] = free * moving * program:input("velocity_" .. vector.axis_names[axis])
    end
  end
  program:initialise(values)
end

--- What the state's pressure leaves out in a level pool. Solid that melts then opens at the right
--- pressure, however soft the liquid is.
--- @param scheme Scheme
--- @param material Expression
--- @return Expression|number
function state.pool_pressure(scheme, material)
  local program, given = scheme.program, scheme.given
  if not (scheme.standard and program.heat and program.gas) then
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
  if program.heat then
    seen.temperature, seen.energy = cell.temperature, fields.energy()
  end
  if program.flow then
    state.observe_flow(scheme, seen, cell.velocity)
    if scheme.standard and program.heat and program.gas then
      local hydrostatic = seen.pressure - fields.pressure() + state.pool_pressure(scheme, cell.material)
      seen.pressure = fields.pressure() + given.pool_gain * hydrostatic
    elseif not program.gas then
      seen.mass = mass + fields.pressure() / scheme.flow.lattice.cs2 -- what compression has packed in
    end
  end
  program:observe(seen)
end

return state
