-- Inlets, and outlets that have a pressure or a temperature.
--
-- An inlet is a wall that the fluid comes through, so it is an ordinary wall wherever it does not.
local closure = require("model.closure")
local cut = require("model.bodies.cut")
local flow = require("model.fluxes.flow")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local if_less = symbolic.if_less

local openings = {}

--- Solid that covers an inlet makes it a wall there.
--- @param scheme Scheme
--- @param side Side
--- @param axis integer
--- @return Expression
function openings.velocity(scheme, side, axis)
  local given = side:input("velocity_" .. vector.axis_names[axis])
  return axis == side.axis and scheme.program.heat and given * (1 - side:recall("shut")) or given
end

local velocity = openings.velocity

--- Amends the ghost of a closed wall or a plain outlet.
--- @param scheme Scheme
--- @param side Side
--- @param fields table<string, Field|Field[]>
--- @param borne? fun(excess: Expression): Expression what a surface that crosses adds to an outlet's pressure
function openings.ghost(scheme, side, fields, borne)
  local normal = fields.velocity[side.axis]
  if side.kind == "wall" then
    side:set(normal, 2 * velocity(scheme, side, side.axis) - normal())
    -- Little can leave a cell that is mostly solid, so what entered would pile up there.
    side:remember("shut", symbolic.clamp(2 * fields.solid() - 1, 1 - fields.open(), 1)
      * (fields.per_room and if_less(fields.per_room(), 0.5 / cut.TINY_ROOM, 1, 0) or 1))
  elseif side.kind == "outlet" then
    local inflow = symbolic.max(side.inward * normal(), 0)
    local outer = side:input("pressure") + (borne and borne(fields.pressure() - side:input("pressure")) or 0)
    side:set(fields.pressure, 2 * outer - fields.pressure() - side:input("entry_loss") * fields.density() * inflow ^ 2)
    if fields.temperature then
      side:set(fields.temperature,
        if_less(0, inflow * side:input("isothermal"), side:input("temperature"), fields.temperature()))
    end
  end
end

--- Where fluid enters, the surface is pinned to the edge of the inlet's liquid.
--- @param side Side
--- @param depth Expression how far inside the material the cell beside the wall lies
--- @param cosine Expression of the contact angle elsewhere
--- @return Expression
function openings.contact_cosine(side, depth, cosine)
  return if_less(0, side.inward * side:input("velocity_" .. vector.axis_names[side.axis]),
    symbolic.clamp(2 * (side:input("distance") - depth), -1, 1), cosine)
end

--- The volume of liquid that crosses a wall, along its axis.
--- @param scheme Scheme
--- @param side Side
--- @return Expression
function openings.liquid_inflow(scheme, side)
  return velocity(scheme, side, side.axis) * (scheme.program.gas and side:input("material") or 1)
end

-- A flux in single precision is off by up to 6e-8. The inlet owes that to the next step, and so delivers
-- its volume to the rounding of doubles. Veltkamp's splitting finds the float.
local function in_single_precision(side, flux, step)
  local owed = symbolic.keep(flux + side:recall("owed") / step)
  local scaled = symbolic.keep(owed * (2 ^ 29 + 1))
  local paid = symbolic.keep(scaled - symbolic.keep(scaled - owed))
  side:remember("owed", (owed - paid) * step)
  return paid
end

--- Adds what enters to the fluxes through a wall.
--- @param scheme Scheme
--- @param side Side
--- @param fields table<string, Field|Field[]> on the faces
function openings.fluxes(scheme, side, fields)
  if side.kind ~= "wall" then
    return
  end
  local given, volume = scheme.given, velocity(scheme, side, side.axis)
  local material = openings.liquid_inflow(scheme, side)
  side:set(fields.volume, volume)
  if scheme.splits and not scheme.program.gas then
    side:set(fields.carrier, volume)
  end
  local open = cut.side_aperture(scheme, fields)
  local is_rounded = scheme.program.mixed and scheme.program.gas and scheme.splits
  side:set(fields.mass, is_rounded and in_single_precision(side, open * material, given.step) or open * material)
  local carrier = flow.inertia(scheme) * (material + given.gas_density * (volume - material))
  for axis, momentum in ipairs(fields.momentum) do
    side:set(momentum, momentum() + carrier * velocity(scheme, side, axis))
  end
  if fields.energy then
    local temperature = side:input("temperature")
    side:set(fields.energy, open * (given.liquid_capacity * material * closure.warmth(given, "liquid", temperature)
      + given.gas_capacity * (volume - material) * closure.warmth(given, "gas", temperature)))
  end
end

return openings
