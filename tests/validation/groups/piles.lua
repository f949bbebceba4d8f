-- Drops that land on their own solid, and solid that is thinner than a cell.
local numbers = require("tests.validation.driver.numbers")

local function on_ice(suite, model, speed, cells)
  local run = suite:run(("%s-%g"):format(model, speed),
    { case = "on_ice", model = model, set = { speed = speed, cells = cells, time = 0.012 } })
  suite:check({ run }, function(result)
    local name = ("water on ice at %g m/s, %s: "):format(speed, model)
    suite:row { name .. "share that rebounds", result:figure("rebound_fraction"), below = 0.05 }
    suite:row {
      name .. "least C across the seam", math.min(unpack(result:profile("seam"))), above = 0.9,
    }
  end)
end

local function heat_drawn(result)
  local times, flows, heat = result:column("time"), result:column("heat_flow_bottom"), 0
  for row = 2, #times do
    heat = heat - flows[row] * (times[row] - times[row - 1])
  end
  return heat
end

local function first_ice(suite)
  local runs = numbers.map({ 64, 256 }, function(cells)
    return suite:run("first-ice-" .. cells, { case = "impact",
      set = { cells = cells, time = 0.004 }, slow = true })
  end)
  suite:check(runs, function(coarse, fine)
    local name = "impact at 4 ms, 64 cells against 256: "
    suite:row {
      name .. "ice, mm3", 1e9 * coarse:last("solid_volume"),
      target = 1e9 * fine:last("solid_volume"), within = 0.15,
    }
    suite:row {
      name .. "heat, mJ", 1e3 * heat_drawn(coarse), target = 1e3 * heat_drawn(fine), within = 0.15,
    }
  end)
end

local function pillar(suite)
  suite:check({ suite:run("solder", { case = "solder", slow = true }) }, function(result)
    suite:row { "solder: mass drift", math.abs(result:figure("mass_drift")), below = 1e-10 }
    suite:row { "solder: energy drift", math.abs(result:figure("energy_drift")), below = 1e-4 }
    suite:row { "solder: share that rebounds", result:figure("rebound_fraction"), below = 0.05 }
  end)
end

return function(suite)
  on_ice(suite, "allen_cahn", 0.5, 32)
  if not suite.full then return end
  on_ice(suite, "allen_cahn", 1.2, 64)
  on_ice(suite, "eulbfs", 0.5, 64)
  first_ice(suite)
  pillar(suite)
end
