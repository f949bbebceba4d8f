-- The rising bubbles of Hysing et al., IJNMF 60 (2009) 1259.
local numbers = require("tests.validation.driver.numbers")

local BENCHMARKS = {
  { cells = 64, centroid = 1.0817, centroid_within = 0.0025, speed = 0.2417, speed_within = 0.007 },
  { cells = 128, centroid = 1.138, centroid_within = 0.022, speed = 0.2502 },
}

return function(suite)
  for number, benchmark in ipairs(suite:by_tier({ BENCHMARKS[1] }, { BENCHMARKS[2] })) do
    local run = suite:run("bubble" .. number, {
      case = "bubble", set = { benchmark = number, cells = benchmark.cells }, slow = number == 2,
    })
    suite:check({ run }, function(result)
      local name = ("bubble %d, h = 1/%d: "):format(number, benchmark.cells)
      suite:row {
        name .. "centroid at t = 3", result:at("gas_centroid_y", 3),
        target = benchmark.centroid, within = benchmark.centroid_within,
      }
      suite:row {
        name .. "peak speed", numbers.largest(result:column("gas_velocity_y")),
        target = benchmark.speed, within = benchmark.speed_within,
      }
      suite:plot("bubble" .. number, {
        title = "Rising bubble " .. number, x_label = "time", y_label = "rise speed",
        { label = "eulbfs", x = result:column("time"), y = result:column("gas_velocity_y") },
        {
          label = "published peak", x = { 0, 3 }, y = { benchmark.speed, benchmark.speed },
          style = "dashed",
        },
      })
    end)
  end
end
