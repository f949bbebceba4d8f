-- The local lattice Boltzmann solution at a cell face: interpolation (54), prediction (56) and the
-- starred distributions (16), (37), (46) whose moments (53) are the fluxes.
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local per_term = symbolic.per_term
local half = symbolic.rational(1, 2)

--- @class Face
--- @field axis integer the normal
--- @field dimensions integer
--- @field ahead (fun(field: Field, carrier: Expression, slope: Expression): Expression)? upwind, in half a step
--- @field impulse Expression? what the forces add to its velocity in a split step
--- @field streaming_time Expression delta t; a half puts the points of D2Q9 on the cells' centre lines
local Face = { streaming_time = half }
Face.__index = Face

--- A cell field in line with the face: -1 is the left cell and 0 the right one.
--- @param field Field
--- @param cell integer
--- @return Expression
function Face:cell(field, cell)
  return field(vector.along(self.dimensions, self.axis, cell))
end

--- @param field Field
--- @return Expression left, Expression right
function Face:sides(field)
  return self:cell(field, -1), self:cell(field, 0)
end

--- @param field Field
--- @return Expression
function Face:mean(field)
  local left, right = self:sides(field)
  return (left + right) / 2
end

--- @param field Field
--- @return Expression # right minus left
function Face:jump(field)
  local left, right = self:sides(field)
  return right - left
end

--- @param field Field
--- @return Expression # the smaller of the two sides
function Face:least(field)
  return symbolic.min(self:sides(field))
end

--- @param length Expression
--- @return Expression[]
function Face:normal(length)
  return vector.along(self.dimensions, self.axis, length)
end

--- A cell vector on the face: the mean of both sides, but for the component across it.
--- @param fields Field[]? none stands for zero
--- @param across Expression
--- @return Expression[]
function Face:crossing(fields, across)
  return vector.build(self.dimensions, function(axis)
    return axis == self.axis and across or fields and self:mean(fields[axis]) or 0
  end)
end

--- The velocity on the face at which `content` per volume makes up `flux`.
--- @param fields Field[]? the cells' velocity
--- @param flux Expression
--- @param content Expression positive
--- @return Expression[]
function Face:carrying(fields, flux, content)
  return self:crossing(fields, per_term(1) * flux / content) -- so that a moment cancels the division
end

-- One cell's linear profile, with central slopes: `across` from its centre along the normal, and
-- level with the point that streams to the face.
local function extrapolate(face, field, cell, across, direction)
  local value = face:cell(field, cell)
  for axis = 1, face.dimensions do
    local ahead, behind = face:normal(cell), face:normal(cell)
    ahead[axis], behind[axis] = ahead[axis] + 1, behind[axis] - 1
    local distance = axis == face.axis and across or -direction.offset[axis] * face.streaming_time
    value = value + per_term(distance / 2) * (field(ahead) - field(behind))
  end
  return value
end

--- Equation (54) at x - e delta t. Points on the face take the mean of both sides. The others lie on
--- the straight line through both cells: a cell's own slope along the normal would reach beyond a
--- wall, where a ghost does not continue the profile. On a cell's centre line the two agree.
--- @param field Field
--- @param direction Direction
--- @return Expression
function Face:upstream(field, direction)
  local crossing = direction.offset[self.axis]
  local across = crossing == 0 and half or 0
  local share_of_left = half + crossing * self.streaming_time
  return per_term(share_of_left) * extrapolate(self, field, -1, across, direction)
    + per_term(1 - share_of_left) * extrapolate(self, field, 0, -across, direction)
end

--- @param fields Field[]
--- @param direction Direction
--- @return Expression[]
function Face:upstream_vector(fields, direction)
  return vector.build(self.dimensions, function(axis)
    return self:upstream(fields[axis], direction)
  end)
end

-- The cell that `carrier` comes from, and the differences behind it and across the face.
local function donor(face, field, carrier)
  local function pick(forward, backward)
    return symbolic.if_less(0, carrier, face:cell(field, forward), face:cell(field, backward))
  end
  local value = pick(-1, 0)
  return value, value - pick(-2, 1), pick(0, -1) - value
end

--- Equation (54) on the face from the upwind side alone, with the slope that makes it third order.
--- @param field Field
--- @param carrier Expression any flux that has the sign of the flow
--- @return Expression
function Face:upwind(field, carrier)
  local value, behind, across = donor(self, field, carrier)
  return value + behind / 6 + across / 3 + (self.ahead and self.ahead(field, carrier, (behind + across) / 2) or 0)
end

--- What `upwind` would give for a flow from the left, and for one from the right.
--- @param field Field
--- @return Expression, Expression
function Face:both_ways(field)
  return self:upwind(field, 1), self:upwind(field, -1)
end

local function at_most(value, bound)
  return symbolic.clamp(value, symbolic.min(bound, 0), symbolic.max(bound, 0))
end

--- The mean of both sides, moved upwind as far as it takes to make no new extreme.
--- @param field Field
--- @param carrier Expression
--- @return Expression
function Face:bounded(field, carrier)
  local value, behind, across = donor(self, field, carrier)
  local rise = self.ahead and at_most(across / 2 + self.ahead(field, carrier, across), across) or across / 2
  return value + at_most(rise, behind)
end

--- Equation (56): a moment of what streams in from the surrounding points.
--- @param distribution Distribution
--- @param axes integer[]
--- @param surrounding fun(direction: Direction): table the state at x - e delta t
--- @return Expression
function Face.predict(_, distribution, axes, surrounding)
  return distribution.lattice:moment(axes, function(direction)
    return distribution:at(direction, surrounding(direction))
  end)
end

--- k* = k_eq + (1 - 1 / 2 tau) k_neq with k_neq = -tau (k_eq - k_eq at x - e delta t).
--- @class Starred
--- @field state table on the face
--- @field relaxation Expression? tau - 1/2; without it there is no non-equilibrium part
--- @field surrounding (fun(direction: Direction): table)?
--- @field centre table? the face's state within k_neq, if that is taken in another frame

--- Equation (53): the normal flux of k*, or of its momentum along `component`.
--- @param distribution Distribution
--- @param starred Starred
--- @param component integer?
--- @return Expression
function Face:flux(distribution, starred, component)
  return distribution.lattice:moment({ self.axis, component }, function(direction)
    local value = distribution:at(direction, starred.state)
    if not starred.relaxation then
      return value
    end
    local centre = starred.centre and distribution:at(direction, starred.centre) or value
    return value - starred.relaxation * (centre - distribution:at(direction, starred.surrounding(direction)))
  end)
end

--- @param dimensions integer
--- @param axis integer
--- @return Face
local function new(dimensions, axis)
  return setmetatable({ dimensions = dimensions, axis = axis }, Face)
end

return { new = new, streaming_time = Face.streaming_time }
