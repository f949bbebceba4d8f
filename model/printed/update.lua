-- The balance (52) with the sources (51). The paper does not discretise dFs/dt; here it is the change
-- within the stage. It is also planar: around an axis the hoop stress is added.
local outflow = require("model.update").outflow
local vector = require("model.vector")

local update = {}

local function gradient(scheme, field)
  return vector.build(scheme.program.dimensions, function(axis)
    local behind, ahead = vector.neighbours(scheme.program.dimensions, axis, field)
    return (ahead - behind) / 2
  end)
end

-- Surface tension, gravity and F_IBM.
local function force(scheme, axis, freezing)
  local program, given, cells = scheme.program, scheme.given, scheme.cells
  local total = cells.density() * (given.gravity[axis] - cells.velocity[axis]() * freezing) - given.ambient[axis]
  if scheme.shape then
    total = total - (1 - cells.frozen()) * cells.material() * gradient(scheme, scheme.shape.potential)[axis]
  end
  if program.axisymmetric and axis == 1 then
    local radius = program:coordinate(1)
    total = total + (cells.pressure() - 2 * cells.viscosity() * cells.velocity[1]() / radius) / radius
  end
  return total
end

--- @param scheme Scheme
function update.build(scheme)
  local program, given, state, cells = scheme.program, scheme.given, scheme.state, scheme.cells
  local values, freezing = {}, 0
  local function advance(field, rate)
    local after = field() + given.step * rate
    values[field] = program:blend(field, after)
    return after
  end

  if program.heat then
    local expansion = program.flow and outflow(scheme, "volume") or 0
    local enthalpy = advance(state.energy, cells.sensible() * expansion - outflow(scheme, "energy"))
    freezing = (scheme.model.state.properties(scheme, 1, enthalpy).frozen - cells.frozen()) / given.step
  end
  local growth = (1 - given.density_ratio) * freezing
  if program.gas then
    advance(state.mass, program.flow and cells.material() * growth - outflow(scheme, "mass") or 0)
  end
  if program.flow then
    local cs2 = scheme.flow.lattice.cs2
    local velocity = vector.build(program.dimensions, function(axis) return cells.velocity[axis]() end)
    local source = vector.dot(velocity, gradient(scheme, cells.density)) + cells.density() * growth
    advance(state.pressure, cs2 * source - outflow(scheme, "pressure"))
    for axis, momentum in ipairs(state.momentum) do
      advance(momentum, cs2 * force(scheme, axis, freezing) - outflow(scheme, "momentum", axis))
    end
  end
  program:advance(values)
end

return update
