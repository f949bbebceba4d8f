-- Walks through tables in sorted order. LuaJIT's own changes from run to run, so that two runs or
-- two ranks could get different results from one file.
local order = {}

--- A table's keys, in the same order on every run.
---@param map table
---@return any[]
function order.keys(map)
  local keys = {}
  for key in next, map do keys[#keys + 1] = key end
  table.sort(keys, function(a, b)
    if type(a) ~= type(b) then return type(a) < type(b) end
    if type(a) == "number" or type(a) == "string" then return a < b end
    return tostring(a) < tostring(b)
  end)
  return keys
end

-- For each table that is being walked, its keys and the place of each.
local walks = setmetatable({}, { __mode = "k" })

local function plan_walk(map)
  local walk = { keys = order.keys(map), places = {} }
  for place, key in ipairs(walk.keys) do walk.places[key] = place end
  walks[map] = walk
  return walk
end

--- As the built-in, which also allows a walk to clear keys.
---@param map table
---@return any key, any value
function order.next(map, key)
  if type(map) ~= "table" then error("next must be given a table, not " .. type(map), 2) end
  local walk = key ~= nil and walks[map]
  if not walk or not walk.places[key] then walk = plan_walk(map) end
  if key ~= nil and not walk.places[key] then error("next: the table lacks that key", 2) end
  for place = (walk.places[key] or 0) + 1, #walk.keys do
    local value = rawget(map, walk.keys[place])
    if value ~= nil then return walk.keys[place], value end
  end
  return nil
end

--- As the built-in.
---@param map table
---@param listed table? whose keys to walk, if not its own
---@return fun(): any, any
function order.pairs(map, listed)
  if type(map) ~= "table" then error("pairs must be given a table, not " .. type(map), 2) end
  local keys, place = order.keys(listed or map), 0
  return function()
    repeat place = place + 1 until keys[place] == nil or map[keys[place]] ~= nil
    if keys[place] ~= nil then return keys[place], map[keys[place]] end
  end
end

return order
