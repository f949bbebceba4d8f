-- Lists of { x, value } that stand for functions: straight between their points, and level beyond.

local check = require("runtime.case.check")

local tables = {}

---@class Table
---@field xs number[] never falling; two equal ones make a jump
---@field ys (number|number[])[]
---@field file string? that it was read from

local behind = setmetatable({}, { __mode = "k" })

--- The table behind a function, if it has one.
---@param value any
---@return Table?
function tables.of(value)
  return behind[value]
end

local function between(low, high, share)
  if type(low) == "number" then return low + share * (high - low) end
  local vector = {}
  for axis, component in ipairs(low) do vector[axis] = between(component, high[axis], share) end
  return vector
end

---@param points Table
---@return fun(x: number): number|number[]
function tables.interpolate(points)
  local xs, ys, count, low = points.xs, points.ys, #points.xs, 1
  local function value_at(x)
    if x >= xs[count] then return ys[count] end
    if x < xs[1] then return ys[1] end
    if x < xs[low] or x >= xs[low + 1] then
      local high = count
      low = 1
      while high - low > 1 do
        local middle = math.floor((low + high) / 2)
        if x < xs[middle] then high = middle else low = middle end
      end
    end
    return between(ys[low], ys[low + 1], (x - xs[low]) / (xs[low + 1] - xs[low]))
  end
  behind[value_at] = points
  return value_at
end

--- Whether the value is meant as a list of pairs.
---@param value any
---@return boolean
function tables.is_pairs(value)
  return type(value) == "table" and type(rawget(value, 1)) == "table"
end

--- A list may also run downward throughout.
---@param value table
---@param key string
---@param item function the checker of each value
---@return function
function tables.from_pairs(value, key, item)
  local rows = check.list(check.list(check.any, 2, 2, "a pair, as { 20, 1.5 }"), 2, math.huge,
    "a list of two or more pairs")(value, key)
  local xs, ys = {}, {}
  for index, row in ipairs(rows) do check.number(row[1], ("%s[%d][1]"):format(key, index)) end
  local is_falling = rows[#rows][1] < rows[1][1]
  for index = 1, #rows do
    local place = is_falling and #rows + 1 - index or index
    xs[index], ys[index] = rows[place][1], item(rows[place][2], ("%s[%d][2]"):format(key, place))
    if index > 1 and xs[index] < xs[index - 1] then
      check.fail(("%s[%d]"):format(key, place), "%g is out of order; sort the pairs by their first "
        .. "numbers", xs[index])
    end
  end
  return tables.interpolate({ xs = xs, ys = ys })
end

--- A checker that also accepts a function, or a list of pairs that it turns into one.
---@param constant function the checker of anything else, and of each value in the list
---@return function
function tables.or_table(constant)
  return function(value, key)
    if type(value) == "function" then return value end
    return tables.is_pairs(value) and tables.from_pairs(value, key, constant)
      or constant(value, key)
  end
end

--- Warns of histories that do not last the run.
---@param entries table[] from values.lua
---@param stop_time number?
---@param warn fun(key: string, format: string, ...)
function tables.review(entries, stop_time, warn)
  for _, entry in ipairs(entries) do
    local xs = entry.timed and behind[entry.value] and behind[entry.value].xs
    if xs and (xs[1] > xs[2] - xs[1] or xs[#xs] < (stop_time or math.huge) * (1 - 1e-9)) then
      warn(entry.label, "its times reach only from %g to %g s; beyond those it keeps its first or "
        .. "last value", xs[1], xs[#xs])
    end
  end
end

return tables
