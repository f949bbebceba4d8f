-- Sound, in sub-steps. The forces of the step's start would give the faces a velocity U* whose
-- divergence exceeds the volume S that freezing adds. That excess emits a pressure z:
--   d2z/ds2 = 2 K (S - div U* + div(Y grad z)),   K = rho c^2 step,   Y = step / rho,
-- which N leapfrog sub-steps follow from rest at s = 0 to s = 1. The faces feel Q, the same double
-- integral of z, and end at U = U* - Y grad Q. The pressure changes by K (S - div U): by exactly what
-- the velocity that carries everything compresses. A steady flow emits nothing.
--
-- This is a leapfrog-Chebyshev method at half its limit, since cells do not feel a chequered pressure.
local cut = require("model.bodies.cut")
local Face = require("model.face")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local sound = {}

local DAMPING = 0.08 -- a sub-step feels the pressure this share of a sub-step later
local USUAL_SAFETY = 0.9

--- The cells that sound can stably cross in a step.
--- @param sub_steps Expression
--- @param dimensions Expression|integer
--- @return Expression
function sound.reach(sub_steps, dimensions)
  return sub_steps / symbolic.sqrt(2 * dimensions * (1 + 2 * DAMPING))
end

--- Sound is as fast as the step allows, so a need for faster sound is a limit on the step.
--- @param scheme Scheme
--- @param reason string
--- @param speed Expression the least speed of sound, at the usual numerics.safety
function sound.require_speed(scheme, reason, speed)
  local reach = sound.reach(scheme.given.sub_steps, scheme.program.dimensions)
  scheme.program:limit_step(reason, reach / symbolic.max(USUAL_SAFETY * speed, 1e-30))
end

local function stiffness(scheme)
  return scheme.given.step * scheme.given.sound_speed ^ 2 * scheme.cells.density()
end

-- What a pressure adds to the velocity of the face `index` along `axis`.
local function yielded(scheme, axis, index, pressure)
  local dimensions = scheme.program.dimensions
  local function shifted(offset)
    local moved = vector.scale(offset, 1)
    moved[axis] = moved[axis] + index
    return pressure(moved)
  end
  return scheme.drive[axis].yield(vector.along(dimensions, axis, index))
    * scheme.model.flow.push(scheme, Face.new(dimensions, axis), shifted)
end

-- Stores the end of sub-step `number`, from Q and its rise in the one before.
local function sub_step(scheme, pass, number, source, felt, rise, response)
  local per_square = 1 / scheme.given.sub_steps ^ 2
  local emitted = (number * (number + 2 * DAMPING) - DAMPING) * per_square * source - response
  rise = rise + 2 * per_square * emitted
  local fields = {
    felt = pass:store("felt", felt + rise),
    coming = pass:store("coming", felt + (1 + DAMPING) * rise),
    source = pass:store("source", source),
    number = pass:store("number", number + 1, "mask"),
  }
  pass:boundary(function(side)
    if side.kind == "outlet" then
      side:set(fields.felt, -fields.felt())
      side:set(fields.coming, -fields.coming())
    end
  end)
  return fields
end

--- Adds the passes of all sub-steps but the last, which the faces take.
--- @param scheme Scheme
--- @param dilation Expression|number the volume that freezing will add in this step
--- @return Field felt Q
--- @return Pass first which may store more
function sound.build(scheme, dilation)
  local program = scheme.program
  program:trait("sub_steps", 3)
  local excess = dilation / scheme.given.step - cut.divergence(scheme, function(axis, index)
    return scheme.drive[axis].velocity(vector.along(program.dimensions, axis, index))
  end)
  local first = program:pass("sound", {})
  local before = sub_step(scheme, first, 1, stiffness(scheme) * excess, 0, 0, 0)
  local response = stiffness(scheme) * cut.divergence(scheme, function(axis, index)
    return yielded(scheme, axis, index, before.coming)
  end)
  local after = sub_step(scheme, program:pass("more_sound", {}, "repeated"), before.number(), before.source(),
    before.felt(), (before.coming() - before.felt()) / DAMPING, response)
  return after.felt, first
end

--- What sound adds to the face's velocity.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function sound.correction(scheme, face)
  return yielded(scheme, face.axis, 0, scheme.sound)
end

return sound
