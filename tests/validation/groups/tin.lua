-- A molten metal drop on a cold plate: it wets the plate, and its solid grows as Neumann found.
local neumann = require("runtime.case.neumann")
local numbers = require("tests.validation.driver.numbers")
local probes = require("tests.validation.driver.probes")

local TIME, DIAMETER, POINTS = 4e-3, 2.7e-3, 60

local function plan(suite, angle, model)
  -- A quarter of a diameter from the axis, the line is clear of the air that the impact traps.
  local line = numbers.list(POINTS, function(n) return { DIAMETER / 4, (n - 0.5) * 1e-5 } end)
  local run = suite:run(("%s-%d"):format(model, angle), {
    case = "tin", set = { angle = angle, time = TIME }, model = model,
    change = {
      probes = probes.along({}, "solid", "solid_fraction", line), output = { every = 1e-3 },
    },
    slow = true,
  })
  suite:check({ run }, function(result)
    local name = ("%s, %d degrees: "):format(model, angle)
    suite:row {
      name .. "wetted over widest",
      result:figure("max_contact_diameter") / result:figure("max_spread_diameter"),
      above = 0.8,
    }
    suite:row {
      name .. "solid at 4 ms, mm", numbers.mean(result:profile("solid")) * POINTS * 1e-2,
      target = 1e3 * neumann(result.summary.inputs.material, 25, 240, true).front(TIME),
      within = 0.1,
    }
  end)
end

return function(suite)
  plan(suite, 140, "allen_cahn")
  if suite.full then
    plan(suite, 140, "eulbfs")
    plan(suite, 60, "allen_cahn")
  end
end
