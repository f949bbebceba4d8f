-- Volume and momentum through a face, from the moments of (29) and (33).
local capabilities = require("model.capabilities")
local cut = require("model.bodies.cut")
local mixing = require("model.mixing")
local moments = require("model.fluxes.moments")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local flow = {}

local function distribution(scheme)
  return scheme.flow:rely_on(moments.flow)
end

-- Equation (33) over its density, which is the face's at every point. The pressure acts apart.
local function per_density(scheme, face, direction, velocity)
  local density = face:mean(scheme.cells.density)
  return distribution(scheme):at(direction, { density = density, velocity = velocity }) / density
end

--- The factor of rho u u in the second moment: 1 for (29), and 0 for a linear equilibrium. It is for
--- the terms of convection that cross no face, and so are no moment.
--- @param scheme Scheme
--- @return Expression
function flow.inertia(scheme)
  return moments.inertia(scheme.flow)
end

--- The force of a pressure on a unit volume at the face: the first moment of what streams in.
--- @param scheme Scheme
--- @param face Face
--- @param pressure Field
--- @return Expression
function flow.push(scheme, face, pressure)
  return face:predict(distribution(scheme), { face.axis }, function(direction)
    return { pressure = face:upstream(pressure, direction), density = face:mean(scheme.cells.density) }
  end) / (scheme.flow.lattice.cs2 * face.streaming_time)
end

--- Pressure, gravity and surface tension on a unit volume at the face.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function flow.force(scheme, face)
  local cells, given, axis = scheme.cells, scheme.given, face.axis
  local push = flow.push(scheme, face, cells.pressure)
  local tension = scheme.program.gas and scheme.model.surface.force(scheme, face) or 0
  if cells.buoyancy then
    local unbalanced = symbolic.keep(given.gravity[axis] - given.ambient[axis])
    return push + tension + given.gravity[axis] * face:mean(cells.buoyancy) + unbalanced
  end
  return push + tension + (given.gravity[axis] * face:mean(cells.weight) - given.ambient[axis])
end

--- What these forces do to the fluid at the face. Cells take the mean over their faces, so a balance
--- of forces on the faces is a state of rest.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function flow.acceleration(scheme, face)
  return face:least(scheme.cells.open) * flow.force(scheme, face) / face:mean(scheme.cells.density)
end

--- The first moment of the equilibrium on the face, before anything streams.
--- @param scheme Scheme
--- @param face Face
--- @return Expression # the normal velocity
function flow.resting_velocity(scheme, face)
  local lattice, velocity = scheme.flow.lattice, scheme.cells.velocity
  return lattice:moment({ face.axis }, function(direction)
    return per_density(scheme, face, direction, face:crossing(velocity, face:mean(velocity[face.axis])))
  end) / lattice.cs2
end

--- Equation (56) with the face's density at every point, and the forces over the streaming time.
--- @param scheme Scheme
--- @param face Face
--- @param acceleration Expression
--- @return Expression # the normal velocity
function flow.velocity(scheme, face, acceleration)
  local cells, lattice = scheme.cells, scheme.flow.lattice
  local streamed = lattice:moment({ face.axis }, function(direction)
    return per_density(scheme, face, direction, face:upstream_vector(cells.velocity, direction))
  end) / lattice.cs2
  if scheme.program.axisymmetric then
    streamed = streamed
      - face.streaming_time * flow.inertia(scheme) * face:mean(cells.hoop_strain) * face:mean(cells.velocity[face.axis])
  end
  return face:least(cells.open) * streamed + face.streaming_time * acceleration
end

-- The part of (33) that is odd in velocity, over the density. The even part would add terms of the
-- order of the squared Mach number that are not Galilean invariant.
local function strain(scheme, face, direction)
  local velocity = face:upstream_vector(scheme.cells.velocity, direction)
  return (per_density(scheme, face, direction, velocity)
    - per_density(scheme, face, direction, vector.scale(velocity, -1))) / 2
end

--- The rate at which the cells' own velocities compress the fluid at the face, from the zeroth moment.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function flow.compression(scheme, face)
  local lattice = scheme.flow.lattice
  local planar = lattice:sum(function(direction) return strain(scheme, face, direction) end)
  return planar / (face.streaming_time * lattice.cs2) - face:mean(scheme.cells.hoop_strain)
end

--- The harmonic mean, with which the lighter cell stays stable.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function flow.damped_density(scheme, face)
  local left, right = face:sides(scheme.cells.density)
  return left * right / face:mean(scheme.cells.density)
end

--- The pressure that (56) predicts from compression over the streaming time; it damps sound.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function flow.damping(scheme, face)
  return flow.damped_density(scheme, face) * face.streaming_time * scheme.flow.lattice.cs2
    * flow.compression(scheme, face)
end

-- What keeps a density ratio of 1000 stable: the face moves with the mass that crosses it. The flux
-- of mass also has the interface's part and the upwind C, so it is not the face's density times the
-- velocity of (56). Momentum that took any other would be left in the gas, and accelerate it.
local function moving_with_mass(scheme, face, mass)
  local density = face:mean(scheme.cells.density)
  return { density = density, velocity = face:carrying(scheme.cells.velocity, mass, density) }
end

-- The second moment of (29), rho u_n u_k, with the factor u_k from upwind. Across the face both
-- factors are one argument, so their product is taken as a difference of squares:
-- u_n u_k = (u_n + lag)^2 - lag^2, where lag = (u_k - u_n) / 2.
local function convection(scheme, face, state, component, upwind)
  local lag = component == face.axis and (symbolic.per_term(1) * upwind - state.velocity[component]) / 2 or 0
  local velocity = vector.build(face.dimensions, function(axis)
    return axis == face.axis and state.velocity[axis] + lag or axis == component and upwind or state.velocity[axis]
  end)
  local f = distribution(scheme)
  return f.lattice:moment({ face.axis, component }, function(direction)
    return f:at(direction, { density = state.density, velocity = velocity })
      - f:at(direction, { density = state.density, velocity = face:normal(lag) })
  end) / f.lattice.cs2
end

--- The momentum along `component` that the mass carries across, from the equilibrium.
--- @param scheme Scheme
--- @param face Face
--- @param mass Expression its flux
--- @param component integer
--- @param velocity Expression? that component on the face; by default the upwind value
--- @return Expression
function flow.carried(scheme, face, mass, component, velocity)
  return convection(scheme, face, moving_with_mass(scheme, face, mass), component,
    velocity or face:upwind(scheme.cells.velocity[component], mass))
end

-- What solid adds to the gradient of the velocity along the face, by lying nearer than its cell's centre.
local function gripped(scheme, face, component)
  local cells = scheme.cells
  if not cells.grip or component == face.axis then
    return 0
  end
  return symbolic.max(face:sides(cells.grip)) * face:jump(cells.velocity[component])
end

--- The viscous flux of that momentum, from the non-equilibrium part of (37), whose pressure cancels by (55).
--- @param scheme Scheme
--- @param face Face
--- @param viscosity Expression
--- @param component integer
--- @return Expression
function flow.stress(scheme, face, viscosity, component)
  local lattice = scheme.flow.lattice
  local isotropic = component == face.axis and lattice.cs2 or 0
  local whole = viscosity / (lattice.cs2 * face.streaming_time) / lattice.cs2 * lattice:sum(function(direction)
    return (direction.e[face.axis] * direction.e[component] - isotropic * symbolic.per_term(1))
      * strain(scheme, face, direction)
  end)
  local beside_body = -viscosity * cut.closeness(scheme, face) * face:jump(scheme.cells.velocity[component])
  return cut.where_whole(scheme, face, whole, beside_body) - viscosity * gripped(scheme, face, component)
end

--- The whole flux of momentum along `component`.
--- @param scheme Scheme
--- @param face Face
--- @param transport Transport
--- @param component integer
--- @return Expression
function flow.momentum(scheme, face, transport, component)
  return flow.carried(scheme, face, transport.mixture(1, scheme.given.gas_density), component)
    + flow.stress(scheme, face, mixing.viscosity(scheme, transport.contact), component)
end

return capabilities.declare(flow)
