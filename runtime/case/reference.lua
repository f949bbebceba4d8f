-- The `reference` key: exact or published values for report.html to show beside the run's.

local check = require("runtime.case.check")
local json = require("runtime.case.json")
local neumann = require("runtime.case.neumann")
local plates = require("runtime.case.plates")
local properties = require("runtime.case.properties")
local tables = require("runtime.case.tables")

local reference = {}

local MOST_ENTRIES, MOST_POINTS, INTERVALS = 50, 4000, 200

local point = check.list(check.number, 2, 2, "{ time, value }")
local points = check.list(point, 1, MOST_POINTS,
  ("a number, a function of time, or a list of up to %d { time, value }"):format(MOST_POINTS))

-- Closer together at the start, where a front moves as the root of time.
local function sample(entry, last_time, intervals)
  local curve = {}
  for index = 0, intervals do
    local time = last_time * (index / intervals) ^ 2
    local value = entry.value(time)
    if value and not check.is_number(value) then
      check.fail(entry.key, "must give a finite number or nil, but gives %s at t = %g s",
        check.show(value), time)
    end
    curve[#curve + 1] = { time, value or false }
  end
  return curve
end

local function thinned(measured)
  local stride, kept = math.ceil(#measured.xs / MOST_POINTS), {}
  for row = 1, #measured.xs, stride do kept[#kept + 1] = { measured.xs[row], measured.ys[row] } end
  return kept
end

---@class ReferenceEntry
---@field key string
---@field label string
---@field name string of a column of series.csv, or of a result
---@field value number|number[][]|fun(time: number): number?

---@param value any the key as given
---@param stop_time number?
---@return ReferenceEntry[]
function reference.resolve(value, stop_time)
  local example = '{ ["Experiment"] = { freezing_time = 22 } }'
  local entries = {}
  value = value or {}
  if type(value) ~= "table" then check.refuse(value, "reference", "a table such as " .. example) end
  for _, label in ipairs(check.keys(value)) do
    local source = value[label] or {}
    if type(label) ~= "string" or type(source) ~= "table" or source[1] ~= nil then
      check.fail("reference", "put named values under a label, as in %s", example)
    end
    check.text(label, "reference")
    for _, name in ipairs(check.keys(source)) do
      local prefix = ("reference[%s]"):format(check.show(label))
      local entry = { key = prefix .. "." .. check.text(name, prefix), label = label, name = name }
      entry.value = source[name]
      if tables.of(entry.value) then
        entry.value = thinned(tables.of(entry.value))
      elseif type(entry.value) == "function" then
        sample(entry, stop_time or 0, 4)
      elseif entry.value then
        entry.value = (type(entry.value) == "number" and check.number or points)(entry.value,
          entry.key)
      end
      if entry.value then entries[#entries + 1] = entry end
    end
  end
  if #entries > MOST_ENTRIES then
    check.fail("reference", "there may be at most %d values", MOST_ENTRIES)
  end
  return entries
end

---@param entries ReferenceEntry[]
---@param columns table<string, true> those of series.csv
---@param results table<string, true> those of summary.json, which take only a number
function reference.check_names(entries, columns, results)
  for _, entry in ipairs(entries) do
    local is_number, allowed = type(entry.value) == "number", {}
    for name in pairs(columns) do allowed[name] = true end
    for name in pairs(is_number and results or {}) do allowed[name] = true end
    if not allowed[entry.name] then
      check.fail(entry.key, "this case has no such %s; %s", is_number and "result or column"
        or "column in series.csv", check.advice(entry.name, check.keys(allowed)))
    end
  end
end

--- A list of { label, name } with a `value`, `points` or a `curve`, in which false is a gap.
---@param entries ReferenceEntry[]
---@param last_time number
---@return string
function reference.json(entries, last_time)
  local items = {}
  for index, entry in ipairs(entries) do
    local kind = type(entry.value)
    items[index] = json({
      label = entry.label, name = entry.name,
      value = kind == "number" and entry.value or nil,
      points = kind == "table" and entry.value or nil,
      curve = kind == "function" and sample(entry, last_time, INTERVALS) or nil,
    }, {})
  end
  return "[" .. table.concat(items, ", ") .. "]"
end

local front_keys = check.record({
  material = check.any, wall_temperature = check.celsius, temperature = check.celsius,
  flow = check.boolean, substrate = plates.material,
}, { "material", "wall_temperature", "temperature" })

--- The case files' `neumann_front`.
---@param arguments table
---@return fun(time: number): number distance from the wall
function reference.neumann_front(arguments)
  local given = front_keys(arguments, "neumann_front")
  local material = properties.material(given.material, { heat = true }, function() end)
  for _, phase in ipairs({ material.liquid, material.solid }) do
    if type(phase.conductivity) == "function" or type(phase.heat_capacity) == "function" then
      check.fail("neumann_front",
        "needs a material whose conductivities and heat capacities are constant")
    end
  end
  local wall, start = given.wall_temperature, given.temperature
  local melting = material.melting_temperature
  if not material.solid or wall == melting or (wall < melting) == (start < melting) then
    return function() return 0 end
  elseif material.solidus ~= material.liquidus then
    check.fail("neumann_front", "needs a material with one melting temperature, not a range")
  end
  return neumann(material, wall, start, given.flow ~= false, given.substrate).front
end

return reference
