-- The geometry of the diffuse surface, and the force of its tension.
--
-- Across the tanh profile the logit ln(C / (1 - C)) is linear, so its differences give the normal
-- far better than those of C. The force sigma K grad h(C) is evaluated on the
-- same faces as the pressure gradient, which can therefore cancel it exactly.
local capabilities = require("model.capabilities")
local cut = require("model.bodies.cut")
local leaving = require("model.interface.leaving")
local openings = require("model.openings")
local own_solid = require("model.interface.own_solid")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local surface = {}

local TRACE = 1e-9 -- bounds the logit in pure phases
local FLAT = 0.5 -- the normal fades where the logit's slope is below this share of the profile's
local PROFILE_VARIANCE, STEP_VARIANCE = math.pi ^ 2 / 3, 0.6453 -- of the logit, weighted by dC and by dh

--- @param given Given
--- @return Expression # the slope of the logit across a profile at rest
function surface.steepness(given)
  return 4 / given.interface_width
end

--- h(C), a smooth step through the profile's core. The dilute tails feel no force: they are so light
--- that the least one would set them blowing along the surface.
--- @param scheme Scheme
--- @param material Expression
--- @return Expression
function surface.step(scheme, material)
  local dilute = scheme.model.solid.dilute
  local core = symbolic.clamp((symbolic.rounded(material) - dilute) / (1 - 2 * dilute), 0, 1)
  return core ^ 2 * (3 - 2 * core)
end

--- Adds the surface's fields to the cell pass.
--- @param scheme Scheme
--- @param pass Pass
--- @param material Expression
--- @param fields table<string, Field>
function surface.store(scheme, pass, material, fields)
  local fraction = symbolic.clamp(material, 0, 1)
  local logit = symbolic.log((fraction + TRACE) / (symbolic.keep(1 - fraction) + TRACE))
  fields.logit = pass:store("logit", cut.logit(scheme, own_solid.logit(scheme, logit)))
  fields.smoothed = pass:store("smoothed", surface.step(scheme, material))
  fields.beyond_wall = pass:store("beyond_wall", 0, "mask")
  fields.spread = pass:store("spread", symbolic.sqrt(fraction * (1 - fraction)))
end

--- The material of a ghost cell whose logit exceeds its neighbour's by `rise`.
--- @param material Expression
--- @param rise Expression
--- @return Expression
function surface.continued(material, rise)
  local fraction, growth = symbolic.clamp(material, 0, 1), symbolic.exp(rise) - 1
  return material + fraction * (1 - fraction) * growth / (1 + fraction * growth)
end

--- Continues the profile into a wall at the contact angle, and through an outlet as it comes.
--- @param scheme Scheme
--- @param side Side
--- @param fields table<string, Field>
function surface.ghost(scheme, side, fields)
  local steepness, may_open = surface.steepness(scheme.given), capabilities.has(scheme, "openings")
  local depth, cosine = fields.logit() / steepness
  if side.kind == "wall" then
    cosine = scheme.model.wetting(scheme, side, depth)
    cosine = may_open and openings.contact_cosine(side, depth, cosine) or cosine
    side:set(fields.beyond_wall, 1)
  elseif side.kind == "outlet" and may_open then
    cosine = leaving.cosine(scheme, side, fields, depth)
  else
    return
  end
  side:set(fields.logit, fields.logit() + steepness * cosine)
  side:set(fields.material, surface.continued(fields.material(), steepness * cosine))
end

surface.borne = leaving.borne

-- The mean of `term` over the corners of a unit square or cube, from `first` to `first + 1` along
-- every axis but `fixed`.
local function corner_mean(dimensions, fixed, first, term)
  local total, count = 0, 0
  local function visit(offset)
    local axis = #offset + 1
    if axis > dimensions then
      total, count = total + term(vector.scale(offset, 1)), count + 1
      return
    end
    for index = axis == fixed and 0 or first, axis == fixed and 0 or first + 1 do
      offset[axis] = index
      visit(offset)
    end
    offset[axis] = nil
  end
  visit({})
  return total / count
end

local function corner_slope(dimensions, field, axis)
  return corner_mean(dimensions, axis, -1, function(offset)
    local behind = vector.scale(offset, 1)
    behind[axis] = -1
    return field(offset) - field(behind)
  end)
end

--- Unit normals at the cells' corners, pointing into the material. Across a wall the component is
--- the contact angle's cosine itself: normalising it by the slope along the wall, which is known
--- only half a cell away, would magnify that error by the angle's squared cotangent.
--- @param scheme Scheme
--- @return Field[]
function surface.normals(scheme)
  local dimensions, cells, steepness = scheme.program.dimensions, scheme.cells, surface.steepness(scheme.given)
  local pass = scheme.program:pass("normals", vector.build(dimensions, function(axis) return axis end))
  local slope = vector.build(dimensions, function(axis) return corner_slope(dimensions, cells.logit, axis) end)
  local per_length = 1 / symbolic.sqrt(symbolic.max(vector.dot(slope, slope), (FLAT * steepness) ^ 2))
  return vector.build(dimensions, function(axis, suffix)
    local across_wall = symbolic.abs(corner_slope(dimensions, cells.beyond_wall, axis))
    return pass:store("normal_" .. suffix, slope[axis] * symbolic.if_less(0, across_wall, 1 / steepness, per_length))
  end)
end

--- The normal on the face `index` along `axis`.
--- @param scheme Scheme
--- @param axis integer
--- @param index integer
--- @param component integer? by default the one across the face
--- @return Expression
function surface.face_normal(scheme, axis, index, component)
  return corner_mean(scheme.program.dimensions, axis, 0, function(offset)
    offset[axis] = index
    return scheme.normals[component or axis](offset)
  end)
end

--- K = -div n at a cell's centre: positive on a drop.
--- @param scheme Scheme
--- @return Expression
function surface.curvature(scheme)
  return -scheme.divergence(function(axis, index)
    return surface.face_normal(scheme, axis, index)
  end)
end

--- @param scheme Scheme
--- @return Expression # 0 in a cell beside a wall, and 1 in any other
function surface.clear_of_walls(scheme)
  local dimensions, beyond_wall, walls = scheme.program.dimensions, scheme.cells.beyond_wall, 0
  for axis = 1, dimensions do
    local behind, ahead = vector.neighbours(dimensions, axis, beyond_wall)
    walls = walls + behind + ahead
  end
  local clear = scheme.program.bodies and symbolic.if_less(scheme.state.clearance(), 1, 0, 1) or 1
  return symbolic.if_less(0, walls, 0, clear)
end

-- Of space, in which a surface of revolution curves in two directions.
local function real_dimensions(program)
  return program.axisymmetric and 3 or program.dimensions
end

-- The curvature where C = 1/2, from that of the level through the face, as on a circle or a sphere.
-- One value across the profile is a jump that the pressure can balance.
local function core_curvature(scheme, face, curvature)
  local depth = face:mean(scheme.cells.logit) / surface.steepness(scheme.given)
  local excess = symbolic.clamp(depth * curvature / (real_dimensions(scheme.program) - 1), -1 / 4, 1 / 4)
  return curvature * (1 - excess * (1 - excess))
end

-- Across a curved surface h encloses more than C = 1/2 does, which would add to a bubble's buoyancy.
-- On a drop C encloses more still, and all of that has inertia. A pressure on the surface, linear in
-- height, corrects the weight of both. It may undo only half of the tension, or short waves would grow.
local function tail_weight(scheme, face, curvature)
  local given, steepness = scheme.given, surface.steepness(scheme.given)
  local normal = vector.build(face.dimensions, function(component)
    return surface.face_normal(scheme, face.axis, 0, component)
  end)
  local bend = symbolic.clamp(curvature, -steepness / 2, steepness / 2) / (2 * steepness ^ 2)
  local thickness = PROFILE_VARIANCE * symbolic.max(bend, 0) - STEP_VARIANCE * bend
  local pressure = real_dimensions(scheme.program) * symbolic.max(1 - given.gas_density, 0) * thickness
    * vector.dot(given.gravity, normal)
  local least = -given.surface_tension / 2 * curvature
  return symbolic.if_less(0, curvature, symbolic.max(pressure, least), symbolic.min(pressure, least))
end

--- The force per volume along a face's normal. It acts on liquid only, since the faces of
--- frozen cells are closed.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function surface.force(scheme, face)
  local tension, curvature = scheme.given.surface_tension, face:mean(scheme.shape.curvature)
  local core = core_curvature(scheme, face, curvature)
  -- Beside a wall the curvature also holds the contact line's pull, and stays as it is.
  local clear = scheme.shape.clear and face:least(scheme.shape.clear) or 1
  return symbolic.if_less(0, clear, tension * core + tail_weight(scheme, face, core), tension * curvature)
    * face:jump(scheme.cells.smoothed)
end

return surface
