-- Our side of the comparisons with other solvers: the processor time of a whole run on one thread,
-- as shipped and with the quickest settings that keep the accuracy.
-- Usage, from the project's root: luajit tests/bench/peers.lua PROGRAM FOLDER
local files = require("tests.validation.driver.files")
local processor_seconds = require("tests.bench.seconds")
local Result = require("tests.validation.driver.result")

local program, out = arg[1], arg[2]

local QUICK = [[
case.numerics = { mach = 0.1, safety = 1 }
case.output = { every = case.stop.time, series_every = case.stop.time / 10 }
]]

local PROBLEMS = {
  {
    case = "bubble", settings = "", expected = 1.0817, percent = 0.25,
    measure = function(result) return result:at("gas_centroid_y", 3) end,
  },
  {
    case = "impact", settings = "--set freezing=false --set hysteresis=0 --set time=0.015",
    expected = 1.719, percent = 2,
    measure = function(result) return result:figure("max_spread_diameter") / 2.62e-3 end,
  },
}

local function print_row(problem, name, changes)
  local folder = ("%s/%s-%s"):format(out, problem.case, name)
  files.write(folder .. ".lua", ("local case = (function() %s end)()\n%sreturn case\n"):format(
    assert(files.read("cases/" .. problem.case .. ".lua")), changes))
  local command = ("%s run %s %s --threads 1 --quiet --out %s"):format(
    files.quote(program), files.quote(folder .. ".lua"), problem.settings, files.quote(folder))
  local seconds = math.min(processor_seconds(command, folder), processor_seconds(command, folder))
  local result = Result.load(folder)
  local value = problem.measure(result)
  local percent = 100 * (value / problem.expected - 1)
  print(("| `%s`, %s | %d | %.2f | %.4f (%+.2f%%)%s |"):format(
    problem.case, name, result:figure("steps"), seconds, value, percent,
    math.abs(percent) <= problem.percent and "" or ": missed"))
end

print("\n| Run | Steps | CPU s | Centroid or Dmax/D0 |\n|---|---|---|---|")
for _, problem in ipairs(PROBLEMS) do
  print_row(problem, "default", "")
  print_row(problem, "quick", QUICK)
end
