-- What refinement gains: whole runs of the impact without freezing, beside a uniform grid, in a
-- large domain, and on two threads.
-- Usage, from the project's root: luajit tests/bench/levels.lua PROGRAM FOLDER [full]
local files = require("tests.validation.driver.files")
local processor_seconds = require("tests.bench.seconds")
local Result = require("tests.validation.driver.result")

local program, out, full = arg[1], arg[2], arg[3] == "full"

local SETTINGS = "--set freezing=false --set hysteresis=0 --set time=0.015 --quiet"
local UNIFORM = "case.numerics = { levels = 1 }"
local WIDE = "case.domain.size = { 8 * 2.62 * mm, 8 * 2.62 * mm }; case.domain.cells = { 512, 512 }"

local function time_run(name, cells, changes, threads)
  local folder = ("%s/levels-%s"):format(out, name)
  files.write(folder .. ".lua", ("local case = (function() %s end)()\n%s\nreturn case\n"):format(
    assert(files.read("cases/impact.lua")), changes or ""))
  local command = ("%s run %s %s --set cells=%d --threads %d --out %s"):format(files.quote(program),
    files.quote(folder .. ".lua"), SETTINGS, cells, threads or 1, files.quote(folder))
  return processor_seconds(command, folder), Result.load(folder)
end

local function print_row(name, seconds, result, ratio)
  print(("| %s | %d | %d | %.1f | %.4f | %s |"):format(name, result.summary.setup.levels,
    result:figure("steps"), seconds, result:figure("max_spread_diameter") / 2.62e-3, ratio))
  io.stdout:flush()
end

print("\n| Impact | Levels | Steps | CPU s | Dmax/D0 | Ratio |\n|---|---|---|---|---|---|")
for _, cells in ipairs(full and { 64, 128, 256 } or { 64, 128 }) do
  local seconds, result = time_run(cells, cells)
  local gain = cells <= 128 and time_run("uniform", cells, UNIFORM) / seconds
  print_row(cells .. " cells", seconds, result,
    gain and ("%.2f times sooner than uniform"):format(gain) or "")
  if cells == 64 then
    local wide, its = time_run("wide", cells, WIDE)
    print_row("In 8 × 8 diameters", wide, its,
      ("%.2f times as long; at most 1.3"):format(wide / seconds))
  elseif cells == 128 then
    local shared, its = time_run("threads", cells, nil, 2)
    print_row("On two threads", shared, its, ("%.2f times sooner; at least 1.7"):format(
      result:figure("wall_seconds") / its:figure("wall_seconds")))
  end
end
