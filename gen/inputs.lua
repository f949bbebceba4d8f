-- Checks and records what a model declares: where each of its inputs comes from, in which unit, and
-- the units of what it observes. docs/pieces.md describes the declarations.
local raw = require("gen.raw")
local units = require("gen.units")

local inputs = {}

---@class Declaration
---@field unit string
---@field default number? for a key that the model adds to the case; without one it must be given
---@field optional boolean? without a default, it may still be left out
---@field least number?
---@field most number?
---@field sides string[]? the types of side that take a wall value
---@field waits boolean? 0 until time starts
---@field key string? reads this key of the case, or figure of the set-up, and adds none
---@field fallback string? the key to read if the case lacks the first
---@field component integer? of a vector or a polynomial, from 1
---@field form string? one of `inputs.FORMS`
---@field inside boolean? continued across the surface from within the material
---@field unless_plate boolean? 0 on a real plate, which the solver sets itself
---@field value (fun(read: fun(key: string, unit: string?, more: Declaration?): Node): Expression)?

---The kinds, each with the section of the case that its new keys go into.
inputs.KINDS = {
  { name = "parameters", section = "constants." }, { name = "initial", section = "initial." },
  { name = "wall", section = "boundary." }, { name = "observed", section = "" },
}

---In the order of enum kernel_form.
inputs.FORMS = { "value", "is_given", "is_function", "cosine", "share", "profile" }

local MEMBERS = {
  unit = "string", default = "number", least = "number", most = "number", sides = "table",
  waits = "boolean", key = "string", fallback = "string", component = "number", form = "string",
  optional = "boolean", inside = "boolean", unless_plate = "boolean", value = "function",
}
local SIDE_TYPES = { wall = true, inlet = true, outlet = true }

local function sorted_keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  table.sort(keys, function(a, b) return tostring(a) < tostring(b) end)
  return keys
end

local function is_key(key)
  return #key <= 80 and key:find("^[%a_][%w_.]*$") ~= nil
end

local function check_members(declaration, refuse)
  if type(declaration) ~= "table" then
    refuse('must be a table such as { unit = "m/s", default = 0 }')
  end
  for _, member in ipairs(sorted_keys(declaration)) do
    local value = declaration[member]
    if not MEMBERS[member] then
      refuse("has no member '%s'; choose from %s", tostring(member),
        table.concat(sorted_keys(MEMBERS), ", "))
    elseif type(value) ~= MEMBERS[member] or (type(value) == "number" and value - value ~= 0) then
      refuse("needs a finite %s as its %s", MEMBERS[member], member)
    end
  end
  for _, side in ipairs(declaration.sides or {}) do
    if not SIDE_TYPES[side] then
      refuse('takes only "wall", "inlet" and "outlet" as its sides')
    end
  end
end

local function checked(declaration, name, own_key)
  local function refuse(format, ...)
    error(('the declaration of "%s" '):format(name) .. format:format(...), 0)
  end
  check_members(declaration, refuse)
  local input = { name = name, is_own = not (declaration.key or declaration.value) }
  for member in pairs(MEMBERS) do
    input[member] = declaration[member]
  end
  input.key, input.component = input.key or own_key, input.component or 1
  input.powers = units.parse(input.unit or (input.value and "1"))
  for index, form in ipairs(inputs.FORMS) do
    input.form_index = (input.form or "value") == form and index or input.form_index
  end
  local default = input.default
  if not input.powers then
    refuse("needs a unit: %s", units.ALLOWED)
  elseif not is_key(input.key) or not is_key(input.fallback or input.key) then
    refuse('needs a key such as "material.liquid.density"')
  elseif input.component ~= 1 and input.component ~= 2 and input.component ~= 3 then
    refuse("needs 1, 2 or 3 as its component")
  elseif not input.form_index then
    refuse("needs one of %s as its form", table.concat(inputs.FORMS, ", "))
  elseif default and (default < (input.least or default) or default > (input.most or default)) then
    refuse("has a default outside its own least and most")
  elseif default and not input.is_own then
    refuse("reads a key that exists, and so cannot have a default")
  end
  return input
end

-- A parameter is an expression of numbers, each in lattice units.
local function define(declared, parameter)
  local function source(input)
    local label = ("%s %d %d %s %s %s"):format(input.key, input.component, input.form_index,
      tostring(input.waits), input.unit, input.fallback or "")
    declared.sources[label] = input
    return raw.graph:leaf("parameter", label)
  end
  local function read(key, unit, more)
    local declaration = { key = key, unit = unit or "1" }
    for member, value in pairs(more or {}) do
      declaration[member] = value
    end
    return source(checked(declaration, parameter.name, ""))
  end
  return parameter.value and raw.lift(parameter.value(read)) or source(parameter)
end

---@return table declared a list for each kind, and the parameters' `sources` by label
function inputs.new()
  return { parameters = {}, initial = {}, wall = {}, observed = {}, sources = {} }
end

---@param declared table
---@param declarations table<string, table<string, Declaration>> by kind and name, among others
---@return table declared
function inputs.add(declared, declarations)
  for _, kind in ipairs(inputs.KINDS) do
    local list, given = declared[kind.name], declarations[kind.name] or {}
    if type(given) ~= "table" then
      error(("the declared %s must be a table from names to declarations"):format(kind.name), 0)
    end
    for _, name in ipairs(sorted_keys(given)) do
      local input = checked(given[name], raw.checked_name(name, "an input"), kind.section .. name)
      if list[name] then
        error(('"%s" is declared twice in %s'):format(name, kind.name), 0)
      elseif input.value and kind.name ~= "parameters" then
        error(('only a parameter can have a value, and "%s" is none'):format(name), 0)
      end
      input.definition = kind.name == "parameters" and define(declared, input) or nil
      list[#list + 1], list[name] = input, input
    end
  end
  return declared
end

return inputs
