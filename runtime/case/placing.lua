-- Shapes made from another one: moved, turned and repeated.

local check = require("runtime.case.check")
local geometry = require("runtime.case.geometry")

local abs, ceil, floor, max, min = math.abs, math.ceil, math.floor, math.max, math.min
local huge, point, check_position = math.huge, geometry.point, geometry.check_position

local placing = {}

-- Gathers f(shape, value, ..., { key = ... }) and f { shape = ..., key = ... } into one record.
local function reader(name, usage, fields, positional)
  fields.shape = check.shape
  local record = check.record(fields, { "shape" })
  return function(...)
    local options, place = {}, 0
    local function set(key, value)
      if key == nil or options[key] ~= nil then check.fail(name, "write %s", usage) end
      options[key] = value
    end
    for index = 1, select("#", ...) do
      local argument = select(index, ...)
      if type(argument) == "table" and type(argument[1]) ~= "number" then
        for _, key in ipairs(check.keys(argument)) do
          set(key == 1 and "shape" or key == 2 and positional[2] or key, argument[key])
        end
        place = max(place, 1)
      else
        place = place + 1
        set(positional[place], argument)
      end
    end
    if type(options.shape) ~= "function" then
      check.fail(name, "needs a shape first; write %s", usage)
    end
    return record(options, name)
  end
end

local moved_options = reader("moved", "moved(shape, { dx, dy[, dz] })",
  { by = point, offset = point }, { "shape", "by" })

--- Takes (shape, { dx, dy[, dz] }), (shape, dx, dy[, dz]) or { shape = ..., by = ... }.
---@return function
function placing.moved(...)
  local options = type((select(2, ...))) == "number" and moved_options((...), { select(2, ...) })
    or moved_options(...)
  local by = geometry.one_of(options, "moved", { "by", "offset" })
  local dx, dy, dz, flat_key = by[1], by[2], by[3] or 0, not by[3] and "moved.by"
  return geometry.fitting(function(sides)
    local shifted = {}
    for side, plane in next, sides do shifted[side] = plane - (by[ceil(side / 2)] or 0) end
    local shape = geometry.against(options.shape, shifted)
    return function(x, y, z, level)
      check_position(x, y, z, flat_key)
      if z then return shape(x - dx, y - dy, z - dz) end
      return shape(x - dx, y - dy, nil, dz == 0 and level or (level or 0) - dz)
    end
  end)
end

local AXES = { x = { 1, 0, 0 }, y = { 0, 1, 0 }, z = { 0, 0, 1 } }
local axis_vector = check.list(check.number, 3, 3, '"x", "y", "z" or a direction { x, y, z }')

local turned_options = reader("turned",
  "turned(shape, degrees) or turned(shape, degrees, { center = ..., axis = ... })", {
    angle = check.number, degrees = check.number, center = point, about = point,
    axis = function(value, key) return AXES[value] or axis_vector(value, key) end,
  }, { "shape", "angle", "center", "axis" })

-- The sides that an exact quarter turn, or several, takes to planes along the axes again.
local function turned_sides(sides, rows, center)
  local turned = {}
  for side, plane in next, sides do
    local axis = ceil(side / 2)
    for own, row in ipairs(rows) do
      if abs(row[axis]) > 1 - 1e-14 then
        local is_low = (side % 2 == 1) == (row[axis] > 0)
        turned[2 * own - (is_low and 1 or 0)] = center[own] + row[axis] * (plane - center[axis])
      end
    end
  end
  return turned
end

--- Anticlockwise as seen from the tip of the axis, which is z unless given.
---@return function
function placing.turned(...)
  local options = turned_options(...)
  local angle = math.rad(geometry.one_of(options, "turned", { "angle", "degrees" }))
  local given = (options.center or options.about)
    and geometry.one_of(options, "turned", { "center", "about" }) or { 0, 0, 0 }
  local cx, cy, cz, flat_key = given[1], given[2], given[3] or 0, not given[3] and "turned.center"
  local ux, uy, uz = geometry.direction(options.axis or AXES.z, "turned.axis")
  local cos, sin = math.cos(angle), math.sin(angle)
  local rest = 1 - cos
  -- Rodrigues' matrix, for the turn back.
  local a = { cos + ux * ux * rest, ux * uy * rest + uz * sin, ux * uz * rest - uy * sin }
  local b = { ux * uy * rest - uz * sin, cos + uy * uy * rest, uy * uz * rest + ux * sin }
  local c = { ux * uz * rest + uy * sin, uy * uz * rest - ux * sin, cos + uz * uz * rest }
  return geometry.fitting(function(sides)
    local shape = geometry.against(options.shape, turned_sides(sides, { a, b, c }, { cx, cy, cz }))
    return function(x, y, z, level)
      check_position(x, y, z, flat_key)
      if not z and (ux ~= 0 or uy ~= 0) then check.fail("turned.axis", "must be z in a 2D case") end
      local dx, dy, dz = x - cx, y - cy, z and z - cz or 0
      return shape(cx + a[1] * dx + a[2] * dy + a[3] * dz, cy + b[1] * dx + b[2] * dy + b[3] * dz,
        z and cz + c[1] * dx + c[2] * dy + c[3] * dz, level)
    end
  end)
end

local copies = check.number_that("a whole number of copies, 1 or more",
  function(count) return count >= 1 and count == floor(count) end)
local copies_by_axis = check.list(copies, 2, 3, "a number of copies, or one for each axis")

local repeated_options = reader("repeated",
  "repeated(shape, { every = { dx, dy[, dz] }, count = ... })", {
    every = point,
    count = function(value, key)
      return (type(value) == "number" and copies or copies_by_axis)(value, key)
    end,
  }, { "shape", "every", "count" })

-- The perpendicular rows of copies: each has a step, and the numbers of its first and last copy.
local function rows_of(every, count, dimensions)
  local rows = {}
  local function add(x, y, z, number)
    if number == 1 or (x == 0 and y == 0 and z == 0) then return end
    rows[#rows + 1] = { x = x, y = y, z = z, square = x * x + y * y + z * z,
      first = number and 0 or -huge, last = number and number - 1 or huge }
  end
  local dz = dimensions == 3 and every[3] or 0
  if type(count) == "number" then
    add(every[1], every[2], dz, count)
  else
    add(every[1], 0, 0, count and count[1])
    add(0, every[2], 0, count and count[2])
    add(0, 0, dz, count and count[3])
  end
  return rows
end

local REMOTE, SLACK = 1e9, 1e-3 -- in steps

-- How many steps the shape reaches along the row, or against it, from its distance to a remote
-- point. That is infinite if the shape has no end, or is no true distance.
local function reach(shape, row, sign, is_3d, level)
  local function seen_from(steps)
    local far = sign * steps
    local ok, depth = pcall(shape, far * row.x, far * row.y, is_3d and far * row.z or nil, level)
    return ok and type(depth) == "number" and steps + depth / math.sqrt(row.square) or huge
  end
  local near, far = seen_from(REMOTE), seen_from(2 * REMOTE)
  return abs(near - far) < SLACK and far + SLACK or huge, far > 3 * REMOTE and far < huge
end

local function measured_rows(shape, options, is_3d, level)
  local rows = rows_of(options.every, options.count, is_3d and 3 or 2)
  for _, row in ipairs(rows) do
    local ahead, is_hole = reach(shape, row, 1, is_3d, level)
    local behind, is_hole_behind = reach(shape, row, -1, is_3d, level)
    if is_hole and is_hole_behind then
      check.fail("repeated", "the copies would fill each other's holes; "
        .. "write outside(repeated(shape, ...))")
    elseif ahead + behind == huge and row.last == huge then
      check.fail("repeated.count", "is needed, since the shape has no end or is no true distance")
    end
    -- An intersection may be empty, and then seems to end before it begins.
    row.ahead, row.behind = max(ahead, -behind) + 0.5, max(behind, -ahead) + 0.5
  end
  return rows
end

-- The nearest point of all copies is within half a step of the position along each row. So only
-- the copies that reach that near can hold it: one or two, unless they overlap.
local function deepest(shape, rows, index, x, y, z, level)
  local row = rows[index]
  if not row then return shape(x, y, z, level) end
  local place = (x * row.x + y * row.y + (z or 0) * row.z) / row.square
  local first = min(max(ceil(place - row.ahead), row.first), row.last)
  local best = -huge
  for copy = first, max(min(floor(place + row.behind), row.last), first) do
    local depth = deepest(shape, rows, index + 1, x - copy * row.x, y - copy * row.y,
      z and z - copy * row.z, level)
    if type(depth) ~= "number" or depth ~= depth then return depth end -- for the caller to report
    best = max(best, depth)
  end
  return best
end

--- A `count` that is a number gives a row, a list gives a grid, and none an endless grid.
---@return function
function placing.repeated(...)
  local options = repeated_options(...)
  local every, count = point(options.every, "repeated.every"), options.count
  geometry.direction(every, "repeated.every")
  if type(count) == "table" then
    if #count ~= #every then
      check.fail("repeated", "every has %d values but count has %d", #every, #count)
    end
    for axis = 1, #count do
      if count[axis] > 1 and every[axis] == 0 then
        check.fail("repeated", "count[%d] is %d, but every[%d] is 0", axis, count[axis], axis)
      end
    end
  end
  local flat_key = not every[3] and "repeated.every"
  return geometry.fitting(function(sides)
    local shared, known = {}, {}
    for side, plane in next, sides do
      if (every[ceil(side / 2)] or 0) == 0 then shared[side] = plane end
    end
    local shape = geometry.against(options.shape, shared)
    return function(x, y, z, level)
      check_position(x, y, z, flat_key)
      local view = z and "3D" or level or 0
      known[view] = known[view] or measured_rows(shape, options, z ~= nil, level)
      return deepest(shape, known[view], 1, x, y, z, level)
    end
  end)
end

return placing
