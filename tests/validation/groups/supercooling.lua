-- Liquid below its melting point, and liquid in gas that is: where ice may form, and how fast.
local numbers = require("tests.validation.driver.numbers")

local function flight(suite, name, model, set)
  local run_name = ("flight-%s-%s"):format(name, model)
  local run = suite:run(run_name, { case = "flight", set = set, model = model })
  suite:check({ run }, function(result)
    local label = ("%s in cold air, %s: "):format(name, model)
    local ice = numbers.largest(result:column("solid_volume")) / result:first("liquid_volume")
    suite:row { label .. "frozen share", ice, below = 1e-12 }
    suite:row {
      label .. "travel, mm", 1e3 * (result:first("height") - result:last("height")),
      target = 1.6, within = 0.01,
    }
  end)
end

-- The front is at 2 k sqrt(diffusivity t), with sqrt(pi) k exp(k^2) erfc k = Ste = 1/2.
local function plane_front(suite)
  local run = suite:run("front", { case = "undercooled" })
  suite:check({ run }, function(result)
    local dx, solid = result.summary.inputs.domain.size[2], result:column("solid_volume")
    local errors = result:over_time(function(row, time)
      return (solid[row] - solid[1]) / dx / (0.865503 * math.sqrt(1e-6 * time)) - 1
    end, 0.25)
    suite:row {
      "plane front's worst error from 0.25 s, %", 100 * numbers.largest(errors), below = 2,
    }
  end)
end

-- Mush holds the share c dT / L = 1/10 of solid, and spreads at 0.02 m/s for each of the 10 K.
local function recalescence(suite, round)
  local run = suite:run(round and "mush-disc" or "mush-slab", {
    case = "undercooled",
    set = { cells = 100, undercooling = 10, crystal_speed = 0.02, time = 0.03, round = round },
  })
  suite:check({ run }, function(result)
    local function reach(time)
      local area = (result:at("solid_volume", time) - result:first("solid_volume")) / 0.1
      return round and math.sqrt(4 * area / math.pi) or area / 8e-5
    end
    suite:row {
      ("recalescence of a %s: speed, m/s"):format(round and "disc" or "slab"),
      (reach(0.03) - reach(0.01)) / 0.02, target = 0.2, within = 0.05,
    }
  end)
end

-- The plate reaches its nucleation temperature, -10 C, at 12 s, and -15 C at 17 s.
local function four_stages(suite)
  local set = { cells = suite.full and 32 or 16 }
  local run = suite:run("stages", { case = "recalescence", set = set })
  suite:check({ run }, function(result)
    local name = "resting drop: "
    suite:row { name .. "ice before 12 s", result:at("solid_volume", 11.98), below = 1e-30 }
    suite:row { name .. "the probe then, C", result:at("core", 11.98), below = -5 }
    suite:row {
      name .. "the probe from 12.1 to 14 s, farthest from 0 C",
      numbers.largest(result:over_time("core", 12.1, 14)), below = 0.1,
      known = suite.full and { value = 2.39, cause = "the dendrites reach the probe at 12.12 s" }
        or nil,
    }
    suite:row {
      name .. "the probe at the end, C", result:last("core"), target = -15, plus_minus = 0.1,
    }
    suite:row {
      name .. "volume by mass", result:figure("material_volume_ratio"),
      target = 1 / 0.917, within = 0.00064,
    }
    suite:plot("stages", {
      title = "The four stages of a freezing drop", x_label = "time (s)", y_label = "°C",
      { label = "on the axis", x = result:column("time"), y = result:column("core") },
    })
  end)
end

return function(suite)
  flight(suite, "water", "allen_cahn", { by_function = true })
  flight(suite, "water", "eulbfs", {})
  flight(suite, "aluminium", "allen_cahn", { metal = true })
  plane_front(suite)
  recalescence(suite, false)
  recalescence(suite, true)
  four_stages(suite)
end
