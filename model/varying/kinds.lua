-- What may depend on temperature. The variant's `varying` has a bit for each that a case has, so
-- that a constant costs nothing. The case's loader fits the curves, under `curves.NAME`.
local kinds = {}

kinds.KNOTS, kinds.MELTING_KNOTS, kinds.MOST_BODIES = 10, 20, 8

local NAMES = {
  "liquid_viscosity", "gas_viscosity", "surface_tension", "liquid_conductivity", "solid_conductivity",
  "gas_conductivity", "liquid_heat_capacity", "solid_heat_capacity", "gas_heat_capacity", "liquid_expansion",
  "melting", "surface_loss", "body_radiation",
}
for body = 1, kinds.MOST_BODIES do
  table.insert(NAMES, "body" .. body .. "_conductivity")
  table.insert(NAMES, "body" .. body .. "_heat_capacity")
end

--- @param present table<string, any> by name
--- @return integer
function kinds.encode(present)
  local bits = 0
  for index, name in ipairs(NAMES) do
    bits = bits + (present[name] and 2 ^ (index - 1) or 0)
  end
  return bits
end

--- @param bits integer?
--- @return table<string, true> present
function kinds.decode(bits)
  local present = {}
  for index, name in ipairs(NAMES) do
    present[name] = math.floor((bits or 0) / 2 ^ (index - 1)) % 2 == 1 or nil
  end
  return present
end

return kinds
