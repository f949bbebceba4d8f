-- The `drops` key: drops that arrive while the case runs.

local SIDES = require("runtime.case.boundary").SIDES
local check = require("runtime.case.check")

local drops = {}

local MOST_TRAINS, MOST_IN_TRAIN = 1000, 1e6
local EXAMPLE = "a list such as { { time = 0, center = { 0, 2 * mm }, diameter = 1 * mm } }"

local function check_place(train, key, domain, sides)
  for axis, size in ipairs(domain.size) do
    local at, name = train.center[axis], ("xyz"):sub(axis, axis)
    if at < 0 or at > size then
      check.fail(key .. ".center", "its %s of %g m lies outside the domain, which reaches from 0 "
        .. "to %g m", name, at, size)
    end
    for index, gap in ipairs({ at, size - at }) do
      local side = SIDES[2 * axis - 2 + index]
      local kind = sides[side].type
      local is_mirror = kind == "symmetry" or kind == "axis"
      if is_mirror and gap == 0 and train.velocity[axis] ~= 0 then
        check.fail(key .. ".velocity", "its %s must be 0, as boundary.%s halves the drop", name,
          side)
      elseif kind == "axis" and gap > 0 then
        check.fail(key .. ".center", "its x must be 0; off the axis the drop would be a ring")
      elseif gap < train.diameter / 2 and kind ~= "periodic" and not (is_mirror and gap == 0) then
        check.fail(key .. ".center", "the drop would reach through boundary.%s; keep its centre "
          .. "%g m from that side, or more", side, train.diameter / 2)
      end
    end
  end
end

local function complete_temperature(train, key, context)
  context.drop_without("heat", train, key, "temperature")
  if not context.physics.heat or train.temperature then return end
  train.temperature = context.initial.temperature
  if type(train.temperature) == "function" then
    check.fail(key .. ".temperature", "is missing; a drop needs it where the initial temperature "
      .. "is a function")
  end
end

local function resolve_train(value, key, case, context)
  local vector = check.vector(#case.domain.size)
  local train = check.record({
    time = check.not_negative, every = check.positive, center = vector, velocity = vector,
    diameter = check.positive, temperature = check.celsius,
    count = check.number_that("a whole number from 1 to a million",
      function(x) return x >= 1 and x <= MOST_IN_TRAIN and x % 1 == 0 end),
  }, { "center", "diameter" })(value, key)
  if train.every and not train.count then
    check.fail(key .. ".count", "is missing; say how many drops come, one every %g s", train.every)
  end
  train.time, train.count = train.time or 0, train.count or 1
  if train.count > 1 and not train.every then
    check.fail(key .. ".every", "is missing; give the seconds from one drop to the next")
  end
  train.velocity = train.velocity or (#train.center == 2 and { 0, 0 } or { 0, 0, 0 })
  complete_temperature(train, key, context)
  check_place(train, key, case.domain, case.boundary)
  return train
end

---@param value any
---@param case table with its domain, sides and numerics
---@param context table
---@return table[]? trains if there are any
function drops.resolve(value, case, context)
  if value == nil then return nil end
  if type(value) == "table" and rawget(value, "diameter") then value = { value } end
  local trains = check.list(function(train, key)
    return resolve_train(train, key, case, context)
  end, 0, MOST_TRAINS, EXAMPLE)(value, "drops")
  if #trains == 0 then return nil end
  if not context.physics.gas then
    check.fail("drops", 'need a gas to fall through: add gas = "air"')
  elseif not context.physics.flow then
    check.fail("drops", "cannot move, as flow = false; place liquid with initial.liquid")
  elseif case.numerics.quasi_static then
    check.fail("drops", "need the flow at its real speed; leave out numerics.quasi_static")
  end
  return trains
end

--- Warns of drops that come after the end.
---@param trains table[]?
---@param stop table
---@param warn fun(key: string, format: string, ...)
function drops.review(trains, stop, warn)
  for index, train in ipairs(stop.time and trains or {}) do
    local last = train.time + (train.count - 1) * (train.every or 0)
    if last >= stop.time then
      warn(("drops[%d]"):format(index), "its last drop is due at %g s, but stop.time is %g s", last,
        stop.time)
    end
  end
end

return drops
