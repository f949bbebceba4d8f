-- The `bodies` key.

local boundary = require("runtime.case.boundary")
local check = require("runtime.case.check")
local plates = require("runtime.case.plates")

local bodies = {}

local LONGEST_NAME = 32

local body_keys = check.record({
  shape = check.shape, material = plates.body_material, emissivity = check.any,
  temperature = check.any, heat_flux = check.any, contact_angle = check.any,
  contact_resistance = check.any, heat_transfer_coefficient = check.any,
  nucleation_undercooling = check.any, nucleation_delay = check.any,
}, { "shape" })

--- Enough to choose the model's variant, from keys that are not yet checked.
---@param value any
---@param physics table gains `bodies` and `conductors`
function bodies.outline(value, physics)
  for _, body in next, type(value) == "table" and value or {} do
    physics.bodies = true
    if physics.heat and type(body) == "table" and rawget(body, "material") then
      physics.conductors = true
    end
  end
end

local function complete_conductor(body, key, context)
  for _, name in ipairs({ "heat_flux", "heat_transfer_coefficient", "emissivity" }) do
    if body[name] then
      check.fail(key .. "." .. name, "only a body without a material takes it; to heat this one, "
        .. "let it touch a side or another body that has it")
    end
  end
  body.temperature = body.temperature or context.initial.temperature
end

local NOT_TAKEN = {
  velocity = "a body stays where it is, and its surface cannot slide; move the fluid instead, "
    .. "with an inlet or a side's velocity",
  substrate = 'only a side takes it; to let this body conduct, give it a material, such as '
    .. '"copper"',
}

local function resolve_body(value, key, domain, context)
  if type(value) == "function" then
    check.fail(key, "must be a table that holds the shape, as in { shape = sphere { ... } }")
  end
  for _, name in ipairs(type(value) == "table" and check.keys(NOT_TAKEN) or {}) do
    if rawget(value, name) then check.fail(key .. "." .. name, "%s", NOT_TAKEN[name]) end
  end
  for _, name in ipairs(type(value) == "table" and check.keys(context.own.wall) or {}) do
    if rawget(value, name) then
      check.fail(key .. "." .. name,
        "only a side takes it; a model's own fields cannot cross a body")
    end
  end
  local given = body_keys(value, key)
  context.drop_without("heat", given, key, "material")
  local shape, material = given.shape, given.material
  given.shape, given.material = nil, nil
  if material then complete_conductor(given, key, context) end
  local body = boundary.wall(given, key, domain, context)
  body.shape, body.material = shape, material
  return body
end

---@param value any
---@param domain table
---@param context table
---@return table<string, table>? bodies by name, if there are any
function bodies.resolve(value, domain, context)
  if value == nil then return nil end
  if type(value) ~= "table" then
    check.refuse(value, "bodies", "a table such as { wire = { shape = sphere { ... } } }")
  end
  for name in next, value do
    if type(name) ~= "string" or not name:find("^[%a_][%w_]*$") or #name > LONGEST_NAME then
      check.fail("bodies", "each needs a name of up to %d letters, digits and underscores, as in "
        .. "{ wire = { shape = ... } }; %s is none", LONGEST_NAME, check.show(name))
    elseif check.is_among(name, boundary.SIDES) or name == "shape" then
      check.fail("bodies." .. name, name == "shape"
        and "a body needs a name, as in bodies = { wire = { shape = ... } }"
        or "is the name of a side, whose columns in the series it would share; choose another")
    end
  end
  local resolved = {}
  for _, name in ipairs(check.keys(value)) do
    resolved[name] = resolve_body(value[name], "bodies." .. name, domain, context)
  end
  return next(resolved) and resolved or nil
end

--- For spec.c.
---@param case table
---@return { name: string, prefix: string, body: table }[]
function bodies.list(case)
  local list = {}
  for index, name in ipairs(check.keys(case.bodies or {})) do
    list[index] = { name = name, prefix = "bodies." .. name .. ".", body = case.bodies[name] }
  end
  return list
end

return bodies
