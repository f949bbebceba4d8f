-- Reads a unit such as "W/m/K" or "kg/m^3" as powers of the lattice's own units.
--
-- Heat is a dimension of its own, because no model turns work into heat.
local units = {}

---@class Unit
---@field length integer
---@field time integer
---@field mass integer
---@field heat integer
---@field celsius boolean counts from the lattice's zero of temperature

local SYMBOLS = {
  ["1"] = {}, K = {}, mol = {},
  m = { length = 1 }, s = { time = 1 }, kg = { mass = 1 },
  N = { mass = 1, length = 1, time = -2 }, Pa = { mass = 1, length = -1, time = -2 },
  J = { heat = 1 }, W = { heat = 1, time = -1 },
}

---@param text any
---@return Unit? unit nil unless the text is one
function units.parse(text)
  local unit = { length = 0, time = 0, mass = 0, heat = 0, celsius = text == "C" }
  if type(text) ~= "string" or #text > 30 or not text:find("^%w") then
    return nil
  end
  local rest = unit.celsius and "" or " " .. text
  while rest ~= "" do
    local joint, symbol, caret, power, after = rest:match("^([ /])(%w+)(%^?)(%-?%d?)(.*)$")
    if not SYMBOLS[symbol] or (caret == "") ~= (power == "") or power == "-" then
      return nil
    end
    for dimension, own in pairs(SYMBOLS[symbol]) do
      unit[dimension] = unit[dimension] + own * (joint == "/" and -1 or 1) * (tonumber(power) or 1)
    end
    rest = after
  end
  return unit
end

units.ALLOWED = '"1", "C" for a temperature, or a product of m, s, kg, K, mol, N, Pa, J and W, '
  .. 'such as "W/m^2/K" or "Pa s"'

return units
