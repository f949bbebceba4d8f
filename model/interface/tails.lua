-- The surface's dilute tails. Where the fluid is calm, a cell of a tail exchanges material only with
-- its neighbour nearest to the core. So nothing can pass between two resting drops whose tails touch,
-- nor circle within a tail; either would push the drops about. A flow needs every face to undo its shear.
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local if_less, max = symbolic.if_less, symbolic.max

local tails = {}

local EDGE = math.sqrt(0.05) -- of sqrt(C (1 - C)), which peaks in the core
local CALM = 1e-3 -- a speed: twenty times that of the spurious currents

--- Adds `parent`: in a calm tail the largest sqrt(C (1 - C)) among the cell's neighbours, and else 0.
--- @param scheme Scheme
--- @param pass Pass over cells, after the first
--- @param fields table<string, Field>
function tails.store(scheme, pass, fields)
  local dimensions, spread, largest = scheme.program.dimensions, scheme.cells.spread, 0
  for axis = 1, dimensions do
    largest = max(largest, max(vector.neighbours(dimensions, axis, spread)))
  end
  local velocity = vector.build(dimensions, function(axis) return scheme.cells.velocity[axis]() end)
  local calm = if_less(vector.dot(velocity, velocity), CALM ^ 2, largest, 0)
  fields.parent = pass:store("parent", if_less(spread(), EDGE, calm, 0))
end

--- @param scheme Scheme
--- @param face Face
--- @param joined Expression
--- @return Expression # `joined`, or 0 if the face's outer cell has a parent elsewhere
function tails.where_joined(scheme, face, joined)
  if not scheme.shape.parent then
    return joined
  end
  local left, right = face:sides(scheme.cells.spread)
  return if_less(max(left, right), if_less(left, right, face:sides(scheme.shape.parent)), 0, joined)
end

--- @param scheme Scheme
--- @param face Face
--- @param core Expression
--- @param tail Expression
--- @return Expression # `core` if both of the face's cells lie in the core, else `tail`
function tails.choose(scheme, face, core, tail)
  return if_less(face:least(scheme.cells.spread), EDGE, tail, core)
end

return tails
