-- The mixing rule: a diffuse surface must resist as much as a sharp one.
package.path = "./?.lua"
local mixing = require("model.mixing")
local near = require("tests.lua.near")
local new_evaluator = require("gen.evaluate")
local raw = require("gen.raw")
local symbol = require("gen.symbolic").symbol

local MIXED = raw.lift(mixing.across_surface({ program = { gas = true } },
  symbol("fraction"), symbol("material"), symbol("gas")))

local function mixed(fraction, material, gas)
  local values = { fraction = fraction, material = material, gas = gas }
  return (new_evaluator(function(leaf) return values[leaf.label] end)(MIXED))
end

-- Lengths are in units of the logit, which is a quarter of the surface's width.
local REACH, INTERVALS = 20, 2000

for _, pair in ipairs({ { 1, 1 }, { 2, 1 }, { 0.56, 0.026 }, { 60, 0.026 }, { 0.1, 3 } }) do
  local material, gas = pair[1], pair[2]
  local label = ("with %g in the material and %g in the gas, "):format(material, gas)
  near(label .. "the pure gas", mixed(0, material, gas), gas, 1e-14 * gas)
  near(label .. "the pure material", mixed(1, material, gas), material, 1e-14 * material)

  local resistance, length = 0, 2 * REACH / INTERVALS
  for interval = 1, INTERVALS do
    local logit = (interval - 0.5) * length - REACH
    resistance = resistance + length / mixed(1 / (1 + math.exp(-logit)), material, gas)
  end
  -- As if the sharp surface lay within a thousandth of a unit of the middle.
  near(label .. "the resistance", resistance, REACH / material + REACH / gas,
    1e-3 / math.min(material, gas))
end
