-- The flow beside bodies: their drag, the contact line on them, and what closed cells show their neighbours.
local closure = require("model.closure")
local cut = require("model.bodies.cut")
local statics = require("model.bodies.statics")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")
local wall = require("model.bodies.wall")

local clamp, if_less, max = symbolic.clamp, symbolic.if_less, symbolic.max

local LARGEST_LOGIT = 21 -- about that of a pure phase

--- @type Part
local flow = {
  initial = wall.declare_inputs({ "advancing_cosine", "receding_cosine", "equilibrium_cosine", "line_friction",
    "crystal_speed" }, statics.inputs({ whole = "1", drag = "1", stiffness = "1" })),
}

function flow.declare(scheme, fields)
  local program = scheme.program
  statics.declare(scheme, fields, { "whole", "drag", "stiffness" })
  if program.gas then
    statics.declare(scheme, fields, wall.LINE, "wall_")
    fields.wall_outer_logit = program:state("wall_outer_logit", 1e3)
    fields.wall_logit, fields.wall_cosine = program:state("wall_logit", 1e3), program:state("wall_cosine", 10)
  end
  if program.gas and scheme.crystals then
    statics.declare(scheme, fields, { "crystal_speed" }, "wall_")
    fields.wall_lead = program:state("wall_lead", 1e3)
  end
end

function flow.start(scheme, values)
  local program = scheme.program
  for axis, momentum in ipairs(values.momentum) do
    values.momentum[axis] = if_less(0, values.room, momentum, 0)
  end
  if program.gas then
    local logit = scheme.model.surface.steepness(scheme.given) * program:input("distance")
    values.wall_logit = clamp(logit, -LARGEST_LOGIT, LARGEST_LOGIT)
    values.wall_outer_logit = values.wall_logit
    values.wall_cosine, values.wall_lead = program:input("wall_equilibrium_cosine"), 0
  end
end

function flow.store(scheme, pass, _, fields)
  fields.whole = pass:store("whole", scheme.state.whole(), "mask")
end

-- A cell field on the way out of the body along its normal, from the neighbours that lie further out.
-- Also returns how far out that is.
local function outside(scheme, field)
  local dimensions, clearance = scheme.program.dimensions, scheme.cells.clearance
  local sum, weight = 0, 0
  for axis = 1, dimensions do
    local low, high = vector.neighbours(dimensions, axis, clearance)
    local behind, ahead = vector.neighbours(dimensions, axis, field)
    local share = max(max(low, high) - clearance(), 0)
    sum, weight = sum + share * (if_less(low, high, ahead, behind) - field()), weight + share
  end
  local per_weight = 1 / max(weight, 1 / 2)
  return field() + sum * per_weight, max(weight * per_weight ^ 2, 1e-3)
end

-- Each cell in or beside the body is a wall to the fluid further out, and remembers its depth in the material.
local function move_line(scheme, values)
  local fields, logit = scheme.state, scheme.cells.logit
  local steepness = scheme.model.surface.steepness(scheme.given)
  local slope = vector.gradient(scheme.program.dimensions, logit)
  local normal = vector.gradient(scheme.program.dimensions, scheme.cells.clearance)
  local along = vector.dot(slope, slope) - vector.dot(slope, normal) ^ 2 / max(vector.dot(normal, normal), 1e-3)
  local side = wall.side(scheme, {
    started = 1, depth = logit() / steepness, cosine = fields.wall_cosine(),
    lead = fields.wall_lead and fields.wall_lead(),
    slope = symbolic.sqrt(max(along, 0)) / steepness,
  })
  values.wall_outer_logit, side.reach = outside(scheme, logit)
  -- The result serves the next step, by which the surface has moved on.
  local trend = scheme.splits and clamp(values.wall_outer_logit - fields.wall_outer_logit(), -1, 1) or 0
  scheme.model.wetting(scheme, side, (values.wall_outer_logit + trend) / steepness)
  values.wall_logit = clamp(steepness * side.kept.depth, -LARGEST_LOGIT, LARGEST_LOGIT)
  values.wall_cosine, values.wall_lead = side.kept.cosine, side.kept.lead
  for _, name in ipairs({ "wall_outer_logit", "wall_logit", "wall_cosine", "wall_lead" }) do
    values[name] = values[name] and cut.near(scheme, values[name], fields[name]())
  end
end

-- The open value is found in any case.
local function in_closed(scheme, closed, open)
  return if_less(scheme.state.room(), cut.TINY_ROOM, closed, open)
end

-- Stencils reach into closed cells, so these continue the fields outside, and mirror the velocity as a side does.
function flow.settle(scheme, values)
  local program, given, cells = scheme.program, scheme.given, scheme.cells
  local material = 1
  if program.gas then
    move_line(scheme, values)
    material = 1 / (1 + symbolic.exp(-values.wall_logit))
    values.mass = in_closed(scheme, material, values.mass)
  end
  if program.heat then
    local energy = closure.liquid_energy(given, material, (outside(scheme, cells.temperature)))
    values.energy = in_closed(scheme, energy, values.energy)
  end
  local density = given.gas_density + material * (1 - given.gas_density)
  for axis, velocity in ipairs(cells.velocity) do
    values.momentum[axis] = in_closed(scheme, -density * outside(scheme, velocity), values.momentum[axis])
  end
  -- Only probes read it, and the search for the first pressure must not.
  values.pressure = in_closed(scheme,
    if_less(0, given.running, outside(scheme, cells.pressure), scheme.state.pressure()), values.pressure)
end

return flow
