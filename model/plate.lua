-- The temperature on the fluid's face of a wall.
--
-- The wall's `temperature` lies behind a `resistance`: that of the contact, of a coefficient of heat
-- transfer, or of a substrate over one step. The same heat crosses that and the fluid up to the cell's centre.
local capabilities = require("model.capabilities")
local closure = require("model.closure")
local heat = require("model.fluxes.heat")
local symbolic = require("gen.symbolic")

local clamp, if_less, max, min = symbolic.clamp, symbolic.if_less, symbolic.max, symbolic.min

local plate = {}

-- The T at which a T + b chill(T) is `sum`. Within a melting range, chill is a parabola.
local function solve(given, a, b, sum)
  local range = given.liquidus - given.solidus
  local deficit, whole = a * given.liquidus - sum, (a + b / 2) * range
  local within = clamp(deficit, 0, whole)
  local into_range = 2 * within / (a + symbolic.sqrt(max(a ^ 2 + 2 * b * within / max(range, 1e-30), 0)))
  return given.liquidus - into_range - min(deficit, 0) / a - max(deficit - whole, 0) / (a + b)
end

--- @param scheme Scheme
--- @param side Side a wall that has a temperature
--- @return Expression
function plate.surface_temperature(scheme, side)
  local behind, cells = side:input("temperature"), scheme.cells
  if not capabilities.has(scheme, "heat_clock") then
    return behind
  end
  local resistance = side:input("resistance")
  local molten, gain = heat.conductivities(scheme, clamp(cells.material(), 0, 1), cells.seeded and cells.seeded())
  local potential = molten * cells.temperature() + gain * closure.chill(scheme.given, cells.temperature())
  local ratio = side.distance and resistance / side.distance or 2 * resistance
  return if_less(0, resistance, solve(scheme.given, 1 + ratio * molten, ratio * gain, behind + ratio * potential),
    behind)
end

--- The share of the wall's undercooling that reaches its face.
--- @param scheme Scheme
--- @param side Side
--- @return Expression|number
function plate.share_of_cold(scheme, side)
  if not capabilities.has(scheme, "heat_clock") then
    return 1
  end
  local liquidus = scheme.given.liquidus
  return clamp((liquidus - plate.surface_temperature(scheme, side))
    / max(liquidus - side:input("temperature"), 1e-30), 0, 1)
end

return plate
