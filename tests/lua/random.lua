-- Seeded random numbers that are the same in LuaJIT and Lua 5.4 (Park and Miller's generator).
local MODULUS, MULTIPLIER = 2147483647.0, 48271.0

---@param seed integer positive
---@return fun(): number next a number between 0 and 1
return function(seed)
  local state = math.fmod(seed * 7919.0 + 104729.0, MODULUS)
  local function next_number()
    state = math.fmod(state * MULTIPLIER, MODULUS)
    return state / MODULUS
  end
  next_number()
  next_number()
  return next_number
end
