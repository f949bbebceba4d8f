-- The share of a run that goes to measurements and output, on one thread and on two.
-- Usage, from the project's root: luajit tests/bench/output.lua PROGRAM FOLDER
local files = require("tests.validation.driver.files")
local Result = require("tests.validation.driver.result")

local function print_row(case, threads)
  local folder = arg[2] .. "/" .. case
  local command = ("rm -rf %s && %s run %s --threads %d --quiet --out %s"):format(
    files.quote(folder), files.quote(arg[1]), case, threads, files.quote(folder))
  if not files.shell(command) then os.exit(1) end
  local result = Result.load(folder)
  local share = 100 * result:figure("output_seconds") / result:figure("wall_seconds")
  local most = threads == 1 and 5 or 3
  print(("| Percent of `%s` in output and measurements, %s | %.1f | at most %d%s |"):format(
    case, threads == 1 and "one thread" or "two threads", share, most,
    share <= most and "" or ": missed"))
end

for _, case in ipairs { "film", "sessile", "impact" } do
  print_row(case, 1)
  print_row(case, 2)
end
