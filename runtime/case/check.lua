-- Checks on single values, and the wording of their errors. A checker takes a value and its key,
-- such as "domain.size", and returns the value in its resolved form or raises an error.

local text = require("runtime.script.text")

local check = {}

local LARGEST = 1e30 -- keeps products of inputs finite
local COMMA_HINT = "write decimals with a point: a comma separates values"

---@param key string
---@param format string
function check.fail(key, format, ...)
  error((key == "" and "" or key .. ": ") .. format:format(...), 0)
end

--- A value as a message quotes it.
---@return string
function check.show(value)
  if type(value) == "number" then return ("%.10g"):format(value) end
  if type(value) == "table" or type(value) == "function" then return "a " .. type(value) end
  if type(value) ~= "string" then return tostring(value) end
  if #value > 60 then value = value:sub(1, 60) .. "..." end
  return '"' .. value:gsub(text.is_utf8(value) and "%c" or "[%c\128-\255]", "?") .. '"'
end

check.keys = require("runtime.script.order").keys

-- Insertions, deletions, replacements and swaps of neighbours.
local function edit_distance(a, b)
  local rows = {}
  for i = 0, #a do
    local row = { [0] = i }
    rows[i] = row
    for j = 1, #b do
      row[j] = i == 0 and j or math.min(row[j - 1] + 1, rows[i - 1][j] + 1,
        rows[i - 1][j - 1] + (a:byte(i) == b:byte(j) and 0 or 1))
      if i > 1 and j > 1 and a:sub(i - 1, i) == b:sub(j - 1, j):reverse() then
        row[j] = math.min(row[j], rows[i - 2][j - 2] + 1)
      end
    end
  end
  return rows[#a][#b]
end

-- Other words for a name, tried where that name is allowed.
local SYNONYMS = {
  rho = "density", mu = "viscosity", k = "conductivity", cp = "heat_capacity", t = "temperature",
  specific_heat = "heat_capacity", sigma = "surface_tension", beta = "expansion", g = "gravity",
  melting_point = "melting_temperature", freezing_point = "melting_temperature", centre = "center",
  boundaries = "boundary", grid = "cells", resolution = "cells", interval = "every",
  open = "outlet", outflow = "outlet", no_slip = "wall", slip = "symmetry", ice = "solid",
  north = "top", south = "bottom", east = "right", west = "left", position = "at",
}

--- "did you mean 'NAME'? " if one of `names` is close to `word`, and "" if none is.
---@param names string[]
---@return string
function check.guess(word, names)
  if type(word) ~= "string" or #word > 64 then return "" end
  word = word:lower()
  local best, least = nil, math.huge
  for _, name in ipairs(names) do
    local distance = name == SYNONYMS[word] and 0 or edit_distance(word, name:lower())
    local contained = math.min(#word, #name) >= 4
      and (name:find(word, 1, true) or word:find(name, 1, true))
    if distance < least and (contained or distance <= math.max(#word, #name) / 3) then
      best, least = name, distance
    end
  end
  return best and ("did you mean '%s'? "):format(best) or ""
end

--- What to say about a `word` that is not among `names`.
---@param names string[]
---@return string
function check.advice(word, names)
  return check.guess(word, names) .. "(choose from: " .. table.concat(names, ", ") .. ")"
end

--- Raises the error for a value of the wrong kind.
---@param wanted string
function check.refuse(value, key, wanted)
  if value == nil then check.fail(key, "is missing; give %s", wanted) end
  local hint = ""
  if type(value) == "string" and value:find("^%s*[-+]?%d+[.,]?%d*%s*$") then
    hint = "; write numbers without quotes, and decimals with a point"
  end
  check.fail(key, "must be %s, not %s%s", wanted, check.show(value), hint)
end

---@return boolean
function check.is_number(value)
  return type(value) == "number" and math.abs(value) <= LARGEST
end

--- A checker for the numbers that pass `test`.
---@param wanted string
---@param test fun(value: number): boolean
function check.number_that(wanted, test)
  return function(value, key)
    if not (check.is_number(value) and test(value)) then check.refuse(value, key, wanted) end
    return value + 0 -- turns -0 into 0
  end
end

check.number = check.number_that("a finite number", function() return true end)
check.positive = check.number_that("a positive number", function(x) return x >= 1 / LARGEST end)
check.not_negative = check.number_that("a number, 0 or more", function(x) return x >= 0 end)
check.celsius = check.number_that("a temperature in degrees Celsius, -273.15 or more",
  function(x) return x >= -273.15 end)
check.angle = check.number_that("an angle in degrees, above 0 and below 180",
  function(x) return x > 0 and x < 180 end)

function check.any(value)
  return value
end

function check.boolean(value, key)
  if type(value) ~= "boolean" then check.refuse(value, key, "true or false") end
  return value
end

--- Text that can go into any output file.
function check.text(value, key)
  if type(value) ~= "string" then check.refuse(value, key, "text in quotes") end
  if not text.is_utf8(value) then
    check.fail(key, "%s is not UTF-8; save the file as UTF-8", check.show(value))
  end
  if value:find("%c") or #value > 1000 then
    check.refuse(value, key, "one line of at most 1000 bytes")
  end
  return value
end

---@param names string[]
---@return boolean
function check.is_among(value, names)
  for _, name in ipairs(names) do
    if value == name then return true end
  end
  return false
end

--- A checker for one of `names`.
---@param names string[]
function check.choice(names)
  return function(value, key)
    if check.is_among(value, names) then return value end
    check.fail(key, "%s; %s", value == nil and "is missing" or "cannot be " .. check.show(value),
      check.advice(value, names))
  end
end

--- A checker for a list of `fewest` to `most` items.
---@param item function the checker of each
---@param wanted string
function check.list(item, fewest, most, wanted)
  return function(value, key)
    if type(value) ~= "table" then check.refuse(value, key, wanted) end
    local keys, list = check.keys(value), {}
    for _, index in ipairs(keys) do
      if type(index) ~= "number" then check.fail(key, "must be %s, without names", wanted) end
    end
    if #keys < fewest or #keys > most then
      check.fail(key, "must be %s, but has %d value%s%s", wanted, #keys, #keys == 1 and "" or "s",
        #keys > most and "; " .. COMMA_HINT or "")
    end
    for index = 1, #keys do list[index] = item(value[index], ("%s[%d]"):format(key, index)) end
    return list
  end
end

--- A checker for one number for each of a case's directions.
---@param dimensions integer
function check.vector(dimensions)
  return check.list(check.number, dimensions, dimensions,
    dimensions == 2 and "{ x, y } in this 2D case" or "{ x, y, z } in this 3D case")
end

--- A checker for a table with the given keys and no others. A key set to false counts as left
--- out, unless it is a switch.
---@param fields table<string, function> the checker of each key
---@param required? string[]
function check.record(fields, required)
  local names = check.keys(fields)
  return function(value, key)
    if type(value) ~= "table" then
      check.refuse(value, key, "a table with keys among " .. table.concat(names, ", "))
    end
    local prefix, record = key == "" and "" or key .. ".", {}
    for _, name in ipairs(check.keys(value)) do
      if type(name) ~= "string" then
        check.fail(key, "has %s without a key; name it (%s), and %s", check.show(value[name]),
          table.concat(names, ", "), COMMA_HINT)
      elseif not fields[name] then
        check.fail(prefix .. check.show(name):sub(2, -2), "unknown key; %s",
          check.advice(name, names))
      end
    end
    for _, name in ipairs(names) do
      local item = rawget(value, name)
      if item or (item == false and fields[name] == check.boolean) then
        record[name] = fields[name](item, prefix .. name)
      end
    end
    for _, name in ipairs(required or {}) do
      if record[name] == nil then
        fields[name](nil, prefix .. name) -- most checkers say what belongs there
        check.fail(prefix .. name, "is missing")
      end
    end
    return record
  end
end

--- A checker that also accepts a function, which is checked as it is evaluated.
---@param constant function the checker of anything else
function check.or_function(constant)
  return function(value, key)
    if type(value) == "function" then return value end
    return constant(value, key)
  end
end

function check.shape(value, key)
  if type(value) ~= "function" then
    check.refuse(value, key, "a shape such as sphere { ... }, or a function of position")
  end
  return value
end

return check
