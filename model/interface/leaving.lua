-- A surface that arrives at an outlet goes on as if the domain did. A plain outlet would meet it at 90 degrees
-- and release the pressure behind it, so that its own tension would squeeze a drop out.
--
-- Each face remembers the speed with which the surface came, and the jump in pressure that it has carried
-- across. An outlet that the surface crosses from the start, as beside a pool, stays plain.
local symbolic = require("gen.symbolic")

local clamp, if_less, max = symbolic.clamp, symbolic.if_less, symbolic.max

local leaving = {}

local NEAR, ARRIVED = 0.003, 0.01 -- changes of C, from which the profile is continued and the speed is kept
local HOLD = 0.2 -- of a face's departure from the remembered speed, which a step takes back
local FADING = 1 / 16 -- of what a face remembers, while the flow covers one over the curvature

--- @param pass Pass over cells, after the first
--- @param curvature Field
function leaving.store(pass, curvature)
  pass:boundary(function(side)
    if side.kind == "outlet" then
      side:remember("curvature", curvature())
    end
  end)
end

local function if_crossing(side, fields, least, crossing, plain)
  local change = side:input("lets_through") * symbolic.abs(fields.material() - side:input("first_material"))
  return if_less(least, side:recall("started") * change, crossing, plain)
end

local function last_depth(side)
  return side:recall("depth") - side:recall("cosine") / 2
end

--- The ghost follows the cell, with the delay of the remembered speed.
--- @param scheme Scheme
--- @param side Side
--- @param fields table<string, Field|Field[]>
--- @param depth Expression how far inside the material the cell beside the side lies
--- @return Expression # how much deeper the ghost lies
function leaving.cosine(scheme, side, fields, depth)
  local carried = side:recall("cosine") * (1 - scheme.given.step * side:recall("speed")) + last_depth(side) - depth
  local cosine = if_crossing(side, fields, NEAR, clamp(carried, -1, 1), 0)
  side:remember("started", 1)
  side:remember("depth", depth + cosine / 2)
  side:remember("cosine", cosine)
  return cosine
end

--- The outlet adds the pressure that keeps the speed, but no more than the surface's jump can explain.
--- @param scheme Scheme
--- @param side Side
--- @param fields table<string, Field|Field[]>
--- @param excess Expression of the cell's pressure over the outlet's
--- @return Expression
function leaving.borne(scheme, side, fields, excess)
  local given, surface, speed, jump = scheme.given, scheme.model.surface, side:recall("speed"), side:recall("jump")
  local outflow = -side.inward * fields.velocity[side.axis]()
  local before = surface.step(scheme, 1 / (1 + symbolic.exp(-surface.steepness(given) * last_depth(side))))
  local travel = given.step * symbolic.abs(outflow * jump) / max(given.surface_tension, 1e-30)
  local fading = symbolic.min(FADING * travel, 1)
  jump = if_crossing(side, fields, ARRIVED,
    (1 - fading) * jump + given.surface_tension * side:recall("curvature") * (fields.smoothed() - before), 0)
  speed = max(if_crossing(side, fields, ARRIVED, speed + fading * (outflow - speed), outflow), 0)
  side:remember("jump", jump)
  side:remember("speed", speed)
  local wanted = excess + HOLD * fields.density() * (outflow - speed) / given.step
  return clamp(wanted, jump / 2 - symbolic.abs(jump), jump / 2 + symbolic.abs(jump))
end

return leaving
