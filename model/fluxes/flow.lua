-- Volume and momentum through a face, from the moments of (29) and (33).
local mixing = require("model.mixing")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local flow = {}

--- What pressure, gravity and surface tension do to the fluid at the face. Cells take the mean over
--- their faces, so a balance of forces on the faces is a state of rest.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function flow.acceleration(scheme, face)
  local cells, given, axis = scheme.cells, scheme.given, face.axis
  local push = face:predict(scheme.flow, { axis }, function(direction)
    return { pressure = face:upstream(cells.pressure, direction) }
  end) / (scheme.flow.lattice.cs2 * face.streaming_time)
  local tension = scheme.program.gas and scheme.model.surface.force(scheme, face) or 0
  local gravity = given.gravity[axis] * face:mean(cells.weight) - given.ambient[axis]
  return face:least(cells.open) * (push + tension + gravity) / face:mean(cells.density)
end

--- Equation (56) with the face's density at every point, and the forces over the streaming time.
--- @param scheme Scheme
--- @param face Face
--- @param acceleration Expression
--- @return Expression # the normal velocity
function flow.velocity(scheme, face, acceleration)
  local cells = scheme.cells
  local streamed = face:predict(scheme.flow, { face.axis }, function(direction)
    return { density = 1, velocity = face:upstream_vector(cells.velocity, direction) }
  end) / scheme.flow.lattice.cs2
  if scheme.program.axisymmetric then
    streamed = streamed - face.streaming_time * face:mean(cells.hoop_strain) * face:mean(cells.velocity[face.axis])
  end
  return face:least(cells.open) * streamed + face.streaming_time * acceleration
end

-- The part of (33) that is odd in velocity, at unit density. The even part would add terms of the
-- order of the squared Mach number that are not Galilean invariant.
local function strain(scheme, face, direction)
  local velocity = face:upstream_vector(scheme.cells.velocity, direction)
  return (scheme.flow:at(direction, { density = 1, velocity = velocity })
    - scheme.flow:at(direction, { density = 1, velocity = vector.scale(velocity, -1) })) / 2
end

--- The pressure that (56) predicts from compression over the streaming time; it damps sound. The
--- harmonic mean of the densities keeps the lighter cell stable.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function flow.damping(scheme, face)
  local cells, lattice = scheme.cells, scheme.flow.lattice
  local left, right = face:sides(cells.density)
  local planar = lattice:sum(function(direction) return strain(scheme, face, direction) end)
  return left * right / face:mean(cells.density)
    * (planar - face.streaming_time * lattice.cs2 * face:mean(cells.hoop_strain))
end

--- The flux of momentum along `component`: what the mass flux carries, and the viscous stress from
--- the non-equilibrium part of (37), whose pressure cancels by (55).
--- @param scheme Scheme
--- @param face Face
--- @param transport Transport
--- @param component integer
--- @return Expression
function flow.momentum(scheme, face, transport, component)
  local given, lattice = scheme.given, scheme.flow.lattice
  local mass = transport.mixture(1, given.gas_density)
  local carried = face:flux(scheme.flow, {
    state = { density = face:upwind(scheme.cells.velocity[component], mass), velocity = face:normal(mass) },
  }) / lattice.cs2
  local relaxation = mixing.viscosity(scheme, transport.contact) / (lattice.cs2 * face.streaming_time)
  local isotropic = component == face.axis and lattice.cs2 or 0
  return carried + relaxation / lattice.cs2 * lattice:sum(function(direction)
    return (direction.e[face.axis] * direction.e[component] - isotropic * symbolic.per_term(1))
      * strain(scheme, face, direction)
  end)
end

return flow
