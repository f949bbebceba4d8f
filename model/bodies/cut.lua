-- What bodies change in the other pieces. Each function is the plain rule in a variant without them.
--
-- A body cuts the cells that it crosses. A face is open by its `aperture`, and a cell has the volume `room`, which
-- is 0 in a closed cell. A small cell counts as larger than it is, so that it limits no step.
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local if_less, max = symbolic.if_less, symbolic.max

local cut = {}

cut.TINY_ROOM = 1e-3 -- less than any open cell has
local REACH = 3.9 -- in cells: the set-up gives no clearance beyond 4
local RULED = 0.45 -- in cells: nearer to a body than this, the contact angle gives the surface's direction

--- @param scheme Scheme
--- @param open Expression|number
--- @param closed Expression|number
--- @return Expression|number # the one that fits the cell
function cut.choose(scheme, open, closed)
  return scheme.program.bodies and if_less(0, scheme.state.room(), open, closed) or open
end

--- For what only matters beside a body. Further away, a kernel skips it.
--- @param scheme Scheme
--- @param near Expression|number
--- @param far Expression|number
--- @return Expression|number
function cut.near(scheme, near, far)
  return if_less(scheme.state.clearance(), REACH, near, far)
end

--- @param scheme Scheme
--- @param axis integer
--- @param index integer 0 for the low face of a cell, and 1 for the high one
--- @return Expression|number
function cut.aperture(scheme, axis, index)
  return scheme.program.bodies and scheme.cells.aperture[axis](vector.along(scheme.program.dimensions, axis, index))
    or 1
end

--- @param scheme Scheme
--- @param fields table<string, Field|Field[]> of the faces
--- @return Expression|number # the aperture of a face of a side
function cut.side_aperture(scheme, fields)
  return scheme.program.bodies and fields.aperture() or 1
end

--- @param scheme Scheme
--- @param amount Expression|number in the cell
--- @return Expression|number # per volume
function cut.per_room(scheme, amount)
  return scheme.program.bodies and amount / max(scheme.state.room(), cut.TINY_ROOM) or amount
end

--- Of a flux per open area.
--- @param scheme Scheme
--- @param flux fun(axis: integer, index: integer): Expression
--- @return Expression
function cut.divergence(scheme, flux)
  if not scheme.program.bodies then
    return scheme.divergence(flux)
  end
  return scheme.cells.per_room()
    * scheme.divergence(function(axis, index) return cut.aperture(scheme, axis, index) * flux(axis, index) end)
end

--- @param scheme Scheme
--- @param face Face
--- @return Expression|number # one over the distance between the fluid of the face's two cells
function cut.closeness(scheme, face)
  return scheme.program.bodies and face:cell(scheme.cells.closeness[face.axis], 0) or 1
end

--- A cut cell's value stands for a point off its centre, along the normal. `closeness` allows for that in a flux
--- towards the surface, but then overrates one along it. The better the body conducts, the less flows along it.
--- @param scheme Scheme
--- @param face Face
--- @param conductivity Expression of the fluid on the face
--- @return Expression|number # the closeness that fits conduction
function cut.thermal_closeness(scheme, face, conductivity)
  if not scheme.program.bodies then
    return 1
  end
  local square = symbolic.min(face:jump(scheme.cells.clearance) ^ 2, 1) -- of the cosine between normal and axis
  local towards = max(face:sides(scheme.cells.holding)) ^ 2 * max(square, 1 / 4) + 1e-30
  local along = conductivity ^ 2 * (1 - square)
  local closeness = cut.closeness(scheme, face)
  return closeness * (towards + along) / (towards + closeness * along)
end

--- The lattice's stresses reach along the face, and so need whole cells all around.
--- @param scheme Scheme
--- @param face Face
--- @param whole Expression
--- @param near Expression|number
--- @return Expression
function cut.where_whole(scheme, face, whole, near)
  return scheme.program.bodies and if_less(0, face:least(scheme.cells.whole), whole, near) or whole
end

--- @param scheme Scheme
--- @param axis integer
--- @param field Field on the faces along that axis
--- @return Expression # its mean in the cell, to which a body adds zeros as a side does
function cut.cell_mean(scheme, axis, field)
  local next_face = vector.along(scheme.program.dimensions, axis, 1)
  if not scheme.program.bodies then
    return (field() + field(next_face)) / 2
  end
  local low, high = cut.aperture(scheme, axis, 0), cut.aperture(scheme, axis, 1)
  return (low * field() + high * field(next_face)) / max(max(low + high, 2 * scheme.state.room()), cut.TINY_ROOM)
end

--- The share of a force that acts in a step. What friction exceeds a whole cell's is implicit.
--- @param scheme Scheme
--- @param viscosity fun(scheme: Scheme): Expression
--- @return Expression|number
function cut.yielding(scheme, viscosity)
  if not scheme.program.bodies then
    return 1
  end
  local density = scheme.cells.density()
  return density / (density + scheme.given.step * viscosity(scheme) * scheme.state.stiffness())
end

--- @param scheme Scheme
--- @param own Expression the logit of the cell's C
--- @return Expression # the one that gives the surface's direction
function cut.logit(scheme, own)
  local fields = scheme.state
  return scheme.program.bodies and if_less(fields.clearance(), RULED, fields.wall_logit(), own) or own
end

return cut
