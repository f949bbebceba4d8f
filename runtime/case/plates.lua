-- Walls that are not ideal: a substrate, a contact resistance, a coefficient of heat transfer.

local check = require("runtime.case.check")
local or_table = require("runtime.case.tables").or_table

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

local function properties_of(property)
  return check.record({ density = check.positive, conductivity = property,
    heat_capacity = property }, PROPERTIES)
end

local properties, laws = properties_of(check.positive), properties_of(or_table(check.positive))

plates.emissivity = check.number_that("a number from 0 to 1", function(x)
  return x >= 0 and x <= 1
end)

---@param value any a name, or a table of properties
---@param key string
---@return table
function plates.material(value, key)
  if type(value) == "table" then return properties(value, key) end
  return properties(plates.MATERIALS[check.choice(check.keys(plates.MATERIALS))(value, key)], key)
end

--- The same for a body, whose properties may depend on temperature.
---@param value any
---@param key string
---@return table
function plates.body_material(value, key)
  return type(value) == "table" and laws(value, key) or plates.material(value, key)
end

local surface_keys = check.record({
  temperature = check.celsius, heat_transfer_coefficient = check.positive,
  emissivity = plates.emissivity,
})

--- The `surface` key: what the free surface exchanges with its surroundings.
---@param value any
---@param context table
---@return table?
function plates.surface(value, context)
  local holder, initial = { surface = value and surface_keys(value, "surface") }, context.initial
  context.drop_without("gas", holder, "", "surface")
  context.drop_without("heat", holder, "", "surface")
  local surface = holder.surface
  if not surface then return nil end
  if not (surface.heat_transfer_coefficient or surface.emissivity) then
    check.fail("surface", "needs a heat_transfer_coefficient, an emissivity or both")
  end
  surface.temperature = surface.temperature or initial.gas_temperature or initial.temperature
  if type(surface.temperature) == "function" then
    check.fail("surface.temperature", "is missing; give that of the surroundings")
  end
  return surface
end

--- A `heat_flux` with one more argument than the time and the place gets the wall's own
--- temperature.
--- It becomes the `flux_law`, and `heat_flux` is then what that gives at the start's temperature.
---@param wall table
---@param key string
---@param dimensions integer
---@param context table
function plates.find_flux_law(wall, key, dimensions, context)
  local flux, start = wall.heat_flux, context.initial.temperature
  local names = type(flux) == "function" and { context.native.name_arguments(flux) } or {}
  local place = dimensions == 2 and (names[4] == "z" or names[5]) and 5 or dimensions + 2
  if not names[place] or names[place] == "_" then return end
  if key:find("^bodies") then
    check.fail(key .. ".heat_flux", "only on a side can it depend on the wall's own temperature")
  end
  local function law(time, x, y, z, temperature)
    if place == 4 then return flux(time, x, y, temperature) end
    return flux(time, x, y, z, temperature)
  end
  wall.flux_law = law
  function wall.heat_flux(time, ...)
    local x, y, z = ...
    return law(time, x, y, z, type(start) == "function" and start(...) or start)
  end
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
  local exchange = wall.emissivity and ".emissivity" or wall.heat_transfer_coefficient
    and ".heat_transfer_coefficient"
  if exchange and not wall.temperature then
    check.fail(key .. exchange, "needs the temperature of the surroundings, as %s.temperature", key)
  elseif wall.emissivity == 0 and not wall.heat_transfer_coefficient and not substrate then
    wall.emissivity, wall.temperature, wall.contact_resistance = nil, nil, nil -- nothing crosses it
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
