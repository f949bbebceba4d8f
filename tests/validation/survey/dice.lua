-- Random choices. Each topic of a seed has its own dice, so a new topic changes no other's choices.
local random = require("tests.lua.random")

local PRIME = 67108859 -- its square is exact in a double

---@class Dice
---@field next fun(): number
local Dice = {}
Dice.__index = Dice

---@param seed integer
---@param topic string
---@return Dice
function Dice.new(seed, topic)
  local hash = seed + 0.0
  for index = 1, #topic do
    hash = math.fmod(hash * hash + 8191 * topic:byte(index), PRIME)
  end
  return setmetatable({ next = random(hash + 1) }, Dice)
end

---@param value number
---@return number rounded to three digits, so that a case is easy to read
function Dice.round(value)
  return tonumber(("%.3g"):format(value)) --[[@as number]]
end

---@param low number
---@param high number
---@return number
function Dice:between(low, high)
  return Dice.round(low + (high - low) * self.next())
end

---@param low number
---@param high number
---@return number value whose logarithm is spread evenly
function Dice:scale(low, high)
  return Dice.round(low * (high / low) ^ self.next())
end

---@param probability number
---@return boolean
function Dice:chance(probability)
  return self.next() < probability
end

---@generic T
---@param choices T[]
---@return T
function Dice:pick(choices)
  return choices[1 + math.floor(#choices * self.next())]
end

return Dice
