-- The integral results of two runs of one problem, and how far they differ. A difference is taken
-- relative to the larger of the two values, or to the result's floor if both are smaller than that.
local numbers = require("tests.validation.driver.numbers")
local text = require("tests.validation.survey.text")

local compare = {}

local FAULTS =
  { "RK3 damps", "the energy budget is off", "the liquid over bodies", "surface drags" }

local VOLUME_FLOOR = 0.1 -- of the material's volume
local HEAT_FLOOR = 0.1 -- of the most that has crossed any side
local LEAST_HEAT = 1e-3 -- of the heat that takes the material through the range of temperatures
local WARMING_FLOOR = 0.25 -- of the range of temperatures
local TRAVEL_FLOOR = 2 -- the cells that the material would cross in the run, at the floor's energy
local LENGTH_FLOOR = 8 -- cells
local FIELD_FLOOR = 0.1 -- of the field's largest value

-- A row's heat flow is the mean since the row before.
local function heat_until(result, column, time)
  local times, flows, heat = result:column("time"), result:column(column), 0
  for row = 2, #times do
    heat = heat + flows[row] * math.max(math.min(times[row], time) - times[row - 1], 0)
  end
  return heat
end

local function mean_probe(result, time)
  return numbers.mean(numbers.list(#result:profile("t"), function(index)
    return result:at("t" .. index, time)
  end))
end

local function add_heat(add, sketch, result, turn, time, volume)
  local heats, most = {}, 0
  for index = 1, 2 * #turn do
    local name = text.SIDES[index]
    local side = text.side(turn, name)
    if result.columns["heat_flow_" .. side] then
      heats[name] = heat_until(result, "heat_flow_" .. side, time)
      most = math.max(most, math.abs(heats[name]))
    end
    if result.columns["surface_temperature_" .. side] then
      add("warming of the " .. name, result:at("surface_temperature_" .. side, time) - sketch.start,
        WARMING_FLOOR * sketch.range)
    end
  end
  local capacity = sketch.liquid.density * sketch.liquid.heat_capacity * volume
  for name, heat in pairs(heats) do
    add("heat through the " .. name, heat,
      math.max(HEAT_FLOOR * most, LEAST_HEAT * capacity * sketch.range))
  end
  if sketch.case.probes then
    add("mean warming", mean_probe(result, time) - sketch.start, WARMING_FLOOR * sketch.range)
  end
end

-- `times` are those of rows that both runs have, and `ends` is when the first of them stops.
local function results_of(sketch, result, turn, times, ends, is_upright)
  local results, time = {}, times[#times]
  local function add(name, value, floor) results[name] = { value = value, floor = floor } end
  if sketch.process == "freezing" then
    add("freezing time", math.min(result.summary.freezing_time or ends, ends), 0)
  end
  if not time then return results end

  local liquid = result:at("liquid_volume", time)
  local solid = result.columns.solid_volume and result:at("solid_volume", time) or 0
  add("liquid volume", liquid, VOLUME_FLOOR * (liquid + solid))
  add("solid volume", solid, VOLUME_FLOOR * (liquid + solid))
  if sketch.process then add_heat(add, sketch, result, turn, time, liquid + solid) end
  -- The velocities of a quasi-static run are not physical.
  if result.columns.kinetic_energy and not sketch.case.numerics.quasi_static then
    local speed = TRAVEL_FLOOR * sketch.dx / sketch.duration
    add("mean kinetic energy",
      numbers.mean(numbers.map(times, function(at) return result:at("kinetic_energy", at) end)),
      sketch.liquid.density * (liquid + solid) * speed ^ 2 / 2)
  end
  for column in pairs(result.columns) do
    local field = column:match("^(.+)_mean$")
    if field then
      add(column, result:at(column, time), FIELD_FLOOR * math.abs(result:at(field .. "_max", time)))
    elseif is_upright and (column == "height" or column == "gas_centroid_y") then
      add(column, result:at(column, time), LENGTH_FLOOR * sketch.dx)
    end
  end
  return results
end

---@class Difference
---@field name string
---@field given number
---@field other number
---@field share number infinite if a run lacks the result

---@param sketch Sketch
---@param given Result the case as it is given
---@param other Result
---@param turn Turn the other's
---@return Difference[] differences the largest first
function compare.runs(sketch, given, other, turn)
  local upright, is_upright, times = { 1, 2, turn[3] and 3 }, turn[2] == 2, {}
  local ends = math.min(given.summary.inputs.stop.time, other.summary.inputs.stop.time)
  local last = math.min(given:last("time"), other:last("time"))
  for eighth = 1, math.floor(8 * last / sketch.duration + 1e-6) do
    times[eighth] = math.min(eighth * sketch.duration / 8, last)
  end
  local others, differences = results_of(sketch, other, turn, times, ends, is_upright), {}
  for name, ours in pairs(results_of(sketch, given, upright, times, ends, is_upright)) do
    local a, b = ours.value, others[name] and others[name].value or 0 / 0
    local share = a == b and 0 or math.abs(a - b) / math.max(math.abs(a), math.abs(b), ours.floor)
    differences[#differences + 1] =
      { name = name, given = a, other = b, share = share == share and share or math.huge }
  end
  table.sort(differences, function(a, b)
    if a.share ~= b.share then return a.share > b.share end
    return a.name < b.name
  end)
  return differences
end

---Whether the run says that it is wrong for a cause that the variants do not share.
---@param result Result
---@return boolean
function compare.warns_of_fault(result)
  for _, warning in ipairs(result.summary.warnings or {}) do
    for _, fault in ipairs(FAULTS) do
      if warning:find(fault, 1, true) then return true end
    end
  end
  return false
end

---@param result Result
---@return boolean
function compare.warns_of_shortcut(result)
  for _, warning in ipairs(result.summary.warnings or {}) do
    if warning:find("numerics.shortcuts = false", 1, true)
      or warning:find("numerics.quasi_static", 1, true) then
      return true
    end
  end
  return false
end

return compare
