-- A measured melting curve: `material.liquid_fraction` against temperature.

local check = require("runtime.case.check")
local kinds = require("model.varying.kinds")
local knots = require("runtime.case.knots")
local tables = require("runtime.case.tables")

local melting = {}

local KEY, INTERVALS, LARGEST_MISS = "material.liquid_fraction", 400, 0.01
local NOISE = 1e-3 -- by which a measured share may miss 0 or 1

--- The checker of the key.
melting.curve =
  tables.or_table(check.number_that("a share from 0 to 1, or a list of { temperature, share }",
  function(x) return x >= 0 and x <= 1 end))

--- Sets the solidus and the liquidus from a table. A function needs them.
---@param material table
function melting.find_range(material)
  local law = material.liquid_fraction
  local points = tables.of(law)
  if type(law) ~= "function" then
    check.refuse(law, KEY, "a list of { temperature, share }, a csv or a function")
  elseif not points then
    if not material.solidus then check.fail(KEY, "as a function it needs solidus and liquidus") end
    return
  end
  local xs, ys, first, last = points.xs, points.ys, nil, nil
  for row, share in ipairs(ys) do
    if row > 1 and share < ys[row - 1] - NOISE or share > 1 + NOISE then
      check.fail(KEY, "is %g at %g degrees, but must rise from 0 to 1", share, xs[row])
    end
    first, last = share <= math.max(ys[1], 0) and row or first,
      last or share >= math.min(ys[#ys], 1) and row
  end
  if ys[1] > NOISE or ys[#ys] < 1 - NOISE then
    check.fail(KEY, "runs from %g to %g, but must rise from 0 to 1", ys[1], ys[#ys])
  end
  local given = material.melting_temperature
  material.solidus, material.liquidus = xs[first], xs[last]
  material.melting_temperature = given and given >= xs[first] and given <= xs[last] and given or nil
end

-- From the liquidus down. `heat` is the share of the range's enthalpy that is gone.
local function sample(material)
  local law, range = material.liquid_fraction, material.liquidus - material.solidus
  local points, depths = tables.of(law), {}
  for index = 0, INTERVALS do depths[#depths + 1] = range * index / INTERVALS end
  for _, x in ipairs(points and #points.xs <= INTERVALS and points.xs or {}) do
    if x > material.solidus and x < material.liquidus then
      depths[#depths + 1] = material.liquidus - x
    end
  end
  table.sort(depths)
  local sensible = material.liquid.heat_capacity
    * (material.liquidus - material.melting_temperature)
    + material.solid.heat_capacity * (material.melting_temperature - material.solidus)
  local found = { depth = { 0 }, share = { 0 }, heat = { 0 } }
  for _, depth in ipairs(depths) do
    local count, liquid = #found.depth, law(material.liquidus - depth)
    if not (check.is_number(liquid) and math.abs(liquid - 0.5) <= 0.5 + NOISE) then
      check.fail(KEY, "is %s at %g degrees, but must be a share from 0 to 1", check.show(liquid),
        material.liquidus - depth)
    elseif depth > found.depth[count] + 1e-9 * range then
      local share = depth >= range * (1 - 1e-9) and 1
        or math.min(math.max(1 - liquid, found.share[count]), 1)
      found.depth[count + 1], found.share[count + 1] = depth, share
      found.heat[count + 1] = (material.latent_heat * share + sensible * depth / range)
        / (material.latent_heat + sensible)
    end
  end
  return found
end

---@param material table whose heat capacities are constants by now
---@param fitted table gains the curves
---@param warn fun(key: string, format: string, ...)
---@return boolean has_curves false for a sharp melting point
function melting.fit(material, fitted, warn)
  if material.liquidus == material.solidus then return false end
  local found = sample(material)
  local chosen, miss = knots.choose({ xs = found.depth, ys = found.share }, kinds.MELTING_KNOTS)
  if miss > LARGEST_MISS then
    warn(KEY, "%d straight pieces follow it only to %.3f", kinds.MELTING_KNOTS - 1, miss)
  end
  local temperatures, upward = {}, {}
  for index, depth in ipairs(found.depth) do temperatures[index] = material.liquidus - depth end
  for index, at in ipairs(chosen) do upward[#chosen + 1 - index] = at end
  fitted.melting_share = knots.curve(found.heat, found.share, chosen)
  fitted.melting_depth = knots.curve(found.heat, found.depth, chosen)
  fitted.melting_heat = knots.curve(temperatures, found.heat, upward)
  return true
end

return melting
