-- A set of discrete velocities with weights, and moments over it.
local algebra = require("gen.algebra")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

--- One discrete velocity, as an equilibrium sees it.
--- @class Direction
--- @field e Expression[] the velocity
--- @field weight Expression
--- @field cs2 Expression the lattice's squared speed of sound
--- @field offset number[] the velocity as plain numbers, which need not be whole
--- @field at_rest boolean

--- @class Lattice
--- @field name string
--- @field dimensions integer
--- @field cs2 Expression
--- @field directions Direction[]
--- @field joins_neighbours boolean every component of a velocity is 0, 1 or -1
local Lattice = {}
Lattice.__index = Lattice

--- The sum of `term` over all velocities.
--- @param term fun(direction: Direction): Expression
--- @return Expression
function Lattice:sum(term)
  local terms = {}
  for index, direction in ipairs(self.directions) do
    terms[index] = term(direction)
  end
  return symbolic.sum(terms)
end

--- The sum of `distribution` times the velocity's components along each of `axes`.
--- @param axes integer[]
--- @param distribution fun(direction: Direction): Expression
--- @return Expression
function Lattice:moment(axes, distribution)
  return self:sum(function(direction)
    local term = distribution(direction)
    for _, axis in ipairs(axes) do
      term = term * direction.e[axis]
    end
    return term
  end)
end

--- Every velocity that has `moving` components of `speed` or minus that, and 0 for the others.
--- @param dimensions integer
--- @param moving integer
--- @param speed Expression? 1 if left out
--- @return Expression[][]
local function shell(dimensions, moving, speed)
  if dimensions == 0 then
    return moving == 0 and { {} } or {}
  end
  local velocities = {}
  for _, last in ipairs({ 0, 1, -1 }) do
    for _, velocity in ipairs(shell(dimensions - 1, moving - math.abs(last), speed)) do
      velocity[dimensions] = last * (speed or 1)
      table.insert(velocities, velocity)
    end
  end
  return velocities
end

-- The isotropic Laplacian on the cells that share a face or an edge.
local function compact_laplacian(dimensions, field)
  local terms = {}
  for moving, weight in ipairs({ symbolic.rational(4 - dimensions, 3), symbolic.rational(1, 6) }) do
    for _, offset in ipairs(shell(dimensions, moving)) do
      table.insert(terms, symbolic.per_term(weight) * field(offset) - symbolic.per_term(weight) * field())
    end
  end
  return symbolic.sum(terms)
end

--- The Laplacian of a cell field: on the lattice's own stencil, if that is a cell's neighbours.
--- @param field Field
--- @return Expression
function Lattice:laplacian(field)
  if not self.joins_neighbours then
    return compact_laplacian(self.dimensions, field)
  end
  return self:sum(function(direction)
    return 2 * direction.weight * field(direction.offset) / self.cs2
  end) - 2 * field() / self.cs2
end

local function add_direction(lattice, weight, velocity)
  lattice.dimensions = lattice.dimensions or #velocity
  if #velocity ~= lattice.dimensions then
    error(("lattice %s: all velocities need the same number of components"):format(lattice.name), 0)
  end
  local e, offset = {}, {}
  for axis = 1, #velocity do
    local component = symbolic.recognise(velocity[axis])
      or error(("lattice %s: the components of a velocity must be constants"):format(lattice.name), 0)
    e[axis], offset[axis] = symbolic.per_term(component), symbolic.constant(component)
    lattice.joins_neighbours = lattice.joins_neighbours and (offset[axis] == 0 or math.abs(offset[axis]) == 1)
  end
  table.insert(lattice.directions,
    { e = e, weight = symbolic.per_term(weight), offset = offset, at_rest = vector.dot(offset, offset) == 0 })
end

--- @param definition { name: string, shells: { weight: Expression, velocities: Expression[][] }[] }
--- @return Lattice
local function new(definition)
  local lattice = setmetatable({ name = definition.name, directions = {}, joins_neighbours = true }, Lattice)
  for _, group in ipairs(definition.shells) do
    for _, velocity in ipairs(group.velocities) do
      add_direction(lattice, group.weight, velocity)
    end
  end
  local cs2 = lattice:moment({ 1, 1 }, function(direction) return direction.weight end)
  lattice.cs2 = algebra.simplify(cs2)
  for _, direction in ipairs(lattice.directions) do
    direction.cs2 = lattice.cs2
  end
  return lattice
end

return { new = new, shell = shell }
