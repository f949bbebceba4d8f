-- The split step: everything but sound is evaluated once.
--
-- The faces' velocity goes through the whole step first, and then carries material, heat and momentum.
-- The surface is thus half a step ahead of the flow, as in a leapfrog, and its waves are stable.
local capabilities = require("model.capabilities")
local cut = require("model.bodies.cut")
local Face = require("model.face")
local friction = require("model.split.friction")
local openings = require("model.openings")
local parts = require("model.parts")
local sound = require("model.split.sound")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local step = {}

local COURANT = 0.55 -- summed over the axes
local EULER_OF_RK3 = 1.5 -- lattice units in which Euler's method is as stable as RK3 is in its step

--- States the flow's limits on the step.
--- @param scheme Scheme
function step.prepare(scheme)
  local program, given = scheme.program, scheme.given
  sound.require_speed(scheme, "the Mach number", given.paced_speed / given.mach)
  program:limit_step("the fastest cell", COURANT / symbolic.max(given.fastest, 1e-30))
  friction.limit_step(scheme, "viscosity", given.liquid_viscosity)
  -- Pressure must spread through a creeping flow sooner than shear does.
  sound.require_speed(scheme, "viscosity", 12 * given.liquid_viscosity)
  for _, part in ipairs(scheme.model.added) do
    if part.force and not part.splits then
      program:limit_step("a force that states no limit", EULER_OF_RK3)
    end
  end
end

--- Stores what shear and inertia do to a unit volume of the cell. The cell has both as fluxes; these
--- are for its faces.
--- @param scheme Scheme
--- @param pass Pass over cells, after the stresses
--- @param viscous fun(scheme: Scheme, faces: table, axis: integer): Expression
--- @param share Expression|number? of both that acts
--- @return Field[]
function step.store_drift(scheme, pass, viscous, share)
  local dimensions, cells = scheme.program.dimensions, scheme.cells
  return vector.build(dimensions, function(axis, suffix)
    local inertia = -cells.density() * step.advection(scheme, cells.velocity[axis])
    return pass:store("drift_" .. suffix,
      (share or 1) * (viscous(parts.at(scheme), scheme.stress, axis) - scheme.model.flow.inertia(scheme) * inertia))
  end)
end

--- Adds a pass for the faces of each axis, with the velocity that the present forces would give them.
--- @param scheme Scheme
--- @return {yield: Field, impulse: Field, velocity: Field}[]
function step.drive(scheme)
  local program, cells, flow = scheme.program, scheme.cells, scheme.model.flow
  return vector.build(program.dimensions, function(axis, suffix)
    local pass, face = program:pass("drive_" .. suffix, { axis }), Face.new(program.dimensions, axis)
    local here = parts.at(scheme, face)
    local yield = symbolic.keep(scheme.given.step * face:least(cells.loose or cells.open) / face:mean(cells.density))
    local impulse = symbolic.keep(yield * (flow.force(here, face) + parts.call(here, "force", face)))
    local coasting = face:least(cells.open) * flow.resting_velocity(here, face) + yield * face:mean(scheme.drift[axis])
    local fields = {
      yield = pass:store("yield", yield),
      impulse = pass:store("impulse", impulse),
      velocity = pass:store("velocity", coasting + impulse),
    }
    pass:boundary(function(side)
      if side.kind == "wall" and capabilities.has(scheme, "openings") then
        side:set(fields.velocity, openings.velocity(scheme, side, axis))
      end
    end)
    return fields
  end)
end

--- Stores how the fields that the flow carries will have changed in half a step.
--- @param scheme Scheme
--- @param pass Pass over cells, after the drive
--- @return table<Field, Field>
function step.store_changes(scheme, pass)
  local changes = {}
  parts.call(scheme, "expect", function(name, field, rate, is_held)
    local change = pass:store("change_of_" .. name, scheme.given.step / 2 * rate)
    changes[field] = change
    pass:boundary(function(side)
      side:set(change, is_held and is_held(side) and -change() or change())
    end)
  end)
  return changes
end

--- The rate at which the flow changes a cell field that it carries.
--- @param scheme Scheme
--- @param field Field
--- @return Expression
function step.advection(scheme, field)
  local dimensions = scheme.program.dimensions
  local velocity = vector.build(dimensions, function(axis) return scheme.cells.velocity[axis]() end)
  return -vector.dot(velocity, vector.gradient(dimensions, field))
end

--- Stores the face's acceleration, and makes the face take upwind values half a step on.
--- @param scheme Scheme
--- @param pass Pass
--- @param face Face
--- @param fields table<string, Field|Field[]>
--- @return Expression # the velocity along the face's normal; the side itself adds what an inlet lets in
function step.finish(scheme, pass, face, fields)
  local drive, duration = scheme.drive[face.axis], scheme.given.step
  local correction = symbolic.keep(sound.correction(scheme, face))
  local velocity = symbolic.if_less(0, drive.yield(), drive.velocity() + correction, 0)
  face.impulse = drive.impulse() + correction
  fields.acceleration = pass:store("acceleration", face.impulse / duration)
  function face.ahead(field, carrier, slope)
    local change = scheme.changes[field]
    return change and symbolic.if_less(0, carrier, face:sides(change)) or -duration / 2 * symbolic.abs(velocity) * slope
  end
  return velocity
end

-- Both fluxes are those of the middle of the step, which makes it second order. Values lean upwind only as
-- far as viscosity is too weak: beyond a cell's Reynolds number of 2.
local function momentum_in_one_fluid(scheme, pass, face, transport, fields)
  local viscosity, drive = scheme.given.liquid_viscosity, scheme.drive[face.axis]
  local mass = transport.volume - (face.impulse + drive.yield() * face:mean(scheme.drift[face.axis])) / 2
  local lean = (mass - symbolic.clamp(mass, -2 * viscosity, 2 * viscosity)) / symbolic.max(symbolic.abs(mass), 1e-30)
  fields.carrier = pass:store("carrier", mass, "flux")
  return function(component)
    local velocity = scheme.cells.velocity[component]
    local left, right = face:both_ways(velocity)
    local on_face = symbolic.keep(left + right + lean * (left - right)) / 2
    return scheme.model.flow.carried(scheme, face, mass, component, on_face)
      + scheme.stress[face.axis].momentum[component]()
      - cut.where_whole(scheme, face, viscosity * face:jump(scheme.changes[velocity]), 0)
  end
end

--- Stores what the fluxes of momentum need. With a surface, momentum must go with the mass.
--- @param scheme Scheme
--- @param pass Pass
--- @param face Face
--- @param transport Transport
--- @param fields table<string, Field|Field[]>
--- @return fun(component: integer): Expression flux
function step.momentum(scheme, pass, face, transport, fields)
  local stress, mass = scheme.stress[face.axis], transport.mixture(1, scheme.given.gas_density)
  fields.damping = pass:store("damping", stress.damping(), "flux")
  if not scheme.program.gas then
    return momentum_in_one_fluid(scheme, pass, face, transport, fields)
  end
  return function(component)
    return scheme.model.flow.carried(scheme, face, mass, component) + stress.momentum[component]()
  end
end

return step
