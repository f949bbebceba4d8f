-- Shapes for `initial.liquid`: functions of (x, y[, z]) that give the distance to the surface,
-- positive inside.

local check = require("runtime.case.check")
local geometry = require("runtime.case.geometry")

local sqrt, max, min, pi = math.sqrt, math.max, math.min, math.pi

local shapes = {}

local point, check_position = geometry.point, geometry.check_position

-- A 2D case sees the section through the centre.
local function ball(center, radius)
  local cx, cy, cz = center[1], center[2], center[3]
  return function(x, y, z)
    check_position(x, y, z, not cz and "sphere.center")
    local dx, dy, dz = x - cx, y - cy, z and z - cz or 0
    return radius - sqrt(dx * dx + dy * dy + dz * dz)
  end
end

local sphere_options = check.record(
  { center = point, radius = check.positive, diameter = check.positive }, { "center" })

---@param options { center: number[], radius: number?, diameter: number? }
---@return function
function shapes.sphere(options)
  options = sphere_options(options, "sphere")
  geometry.one_of(options, "sphere", { "radius", "diameter" })
  return ball(options.center, options.radius or options.diameter / 2)
end

local layer_options = check.record({ height = check.positive }, { "height" })

---@param options { height: number }
---@return function
function shapes.layer(options)
  local height = layer_options(options, "layer").height
  return function(x, y, z)
    check_position(x, y, z)
    return height - y
  end
end

local function point_on_wall(value, key)
  local center = type(value) == "number" and { check.number(value, key), 0 } or point(value, key)
  if center[2] ~= 0 then check.fail(key, "is the middle of the cap's base, so its y must be 0") end
  return center
end

local cap_options = check.record({
  angle = check.angle, center = point_on_wall, planar = check.boolean,
  volume = check.positive, area = check.positive, diameter = check.positive,
}, { "angle" })

--- The part above y = 0 of a sphere, or of a circle if it is planar.
---@param options table `angle`; `volume`, `area` or `diameter`; optionally `center` and `planar`
---@return function
function shapes.cap(options)
  options = cap_options(options, "cap")
  geometry.one_of(options, "cap", { "volume", "area", "diameter" })
  if options.planar and options.volume then
    check.fail("cap", "a planar cap takes an area or a diameter, not a volume")
  elseif options.planar == false and options.area then
    check.fail("cap", "a spherical cap takes a volume or a diameter, not an area")
  end
  local angle = math.rad(options.angle)
  local cosine = math.cos(angle)
  local radius
  if options.planar or options.area then
    local area = options.area or pi * options.diameter ^ 2 / 4
    radius = sqrt(area / (angle - math.sin(angle) * cosine))
  else
    local volume = options.volume or pi * options.diameter ^ 3 / 6
    radius = (3 * volume / (pi * (1 - cosine) ^ 2 * (2 + cosine))) ^ (1 / 3)
  end
  local center = options.center or { 0, 0 }
  return ball({ center[1], -radius * cosine, center[3] or 0 }, radius)
end

local function combination(name, pick)
  return function(...)
    local given = { ... }
    for index = 1, max(select("#", ...), 1) do
      check.shape(given[index], ("%s, argument %d"):format(name, index))
    end
    return geometry.fitting(function(sides)
      local parts = {}
      for index, part in ipairs(given) do parts[index] = geometry.against(part, sides) end
      return function(x, y, z, level)
        local distance
        for index = 1, #parts do
          local part = parts[index](x, y, z, level)
          if type(part) ~= "number" or part ~= part then return part end -- for the caller to report
          distance = pick(part, distance or part)
        end
        return distance
      end
    end)
  end
end

---@type fun(...: function): function
shapes.union = combination("union", max)

---@type fun(...: function): function
shapes.intersection = combination("intersection", min)

---@param shape function
---@return function
function shapes.outside(shape, extra)
  check.shape(shape, "outside")
  if extra ~= nil then check.fail("outside", "takes one shape; join several with union") end
  return geometry.fitting(function(sides)
    local fitted = geometry.against(shape, sides)
    return function(x, y, z, level)
      local distance = fitted(x, y, z, level)
      return type(distance) == "number" and -distance or distance
    end
  end)
end

return shapes
