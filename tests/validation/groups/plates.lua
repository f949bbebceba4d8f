-- Walls that are not isothermal: substrates, contact resistance and a coefficient of heat transfer.
local neumann = require("runtime.case.neumann")
local numbers = require("tests.validation.driver.numbers")
local materials = require("runtime.case.materials")
local plates = require("runtime.case.plates")
local scaled_erfc = require("tests.validation.exact.scaled_erfc")

local DX, DEPTH = 5e-6, 6e-4 -- of the case's cells, and of the ice at the end
local water = materials.water

-- The worst of a relative error over the last three quarters of a run, in percent.
local function worst(result, error_at)
  return 100 * numbers.largest(result:over_time(error_at, result:figure("time") / 4))
end

local function three_layers(suite, substrate, wall, start)
  local exact = neumann(water, wall, start, true, plates.MATERIALS[substrate])
  local run = suite:run(("%s%d"):format(substrate, wall), {
    case = "plate",
    set = {
      substrate = substrate, wall_temperature = wall, temperature = start,
      time = (DEPTH / exact.front(1)) ^ 2,
    },
  })
  suite:check({ run }, function(result)
    local name = ("%s at %d C, water at %d C: "):format(substrate, wall, start)
    local solid, surface = result:column("solid_volume"), result:column("surface_temperature_left")
    suite:row { name .. "front's worst error, %", below = 1, worst(result, function(row, time)
      return solid[row] / DX / exact.front(time) - 1
    end) }
    suite:row { name .. "surface temperature's, %", below = 1, worst(result, function(row, time)
      return surface[row] / exact.temperature(0, time) - 1
    end) }
    suite:row { name .. "energy drift", math.abs(result:figure("energy_drift")), below = 1e-3 }
  end)
end

local function contact_resistance(suite, resistance)
  local speed = 2e-4
  local run = suite:run(("contact-%g"):format(resistance), {
    case = "plate",
    set = { contact_resistance = resistance, front_speed = speed, time = DEPTH / speed },
  })
  suite:check({ run }, function(result)
    local solid = result:column("solid_volume")
    suite:row {
      ("contact resistance %g: front's worst error, %%"):format(resistance), below = 0.5,
      worst(result, function(row, time) return solid[row] / DX / (speed * time) - 1 end),
    }
  end)
end

-- A half-space that its surroundings cool (Carslaw and Jaeger).
local function convective_wall(suite)
  local liquid, coefficient = water.liquid, 1500
  local effusivity = math.sqrt(liquid.conductivity * liquid.density * liquid.heat_capacity)
  local run = suite:run("convective", {
    case = "plate",
    set = {
      coefficient = coefficient, wall_temperature = 5, temperature = 25, time = 3, flow = false,
    },
  })
  suite:check({ run }, function(result)
    local surface = result:column("surface_temperature_left")
    suite:row {
      "convective wall: worst error of the surface's excess temperature, %", below = 0.5,
      worst(result, function(row, time)
        return (surface[row] - 5) / 20 / scaled_erfc(coefficient * math.sqrt(time) / effusivity) - 1
      end),
    }
  end)
end

local function resting_drop(suite, substrate)
  local run = suite:run("sessile-" .. substrate, {
    case = "sessile", set = { substrate = substrate },
  })
  suite:check({ run }, function(result)
    local name = ("water drop on an assumed 5 mm of %s: "):format(substrate)
    suite:row { name .. "freezing time, s", result:figure("freezing_time"), experiment = 22.2 }
    suite:row { name .. "energy drift", math.abs(result:figure("energy_drift")), below = 1e-3 }
  end)
end

return function(suite)
  for _, substrate in ipairs { "copper", "steel", "glass" } do
    three_layers(suite, substrate, -10, 0)
    three_layers(suite, substrate, -30, substrate == "glass" and 5 or 25)
  end
  contact_resistance(suite, 1e-5)
  contact_resistance(suite, 3e-4)
  convective_wall(suite)
  resting_drop(suite, "copper")
  if suite.full then resting_drop(suite, "aluminium") end
end
