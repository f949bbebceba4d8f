-- A seed's case, and the three variants that must give the same results.
local Dice = require("tests.validation.survey.dice")
local EXTRAS = require("tests.validation.survey.extras")
local FAMILIES = require("tests.validation.survey.families")
local Sketch = require("tests.validation.survey.sketch")
local text = require("tests.validation.survey.text")

local draw = {}

-- These seeds keep to kernels that are built in or compile in a moment.
draw.QUICK_SEEDS = 30

local function geometry_of(family, dice, is_quick)
  if family.in_3d == "cheap" and dice:chance(0.3) then return "3D" end
  if family.in_3d == "dear" and dice:chance(0.2) and not is_quick then return "3D" end
  return dice:pick { "planar", "axisymmetric" }
end

-- The floor always becomes another side. An axis of revolution can only be reversed.
local function turn_of(sketch, dice)
  if sketch.geometry == "axisymmetric" then return { 1, -2 } end
  local turn = dice:pick(sketch.dimensions == 2 and { { 2, 1 }, { 2, 1 }, { 1, 2 } }
    or { { 2, 1, 3 }, { 3, 1, 2 }, { 1, 3, 2 }, { 2, 3, 1 }, { 3, 2, 1 } })
  for axis, target in ipairs(turn) do
    if axis == 2 and target == 2 or dice:chance(0.5) then turn[axis] = -target end
  end
  return turn
end

-- series.csv has no mean temperature, so a lattice of probes stands for it.
local function add_probes(sketch)
  local count, probes = sketch.dimensions == 3 and 3 or 5, {}
  for index = 0, count ^ sketch.dimensions - 1 do
    local at = {}
    for axis, cells in ipairs(sketch.cells) do
      local place = math.floor(index / count ^ (axis - 1)) % count
      at[axis] = (math.floor((place + 0.5) / count * cells) + 0.5) * sketch.dx
    end
    probes[("t%d"):format(index + 1)] = { field = "temperature", at = text.point(at) }
  end
  sketch.case.probes = probes
end

local function sketch_of(seed)
  local family, is_quick = FAMILIES[(seed - 1) % #FAMILIES + 1], seed <= draw.QUICK_SEEDS
  local dice = Dice.new(seed, "the family")
  local sketch = Sketch.new(dice, geometry_of(family, dice, is_quick))
  sketch.family = family.name
  family.draw(sketch, dice)
  local words = { family.name, sketch.geometry, sketch.process }
  words[#words + 1] = sketch.case.numerics.quasi_static and "quasi-static" or nil
  for _, extra in ipairs(EXTRAS) do
    dice = Dice.new(seed, "the extra " .. extra.name)
    if dice:chance(extra.chance) and not (extra.compiles and is_quick) and extra.fits(sketch) then
      extra.add(sketch, dice)
      words[#words + 1] = extra.name
    end
  end
  -- Probes in the gas would keep the solver from the shortcuts that neglect it.
  if sketch.process and (not sketch.case.gas or Dice.new(seed, "the probes"):chance(0.5)) then
    add_probes(sketch)
  end
  sketch.title = ("%d: %s"):format(seed, table.concat(words, ", "))
  return sketch
end

---@class Variant
---@field name "given"|"plain"|"turned"|"retimed"|"nudged"
---@field turn Turn
---@field text string the case file

---Every variant has a row of series.csv at each eighth of the case's duration.
---@param seed integer
---@return Sketch
---@return Variant[] variants the case as it is given comes first
function draw.seed(seed)
  local sketch, dice = sketch_of(seed), Dice.new(seed, "the variants")
  local upright, duration = { 1, 2, sketch.dimensions == 3 and 3 or nil }, sketch.duration
  local rows = dice:pick { { 8, 40 }, { 8, 200 }, { 16, 8 }, { 24, 104 }, { 80, 8 } }
  local stop = duration * dice:pick { 0.5, 0.75, 1.5, 2 }
  sketch.case.output = { every = duration, series_every = duration / rows[1] }
  local function variant(name, turn, changes)
    return { name = name, turn = turn, text = text.case(sketch, turn, changes) }
  end
  local may_be_chaotic = sketch.case.gas and sketch.viscosity
    and not sketch.case.numerics.quasi_static
    and (sketch.process == "freezing" or sketch.process == "melting")
  return sketch, {
    variant("given", upright, {}),
    variant("plain", upright, { numerics = { shortcuts = false } }),
    variant("turned", turn_of(sketch, dice), {}),
    variant("retimed", upright, {
      stop = { time = stop }, output = { every = stop, series_every = duration / rows[2] },
    }),
    -- Where a front meets a moving surface, cells freeze in an order that rounding can change.
    may_be_chaotic and variant("nudged", upright, {
      numerics = { safety = (sketch.case.numerics.safety or 0.9) * (1 - 1e-6) },
    }) or nil,
  }
end

return draw
