-- The state (49), with enthalpy per mass, and the closures (5) to (7).
local closure = require("model.closure")
local common = require("model.state")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local max, min, clamp = symbolic.max, symbolic.min, symbolic.clamp

local state = {}

--- @param scheme Scheme
--- @return table<string, Field|Field[]>
function state.declare(scheme)
  scheme.program:trait("freezes_gas", 1)
  return common.declare(scheme)
end

--- Heat capacities and latent heat per mass.
--- @param scheme Scheme
--- @return table<string, Expression|number>
function state.specific(scheme)
  local given = scheme.given
  local solid = given.solid_capacity / given.density_ratio
  return {
    solid = solid,
    liquid = given.liquid_capacity,
    gas = scheme.program.gas and given.gas_capacity / given.gas_density or 0,
    reference = (solid + given.liquid_capacity) / 2,
    latent = given.latent_heat / given.density_ratio,
  }
end

-- Equation (7). Gas that is cold enough counts as solid.
local function mixture(scheme, material, frozen)
  local given, specific, fraction = scheme.given, state.specific(scheme), clamp(material, 0, 1)
  local function mix(solid, liquid, gas)
    return frozen * solid + (1 - frozen) * (gas + fraction * (liquid - gas))
  end
  return {
    material = material,
    frozen = frozen,
    density = mix(given.density_ratio, 1, given.gas_density),
    viscosity = mix(given.liquid_viscosity, given.liquid_viscosity, given.gas_viscosity),
    conductivity = mix(given.solid_conductivity, given.liquid_conductivity, given.gas_conductivity),
    capacity = mix(specific.solid, specific.liquid, specific.gas),
  }
end

local function enthalpy_limits(scheme)
  local given, specific = scheme.given, state.specific(scheme)
  return specific.solid * given.solidus, specific.liquid * given.liquidus + specific.latent
end

--- Equations (5) to (7).
--- @param scheme Scheme
--- @param material Expression|number
--- @param enthalpy Expression? nil without heat
--- @return table<string, Expression|number>
function state.properties(scheme, material, enthalpy)
  if not enthalpy then
    return mixture(scheme, material, 0)
  end
  local given, solidus, liquidus = scheme.given, enthalpy_limits(scheme)
  local melting = clamp(enthalpy, solidus, liquidus)
  local point = mixture(scheme, material, (liquidus - melting) / max(liquidus - solidus, 1e-30))
  point.temperature = given.liquidus - point.frozen * (given.liquidus - given.solidus)
    + (enthalpy - melting) / point.capacity
  return point
end

--- @param scheme Scheme
--- @return table<string, Expression|Expression[]|number>
function state.current(scheme)
  local fields = scheme.state
  local cell = state.properties(scheme, fields.mass and fields.mass() or 1, fields.energy and fields.energy())
  cell.velocity = fields.momentum and vector.build(#fields.momentum, function(axis)
    return fields.momentum[axis]() / (cell.density * scheme.flow.lattice.cs2)
  end)
  return cell
end

--- @param scheme Scheme
function state.initialise(scheme)
  local program, given, fields = scheme.program, scheme.given, scheme.state
  local values, material, enthalpy = {}, common.initial_material(scheme), nil
  if program.heat then
    local temperature, solidus, liquidus = program:input("temperature"), enthalpy_limits(scheme)
    local freezes = symbolic.if_less(solidus, liquidus, 1 - given.supercooled, 0)
    local frozen = freezes * closure.frozen_at(given, temperature)
    local beyond = temperature - given.liquidus + min(frozen, 1) * (given.liquidus - given.solidus)
    enthalpy = liquidus - frozen * (liquidus - solidus) + mixture(scheme, material, frozen).capacity * beyond
    values[fields.energy] = enthalpy
  end
  if program.gas then
    values[fields.mass] = material
  end
  if program.flow then
    values[fields.pressure] = 0
    local moving = state.properties(scheme, material, enthalpy).density
      - given.gas_density * (1 - material) * (1 - given.gas_starts_moving)
    for axis, momentum in ipairs(fields.momentum) do
      values[momentum] = scheme.flow.lattice.cs2 * moving * program:input("velocity_" .. vector.axis_names[axis])
    end
  end
  program:initialise(values)
end

--- @param scheme Scheme
function state.observe(scheme)
  local cell = state.current(scheme)
  local solid = cell.material * cell.frozen
  local seen = {
    material = cell.material,
    solid = solid,
    mass = cell.material - (1 - scheme.given.density_ratio) * solid,
    density = cell.density,
  }
  if scheme.program.heat then
    seen.temperature = cell.temperature
    seen.energy = cell.density * (scheme.state.energy() - state.specific(scheme).latent)
  end
  if scheme.program.flow then
    common.observe_flow(scheme, seen, cell.velocity)
  end
  scheme.program:observe(seen)
end

return state
