-- What the files of shapes share.
--
-- A shape is called as shape(x, y, z). In a 2D case z is nil, and a fourth argument, if there is
-- one, is the z at which a mesh is cut.

local check = require("runtime.case.check")

local geometry = {}

geometry.point = check.list(check.number, 2, 3, "{ x, y } or { x, y, z }")

--- Also refuses a point without z in a 3D case.
---@param flat_key string? the key of such a point, if the shape has one
function geometry.check_position(x, y, z, flat_key)
  if type(x) ~= "number" or type(y) ~= "number" or (z and type(z) ~= "number") then
    check.fail("", "a shape is called with a position, as in shape(x, y) or shape(x, y, z)")
  end
  if z and flat_key then check.fail(flat_key, "must be { x, y, z } in this 3D case") end
end

--- Refuses options that have not exactly one of `names`.
---@param options table
---@param key string
---@param names string[]
---@return any value of that one
function geometry.one_of(options, key, names)
  local count, value = 0, nil
  for _, name in ipairs(names) do
    count, value = count + (options[name] and 1 or 0), value or options[name]
  end
  if count ~= 1 then check.fail(key, "give exactly one of %s", table.concat(names, ", ")) end
  return value
end

---@param vector number[]
---@param key string
---@return number x, number y, number z, number length
function geometry.direction(vector, key)
  local x, y, z = vector[1], vector[2], vector[3] or 0
  local length = math.sqrt(x * x + y * y + z * z)
  if length == 0 then check.fail(key, "must have a direction, but its length is zero") end
  return x / length, y / length, z / length, length
end

local builders = setmetatable({}, { __mode = "k" })

--- A shape that `geometry.against` can fit to the domain's sides.
---@param build fun(sides: table<integer, number>): function
---@return function
function geometry.fitting(build)
  local shape = build({})
  builders[shape] = build
  return shape
end

--- The shape without its flat faces on `sides`: liquid that stands on a wall has no surface there.
--- Anything but a fitting shape is returned as it is.
---@param sides table<integer, number> the planes x low, x high, y low and so on; any may be nil
function geometry.against(shape, sides)
  return builders[shape] and next(sides) and builders[shape](sides) or shape
end

--- The shape as a domain holds it. A face on a periodic side is a surface only where the shape
--- does not go on at the opposite side.
---@param size number[] the domain's
---@param is_periodic fun(side: integer): boolean
function geometry.within(shape, size, is_periodic)
  if not builders[shape] then return shape end
  local sides, periodic = {}, {}
  for axis, length in ipairs(size) do
    sides[2 * axis - 1], sides[2 * axis] = 0, length
    if is_periodic(2 * axis) then periodic[#periodic + 1] = axis end
  end
  local fitted = geometry.against(shape, sides)
  if #periodic == 0 then return fitted end
  return function(x, y, z)
    local distance = fitted(x, y, z)
    if type(distance) ~= "number" or distance ~= distance or distance == shape(x, y, z) then
      return distance
    end
    for _, axis in ipairs(periodic) do
      local at, length = { x, y, z }, size[axis]
      local near = 2 * at[axis] < length and 0 or length
      local gap = math.abs(at[axis] - near)
      if gap < math.abs(distance) then
        at[axis] = near
        local has_face = math.abs(shape(at[1], at[2], at[3])) < 1e-6 * length
        at[axis] = length - near
        if has_face and fitted(at[1], at[2], at[3]) * distance < 0 then
          distance = distance > 0 and gap or -gap
        end
      end
    end
    return distance
  end
end

return geometry
