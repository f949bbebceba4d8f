-- Vectors as Lua lists of expressions or numbers, one entry for each dimension.
local vector = {}

--- The suffix that names a component, as in "velocity_x".
vector.axis_names = { "x", "y", "z" }

--- @generic T
--- @param dimensions integer
--- @param component fun(axis: integer, name: string): T
--- @return T[]
function vector.build(dimensions, component)
  local result = {}
  for axis = 1, dimensions do
    result[axis] = component(axis, vector.axis_names[axis])
  end
  return result
end

--- @param dimensions integer
--- @param axis integer
--- @param length Expression|number
--- @return (Expression|number)[] # `length` along `axis`, 0 along the others
function vector.along(dimensions, axis, length)
  return vector.build(dimensions, function(other)
    return other == axis and length or 0
  end)
end

--- A cell field in the two neighbours along `axis`.
--- @param dimensions integer
--- @param axis integer
--- @param field Field
--- @return Expression behind, Expression ahead
function vector.neighbours(dimensions, axis, field)
  return field(vector.along(dimensions, axis, -1)), field(vector.along(dimensions, axis, 1))
end

--- The central differences of a cell field.
--- @param dimensions integer
--- @param field Field
--- @return Expression[]
function vector.gradient(dimensions, field)
  return vector.build(dimensions, function(axis)
    local behind, ahead = vector.neighbours(dimensions, axis, field)
    return (ahead - behind) / 2
  end)
end

--- Kronecker's delta.
--- @param i integer
--- @param j integer
--- @return integer
function vector.delta(i, j)
  return i == j and 1 or 0
end

--- @param dimensions integer
--- @return number[]
function vector.zero(dimensions)
  return vector.along(dimensions, 1, 0)
end

--- @param a (Expression|number)[]
--- @param factor Expression|number
--- @return (Expression|number)[]
function vector.scale(a, factor)
  return vector.build(#a, function(axis)
    return a[axis] * factor
  end)
end

--- @param a (Expression|number)[]
--- @param b (Expression|number)[]
--- @return Expression|number
function vector.dot(a, b)
  local total = 0
  for axis = 1, #a do
    total = total + a[axis] * b[axis]
  end
  return total
end

return vector
