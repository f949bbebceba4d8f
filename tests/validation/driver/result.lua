-- What one run left in its folder.
local files = require("tests.validation.driver.files")
local parse_json = require("tests.validation.driver.json")

---@class Result
---@field summary table summary.json
---@field columns table<string, number[]> series.csv; an empty entry is NaN
local Result = {}
Result.__index = Result

local function parse_series(text)
  local names, columns = nil, {}
  for line in text:gmatch("[^\r\n]+") do
    local entries = {}
    for entry in (line .. ","):gmatch("([^,]*),") do
      entries[#entries + 1] = entry
    end
    for index, name in ipairs(names or entries) do
      if names then
        table.insert(columns[name], tonumber(entries[index]) or 0 / 0)
      else
        columns[name] = {}
      end
    end
    names = names or entries
  end
  return columns
end

---Raises an error, with the program's last words, unless the run finished.
---@param folder string
---@return Result
function Result.load(folder)
  local text = files.read(folder .. "/summary.json")
  local summary = text and parse_json(text)
  if not summary or summary.status ~= "finished" then
    local log = files.read(folder .. ".log") or "it was not run"
    error(("%s did not finish: %s"):format(folder, log:match("([^\n]*)%s*$")), 0)
  end
  local columns = parse_series(assert(files.read(folder .. "/series.csv")))
  return setmetatable({ folder = folder, summary = summary, columns = columns }, Result)
end

---@param key string
---@return number figure from summary.json
function Result:figure(key)
  return self.summary[key] or error(("%s/summary.json has no %s"):format(self.folder, key), 0)
end

---@param name string
---@return number[]
function Result:column(name)
  return self.columns[name] or error(("%s/series.csv has no %s"):format(self.folder, name), 0)
end

---@param name string
---@return number
function Result:first(name)
  return self:column(name)[1]
end

---@param name string
---@return number
function Result:last(name)
  local column = self:column(name)
  return column[#column]
end

---@param name string
---@param time number
---@return number value linear between rows
function Result:at(name, time)
  local times, column = self:column("time"), self:column(name)
  for row = 2, #times do
    if times[row] >= time * (1 - 1e-9) then
      local weight = (time - times[row - 1]) / (times[row] - times[row - 1])
      return column[row - 1] + weight * (column[row] - column[row - 1])
    end
  end
  error(("%s ends before %g s"):format(self.folder, time), 0)
end

---@param value string|fun(row: integer, time: number): number a column's name, or a function
---@param from? number the first time
---@param to? number the last time
---@return number[] values
---@return number[] times
function Result:over_time(value, from, to)
  local column = type(value) == "string" and self:column(value)
  local values, times = {}, {}
  for row, time in ipairs(self:column("time")) do
    if time >= (from or 0) and time <= (to or math.huge) then
      times[#times + 1] = time
      values[#times] = column and column[row] or value(row, time)
    end
  end
  return values, times
end

---@return {x: number, y: number, curve: integer}[] points of the final surface, curve by curve
function Result:outline()
  local columns, points = parse_series(assert(files.read(self.folder .. "/outline.csv"))), {}
  for row, x in ipairs(columns.x) do
    points[row] = { x = x, y = columns.y[row], curve = columns.curve[row] }
  end
  return points
end

---@param prefix string of probes made by `probes.along`
---@param row? integer the last, if left out
---@return number[]
function Result:profile(prefix, row)
  local values = {}
  repeat
    local column = self:column(prefix .. #values + 1)
    values[#values + 1] = column[row or #column]
  until not self.columns[prefix .. #values + 1]
  return values
end

return Result
