-- The pull along a surface whose tension varies:  f = |grad h| (I - n n) grad sigma,
-- where h is the step across the surface, and n = grad h / |grad h|.
local cut = require("model.bodies.cut")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local function gradient(face, field)
  return vector.build(face.dimensions, function(axis)
    local function beside(cell, step)
      local offset = vector.along(face.dimensions, face.axis, cell)
      offset[axis] = step
      return field(offset)
    end
    return axis == face.axis and face:jump(field) or (beside(-1, 1) + beside(0, 1) - beside(-1, -1) - beside(0, -1)) / 4
  end)
end

--- @param scheme Scheme
--- @param face Face
--- @param field Field of cells, on which the tension depends
--- @param slope Expression the tension's change for a unit of that
--- @return Expression # the force per volume along the face's normal
return function(scheme, face, field, slope)
  local step, rise = gradient(face, scheme.cells.smoothed), gradient(face, field)
  local square = vector.dot(step, step)
  local along = square * rise[face.axis] - step[face.axis] * vector.dot(step, rise)
  -- A closed cell has no temperature of the fluid's.
  return cut.where_whole(scheme, face, slope * along / symbolic.sqrt(symbolic.max(square, 1e-30)), 0)
end
