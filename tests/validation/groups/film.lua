-- Water freezing in a container: conservation, ice at rest, and convergence.
local numbers = require("tests.validation.driver.numbers")
local probes = require("tests.validation.driver.probes")

local DEPTH, PAPER_AREA = 1e-3, { [1] = 1, [0.917] = 1.0907 }
local IN_THE_ICE = { { 1e-4, 1e-4 }, { 1e-4, 8e-4 }, { 8e-4, 1e-4 } }

local function plan(suite, ratio, cells)
  local watched = probes.along({}, "speed", "speed", IN_THE_ICE)
  probes.along(watched, "solid", "solid_fraction", IN_THE_ICE)
  return suite:run(("ratio%g-%d"):format(ratio, cells), {
    case = "film", set = { cells = cells, density_ratio = ratio }, change = { probes = watched },
    slow = cells > 50,
  })
end

-- How far the fastest of the probes would have travelled since it froze.
local function creep(result)
  local times = result:column("time")
  return numbers.largest(numbers.list(#IN_THE_ICE, function(index)
    local speed, solid = result:column("speed" .. index), result:column("solid" .. index)
    assert(solid[#solid] > 0.99, "a probe never froze")
    local distance = 0
    for row = 2, #times do
      if solid[row - 1] > 0.99 then
        distance = distance + speed[row] * (times[row] - times[row - 1])
      end
    end
    return distance
  end))
end

-- The ice's thickness: h_w along the surface from the side wall, h_s up the plane of symmetry.
local function thicknesses(result)
  local from_the_middle = result:column("front_radius")
  return numbers.map(from_the_middle, function(radius) return (DEPTH - radius) * 1e3 end),
    numbers.scaled(result:column("front_axis_height"), 1e3)
end

local function judge(suite, ratio, grids, coarse, fine)
  local name = ("ratio %g, %d cells: "):format(ratio, grids[2])
  local freezing_time = fine:figure("freezing_time")
  suite:row {
    name .. "area, mm2", fine:figure("volume_ratio"), target = 1 / ratio, within = 0.0018,
    paper = PAPER_AREA[ratio],
  }
  suite:row { name .. "mass drift", numbers.largest(fine:column("mass_drift")), below = 1e-5 }
  suite:row { name .. "energy drift", math.abs(fine:figure("energy_drift")), below = 1e-3 }
  suite:row { name .. "the ice's travel over the depth", creep(fine) / DEPTH, below = 1e-4 }
  suite:row {
    ("%sfreezing time, s, against %d cells"):format(name, grids[1]), freezing_time,
    target = coarse:figure("freezing_time"), within = 0.02,
  }
  local half_time = freezing_time / 2
  local h_w = (DEPTH - fine:at("front_radius", half_time)) * 1e3
  suite:row { name .. "h_w at half that time, mm", h_w }
  suite:row { name .. "h_s at half that time, mm", fine:at("front_axis_height", half_time) * 1e3 }
end

return function(suite)
  local ratios, grids = suite:by_tier({ 0.917 }, { 1 }), suite:by_tier({ 32, 50 }, { 100 })
  local finest = numbers.map(ratios, function(ratio)
    local runs = numbers.map(grids, function(cells) return plan(suite, ratio, cells) end)
    for at = 2, #grids do
      suite:check({ runs[at - 1], runs[at] }, function(coarse, fine)
        judge(suite, ratio, { grids[at - 1], grids[at] }, coarse, fine)
      end)
    end
    return runs[#runs]
  end)

  suite:check(finest, function(...)
    local plot = { title = "Film: the ice's thickness", x_label = "time (s)", y_label = "mm" }
    for index, result in ipairs { ... } do
      local times, ratio = result:column("time"), ratios[index]
      local h_w, h_s = thicknesses(result)
      plot[#plot + 1] = { label = "h_w, ratio " .. ratio, x = times, y = h_w }
      plot[#plot + 1] = { label = "h_s, ratio " .. ratio, x = times, y = h_s, style = "dashed" }
    end
    suite:plot("thickness", plot)
  end)
end
