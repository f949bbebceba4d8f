-- What every problem is given: three made-up phases, and a frame that turns it to face any side.
-- The program reads this file too, as part of each case, so it cannot require anything.
local kit = {}

kit.SIDES = { "left", "right", "bottom", "top", "back", "front" }
local DX = 1e-4

---A copy of `base` with `changes`.
local function with(base, changes)
  local copy = {}
  for _, source in ipairs { base, changes or {} } do
    for key, value in pairs(source) do
      copy[key] = value
    end
  end
  return copy
end

-- No property is 1 or equals another, and nothing melts at 0, so no slip of units can cancel.
local LIQUID = { density = 800, viscosity = 0.02, conductivity = 0.5, heat_capacity = 2500 }
local SOLID = { density = 720, conductivity = 1.6, heat_capacity = 1500 }
local GAS = { density = 160, viscosity = 0.006, conductivity = 0.2, heat_capacity = 4000 }
kit.with, kit.DX, kit.LIQUID, kit.SOLID, kit.GAS = with, DX, LIQUID, SOLID, GAS
kit.FLUID = { liquid = LIQUID, surface_tension = 0 }
kit.FREEZING = with(kit.FLUID, { solid = SOLID, latent_heat = 2e5, melting_temperature = 12 })

---A problem is written for a column of cells that runs from the side `near` to the side `far`.
---Its `depth` is the distance from `near`.
---@param near integer in kit.SIDES
---@param dimensions integer
---@param cells integer along the column
---@param width? integer cells across it, along the next axis; 1 by default
function kit.frame(near, dimensions, cells, width)
  local axis, sign = math.ceil(near / 2), near % 2 == 1 and 1 or -1
  local across, third = axis % dimensions + 1, (axis + 1) % 3 + 1
  local frame = {
    near = kit.SIDES[near], far = kit.SIDES[near + sign], sign = sign, dimensions = dimensions,
    low = kit.SIDES[2 * across - 1], high = kit.SIDES[2 * across], axis = ("xyz"):sub(axis, axis),
    length = cells * DX, width = (width or 1) * DX,
  }
  frame.area = frame.width * (dimensions == 3 and DX or 1)
  frame.volume = frame.area * frame.length

  local function components(first, second, last)
    local vector = { [axis] = first, [across] = second }
    if dimensions == 3 then vector[third] = last end
    return dimensions == 3 and { vector[1], vector[2], vector[3] } or { vector[1], vector[2] }
  end
  local counts = components(cells, width or 1, 1)
  frame.domain = { cells = counts, size = components(frame.length, frame.width, DX) }

  ---In 3D the part along the side is oblique, so that it has both components.
  function frame.vector(inward, along)
    along = along or 0
    return components(sign * inward, dimensions == 3 and 0.6 * along or along, -0.8 * along)
  end

  function frame.across(value)
    return components(0, value, 0)
  end

  function frame.point(depth, offset)
    return components(sign > 0 and depth or frame.length - depth, offset or DX / 2, DX / 2)
  end

  ---Turns a function of the depth and the offset across into one of (x, y, z).
  function frame.of_depth(value)
    return function(...)
      local position = select(axis, ...)
      return value(sign > 0 and position or frame.length - position, (select(across, ...)))
    end
  end

  ---The shape of everything within `thickness` of the near side.
  function frame.layer(thickness)
    return frame.of_depth(function(depth) return thickness - depth end)
  end

  ---The other sides are periodic, unless `low` and `high` give those across.
  function frame.sides(near_side, far_side, low, high)
    local sides = {}
    for index = 1, 2 * dimensions do
      sides[kit.SIDES[index]] = "periodic"
    end
    sides[frame.near], sides[frame.far] = near_side, far_side
    sides[frame.low], sides[frame.high] = low or "periodic", high or "periodic"
    return sides
  end

  return frame
end

return kit
