-- Static contact angles, read from the circle through two points of the surface far from the wall.

local function apparent_angle(result, x, time)
  local near, far = result:at("near", time), result:at("far", time)
  local centre = (near ^ 2 - far ^ 2 + x.near ^ 2 - x.far ^ 2) / (2 * (near - far))
  return math.deg(math.acos(-centre / math.sqrt(x.near ^ 2 + (near - centre) ^ 2)))
end

local function plan(suite, geometry, angle, cells)
  local spacing = 1e-3 / cells
  local reach = angle < 50 and 1.4 or angle < 80 and 1.1 or 0.8 -- in equivalent radii
  local x = { near = spacing / 2, far = (math.floor(reach * cells) + 0.5) * spacing }
  local run = suite:run(("%s-%d-%d"):format(geometry, angle, cells), {
    case = "angle", set = { cells = cells, angle = angle, geometry = geometry },
    change = { probes = { near = { height_at = x.near }, far = { height_at = x.far } } },
  })
  suite:check({ run }, function(result)
    local name = ("%s, %d degrees, %d cells: "):format(geometry, angle, cells)
    local time = result:figure("time")
    local final = apparent_angle(result, x, time)
    suite:row { name .. "angle", final, target = angle, plus_minus = 2 }
    local earlier = apparent_angle(result, x, 0.8 * time)
    suite:row { name .. "its change in the last fifth", final - earlier }
  end)
end

return function(suite)
  for _, angle in ipairs(suite:by_tier({ 60, 150 }, { 30, 90, 120 })) do
    plan(suite, "axisymmetric", angle, 20)
  end
  for _, angle in ipairs(suite:by_tier({ 120 }, { 60 })) do
    plan(suite, "planar", angle, 20)
  end
  if not suite.full then return end
  for angle = 30, 150, 15 do
    plan(suite, "axisymmetric", angle, 32)
    plan(suite, "planar", angle, 32)
  end
end
