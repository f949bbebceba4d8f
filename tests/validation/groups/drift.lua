-- Drops keep their size, and go only where forces take them.
local CELL = 40e-6

-- The area and centroid of each closed curve of the final outline, from the bottom up.
local function drops_of(result)
  local drops, points = {}, result:outline()
  for index = 2, #points do
    local from, to = points[index - 1], points[index]
    if from.curve == to.curve then
      local drop = drops[to.curve] or { area = 0, x = 0, y = 0 }
      local cross = from.x * to.y - to.x * from.y
      drop.area = drop.area + cross / 2
      drop.x, drop.y = drop.x + (from.x + to.x) * cross / 6, drop.y + (from.y + to.y) * cross / 6
      drops[to.curve] = drop
    end
  end
  for _, drop in ipairs(drops) do
    drop.x, drop.y = drop.x / drop.area, drop.y / drop.area
  end
  table.sort(drops, function(a, b) return a.y < b.y end)
  return drops
end

local function at_rest(suite, model, twins, shift)
  local name = ("%s-%s-%g"):format(twins and "twins" or "periodic", model, shift)
  local function plan(suffix, time)
    return suite:run(name .. suffix, {
      case = "neighbours", model = model, set = { twins = twins, shift = shift, time = time },
    })
  end
  suite:check({ plan("-start", 1e-9), plan("", 0.25) }, function(start, result)
    local before, after, gain, moved = drops_of(start), drops_of(result), 0, 0
    assert(#after == #before and #before == (twins and 2 or 1), name .. ": drops merged or split")
    for index, drop in ipairs(after) do
      gain = math.max(gain, math.abs(drop.area / before[index].area - 1))
      local along, up = drop.x - before[index].x, drop.y - before[index].y
      moved = math.max(moved, math.sqrt(along ^ 2 + up ^ 2))
    end
    suite:row { name .. ": largest change of area, %", 100 * gain, below = 0.1 }
    suite:row { name .. ": farthest move, cells", moved / CELL, below = 0.5 }
  end)
end

-- Drag takes about 0.4% off the fall in a vacuum, which is the target.
local function falling(suite, model)
  suite:check({ suite:run("fall-" .. model, { case = "fall", model = model }) }, function(result)
    suite:row {
      model .. ": fall, mm", 1e3 * (result:first("height") - result:last("height")),
      target = 1e3 * 9.81 * result:figure("time") ^ 2 / 2, within = 0.02,
    }
    suite:row {
      model .. ": volume after the fall", result:figure("volume_ratio"), target = 1, within = 0.01,
    }
  end)
end

return function(suite)
  for _, model in ipairs { "eulbfs", "allen_cahn" } do
    for _, shift in ipairs(suite:by_tier({ 0.3 }, { 0 })) do
      if suite.full then at_rest(suite, model, true, shift) end
      at_rest(suite, model, false, shift)
    end
    falling(suite, model)
  end
end
