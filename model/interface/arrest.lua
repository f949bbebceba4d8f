-- Crystals that grow along a cold wall stop a contact line that is slower than they are (Grivet,
-- Monier, Huerre, Josserand and Seon, arXiv 2110.14299).
local plate = require("model.plate")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local arrest = {}

local LAG = 0.5 -- the line's speed is a mean over the time in which crystals cross this many cells

--- Lets each wall remember how steeply the depth in the material changes along it.
--- @param scheme Scheme
--- @param pass Pass over cells, after the first
function arrest.store(scheme, pass)
  local dimensions, logit = scheme.program.dimensions, scheme.cells.logit
  local rise = vector.build(dimensions, function(axis, suffix)
    local behind, ahead = vector.neighbours(dimensions, axis, logit)
    return pass:store("rise_" .. suffix, ahead - behind)
  end)
  pass:boundary(function(side)
    if side.kind == "wall" then
      local along = vector.build(dimensions, function(axis) return axis ~= side.axis and rise[axis]() or 0 end)
      side:remember("slope", symbolic.sqrt(vector.dot(along, along)) * scheme.given.interface_width / 8)
    end
  end)
end

--- The line passes a point at the rate at which its depth grows, over the slope of that depth.
--- @param scheme Scheme
--- @param side Side
--- @param deepening Expression the gain in depth over the last step
--- @return Expression # negative where the crystals are the faster
function arrest.lead(scheme, side, deepening)
  local reach = side:input("crystal_speed") * plate.share_of_cold(scheme, side) * scheme.given.step
  local lead = side:recall("lead")
  side:remember("lead", lead + symbolic.min(reach / LAG, 1) * (deepening - reach * side:recall("slope") - lead))
  return lead * reach
end

return arrest
