-- Drops freezing on a plate: shapes, convergence, and the times of Table 4 of Zhou et al.
local numbers = require("tests.validation.driver.numbers")

local function plot_front(suite, name, result)
  local times = result:column("time")
  local function curve(label, column)
    return { label = label, x = times, y = numbers.scaled(result:column(column), 1e3) }
  end
  suite:plot(name, {
    title = "Freezing front: " .. name, x_label = "time (s)", y_label = "mm",
    curve("radius", "front_radius"),
    curve("height at the surface", "front_height"),
    curve("height on the axis", "front_axis_height"),
  })
end

-- The cone through the surface above the second and fourth columns of cells. It needs no fit, but a
-- smooth top reads below 180 degrees.
local function nearest_cone(result)
  local domain = result.summary.inputs.domain
  local spacing, heights = domain.size[1] / domain.cells[1], {}
  for _, point in ipairs(result:outline()) do
    local column = point.x / spacing + 0.5
    if math.abs(column - math.floor(column + 0.5)) < 1e-6 then
      column = math.floor(column + 0.5)
      heights[column] = math.max(heights[column] or 0, point.y)
    end
  end
  return 180 - 2 * math.deg(math.atan((heights[2] - heights[4]) / (2 * spacing)))
end

local function water(suite)
  local grids = suite.full and { 32, 64, 112 } or { 24, 32, 40 }
  local runs = numbers.map(grids, function(cells)
    return suite:run("water-" .. cells, {
      case = "sessile", set = { cells = cells }, slow = cells > 32,
    })
  end)
  local gentler = suite:run("water-compression", {
    case = "sessile", set = { cells = grids[1], compression = 0.25 },
  })
  local planar = suite:run("water-planar", {
    case = "sessile", set = { cells = grids[1], geometry = "planar" },
  })

  suite:check(runs, function(...)
    local results = { ... }
    local fine, name = results[#runs], ("water, %d cells: "):format(grids[#runs])
    local time = fine:figure("freezing_time")
    suite:row { name .. "freezing time, s", time, paper = 21.5, experiment = 22.2 }
    suite:row {
      ("%sthe same against %d cells"):format(name, grids[1]), time,
      target = results[1]:figure("freezing_time"), within = 0.02,
    }
    local dip = fine:at("front_height", 0.75 * time) - fine:at("front_axis_height", 0.75 * time)
    suite:row { name .. "the front's dip at 3/4 of that time, mm", dip * 1e3, above = 0 }
    plot_front(suite, "water", fine)
    -- The target is for the converged angle, so only the full tier's finest grid is held to it.
    for index, result in ipairs(results) do
      suite:row {
        ("water, %d cells: tip angle"):format(grids[index]), result:figure("tip_angle"),
        target = 130, plus_minus = suite.full and result == fine and 8 or nil,
        known = { value = 147.51, cause = "the diffuse interface rounds the tip" },
      }
      if index > 1 then
        suite:row {
          ("water, %d cells: the same less that on %d"):format(grids[index], grids[index - 1]),
          result:figure("tip_angle") - results[index - 1]:figure("tip_angle"), below = 0,
        }
      end
      suite:row {
        ("water, %d cells: cone within a width of the axis"):format(grids[index]),
        nearest_cone(result), target = 130,
      }
    end
  end)
  suite:check({ runs[1], gentler }, function(usual, quarter)
    local name = ("water, %d cells, at a quarter of the step: "):format(grids[1])
    suite:row {
      name .. "freezing time, s",
      quarter:figure("freezing_time"), target = usual:figure("freezing_time"), within = 0.005,
    }
    suite:row {
      name .. "tip angle", quarter:figure("tip_angle"), target = usual:figure("tip_angle"),
      plus_minus = 2,
    }
  end)
  suite:check({ planar }, function(result)
    suite:row {
      ("water, %d cells, planar: freezing time, s"):format(grids[1]),
      result:figure("freezing_time"), paper = 21.5, experiment = 22.2,
    }
  end)
end

local function hexadecane(suite)
  local grids = suite:by_tier({ 24, 32 }, { 64 })
  local fitted = numbers.map(grids, function(cells)
    local name = "hexadecane-fitted-" .. cells
    return suite:run(name, { case = "hexadecane", set = { cells = cells } })
  end)
  suite:check(fitted, function(...)
    local results = { ... }
    local result = results[#results]
    suite:row {
      "hexadecane, angle fitted: freezing time, s", result:figure("freezing_time"),
      paper = 85.5, experiment = 86.6,
    }
    for at = 2, #grids do
      suite:row {
        ("hexadecane, %d cells: the same against %d"):format(grids[at], grids[at - 1]),
        results[at]:figure("freezing_time"),
        target = results[at - 1]:figure("freezing_time"), within = 0.015,
      }
    end
    plot_front(suite, "hexadecane", result)
  end)

  -- So thin a drop lags behind its shape at rest, even on the shortest step of the heat's clock.
  if suite.full then
    local gentler = suite:run("hexadecane-compression", {
      case = "hexadecane", set = { cells = grids[1], compression = 0.25 },
    })
    suite:check({ fitted[1], gentler }, function(usual, quarter)
      suite:row {
        ("hexadecane, %d cells, at a quarter of the step: freezing time, s"):format(grids[1]),
        quarter:figure("freezing_time"), target = usual:figure("freezing_time"),
      }
    end)
  end

  local round = suite:run("hexadecane-90", {
    case = "hexadecane", set = { cells = suite.full and 32 or 20, angle = 90 },
    change = {
      probes = { top = { height_at = 0 }, shoulder = { height_at = 0.6e-3 } },
      output = { every = 50, series_every = 2 },
    },
  })
  suite:check({ round }, function(result)
    result:figure("freezing_time")
    local dome = (result:last("top") - result:last("shoulder"))
      / (result:first("top") - result:first("shoulder"))
    suite:row { "hexadecane, 90 degrees: the top's curvature over the first", dome, below = 1 }
  end)
end

return function(suite)
  water(suite)
  hexadecane(suite)
end
