-- Our side of the comparisons with other solvers: the processor time of a whole run on one thread,
-- as shipped and with the quickest settings that keep the accuracy.
-- Usage, from the project's root: luajit tests/bench/peers.lua PROGRAM FOLDER
local time_run = require("tests.bench.time_run")

local program, out = arg[1], arg[2]

local QUICK = [[
case.numerics = { mach = 0.1, safety = 1 }
case.output = { every = case.stop.time, series_every = case.stop.time / 10 }
]]

local PROBLEMS = {
  {
    case = "bubble", settings = "", expected = 1.0817,
    measure = function(result) return result:at("gas_centroid_y", 3) end,
  },
  {
    case = "impact", settings = "--set freezing=false --set hysteresis=0 --set time=0.015",
    expected = 1.719,
    measure = function(result) return result:figure("max_spread_diameter") / 2.62e-3 end,
  },
}

local function print_row(problem, name, changes)
  local run = {
    program = program, folder = ("%s/%s-%s"):format(out, problem.case, name),
    case = problem.case, changes = changes, settings = problem.settings,
  }
  local seconds, result = time_run(run)
  seconds = math.min(seconds, (time_run(run)))
  local value = problem.measure(result)
  local percent = 100 * (value / problem.expected - 1)
  print(("| `%s`, %s | %d | %.2f | %.4f (%+.2f%%) |"):format(
    problem.case, name, result:figure("steps"), seconds, value, percent))
end

print("\n| Run | Steps | CPU s | Centroid or Dmax/D0 |\n|---|---|---|---|")
for _, problem in ipairs(PROBLEMS) do
  print_row(problem, "default", "")
  print_row(problem, "quick", QUICK)
end
