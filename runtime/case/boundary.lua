-- The `boundary` key.

local check = require("runtime.case.check")

local boundary = {}

--- In the order of `enum side`: the low and the high end of each axis.
boundary.SIDES = { "left", "right", "bottom", "top", "back", "front" }

local MOLECULAR_LENGTH = 1e-9

local wetting_keys = check.record({
  advancing = check.angle,
  receding = check.angle,
  equilibrium = check.angle,
  slip_length = check.positive,
  dynamic = check.boolean,
})

local function static_angle(angle)
  return { advancing = angle, receding = angle, equilibrium = angle, slip_length = 0 }
end

local function resolve_wetting(value, key, spacing, warn)
  if type(value) ~= "table" then return static_angle(check.angle(value, key)) end
  local given = wetting_keys(value, key)
  local only_equilibrium = not given.advancing and not given.receding and given.equilibrium or nil
  local advancing = check.angle(given.advancing or only_equilibrium, key .. ".advancing")
  local receding = check.angle(given.receding or only_equilibrium, key .. ".receding")
  if receding > advancing then
    check.fail(key .. ".receding", "%g is above the advancing angle, %g", receding, advancing)
  end
  local mean_cosine = (math.cos(math.rad(advancing)) + math.cos(math.rad(receding))) / 2
  local equilibrium = given.equilibrium
    or math.min(math.max(math.deg(math.acos(mean_cosine)), receding), advancing)
  if equilibrium < receding or equilibrium > advancing then
    check.fail(key .. ".equilibrium", "%g is not between the receding angle, %g, and the "
      .. "advancing angle, %g", equilibrium, receding, advancing)
  end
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

local WALL_KEYS = {
  "contact_angle", "heat_flux", "nucleation_undercooling", "temperature", "velocity",
}

local function resolve_side(value, index, domain, context)
  local key = "boundary." .. boundary.SIDES[index]
  if type(value) == "string" then value = { type = value } end
  local side = check.record({
    type = check.choice({ "wall", "symmetry", "periodic", "outlet", "axis" }),
    velocity = check.or_function(check.vector(#domain.size)),
    temperature = check.or_function(check.celsius),
    heat_flux = check.or_function(check.number),
    nucleation_undercooling = check.not_negative,
    contact_angle = function(angle, angle_key)
      return resolve_wetting(angle, angle_key, domain.size[1] / domain.cells[1], context.warn)
    end,
  })(value or {}, key)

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
  for _, name in ipairs(WALL_KEYS) do
    if side[name] and side.type ~= "wall" then
      check.fail(key .. "." .. name, 'only a wall takes it, and this side is "%s"', side.type)
    end
  end
  if side.temperature and side.heat_flux then
    check.fail(key, "give temperature or heat_flux, not both")
  end
  local normal = math.ceil(index / 2)
  if type(side.velocity) == "table" and side.velocity[normal] ~= 0 then
    check.fail(key .. ".velocity", "a wall can only slide along itself, so its %s component must "
      .. "be 0", ("xyz"):sub(normal, normal))
  end

  context.drop_without("heat", side, key, "temperature")
  context.drop_without("heat", side, key, "heat_flux")
  context.drop_without("freezing", side, key, "nucleation_undercooling")
  context.drop_without("flow", side, key, "velocity")
  context.drop_without("gas", side, key, "contact_angle")
  context.drop_without("flow", side, key, "contact_angle")
  if side.type == "wall" then side.contact_angle = side.contact_angle or static_angle(90) end
  return side
end

--- Every side of the domain by name.
---@param context { warn: function, drop_without: function }
---@return table<string, table>
function boundary.resolve(value, domain, context)
  local fields, sides = {}, {}
  for _, name in ipairs(boundary.SIDES) do fields[name] = check.any end
  local given = check.record(fields)(value or {}, "boundary")
  for index, name in ipairs(boundary.SIDES) do
    if index <= 2 * #domain.size then
      sides[name] = resolve_side(given[name], index, domain, context)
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
  return sides
end

return boundary
