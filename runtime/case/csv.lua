-- The case files' `csv`: two columns of a file, as a function from the one to the other.

local Data = require("runtime.case.data")
local check = require("runtime.case.check")
local tables = require("runtime.case.tables")
local text = require("runtime.script.text")

local function column(value, key)
  if type(value) == "string" then return check.text(value, key) end
  return check.number_that("a column's name, or its number from 1",
    function(x) return x >= 1 and x <= 10000 and x % 1 == 0 end)(value, key)
end

local keys = check.record({
  file = check.text, x = column, y = column, x_scale = check.positive, x_offset = check.number,
  y_scale = check.number, y_offset = check.number,
}, { "file" })

local function rescale(values, scale, offset)
  if not (scale or offset) then return end
  for row = 1, #values do values[row] = values[row] * (scale or 1) + (offset or 0) end
end

local function keep(bytes)
  return bytes
end

local function decode(bytes, name)
  if bytes:sub(1, 4) == "PK\3\4" or bytes:sub(1, 4) == "\208\207\17\224" then
    Data.refuse("csv", name, "is a workbook; save the sheet as CSV")
  elseif not bytes:sub(1, 4):find("%z") and not bytes:sub(1, 1):find("[\254\255]") then
    return bytes
  end
  local is_text, decoded = pcall(text.decode, bytes)
  return is_text and decoded or Data.refuse("csv", name, decoded)
end

---@param data Data
---@param native table<string, function> with csv.c's
---@return fun(arguments: table): function
return function(data, native)
  return function(arguments)
    local given = keys(arguments, "csv")
    local bytes = decode(data:read("csv", given.file, keep), given.file)
    local xs, ys = native.read_columns(bytes, given.x or 1, given.y or 2)
    if not xs then
      Data.refuse("csv", given.file, (ys:gsub(text.is_utf8(ys) and "%c" or "[%c\128-\255]", "?")))
    end
    rescale(xs, given.x_scale, given.x_offset)
    rescale(ys, given.y_scale, given.y_offset)
    return tables.interpolate({ xs = xs, ys = ys, file = given.file })
  end
end
