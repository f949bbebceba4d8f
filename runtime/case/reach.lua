-- The temperatures that a case can reach, as far as its inputs tell before it runs.

local tables = require("runtime.case.tables")

local TIMES = 32
local OPEN_MARGIN = 50 -- kelvins, at least, where nothing bounds them

local function widen(range, value)
  range.low, range.high = math.min(range.low, value), math.max(range.high, value)
end

-- A function may fail at a time that the run never reaches.
local function follow_history(entry, case, range)
  local points, stop = tables.of(entry.value), case.stop.time
  for _, value in ipairs(points and points.ys or {}) do widen(range, value) end
  for index = 1, not points and stop and TIMES or 0 do
    local is_defined, value = pcall(entry.value, stop * index / TIMES, unpack(entry.last_point))
    if is_defined and type(value) == "number" and value >= -273.15 then widen(range, value) end
  end
  range.is_open = range.is_open or not points
end

---@param case table
---@param entries table[] from values.lua, sampled
---@param undercooling number at which the bulk nucleates
---@param has_own_model boolean whose sources may do anything
---@return Reach? reach nil without heat
return function(case, entries, undercooling, has_own_model)
  local start = entries["initial.temperature"]
  if not start then return nil end
  local range = {
    low = math.huge, high = -math.huge, is_open = has_own_model, undercooling = undercooling + 2,
  }
  local rises, falls = has_own_model, has_own_model
  for _, entry in ipairs(entries) do
    if entry.name == "temperature" or entry.name == "gas_temperature" then
      widen(range, entry.lowest)
      widen(range, entry.highest)
      if entry.timed and type(entry.value) == "function" then follow_history(entry, case, range) end
    elseif entry.name == "heat_flux" then
      local varies = type(entry.value) == "function"
      rises, falls = rises or varies or entry.highest > 0, falls or varies or entry.lowest < 0
    end
  end
  local liquid = case.initial.liquid ~= false and { low = start.lowest, high = start.highest }
    or { low = math.huge, high = -math.huge }
  for _, train in ipairs(case.drops or {}) do
    widen(range, train.temperature)
    widen(liquid, train.temperature)
  end
  if case.surface then widen(range, case.surface.temperature) end
  range.start = liquid.high > -math.huge and liquid.high or range.high
  local may_start_supercooled = case.initial.supercooled or case.material.nucleation_undercooling
    or case.drops
  range.coldest_liquid = may_start_supercooled and liquid.low or math.huge
  range.is_open, range.rises, range.falls = range.is_open or rises or falls, rises, falls
  range.margin = math.max(range.high - range.low, OPEN_MARGIN)
  return range
end
