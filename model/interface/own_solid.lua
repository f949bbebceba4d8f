-- Liquid wets its own solid.
--
-- The diffuse edge of frozen material is closed, so by itself it would keep liquid off for ever. Liquid that
-- comes near makes a valley in the profile. From there on the edge is a wall, like a body's: the logit is
-- continued into it at the material's angle, and its cells open until they have filled to that.
local crystals = require("model.crystals")
local cut = require("model.bodies.cut")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local if_less, max, min = symbolic.if_less, symbolic.max, symbolic.min

--- @type Part
local own_solid = {}

local DRY, DEEP = -21, 8 -- logits: of a cell that no liquid has met, and the largest that is continued
local THIN, FULL = 0.05, 0.97 -- values of C between which the edge lies
local VALLEY, ROOM = 0.5, 0.25 -- in the logit: the bend that tells of liquid, and the lack that keeps ice open

function own_solid.declare(scheme, fields)
  -- It counts from DRY, so that a checkpoint without it has met no liquid.
  fields.wetted = scheme.program:state("wetted_depth", 1e3)
end

function own_solid.start(_, values)
  values.wetted = 0
end

--- @param scheme Scheme
--- @param own Expression the logit of the cell's C
--- @return Expression # the one that gives the surface's direction
function own_solid.logit(scheme, own)
  return scheme.state.wetted and max(own, symbolic.rounded(scheme.state.wetted()) + DRY) or own
end

--- @param scheme Scheme
--- @param cell Phases
--- @param openness Expression|number that the cell has by itself
--- @return Expression|number # 1 where liquid may fill the edge
function own_solid.opened(scheme, cell, openness)
  local wetted = scheme.state.wetted
  return wetted and if_less(0, min(symbolic.rounded(wetted()), FULL - symbolic.rounded(cell.material)), 1, openness)
    or openness
end

-- Means over the axes along which the solid thins toward a wet neighbour, and `reach`, how far out that lies.
local function look_across_edge(scheme)
  local dimensions, cells = scheme.program.dimensions, scheme.cells
  local sums, weight, square = { outer = 0, inner = 0, cold = 0, speed = 0 }, 0, 0
  local speed = function(offset)
    local velocity = vector.build(dimensions, function(axis) return cells.velocity[axis](offset) end)
    return vector.dot(velocity, velocity)
  end
  for axis = 1, dimensions do
    local low, high = vector.neighbours(dimensions, axis, cells.solid)
    local function outward(field) return if_less(low, high, vector.neighbours(dimensions, axis, field)) end
    local function inward(field) return if_less(high, low, vector.neighbours(dimensions, axis, field)) end
    local share = max(min(cells.solid() - min(low, high), max(low, high) - cells.solid()), 0) * outward(cells.wet)
    sums.outer, sums.inner = sums.outer + share * outward(cells.logit), sums.inner + share * inward(cells.material)
    sums.cold, sums.speed = sums.cold - share * inward(cells.temperature), sums.speed + share * outward(speed)
    weight, square = weight + share, square + share ^ 2
  end
  local per_weight = 1 / max(weight, 1e-6)
  return { outer = sums.outer * per_weight, inner = sums.inner * per_weight, cold = sums.cold * per_weight,
    speed_squared = sums.speed * per_weight, reach = symbolic.sqrt(square) * per_weight, weight = weight }
end

-- As on a wall, crystals have the undercooling that would grow Neumann's layer, here on the solid itself.
local function is_arrested(scheme, edge, yes, no)
  local given = scheme.given
  local cold = max(edge.cold + given.solidus, 0)
  local undercooling = 2 / math.pi * given.solid_capacity / max(given.latent_heat, 1e-30) * cold ^ 2
  local speed = crystals.layer_speed(given, undercooling)
  return if_less(edge.speed_squared, if_less(0, cold, speed ^ 2, 0), yes, no)
end

function own_solid.advance(scheme, values)
  local given, cells, edge = scheme.given, scheme.cells, look_across_edge(scheme)
  local function odds(material)
    local fraction = symbolic.clamp(material, 1e-3, 1 - 1e-3)
    return fraction / (1 - fraction)
  end
  local own = symbolic.log(odds(cells.material()))
  local continued = min(edge.outer + scheme.model.surface.steepness(given) * given.solid_cosine * edge.reach, DEEP)
  local bend = edge.outer + symbolic.log(odds(edge.inner)) - 2 * own
  -- An arrested line meets no more of the solid, unless the liquid rolls over it.
  local meets = min(min(bend - VALLEY, FULL - cells.material()), is_arrested(scheme, edge, edge.outer - ROOM, 1))
  local has_liquid = if_less(cells.solid(), (1 - scheme.model.solid.last_liquid) * cells.material(), 1, 0)
  local stays = min(symbolic.rounded(scheme.state.wetted()), max(has_liquid, continued - own - ROOM))
  local is_edge = min(min(cells.solid() - THIN, edge.weight - 1e-3), given.running)
  values.wetted = cut.choose(scheme, if_less(0, min(is_edge, max(meets, stays)), max(continued - DRY, 0), 0), 0)
end

-- A share of the way from DRY would be no logit at all.
function own_solid.settle(scheme, values, blended)
  blended[scheme.state.wetted] = values.wetted
end

return own_solid
