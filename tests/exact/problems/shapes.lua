-- Drops that cannot move, so that each figure of their shape is a matter of geometry.
-- luacheck: read globals cap
return function(kit)
  local DX, MELTING = kit.DX, kit.FREEZING.melting_temperature

  -- A cap of 120 degrees and a radius of 12 cells. Its ice is level in the middle, and then rises
  -- along a cone from the sphere's centre, 30 degrees steep. Its axis is at the share `place` of
  -- the domain's width and depth, and a side that it lies on is a mirror.
  local function half_frozen_cap(name, geometry, facing, place)
    return {
      name, cells = 24, facing = facing, tests = "domain.geometry initial.liquid initial.solid",
      function(f)
        local radius, ice, solid = 12 * DX, 8 * DX, f.dimensions == 3
        local round = solid or geometry == "axisymmetric"
        local contact, near = 2 * radius * math.sin(math.rad(120)), 0.1 * DX
        local size = round and 9 / 8 * math.pi * radius ^ 3
          or (2 * math.pi / 3 + math.sqrt(3) / 4) * radius ^ 2
        local across = place % 1 == 0 and 18 or 45
        local middle, inward = place * across * DX, place < 1 and DX or -DX
        local beside = middle + 3 * inward
        local function off_sphere(point)
          return math.sqrt((point.x - middle) ^ 2 + (point.y - radius / 2) ^ 2) - radius
        end
        return {
          domain = {
            size = { across * DX, f.length, solid and across * DX or nil },
            cells = { across, 24, solid and across or nil }, geometry = geometry,
          },
          material = kit.FREEZING, gas = kit.GAS, flow = false, stop = { time = 1e-3 },
          initial = {
            liquid = cap {
              angle = 120, [round and "volume" or "area"] = size, center = { middle, 0, middle },
            },
            solid = function(x, y, z)
              local distance = math.sqrt((x - middle) ^ 2 + ((z or middle) - middle) ^ 2)
              return math.max(ice, radius / 2 + distance / math.sqrt(3)) - y
            end,
            temperature = MELTING,
          },
          boundary = {
            left = place == 0 and "symmetry", back = place == 0 and solid and "symmetry",
            right = place == 1 and "symmetry", front = place == 1 and solid and "symmetry",
          },
        }, {
          { "height", 1.5 * radius, plus_minus = near },
          { "height", radius / 2 + math.sqrt(12 ^ 2 - (solid and 5 ^ 2 or 3 ^ 2)) * DX,
            height_at = solid and { beside, middle + 4 * inward } or beside, plus_minus = near },
          { "outline", 0, deviation = off_sphere, plus_minus = near },
          { "spread_diameter", 2 * radius, plus_minus = near },
          { "max_spread_diameter", 2 * radius, plus_minus = near, result = true },
          { "contact_diameter", contact, plus_minus = near },
          { "max_contact_diameter", contact, plus_minus = near, result = true },
          { "front_axis_height", ice, plus_minus = near },
          { "front_height", radius, plus_minus = near },
          { "front_radius", radius * math.sqrt(3) / 2, plus_minus = near },
        }
      end,
    }
  end

  return {
    half_frozen_cap("cap", "planar", "up", 0),
    half_frozen_cap("cap_in_the_far_corner", "planar", "up", 1),
    half_frozen_cap("whole_cap", "planar", "up in 2D", 0.4),
    half_frozen_cap("revolved_cap", "axisymmetric", "up in 2D", 0),

    { "cone", cells = 20, width = 40, facing = "up in 2D", tests = "",
      function(f)
        local slope = math.rad(20)
        local function cone(x, y) return (12 * DX - y) * math.cos(slope) - x * math.sin(slope) end
        return {
          domain = kit.with(f.domain, { geometry = "axisymmetric" }), material = kit.FREEZING,
          gas = kit.GAS, flow = false, initial = { liquid = cone, temperature = MELTING - 5 },
          boundary = { bottom = { temperature = 0 } }, stop = { frozen = true, time = 1 },
        }, { { "tip_angle", 140, plus_minus = 0.5, result = true } }
      end },
  }
end
