-- What the keys on nucleation mean together.

local check = require("runtime.case.check")
local or_table = require("runtime.case.tables").or_table

local nucleation = {}

-- In kelvins. The first is little enough that liquid under cold air freezes without being asked to.
local USUAL, NEVER = 1, 1e4
local LONGEST_DELAY = 1e20 -- seconds

--- The checker of a wall's `nucleation_delay`. A function may give math.huge.
---@param value any
---@param key string
---@return number|function
function nucleation.delay(value, key)
  value = or_table(check.not_negative)(value, key)
  if type(value) ~= "function" then return value end
  return function(temperature)
    local delay = value(temperature)
    return type(delay) == "number" and delay > LONGEST_DELAY and LONGEST_DELAY or delay
  end
end

local function each_wall(case, visit)
  for _, group in ipairs({ "boundary", "bodies" }) do
    local walls = type(case[group]) == "table" and case[group] or {}
    for _, name in ipairs(check.keys(walls)) do
      if type(walls[name]) == "table" then visit(walls[name], group .. "." .. tostring(name)) end
    end
  end
end

--- Enough to choose the model's variant, from keys that are not yet checked.
---@param given table the case
---@param physics table gains `delay`
function nucleation.outline(given, physics)
  each_wall(given, function(wall)
    local delay = rawget(wall, "nucleation_delay")
    physics.delay = physics.delay or physics.heat and delay and delay ~= 0 or nil
  end)
end

-- A side with a resistance follows its surface's temperature itself.
local function check_law(wall, key, liquidus)
  local resists = wall.material or wall.contact_resistance or wall.heat_transfer_coefficient
  if not (wall.temperature or wall.substrate) or resists and key:find("^bodies") then
    check.fail(key .. ".nucleation_delay", "can be a function only on a side with a temperature or "
      .. "a substrate, or on a body that is held at its temperature; give a number of seconds")
  end
  for undercooling = wall.nucleation_undercooling or 0, math.min(100, liquidus + 273), 0.25 do
    local delay = wall.nucleation_delay(liquidus - undercooling)
    if not (type(delay) == "number" and delay >= 0) then
      check.fail(key .. ".nucleation_delay", "at %g degrees the function returns %s, but must give "
        .. "seconds, 0 or more", liquidus - undercooling, check.show(delay))
    end
  end
end

--- The undercooling at which the bulk nucleates, unless the material gives it. That is never sooner
--- than a wall is said to, nor in a drop as it arrives.
---@param case table
---@return number undercooling
---@return boolean has_supercooled_drops
function nucleation.resolve(case)
  local material, undercooling, is_supercooled = case.material, USUAL, false
  if not material.solid or not material.liquidus then return USUAL, false end
  each_wall(case, function(wall, key)
    if type(wall.nucleation_delay) == "function" then check_law(wall, key, material.liquidus) end
    undercooling = math.max(undercooling, wall.nucleation_undercooling or 0,
      (wall.nucleation_delay or 0) ~= 0 and NEVER or 0)
  end)
  for index, train in ipairs(case.drops or {}) do
    local cold = material.liquidus - (train.temperature or material.liquidus)
    if cold > 0 and cold >= (material.nucleation_undercooling or math.huge) then
      check.fail(("drops[%d].temperature"):format(index), "at %g degrees the drop would be solid, "
        .. "which cannot move; warm it, or raise material.nucleation_undercooling above %g",
        train.temperature, cold)
    elseif cold > 0 then
      undercooling, is_supercooled = NEVER, true
    end
  end
  return undercooling, is_supercooled
end

return nucleation
