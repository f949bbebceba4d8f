-- Shapes with flat faces: the box, the cylinder and the half space.

local check = require("runtime.case.check")
local geometry = require("runtime.case.geometry")

local abs, sqrt, max, min, huge = math.abs, math.sqrt, math.max, math.min, math.huge
local point, check_position = geometry.point, geometry.check_position

local FAR = 1e30 -- the depth in a shape that has no face left

local solids = {}

-- The signed distance, from how far a point lies beyond three perpendicular pairs of faces.
local function depth(a, b, c)
  local most = max(a, b, c)
  if most <= 0 then return min(-most, FAR) end
  a, b, c = max(a, 0), max(b, 0), max(c, 0)
  return -sqrt(a * a + b * b + c * c)
end

-- An interval along an axis, in which an end that lies on a side goes on for ever.
local function opened(a, b, sides, axis)
  local low, high, rounding = min(a, b), max(a, b), 1e-9 * abs(a - b)
  return abs(low - (sides[2 * axis - 1] or huge)) <= rounding and -huge or low,
    abs(high - (sides[2 * axis] or huge)) <= rounding and huge or high
end

local function check_ends(options, key)
  if #options.from ~= #options.to then
    check.fail(key, "from has %d values but to has %d", #options.from, #options.to)
  end
  return options.from, options.to, not options.from[3] and key .. ".from"
end

local box_options = check.record({ from = point, to = point }, { "from", "to" })

---@param options { from: number[], to: number[] } opposite corners
---@return function
function solids.box(options)
  local from, to, flat_key = check_ends(box_options(options, "box"), "box")
  local function check_width(axis)
    if from[axis] ~= to[axis] then return end
    check.fail("box", "from and to have the same %s, so it is empty", ("xyz"):sub(axis, axis))
  end
  check_width(1)
  check_width(2)
  return geometry.fitting(function(sides)
    local x0, x1 = opened(from[1], to[1], sides, 1)
    local y0, y1 = opened(from[2], to[2], sides, 2)
    local z0, z1 = opened(from[3] or 0, to[3] or 0, sides, 3)
    return function(x, y, z)
      check_position(x, y, z, flat_key)
      if z then check_width(3) end
      return depth(max(x0 - x, x - x1), max(y0 - y, y - y1), z and max(z0 - z, z - z1) or -huge)
    end
  end)
end

local cylinder_options = check.record(
  { from = point, to = point, radius = check.positive, diameter = check.positive },
  { "from", "to" })

--- A 2D case sees a circle if the axis is along z, and otherwise the section along the axis.
---@param options { from: number[], to: number[], radius: number?, diameter: number? }
---@return function
function solids.cylinder(options)
  options = cylinder_options(options, "cylinder")
  geometry.one_of(options, "cylinder", { "radius", "diameter" })
  local radius = options.radius or options.diameter / 2
  local from, to, flat_key = check_ends(options, "cylinder")
  local x0, y0, z0 = from[1], from[2], from[3] or 0
  local way = { to[1] - x0, to[2] - y0, (to[3] or 0) - z0 }
  if way[1] == 0 and way[2] == 0 and way[3] == 0 then
    check.fail("cylinder", "from and to are the ends of its axis, and must differ; "
      .. "a circle in a 2D case is a sphere")
  end
  local ux, uy, uz, length = geometry.direction(way, "cylinder")
  return geometry.fitting(function(sides)
    local first, last = 0, length
    for axis = 1, #from do
      if abs(way[axis]) == length then
        local low, high = opened(from[axis], to[axis], sides, axis)
        if way[axis] < 0 then low, high = -high, -low end
        first, last = low == -huge and low or 0, high == huge and high or length
      end
    end
    return function(x, y, z)
      check_position(x, y, z, flat_key)
      local dx, dy, dz = x - x0, y - y0, z and z - z0 or 0
      if not z and abs(uz) > 1e-9 then
        if abs(ux) + abs(uy) < 1e-9 then return radius - sqrt(dx * dx + dy * dy) end
        check.fail("cylinder", "in a 2D case its axis must lie in the plane, or along z")
      end
      local along = dx * ux + dy * uy + dz * uz
      dx, dy, dz = dx - along * ux, dy - along * uy, dz - along * uz
      return depth(sqrt(dx * dx + dy * dy + dz * dz) - radius, max(first - along, along - last),
        -huge)
    end
  end)
end

local half_space_options = check.record({ point = point, normal = point }, { "point", "normal" })

---@param options { point: number[], normal: number[] } the normal points out of it
---@return function
function solids.half_space(options)
  options = half_space_options(options, "half_space")
  local at, normal = options.point, options.normal
  local nx, ny, nz = geometry.direction(normal, "half_space.normal")
  local flat_key = not at[3] and "half_space.point" or not normal[3] and "half_space.normal"
  return function(x, y, z)
    check_position(x, y, z, flat_key)
    if not z and nz ~= 0 then check.fail("half_space.normal", "must have no z in a 2D case") end
    return (at[1] - x) * nx + (at[2] - y) * ny + (z and (at[3] - z) * nz or 0)
  end
end

return solids
