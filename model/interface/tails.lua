-- The surface's dilute tails, in which each cell exchanges material only with its neighbour nearest to
-- the core. So nothing can pass between two drops whose tails touch, nor circle within a tail; either
-- would push the drops about.
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local if_less, max = symbolic.if_less, symbolic.max

local tails = {}

local EDGE = math.sqrt(0.05) -- of sqrt(C (1 - C)), which peaks in the core

--- Adds `parent`: in a tail the largest sqrt(C (1 - C)) among the cell's neighbours, and 0 in the core.
--- @param scheme Scheme
--- @param pass Pass over cells, after the first
--- @param fields table<string, Field>
function tails.store(scheme, pass, fields)
  local dimensions, spread, largest = scheme.program.dimensions, scheme.cells.spread, 0
  for axis = 1, dimensions do
    largest = max(largest, max(spread(vector.along(dimensions, axis, -1)), spread(vector.along(dimensions, axis, 1))))
  end
  fields.parent = pass:store("parent", if_less(spread(), EDGE, largest, 0))
end

--- @param scheme Scheme
--- @param face Face
--- @param joined Expression
--- @return Expression # `joined` in the core and between a cell and its parent, and 0 on any other face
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
