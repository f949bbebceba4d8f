-- The `boundary` key.

local check = require("runtime.case.check")
local nucleation = require("runtime.case.nucleation")
local plates = require("runtime.case.plates")
local tables = require("runtime.case.tables")

local boundary = {}

--- In the order of `enum side`: the low and the high end of each axis.
boundary.SIDES = { "left", "right", "bottom", "top", "back", "front" }

local MOLECULAR_LENGTH = 1e-9

local angle_or_function = tables.or_table(check.angle)

local wetting_keys = check.record({
  advancing = angle_or_function,
  receding = angle_or_function,
  equilibrium = angle_or_function,
  slip_length = check.positive,
  dynamic = check.boolean,
})

local function static_angle(angle)
  return { advancing = angle, receding = angle, equilibrium = angle, slip_length = 0 }
end

-- For a message; empty without arguments.
local function moment(time, ...)
  local words = time and ("at t = %g, "):format(time) or ""
  for axis, coordinate in ipairs({ ... }) do
    words = words .. ("%s = %g, "):format(("xyz"):sub(axis, axis), coordinate)
  end
  return words
end

local function angle_at(angle, key, name, ...)
  if type(angle) ~= "function" then return angle end
  local value = angle(...)
  if type(value) ~= "number" or not (value > 0 and value < 180) then
    check.fail(key .. "." .. name, "%sthe function returns %s, but must give an angle in degrees, "
      .. "above 0 and below 180", moment(...), tostring(value))
  end
  return value
end

-- Also checks the order of the three angles, at the time and place that follow `key`.
local function equilibrium_at(given, key, ...)
  local advancing = angle_at(given.advancing, key, "advancing", ...)
  local receding = angle_at(given.receding, key, "receding", ...)
  if receding > advancing then
    check.fail(key .. ".receding", "%s%g is above the advancing angle, %g", moment(...), receding,
      advancing)
  end
  local mean_cosine = (math.cos(math.rad(advancing)) + math.cos(math.rad(receding))) / 2
  local equilibrium = angle_at(given.equilibrium, key, "equilibrium", ...)
    or math.min(math.max(math.deg(math.acos(mean_cosine)), receding), advancing)
  if equilibrium < receding or equilibrium > advancing then
    check.fail(key .. ".equilibrium", "%s%g is not between the receding angle, %g, and the "
      .. "advancing angle, %g", moment(...), equilibrium, receding, advancing)
  end
  return equilibrium
end

local function resolve_equilibrium(given, key)
  for _, angle in next, given do
    if type(angle) == "function" then
      return function(...) return equilibrium_at(given, key, ...) end
    end
  end
  return equilibrium_at(given, key)
end

local function resolve_wetting(value, key, spacing, warn)
  if type(value) ~= "table" or tables.is_pairs(value) then
    return static_angle(angle_or_function(value, key))
  end
  local given = wetting_keys(value, key)
  local only_equilibrium = not given.advancing and not given.receding and given.equilibrium or nil
  local advancing = angle_or_function(given.advancing or only_equilibrium, key .. ".advancing")
  local receding = angle_or_function(given.receding or only_equilibrium, key .. ".receding")
  local equilibrium = only_equilibrium or resolve_equilibrium(given, key)
  local slip_length = given.slip_length or MOLECULAR_LENGTH
  if given.dynamic == false then
    if given.slip_length then warn(key .. ".slip_length", "has no effect, as dynamic = false") end
    slip_length = 0
  elseif slip_length >= spacing / 2 then
    check.fail(key .. ".slip_length", "%g m must be less than half a cell, %g m; or set "
      .. "dynamic = false", slip_length, spacing / 2)
  end
  return {
    advancing = advancing, receding = receding, equilibrium = equilibrium,
    slip_length = slip_length,
  }
end

-- For each key, the types of side that take it, and the physics without which it has no effect.
local KEYS = {
  contact_angle = { "wall", "inlet", needs = { "gas", "flow" } },
  contact_resistance = { "wall", needs = { "heat" } },
  emissivity = { "wall", needs = { "heat" } },
  heat_flux = { "wall", needs = { "heat" } },
  heat_transfer_coefficient = { "wall", needs = { "heat" } },
  liquid = { "inlet", needs = {} },
  nucleation_delay = { "wall", needs = { "freezing" } },
  nucleation_undercooling = { "wall", needs = { "freezing" } },
  pressure = { "outlet", needs = { "flow" } },
  substrate = { "wall", needs = { "heat" } },
  temperature = { "wall", "inlet", "outlet", needs = { "heat" } },
  velocity = { "wall", "inlet", needs = { "flow" } },
}

local function read_side(value, key, domain, context)
  if type(value) == "string" then value = { type = value } end
  local side = check.record(context.own:extend("wall", {
    type = check.choice({ "wall", "symmetry", "periodic", "inlet", "outlet", "axis" }),
    velocity = tables.or_table(check.vector(#domain.size)),
    temperature = tables.or_table(check.celsius),
    heat_flux = tables.or_table(check.number),
    pressure = tables.or_table(check.number),
    liquid = function(shape, shape_key) return shape == true or check.shape(shape, shape_key) end,
    nucleation_delay = nucleation.delay,
    nucleation_undercooling = check.not_negative,
    contact_resistance = tables.or_table(check.not_negative),
    heat_transfer_coefficient = check.positive,
    emissivity = plates.emissivity,
    substrate = plates.substrate,
    contact_angle = function(angle, angle_key)
      return resolve_wetting(angle, angle_key, domain.size[1] / domain.cells[1], context.warn)
    end,
  }))(value or {}, key)
  -- Here false does not stand for a key that is left out, but for gas.
  if side.type == "inlet" and value.liquid == false then side.liquid = false end
  return side
end

local function check_type_takes(side, key, name)
  local types = KEYS[name]
  if check.is_among(side.type, types) then return end
  local takers = (table.concat(types, ", "):gsub(", (%a+)$", " or %1"))
    :gsub("wall", "a wall"):gsub("%f[%a][io]%a+let", "an %0")
  check.fail(key .. "." .. name, 'only %s takes it, and this side is "%s"', takers, side.type)
end

local function check_direction(side, key, index)
  local normal = math.ceil(index / 2)
  local inward = type(side.velocity) == "table" and side.velocity[normal] * (index % 2 * 2 - 1)
  local axis = ("xyz"):sub(normal, normal)
  if side.type == "wall" and inward and inward ~= 0 then
    check.fail(key .. ".velocity", "a wall can only slide along itself, so its %s component must "
      .. "be 0", axis)
  elseif side.type == "inlet" and inward and inward < 0 then
    check.fail(key .. ".velocity", "points out of the domain; at this inlet its %s component must "
      .. "be %s", axis, index % 2 == 1 and "positive" or "negative")
  end
end

local function complete_inlet(side, key, context)
  local physics, initial = context.physics, context.initial
  if not physics.flow then
    check.fail(key, "is an inlet, but flow = false; make it a wall with a temperature")
  elseif not side.velocity then
    check.fail(key .. ".velocity", "is missing; an inlet needs it")
  elseif not physics.gas and side.liquid ~= nil and side.liquid ~= true then
    check.fail(key .. ".liquid", 'lets gas in, but the case has none; add gas = "air", or leave '
      .. "it out")
  end
  if side.liquid == nil then side.liquid = true end
  if physics.heat and not side.temperature then
    side.temperature = not side.liquid and initial.gas_temperature or initial.temperature
    if type(side.temperature) == "function" then
      check.fail(key .. ".temperature", "is missing; an inlet needs it where the initial "
        .. "temperature is a function")
    end
  end
end

local function resolve_side(value, index, domain, context, key)
  local side = read_side(value, key, domain, context)
  if index == 1 and domain.geometry == "axisymmetric" then
    if side.type == "symmetry" or next(side) == nil then side.type = "axis" end
    if side.type ~= "axis" then
      check.fail(key, 'is the axis of an axisymmetric domain; leave it out or give type = "axis"')
    end
  elseif side.type == "axis" then
    check.fail(key, 'only the left side of an axisymmetric domain can be an axis; '
      .. 'did you mean "symmetry"?')
  end
  side.type = side.type or "wall"
  for _, name in ipairs(check.keys(KEYS)) do
    if side[name] then check_type_takes(side, key, name) end
  end
  if side.temperature and side.heat_flux then
    check.fail(key, "give temperature or heat_flux, not both")
  end
  check_direction(side, key, index)
  if side.type == "inlet" then complete_inlet(side, key, context) end

  for _, name in ipairs(check.keys(KEYS)) do
    for _, needed in ipairs(KEYS[name].needs) do context.drop_without(needed, side, key, name) end
  end
  if side.type == "outlet" then context.drop_without("flow", side, key, "temperature") end
  if index > 0 then context.own:complete("wall", side, key) end -- a body has none of these
  plates.check_wall(side, key, context.warn)
  plates.find_flux_law(side, key, #domain.size, context)
  if side.type == "wall" then side.contact_angle = side.contact_angle or static_angle(90) end
  return side
end

--- The keys that the surface of a body shares with a side's wall.
---@param value table
---@param key string
---@param domain table
---@param context table
---@return table wall
function boundary.wall(value, key, domain, context)
  return resolve_side(value, 0, domain, context, key)
end

local function find(sides, wanted)
  for _, name in ipairs(boundary.SIDES) do
    if sides[name] and wanted(sides[name]) then return name end
  end
end

---@param sides table<string, table>
---@return boolean
function boundary.lets_liquid_in(sides)
  return find(sides, function(side) return side.liquid end) ~= nil
end

--- Every side of the domain by name.
---@param context { warn: function, drop_without: function, physics: table, initial: table,
---  own: Own }
---@return table<string, table>
function boundary.resolve(value, domain, context)
  local fields, sides = {}, {}
  for _, name in ipairs(boundary.SIDES) do fields[name] = check.any end
  local given = check.record(fields)(value or {}, "boundary")
  for index, name in ipairs(boundary.SIDES) do
    if index <= 2 * #domain.size then
      sides[name] = resolve_side(given[name], index, domain, context, "boundary." .. name)
    elseif given[name] then
      context.warn("boundary." .. name, "has no effect, as the domain is 2D")
    end
  end
  for index = 1, 2 * #domain.size do
    local name, opposite = boundary.SIDES[index], boundary.SIDES[index - 1 + 2 * (index % 2)]
    if sides[name].type == "periodic" and sides[opposite].type ~= "periodic" then
      check.fail("boundary." .. name, 'is periodic, so boundary.%s must be too, but it is "%s"',
        opposite, sides[opposite].type)
    end
  end
  local inlet = find(sides, function(side) return side.type == "inlet" end)
  if inlet and not find(sides, function(side) return side.type == "outlet" end) then
    check.fail("boundary." .. inlet, 'is an inlet, so another side must be an "outlet"')
  end
  return sides
end

return boundary
