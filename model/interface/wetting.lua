-- The contact angle on a wall: pinned between the receding and the advancing angle, and beyond them
-- following the Cox-Voinov law  angle^3 = limit^3 + 9 Ca ln(cell / slip length).
--
-- The wall remembers how deep in the material it lay. Keeping that depth while the cell beside it
-- changes tilts the surface; only when the tilt passes a limit does the depth, and so the line, move.
local arrest = require("model.interface.arrest")
local delay = require("model.parts.delay")
local plate = require("model.plate")
local symbolic = require("gen.symbolic")

local clamp, if_less, max = symbolic.clamp, symbolic.if_less, symbolic.max

local HOLDING = 0.01 -- the frozen share of the cell beside the wall that holds a line

-- Abramowitz and Stegun 4.4.45, good to 7e-5.
local function arccos(x)
  local size = symbolic.abs(x)
  local acute = symbolic.sqrt(1 - size) * (1.5707288 + size * (-0.2121144 + size * (0.074261 - size * 0.0187293)))
  return if_less(x, 0, math.pi - acute, acute)
end

-- From where the depth is known to the wall: half a cell, unless the side is a body's.
local function reach(side)
  return side.reach or 1 / 2
end

-- How much of the excess tilt the line's friction holds back for one step. The law is stiff, so it
-- is solved implicitly, as a secant between the limit and the last step's angle.
local function held_back(scheme, side, limit, last)
  local static, dynamic = arccos(limit), arccos(last)
  local friction = side:input("line_friction") -- 0 for a static angle
  local angle_per_speed = friction / max(static ^ 2 + static * dynamic + dynamic ^ 2, 0.01)
  local mean_sine = symbolic.cos(symbolic.abs(math.pi - static - dynamic) / 2)
  local sine = symbolic.sqrt(max(1 - last ^ 2, 0.01))
  local stiffness = angle_per_speed * mean_sine * reach(side) / (scheme.given.step * sine)
  return if_less(0, friction, stiffness / (1 + stiffness), 0)
end

-- `iced` on a cold wall along which crystals can grow, and `bare` on any other.
local function on_ice(scheme, side, iced, bare)
  if not scheme.program.heat then
    return bare
  end
  local temperature, cold = plate.surface_temperature(scheme, side), iced
  if scheme.crystals then
    local where_solid = if_less(0, scheme.cells.solid(), iced, bare)
    cold = if_less(side:input("nucleation_temperature"), temperature, where_solid,
      delay.choose(scheme, side, iced, where_solid))
  end
  local frozen = if_less(temperature, scheme.given.solidus, cold, bare)
  return if_less(0, side:input("isothermal") * scheme.given.latent_heat, frozen, bare)
end

-- The line cannot recede from solid that has formed under it. Where crystals have caught up with
-- the line, it cannot advance either, until the liquid rolls over it.
local function limits(scheme, side, depth)
  local advancing = side:input("advancing_cosine")
  if scheme.crystals then
    local deepening = side:recall("started") * (depth - side:recall("depth") + side:recall("cosine") * reach(side))
    advancing = if_less(arrest.lead(scheme, side, deepening), 0, on_ice(scheme, side, -1, advancing), advancing)
  end
  local receding = side:input("receding_cosine")
  local held = scheme.crystals and scheme.cells.skin
    and if_less(HOLDING * scheme.cells.material(), scheme.cells.solid(), 1, receding) or 1
  return advancing, on_ice(scheme, side, held, receding)
end

--- @param scheme Scheme
--- @param side Side
--- @param depth Expression how far inside the material the cell beside the wall lies
--- @return Expression # the cosine of the contact angle
return function(scheme, side, depth)
  local function remembered(value)
    local started = side:recall("started")
    return started == 1 and value or if_less(0, started, value, side:input("equilibrium_cosine"))
  end
  local pinned = remembered((side:recall("depth") - depth) / reach(side))
  local limit = clamp(pinned, limits(scheme, side, depth))
  local held = held_back(scheme, side, limit, remembered(side:recall("cosine")))
  local cosine = clamp(limit + (pinned - limit) * held, -1, 1)
  side:remember("started", 1)
  side:remember("depth", depth + cosine * reach(side))
  side:remember("cosine", cosine)
  return cosine
end
