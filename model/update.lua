-- The last pass: the balance (52) with the sources (51), as one stage of (58).
--
-- Gas fills what material leaves of a cell, so it takes up the method's slight compression; without
-- gas the liquid does. The sources in div u give that filler the cell's temperature and velocity.
local mixing = require("model.mixing")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local update = {}

local function face_pair(scheme, axis, field)
  return field(), field(vector.along(scheme.program.dimensions, axis, 1))
end

--- The divergence of a face field, or of one component of it.
--- @param scheme Scheme
--- @param name string
--- @param component integer?
--- @return Expression
function update.outflow(scheme, name, component)
  return scheme.divergence(function(axis, index)
    local field = scheme.faces[axis][name]
    return (component and field[component] or field)(vector.along(scheme.program.dimensions, axis, index))
  end)
end

local function momentum_rate(scheme, axis, expansion)
  local program, given, cells, faces = scheme.program, scheme.given, scheme.cells, scheme.faces[axis]
  local low, high = face_pair(scheme, axis, faces.acceleration)
  local damping_low, damping_high = face_pair(scheme, axis, faces.damping)
  local rate = cells.density() * (low + high) / 2 - update.outflow(scheme, "momentum", axis)
    - (damping_high - damping_low) + (program.gas and given.gas_density or 1) * expansion * cells.velocity[axis]()
  if program.axisymmetric and axis == 1 then
    local viscosity = mixing.viscosity(scheme, symbolic.clamp(cells.material(), 0, 1))
    rate = rate - 2 * viscosity * cells.hoop_strain() / program:coordinate(1)
  end
  return rate
end

--- @param scheme Scheme
function update.build(scheme)
  local program, given, state, cells = scheme.program, scheme.given, scheme.state, scheme.cells
  local step, values = given.step, {}
  local expansion = program.flow and update.outflow(scheme, "volume") or 0
  local filler_heat = program.heat
    and (program.gas and given.gas_capacity or given.liquid_capacity) * cells.temperature()
  local mass = program.gas and state.mass() - step * (program.flow and update.outflow(scheme, "mass") or 0) or nil
  local energy = program.heat
    and state.energy() + step * (filler_heat * expansion - update.outflow(scheme, "energy")) or nil
  if state.heating then
    energy, values[state.heating] = energy + state.heating(), state.heating()
  end

  local seeded
  if scheme.crystals then
    local inflow = program.flow and program.gas and -update.outflow(scheme, "mass") or nil
    seeded = scheme.crystals.grown(scheme, scheme.model.state.phases(scheme, mass, energy).ripe, inflow)
    values[state.seeded] = scheme.crystals.blend(scheme, seeded)
  end
  if program.flow then
    -- Equation (25), from the solid that forms in this very stage.
    local after = scheme.model.state.phases(scheme, mass, energy, seeded)
    local formed = after.solid - cells.solid() + step * update.outflow(scheme, "solid")
    local growth = (1 - given.density_ratio) * formed
    energy = energy and energy - filler_heat * growth
    local excess = scheme.model.solid.dilation(growth, cells.material()) - step * expansion
    values[state.pressure] = program:blend(state.pressure,
      state.pressure() + cells.density() * scheme.flow.lattice.cs2 * excess)
    local freedom = scheme.model.solid.freedom(given, after)
    for axis, momentum in ipairs(state.momentum) do
      values[momentum] = program:blend(momentum, freedom * (momentum() + step * momentum_rate(scheme, axis, expansion)))
    end
  end
  if mass then
    values[state.mass] = program:blend(state.mass, mass)
  end
  if energy then
    values[state.energy] = program:blend(state.energy, energy)
  end
  program:advance(values)
end

return update
