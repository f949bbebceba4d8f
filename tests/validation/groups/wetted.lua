-- Drops on bodies: at rest on a cylinder and a sphere, hitting a slope, and falling through rubble.
local numbers = require("tests.validation.driver.numbers")
local snapshot = require("tests.exact.snapshot")

local RADIUS, CENTRE = 0.5e-3, 1.53 * 0.5e-3 -- as in the case `perched`
local KNOWN_ANGLES = {
  cause = "a flat wedge of liquid or gas spans few cut cells",
  ["planar-30-32"] = 34.75, ["axisymmetric-30-32"] = 33.42, ["planar-150-32"] = 143.85,
}
local KNOWN_CURRENTS = {
  cause = "the continued profile differs from one cut cell to the next",
  ["planar-90-32"] = 1.7e-3, ["planar-120-32"] = 3.5e-3, ["planar-150-32"] = 9.9e-3,
  ["axisymmetric-90-32"] = 1.4e-3, ["axisymmetric-120-32"] = 3.1e-3,
  ["axisymmetric-150-32"] = 4.9e-3,
}
local KNOWN_ICE = {
  cause = "the ice is thinner than a cell, and trapped gas stays in the cut cells",
  [10] = 0.807, [30] = 0.762, [45] = 0.749,
}

local function known(record, key)
  return record[key] and { value = record[key], cause = record.cause }
end

-- Of the circle about the axis that fits the free surface best: x^2 + y^2 = 2 c y + k.
local function perched_angle(result, cells)
  local heights, squares = {}, {}
  for _, point in ipairs(result:outline()) do
    if math.sqrt(point.x ^ 2 + (point.y - CENTRE) ^ 2) > RADIUS * (1 + 4 / cells) then
      heights[#heights + 1], squares[#squares + 1] = point.y, point.x ^ 2 + point.y ^ 2
    end
  end
  local height, square = numbers.mean(heights), numbers.mean(squares)
  local function moment(values, mean)
    return numbers.mean(numbers.map(heights, function(y, index)
      return (y - height) * (values[index] - mean)
    end))
  end
  local centre = moment(squares, square) / moment(heights, height) / 2
  local radius = math.sqrt(square - 2 * centre * height + centre ^ 2)
  return math.deg(math.acos((RADIUS ^ 2 + radius ^ 2 - (centre - CENTRE) ^ 2)
    / (2 * RADIUS * radius)))
end

local function perched(suite, geometry, angle, cells)
  local label = ("%s-%d-%d"):format(geometry, angle, cells)
  local run = suite:run(label, { case = "perched",
    set = { geometry = geometry, angle = angle, cells = cells } })
  suite:check({ run }, function(result)
    local name = ("drop on a %s, %d degrees, %d cells: "):format(geometry == "planar" and "cylinder"
      or "sphere", angle, cells)
    suite:row {
      name .. "angle", perched_angle(result, cells), target = angle, plus_minus = 3,
      known = known(KNOWN_ANGLES, label),
    }
    suite:row {
      name .. "capillary number of the currents",
      snapshot.liquid_speed(result.folder) * 0.03 / 0.07,
      below = cells >= 32 and 1e-3 or nil, known = known(KNOWN_CURRENTS, label),
    }
  end)
end

local function width_along(result, tilt)
  local low, high = math.huge, -math.huge
  for _, point in ipairs(result:outline()) do
    local along = point.x * math.cos(math.rad(tilt)) + point.y * math.sin(math.rad(tilt))
    low, high = math.min(low, along), math.max(high, along)
  end
  return high - low
end

local function tilted(suite, tilts, freezing)
  local function run(name, set)
    set.freezing = freezing
    return suite:run(name .. (freezing and "-cold" or ""),
      { case = "tilted", set = set, slow = true })
  end
  local own = run("wall", { tilt = 0, on_body = false })
  for _, tilt in ipairs(tilts) do
    suite:check({ own, run("tilt" .. tilt, { tilt = tilt }) }, function(wall, body)
      local name = ("%s on a body at %d degrees: "):format(freezing and "freezing impact"
        or "impact", tilt)
      suite:row {
        name .. "width over that on a side", width_along(body, tilt) / width_along(wall, 0),
        target = 1, within = 0.03,
      }
      if freezing then
        local ice = body:last("solid_volume") / wall:last("solid_volume")
        suite:row {
          name .. "ice over that on a side", ice, target = 1, within = 0.1,
          known = known(KNOWN_ICE, tilt),
        }
      end
    end)
  end
end

local function rubble(suite, count)
  local runs = numbers.list(count, function(seed)
    return suite:run("rubble" .. seed, { case = "rubble", set = { seed = seed } })
  end)
  table.insert(runs, 1, suite:run("no-rubble", { case = "rubble", set = { with_bodies = false } }))
  suite:check(runs, function(bare, ...)
    local results, name = { ... }, ("%d heaps of random bodies: "):format(count)
    local function figures(key)
      return numbers.map(results, function(result) return result:figure(key) end)
    end
    suite:row {
      name .. "largest mass drift", numbers.largest(figures("mass_drift")), below = 1e-10,
    }
    suite:row {
      name .. "largest energy drift", numbers.largest(figures("energy_drift")), below = 0.01,
      known = count > 1 and { value = 0.0123, cause = "not traced; that one run warns" } or nil,
    }
    suite:row {
      name .. "mean steps over those without",
      numbers.mean(figures("steps")) / bare:figure("steps"),
    }
    suite:row {
      name .. "most steps over those without",
      numbers.largest(figures("steps")) / bare:figure("steps"),
    }
  end)
end

return function(suite)
  perched(suite, "axisymmetric", 60, 16)
  rubble(suite, suite.full and 100 or 1)
  if not suite.full then return end
  for angle = 30, 150, 30 do
    perched(suite, "planar", angle, 32)
    perched(suite, "axisymmetric", angle, 32)
  end
  tilted(suite, { 0, 10, 30, 45 }, false)
  tilted(suite, { 0, 10, 30, 45 }, true)
end
