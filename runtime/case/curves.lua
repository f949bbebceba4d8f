-- Turns each property that depends on temperature into a constant and a curve, over the
-- temperatures that the case can reach. model/varying/properties.lua says what each curve means.

local check = require("runtime.case.check")
local kinds = require("model.varying.kinds")
local knots = require("runtime.case.knots")
local melting = require("runtime.case.melting")
local tables = require("runtime.case.tables")

local curves = {}

local INTERVALS = 240
local LARGEST_MISS = 0.01
local LEAST_SPAN = 1 -- kelvins

local function value_of(property, temperature)
  local value = property.law(temperature)
  local is_signed = property.name == "expansion"
  if not (check.is_number(value) and (value > 0 or is_signed or value == 0
    and property.may_vanish)) then
    check.fail(property.key, "at %g degrees it is %s, but must be a %s number there", temperature,
      check.show(value), is_signed and "finite" or "positive")
  end
  return value
end

-- Evenly, and at the property's anchor and the points of a short table.
local function sample(property)
  local low, high, points = property.low, property.high, tables.of(property.law)
  local xs = { property.anchor }
  for index = 0, INTERVALS do xs[#xs + 1] = low + (high - low) * index / INTERVALS end
  for _, x in ipairs(points and #points.xs <= INTERVALS and points.xs or {}) do
    if x > low and x < high then xs[#xs + 1] = x end
  end
  table.sort(xs)
  local samples = { xs = {}, ys = {} }
  for _, x in ipairs(xs) do
    local count = #samples.xs
    if count == 0 or x - samples.xs[count] > 1e-9 * (high - low) then
      count = count + 1
      samples.xs[count], samples.ys[count] = x, value_of(property, x)
    end
    if x == property.anchor then samples.anchor = count end
  end
  return samples
end

local function mapped(samples, change)
  local ys = {}
  for index, y in ipairs(samples.ys) do ys[index] = change(y, samples.xs[index]) end
  return { xs = samples.xs, ys = ys, anchor = samples.anchor }
end

-- From the anchor.
local function integral(samples)
  local sums = { 0 }
  for index = 2, #samples.xs do
    sums[index] = sums[index - 1]
      + (samples.xs[index] - samples.xs[index - 1]) * (samples.ys[index] + samples.ys[index - 1])
        / 2
  end
  return mapped({ xs = samples.xs, ys = sums, anchor = samples.anchor },
    function(sum) return sum - sums[samples.anchor] end)
end

-- Each of these gives the constant and its share that the curve misses, and adds to `fitted`.

local function fit_factor(property, samples, fitted)
  local most, is_viscosity = math.max(unpack(samples.ys)), property.name == "viscosity"
  local factors = mapped(samples, function(y)
    return is_viscosity and math.log(y / most) or y / math.max(most, 1e-30)
  end)
  local chosen, miss = knots.choose(factors, kinds.KNOTS)
  fitted[property.kind] = knots.curve(factors.xs, factors.ys, chosen)
  return most, miss / (property.name == "conductivity" and math.min(unpack(factors.ys)) or 1)
end

-- The anchor is a knot, so that the melting point stays where it is.
local function fit_capacity(property, samples, fitted)
  local least, owner = math.min(unpack(samples.ys)), property.kind:match("^(.-)_")
  local excess = integral(mapped(samples, function(y) return y / least - 1 end))
  local chosen, miss = knots.choose(excess, kinds.KNOTS - 1)
  if not check.is_among(samples.anchor, chosen) then table.insert(chosen, samples.anchor) end
  table.sort(chosen)
  local warmth = mapped(excess, function(y, x) return x + y end).ys
  fitted[owner .. "_excess"] = knots.curve(excess.xs, excess.ys, chosen)
  fitted[owner .. "_lag"] = knots.curve(warmth, mapped(excess, function(y) return -y end).ys,
    chosen)
  return least, miss / (warmth[#warmth] - warmth[1])
end

-- A parabola through Gauss's three points, and for the liquid a curve of what that leaves.
local function fit_expansion(property, samples, fitted)
  local middle, reach = (property.low + property.high) / 2,
    (property.high - property.low) * 0.15 ^ 0.5
  local low, at, high = value_of(property, middle - reach), value_of(property, middle),
    value_of(property, middle + reach)
  local slope, bend = (high - low) / (2 * reach), (high - 2 * at + low) / (2 * reach ^ 2)
  local rest = integral(mapped(samples, function(y, x)
    return y - at - (x - middle) * (slope + bend * (x - middle))
  end))
  local chosen, miss = knots.choose(rest, property.kind == "liquid_expansion" and kinds.KNOTS or 2)
  fitted[property.kind] = knots.curve(rest.xs, rest.ys, chosen)
  local swell = integral(samples).ys
  return { at - middle * (slope - bend * middle), slope - 2 * bend * middle, bend },
    miss / math.max(math.max(unpack(swell)) - math.min(unpack(swell)), 1e-30)
end

local FITS = { heat_capacity = fit_capacity, expansion = fit_expansion }

-- A formula need not hold far from the case's temperatures. It counts while it changes less than
-- threefold.
local function last_defined(property, from, to)
  local is_defined, first = pcall(value_of, property, from)
  for index = 1, is_defined and 40 or 0 do
    local holds, value = pcall(value_of, property, from + (to - from) * index / 40)
    if not holds or property.name ~= "expansion" and (value > 3 * first or value < first / 3) then
      return from + (to - from) * (index - 1) / 40
    end
  end
  return to
end

-- Without walls that bound the temperatures, a table counts whole.
local function confine(property, reach, material)
  local low, high, points = reach.low, reach.high, tables.of(property.law)
  if points and reach.is_open then low, high = -math.huge, math.huge end
  if not points then
    low = reach.falls and last_defined(property, low, math.max(low - 4 * reach.margin, -273)) or low
    high = reach.rises and last_defined(property, high, high + 4 * reach.margin) or high
  end
  if material.solid and property.phase == "solid" then
    high, property.anchor = material.liquidus, material.solidus
  elseif material.solid and property.phase == "liquid" then
    low = math.max(low, math.min(material.solidus - reach.undercooling, reach.coldest_liquid))
    property.anchor = property.name ~= "expansion" and material.liquidus or nil
  end
  low, high = math.min(low, property.anchor or low), math.max(high, property.anchor or high)
  if points then
    property.range = { points.xs[1], points.xs[#points.xs] }
    low = math.max(low, math.min(property.range[1], property.anchor or math.huge, reach.low))
    high = math.min(high, math.max(property.range[2], property.anchor or -math.huge, reach.high))
  end
  property.low, property.high = low, math.max(high, low + LEAST_SPAN)
  property.anchor = property.anchor or math.min(math.max(reach.start, low), property.high)
end

local function list_properties(case, physics)
  local list = {}
  local function add(owner, key, prefix, phase, name, is_used)
    if type(owner[name]) ~= "function" then return end
    list[#list + 1] = {
      owner = owner, name = name, law = owner[name], key = key .. "." .. name, phase = phase,
      kind = prefix .. name, is_used = is_used, may_vanish = name == "surface_tension",
    }
  end
  local moves = physics.flow and not case.numerics.quasi_static
  local function add_phase(owner, key, phase)
    for _, name in ipairs(owner and { "conductivity", "heat_capacity" } or {}) do
      add(owner, key, phase .. "_", phase, name, true)
    end
    for _, name in ipairs(owner and { "viscosity", "expansion" } or {}) do
      add(owner, key, phase .. "_", phase, name, moves and phase ~= "solid")
    end
  end
  add_phase(case.material.liquid, "material.liquid", "liquid")
  add_phase(case.material.solid, "material.solid", "solid")
  add_phase(case.gas, "gas", "gas")
  add(case.material, "material", "", "liquid", "surface_tension", moves and physics.gas)
  local count = 0
  for _, name in ipairs(check.keys(case.bodies or {})) do
    local body, before = case.bodies[name], #list
    add_phase(body.material, "bodies." .. name .. ".material", "body" .. count + 1)
    if #list > before then count, body.curve = count + 1, count + 1 end
    if count > kinds.MOST_BODIES then
      check.fail("bodies", "at most %d may have properties that vary; join those of one material "
        .. "with union", kinds.MOST_BODIES)
    end
  end
  return list
end

-- The heat that the constants leave out within a melting range joins the latent heat.
local function add_range_heat(property, constant, material)
  local edge = property.phase == "solid" and material.solidus or material.liquidus
  material.latent_heat = material.latent_heat + math.abs(edge - material.melting_temperature)
    * (value_of(property, (edge + material.melting_temperature) / 2) - constant)
end

local function fit(property, material, result, warn)
  local constant, miss = (FITS[property.name] or fit_factor)(property, sample(property),
    result.curves)
  if miss > LARGEST_MISS then
    warn(property.key, "%d straight pieces follow it only to %.1f%% between %g and %g degrees%s",
      kinds.KNOTS - 1, 100 * miss, property.low, property.high, property.name == "heat_capacity"
        and "; give a peak of melting as material.liquid_fraction" or "")
  end
  if property.name == "heat_capacity" and material.solid
    and (property.phase == "solid" or property.phase == "liquid") then
    add_range_heat(property, constant, material)
  end
  result.present[property.kind] = true
  return constant
end

-- The model takes the colder half of a material that never freezes for a solid like its liquid.
local function lend_to_solid(result)
  for _, name in ipairs { "conductivity", "heat_capacity", "excess", "lag" } do
    result.present["solid_" .. name] = result.present["liquid_" .. name]
    result.curves["solid_" .. name] = result.curves["liquid_" .. name]
  end
end

---@class Reach
---@field low number the coldest that the case names
---@field high number
---@field start number the material's usual temperature
---@field coldest_liquid number at the start, or as it arrives
---@field undercooling number that the liquid can bear
---@field is_open boolean something may take the temperatures beyond those
---@field rises boolean a flux or a source may, upward
---@field falls boolean
---@field margin number in kelvins

--- Replaces the case's laws by constants.
---@param case table
---@param physics table
---@param reach Reach? nil without heat
---@param warn fun(key: string, format: string, ...)
---@return { curves: table, varying: integer, ranges: table[], usual: table }
function curves.resolve(case, physics, reach, warn)
  local material, result = case.material, { curves = {}, present = {}, ranges = {}, usual = {} }
  for _, property in ipairs(list_properties(case, physics)) do
    local usual = reach and reach.start or 20
    if material.solid and material.liquidus and property.phase == "solid" then
      usual = material.solidus
    end
    if material.solid and material.liquidus and property.phase == "liquid" then
      usual = math.max(usual, reach and reach.coldest_liquid < material.solidus and -math.huge
        or material.liquidus)
    end
    local constant = value_of(property, usual)
    result.usual[property.kind], constant = constant,
      property.name == "expansion" and { constant } or constant
    if reach and property.is_used then
      confine(property, reach, material)
      constant = fit(property, material, result, warn)
      local range = property.range or {}
      table.insert(result.ranges, {
        key = property.key, phase = property.phase:match("^%a+"),
        curve = tonumber(property.phase:match("%d+")),
        low = math.max(property.low, range[1] or -math.huge),
        high = math.min(property.high, range[2] or math.huge),
      })
    elseif not reach and (property.name == "viscosity" or property.name == "surface_tension")
      and property.is_used then
      warn(property.key, "is taken at %g degrees, as there is no initial.temperature", usual)
    end
    property.owner[property.name] = constant
  end
  if not physics.freezing then lend_to_solid(result) end
  result.present.melting = physics.freezing and material.liquid_fraction
    and melting.fit(material, result.curves, warn)
  material.liquid_fraction = nil
  result.present.surface_loss = case.surface
  for _, body in next, case.bodies or {} do
    result.present.body_radiation = result.present.body_radiation or body.emissivity
  end
  result.varying = kinds.encode(result.present)
  return result
end

return curves
