-- Walls that are not ideal: a substrate, a contact resistance, a coefficient of heat transfer.

local check = require("runtime.case.check")

local plates = {}

--- In SI units, near 300 K; docs/sides.md names the sources.
plates.MATERIALS = {
  copper = { density = 8933, conductivity = 401, heat_capacity = 385 },
  aluminium = { density = 2702, conductivity = 237, heat_capacity = 903 },
  steel = { density = 7900, conductivity = 14.9, heat_capacity = 477 },
  glass = { density = 2500, conductivity = 1.4, heat_capacity = 750 },
  sapphire = { density = 3970, conductivity = 46, heat_capacity = 765 },
}

local PROPERTIES = { "conductivity", "density", "heat_capacity" }

local properties = check.record({
  density = check.positive, conductivity = check.positive, heat_capacity = check.positive,
}, PROPERTIES)

---@param value any a name, or a table of properties
---@param key string
---@return table
function plates.material(value, key)
  if type(value) == "table" then return properties(value, key) end
  return properties(plates.MATERIALS[check.choice(check.keys(plates.MATERIALS))(value, key)], key)
end

local substrate_keys = check.record({
  material = plates.material, thickness = check.positive,
  temperature = check.or_function(check.celsius),
  density = check.positive, conductivity = check.positive, heat_capacity = check.positive,
}, { "thickness" })

--- The properties may stand in `material`, or beside the thickness.
---@param value any
---@param key string
---@return { material: table, thickness: number, temperature: number|function? }
function plates.substrate(value, key)
  if type(value) ~= "table" then
    check.refuse(value, key, 'a table such as { material = "copper", thickness = 5 * mm }')
  end
  local given = substrate_keys(value, key)
  local material = given.material or {}
  for _, name in ipairs(PROPERTIES) do
    material[name] = given[name] or material[name]
    if not material[name] then
      check.fail(key .. ".material", "is missing; give one of %s, or a table with density, "
        .. "conductivity and heat_capacity", table.concat(check.keys(plates.MATERIALS), ", "))
    end
  end
  return { material = material, thickness = given.thickness, temperature = given.temperature }
end

--- Refuses what the keys of one wall cannot mean together.
---@param wall table
---@param key string
---@param warn function
function plates.check_wall(wall, key, warn)
  local substrate = wall.substrate
  if wall.heat_transfer_coefficient and not wall.temperature then
    check.fail(key .. ".heat_transfer_coefficient", "needs the temperature of the surroundings, as "
      .. "%s.temperature", key)
  elseif substrate and not wall.temperature and not substrate.temperature then
    check.fail(key .. ".substrate", "needs a temperature to start from: give %s.temperature, which "
      .. "its far side keeps, or substrate.temperature", key)
  elseif substrate and wall.velocity then
    check.fail(key .. ".velocity", "a wall with a substrate cannot move; leave out one of the two")
  elseif wall.contact_resistance and not wall.temperature and not substrate then
    wall.contact_resistance = nil
    warn(key .. ".contact_resistance", "has no effect, as the wall has no temperature or substrate")
  end
  if substrate and substrate.thickness >= 1 then
    warn(key .. ".substrate.thickness", "is in metres; if %g is millimetres, write %g * mm",
      substrate.thickness, substrate.thickness)
  end
end

return plates
