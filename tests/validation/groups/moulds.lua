-- Freezing and melting beside bodies that conduct: a ball in sand, and wax around fins.
local ball_in_mould = require("tests.validation.exact.ball_in_mould")
local numbers = require("tests.validation.driver.numbers")

-- As in the case `sand`.
local BALL = {
  radius = 0.02, outer_radius = 0.05, superheat = 0.5, chill = 635,
  metal = { capacity = 2500 * 1080, latent_heat = 2500 * 397e3, liquid = 100, solid = 210 },
  mould = { capacity = 1600 * 1100, conductivity = 0.6 },
}
local SHELLS = 80

-- Kamkari and Shokouhmand, Int. J. Heat Mass Transfer 78 (2014) 839, as others quote them.
local WAX = {
  { fins = 0, in_an_hour = 0.40, minutes = 195 },
  { fins = 1, in_an_hour = 0.56, minutes = 160 },
  { fins = 3, in_an_hour = 0.79, minutes = 125 },
}
local ALL_MELTED = 0.999

local function ball(suite, cells)
  local run = suite:run("ball-" .. cells, { case = "sand", set = { cells = cells } })
  suite:check({ run }, function(result)
    local name = ("ball in sand, %d cells a radius: "):format(cells)
    local time, half_time = ball_in_mould(BALL, SHELLS)
    suite:row {
      name .. "freezing time, s", result:figure("freezing_time"), target = time, within = 0.03,
    }
    suite:row {
      name .. "frozen share when half should be",
      result:at("solid_volume", half_time) / result:first("liquid_volume"),
      target = 0.5, within = 0.03,
    }
    suite:row { name .. "energy drift", math.abs(result:figure("energy_drift")), below = 1e-9 }
  end)
end

-- A rod joins a hot floor to a cold ceiling, and conducts in parallel with what surrounds it.
local ROD = [[return {
  domain = { size = { 1, 1 }, cells = { 20, 20 }, geometry = "axisymmetric" }, flow = false,
  material = { liquid = { density = 1, conductivity = 1, heat_capacity = 1 } },
  bodies = { rod = { shape = cylinder { from = { 0, 0 }, to = { 0, 1 }, radius = 0.52 },
    material = { density = 5, conductivity = 10, heat_capacity = 1 } } },
  initial = { temperature = 0 },
  boundary = { bottom = { temperature = 1 }, top = { temperature = 0 } },
  stop = { time = 2 },
}]]

local function rod(suite)
  suite:check({ suite:run("rod", { text = ROD }) }, function(result)
    suite:row {
      "rod between two walls: heat flow, W", result:last("heat_flow_bottom"),
      target = math.pi * (10 * 0.52 ^ 2 + 1 - 0.52 ^ 2), within = 0.005,
    }
  end)
end

local function wax(suite, measured)
  local run = suite:run("fins-" .. measured.fins, {
    case = "fins", set = { fins = measured.fins, time = 1.3 * 60 * measured.minutes }, slow = true,
  })
  suite:check({ run }, function(result)
    local name = ("lauric acid, %d fins: "):format(measured.fins)
    local solid = result:column("solid_volume")
    local melted, times = result:over_time(function(row) return 1 - solid[row] / solid[1] end)
    local minutes = math.huge
    for row = #times, 1, -1 do
      minutes = melted[row] >= ALL_MELTED and times[row] / 60 or minutes
    end
    suite:row {
      name .. "melted share at 60 min", 1 - result:at("solid_volume", 3600) / solid[1],
      experiment = measured.in_an_hour,
    }
    suite:row {
      name .. "time to melt, min", minutes, experiment = measured.minutes,
      target = measured.minutes, within = 0.1,
    }
    suite:plot("melted-" .. measured.fins, {
      title = ("Lauric acid, %d fins"):format(measured.fins),
      x_label = "time (min)", y_label = "melted share",
      { label = "eulbfs", x = numbers.scaled(times, 1 / 60), y = melted },
      {
        label = "Kamkari and Shokouhmand", style = "dots",
        x = { 60, measured.minutes }, y = { measured.in_an_hour, 1 },
      },
    })
  end)
end

return function(suite)
  rod(suite)
  for _, cells in ipairs(suite:by_tier({ 20 }, { 40 })) do
    ball(suite, cells)
  end
  for _, measured in ipairs(suite:by_tier({}, WAX)) do
    wax(suite, measured)
  end
end
