-- Inlets, and outlets that have a pressure.
local numbers = require("tests.validation.driver.numbers")

local HALF, LENGTH, VISCOSITY, SPEED = 5e-4, 2e-3, 1.7e-3, 2e-3
-- Poiseuille's speed in the middle over the mean, and the gradient over viscosity times that mean.
local DUCTS = {
  planar = { peak = 1.5, gradient = 3 / HALF ^ 2 },
  axisymmetric = { peak = 2, gradient = 8 / HALF ^ 2 },
}

local function duct(suite, geometry, from_inlet)
  local gradient = DUCTS[geometry].gradient * VISCOSITY * SPEED
  local name = ("%s-%s"):format(geometry, from_inlet and "inlet" or "pressure")
  local run = suite:run(name, {
    case = "duct",
    set = {
      geometry = geometry, speed = from_inlet and SPEED or 0,
      pressure = not from_inlet and gradient * LENGTH or nil,
    },
  })
  suite:check({ run }, function(result)
    suite:row {
      name .. ": speed in the middle, mm/s", 1e3 * result:last("middle"),
      target = 1e3 * DUCTS[geometry].peak * SPEED, within = 0.005,
    }
    suite:row {
      name .. ": pressure gradient, Pa/m",
      (result:last("upstream") - result:last("downstream")) / (0.3 * LENGTH),
      target = gradient, within = 0.005,
    }
    suite:row { name .. ": mass drift", math.abs(result:figure("mass_drift")), below = 1e-12 }
  end)
end

local function pool(suite, model)
  local level, cell = 10.3e-3, 0.5e-3
  suite:check({ suite:run("pool-" .. model, { case = "pool", model = model }) }, function(result)
    for _, probe in ipairs { "near", "far" } do
      local heights = result:column(probe)
      local changes = result:over_time(function(row) return (heights[row] - level) / cell end, 0)
      suite:row {
        ("pool, %s: largest change of level %s the outlet, cells")
          :format(model, probe == "near" and "at" or "away from"),
        numbers.largest(changes), below = 0.5,
      }
    end
  end)
end

local function mould(suite)
  suite:check({ suite:run("mould", { case = "mould" }) }, function(result)
    suite:row {
      "mould: liquid after 0.3 s, with what has splashed out, mm2",
      1e6 * result:last("liquid_volume") / (1 - result:figure("mass_outflow")),
      target = 1e6 * 2e-3 * 0.05 * 0.3, within = 1e-9,
    }
    suite:row { "mould: mass drift", math.abs(result:figure("mass_drift")), below = 1e-12 }
  end)
end

return function(suite)
  for _, geometry in ipairs { "planar", "axisymmetric" } do
    duct(suite, geometry, true)
    duct(suite, geometry, false)
  end
  pool(suite, "eulbfs")
  pool(suite, "allen_cahn")
  mould(suite)
end
