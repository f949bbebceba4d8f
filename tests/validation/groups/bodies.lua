-- Flow around bodies, and heat through them.
local neumann = require("runtime.case.neumann")
local numbers = require("tests.validation.driver.numbers")
local materials = require("runtime.case.materials")

-- Schaefer and Turek (1996). At Re 100 they give bounds.
local DRAG, PRESSURE_DROP = 5.57954, 0.11752
local STROUHAL, LARGEST_DRAG = { 0.295, 0.305 }, { 3.22, 3.24 }
local CUT = "the drag on cut cells is not of second order"

local function drifts(suite, name, result)
  for _, kind in ipairs { "mass", "energy" } do
    local drift = result.summary[kind .. "_drift"]
    if drift then
      suite:row { ("%s: %s drift"):format(name, kind), math.abs(drift), below = 1e-9 }
    end
  end
end

-- A column as a coefficient, over the last part of the run.
local function coefficient(result, column, speed, seconds)
  local forces, times = result:over_time(column, result:figure("time") - seconds)
  return numbers.scaled(forces, 2 / (speed ^ 2 * 0.1)), times
end

-- Sound from the start still rings in the channel, so the figures are means.
local function steady_figures(result)
  local front, back = result:column("front"), result:column("back")
  local drops = result:over_time(function(row) return front[row] - back[row] end,
    result:figure("time") - 4)
  return numbers.mean((coefficient(result, "force_x_cylinder", 0.2, 4))), numbers.mean(drops)
end

local function steady_cylinder(suite)
  local grids = suite:by_tier({ 10 }, { 20, 40 })
  local runs = numbers.map(grids, function(cells)
    return suite:run("re20-" .. cells, { case = "cylinder", set = { cells = cells },
      slow = cells == 40 })
  end)
  suite:check(runs, function(...)
    local errors = {}
    for index, result in ipairs { ... } do
      local name, drag, drop = ("cylinder at Re 20, %d cells"):format(grids[index]),
        steady_figures(result)
      -- The tolerances are those for 40 cells, widened as second order would have it.
      local widening = (40 / grids[index]) ^ 2
      suite:row {
        name .. ": drag coefficient", drag, target = DRAG, within = 0.01 * widening,
        known = grids[index] == 40 and { value = 5.6356, cause = CUT } or nil,
      }
      suite:row {
        name .. ": pressure drop, Pa", drop, target = PRESSURE_DROP, within = 0.02 * widening,
      }
      drifts(suite, name, result)
      errors[index] = math.abs(drag - DRAG)
    end
    if suite.full then
      suite:row {
        "order of the drag, from 10 to 40 cells", math.log(errors[1] / errors[3]) / math.log(4),
        above = 1.5, known = { value = 1.359, cause = CUT },
      }
    end
  end)
end

-- From the times at which the values rise through zero.
local function frequency(values, times)
  local crossings = {}
  for row = 2, #values do
    if values[row - 1] < 0 and values[row] >= 0 then
      local share = values[row] / (values[row] - values[row - 1])
      crossings[#crossings + 1] = times[row] - share * (times[row] - times[row - 1])
    end
  end
  return #crossings > 1 and (#crossings - 1) / (crossings[#crossings] - crossings[1]) or 0 / 0
end

local function near_bounds(name, value, bounds, known)
  local low, high = 0.98 * bounds[1], 1.02 * bounds[2]
  return { name, value, target = (low + high) / 2, plus_minus = (high - low) / 2, known = known }
end

local function shedding_cylinder(suite)
  local run = suite:run("re100", { case = "cylinder",
    set = { cells = 40, reynolds = 100, time = 8 }, slow = true })
  suite:check({ run }, function(result)
    local name = "cylinder at Re 100, 40 cells: "
    local strouhal = 0.1 * frequency(coefficient(result, "force_y_cylinder", 1, 1.5))
    suite:row(near_bounds(name .. "Strouhal number", strouhal, STROUHAL))
    local drag = numbers.largest((coefficient(result, "force_x_cylinder", 1, 0.7)))
    suite:row(near_bounds(name .. "largest drag coefficient", drag, LARGEST_DRAG,
      { value = 3.3635, cause = "not traced" }))
  end)
end

local function rings(suite)
  local contacts = 0.1 / 0.3 + 0.1 / 0.6 -- on both faces of the shell
  local exact = math.pi / 2 * 10 / (math.log(0.6 / 0.3) / 5 + contacts + math.log(0.9 / 0.6))
  suite:check({ suite:run("rings", { case = "rings" }) }, function(result)
    suite:row {
      "concentric layers: heat from the shell, W/m", result:last("heat_flow_shell"), target = exact,
      within = 0.005,
    }
    suite:row {
      "concentric layers: heat to the pipe, W/m", -result:last("heat_flow_pipe"), target = exact,
      within = 0.005,
    }
    drifts(suite, "concentric layers", result)
  end)
end

local function inclusion(suite, conductivity, cells)
  local run = suite:run("inclusion-" .. conductivity,
    { case = "inclusion", set = { conductivity = conductivity, cells = cells } })
  suite:check({ run }, function(result)
    local name = ("cylinder of %g times the conductivity"):format(conductivity)
    suite:row {
      name .. ": gradient within, K/m", result:last("warm") - result:last("cold"),
      target = 2 / (1 + conductivity), within = 0.01,
    }
    drifts(suite, name, result)
  end)
end

local function sloping_front(suite)
  local exact = neumann(materials.water, -20, 0, false,
    { density = 8960, conductivity = 400, heat_capacity = 385 })
  local time, length = (5e-4 / exact.front(1)) ^ 2, 2e-3 / math.cos(math.rad(30))
  local run = suite:run("slope", { case = "slope",
    set = { k = exact.k, surface = exact.temperature(0, 1), time = time } })
  suite:check({ run }, function(result)
    local solid = result:column("solid_volume")
    local errors = result:over_time(function(row, now) return solid[row] / length / exact.front(now)
      - 1 end, time / 4)
    suite:row {
      "ice on copper at 30 degrees: front's worst error, %", 100 * numbers.largest(errors),
      below = 1,
    }
    drifts(suite, "ice on copper at 30 degrees", result)
  end)
end

return function(suite)
  steady_cylinder(suite)
  if suite.full then shedding_cylinder(suite) end
  rings(suite)
  inclusion(suite, 10, 16)
  for _, conductivity in ipairs(suite:by_tier({}, { 0.1, 100 })) do
    inclusion(suite, conductivity, 56)
  end
  sloping_front(suite)
end
