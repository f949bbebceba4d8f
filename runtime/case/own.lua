-- The keys and the fields that the case's model adds.

local check = require("runtime.case.check")
local history = require("runtime.case.tables").or_table

local MOST_FIELDS = 16 -- CASE_MOST_OWN_FIELDS
local UNIT_WORDS = { ["1"] = "", C = " in degrees Celsius" }

-- What the solver reads of every model, and the names that users know those fields by.
local SOLVER_FIELDS = {
  material = true, solid = true, mass = true, density = true, temperature = true, energy = true,
  pressure = true, velocity_x = true, velocity_y = true, velocity_z = true,
}
local TAKEN_NAMES = {
  material_fraction = true, liquid_fraction = true, solid_fraction = true, velocity = true,
  speed = true, height = true,
}

---@class Own
---@field parameters table<string, table> declarations, with `is_used`; so are `initial`, `wall`
---@field fields { name: string, unit: string? }[]
local Own = {}
Own.__index = Own

--- What a value must be, and the least and the most of it.
---@param declaration table
---@return string, number, number
function Own.range(declaration)
  local least = declaration.least or (declaration.unit == "C" and -273.15 or nil)
  local most, bounds = declaration.most, ""
  if least and most then
    bounds = (", from %g to %g"):format(least, most)
  elseif least or most then
    bounds = (", %g or %s"):format(least or most, least and "more" or "less")
  end
  return "a number" .. (UNIT_WORDS[declaration.unit] or " in " .. declaration.unit) .. bounds,
    least or -math.huge, most or math.huge
end

local function checker(declaration)
  local wanted, least, most = Own.range(declaration)
  local number = check.number_that(wanted, function(x) return x >= least and x <= most end)
  return function(value, key)
    return number(value == true and least == 0 and most == 1 and 1 or value, key) -- a switch
  end
end

--- Adds the model's keys of one kind to the checkers of a record.
---@param kind "parameters"|"initial"|"wall"
---@param fields table<string, function>
---@return table<string, function> fields
function Own:extend(kind, fields)
  for _, name in ipairs(check.keys(self[kind])) do
    if fields[name] then
      check.fail("model", "declares the %s value '%s', but every case has a key of that name",
        kind, name)
    end
    local constant = checker(self[kind][name])
    fields[name] = kind == "parameters" and constant
      or (kind == "wall" and history or check.or_function)(constant)
  end
  return fields
end

--- Fills in the defaults, and drops with a warning what no kernel of this case reads.
---@param kind "parameters"|"initial"|"wall"
---@param record table a side's has its `type`
---@param key string the record's
function Own:complete(kind, record, key)
  for _, name in ipairs(check.keys(self[kind])) do
    local declaration, full_key = self[kind][name], key .. "." .. name
    local takers = declaration.sides or { "wall", "inlet", "outlet" }
    if kind == "wall" and not check.is_among(record.type, takers) then
      if record[name] then
        check.fail(full_key, 'this side is "%s", and only these take it: %s', record.type,
          table.concat(takers, ", "))
      end
    elseif declaration.is_used then
      if not (declaration.optional and not declaration.default) then
        record[name] = record[name] or checker(declaration)(declaration.default, full_key)
      end
    elseif record[name] then
      record[name] = nil
      self.warn(full_key, "has no effect, as the model does not use it in this case")
    end
  end
end

--- The `constants` key; nil if there are none.
---@return table?
function Own:constants(value)
  if value and not next(self.parameters) then
    check.fail("constants", "the model declares none; choose one that does, or leave this out")
  end
  local constants = check.record(self:extend("parameters", {}))(value or {}, "constants")
  self:complete("parameters", constants, "constants")
  return next(constants) and constants or nil
end

--- `names` and those of the model's fields.
---@param names string[]
---@return string[]
function Own:with_fields(names)
  for _, field in ipairs(self.fields) do names[#names + 1] = field.name end
  return names
end

local function list_fields(observed, warn, has_bodies)
  local fields = {}
  for _, field in ipairs(observed) do
    local is_extra = not SOLVER_FIELDS[field.name] and not (has_bodies and field.name == "body")
    if has_bodies and field.name == "body" and field.unit then
      check.fail("model", "observes a field 'body', as every case with bodies does; rename it")
    elseif TAKEN_NAMES[field.name] then
      warn("model", "its field '%s' is not written, as the solver has one of that name", field.name)
    elseif is_extra and #fields == MOST_FIELDS then
      warn("model", "its field '%s' is not written, as %d come before it", field.name, MOST_FIELDS)
    elseif is_extra then
      fields[#fields + 1] = field
    end
  end
  return fields
end

---@param literal string? from runtime/kernels/declarations.lua; nil if the model adds nothing
---@param warn fun(key: string, format: string, ...)
---@param has_bodies boolean? the field `body` is then the solver's
---@return Own
function Own.new(literal, warn, has_bodies)
  local own = literal and assert(load("return " .. literal, "=declarations", "t", {}))()
    or { parameters = {}, initial = {}, wall = {}, observed = {}, warnings = {} }
  for _, warning in ipairs(own.warnings) do warn("model", "%s", warning) end
  own.fields, own.warn = list_fields(own.observed, warn, has_bodies), warn
  return setmetatable(own, Own)
end

return Own
