-- The share of a run that goes to measurements and output, on one thread and on two.
-- Usage, from the project's root: luajit tests/bench/output.lua PROGRAM FOLDER
local time_run = require("tests.bench.time_run")

local function print_row(case, threads)
  local _, result = time_run {
    program = arg[1], folder = arg[2] .. "/" .. case, case = case, threads = threads,
  }
  local share = 100 * result:figure("output_seconds") / result:figure("wall_seconds")
  print(("| Percent of `%s` in output and measurements, %s | %.1f |"):format(
    case, threads == 1 and "one thread" or "two threads", share))
end

for _, case in ipairs { "film", "sessile", "impact" } do
  print_row(case, 1)
  print_row(case, 2)
end
