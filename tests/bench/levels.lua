-- What refinement gains: whole runs of the impact without freezing, beside a uniform grid, in a
-- large domain, and on two threads.
-- Usage, from the project's root: luajit tests/bench/levels.lua PROGRAM FOLDER [full]
local time_run = require("tests.bench.time_run")

local program, out, full = arg[1], arg[2], arg[3] == "full"

local SETTINGS = "--set freezing=false --set hysteresis=0 --set time=0.015"
local UNIFORM = "case.numerics = { levels = 1 }"
local WIDE = "case.domain.size = { 8 * 2.62 * mm, 8 * 2.62 * mm }; case.domain.cells = { 512, 512 }"

local function time_impact(name, cells, changes, threads)
  return time_run {
    program = program, folder = ("%s/levels-%s"):format(out, name), case = "impact",
    changes = changes, settings = SETTINGS .. " --set cells=" .. cells, threads = threads,
  }
end

local function print_row(name, seconds, result, ratio)
  print(("| %s | %d | %d | %.1f | %.4f | %s |"):format(name, result.summary.setup.levels,
    result:figure("steps"), seconds, result:figure("max_spread_diameter") / 2.62e-3, ratio))
  io.stdout:flush()
end

print("\n| Impact | Levels | Steps | CPU s | Dmax/D0 | Ratio |\n|---|---|---|---|---|---|")
for _, cells in ipairs(full and { 64, 128, 256 } or { 64, 128 }) do
  local seconds, result = time_impact(cells, cells)
  local gain = cells <= 128 and time_impact("uniform", cells, UNIFORM) / seconds
  print_row(cells .. " cells", seconds, result,
    gain and ("%.2f times sooner than uniform"):format(gain) or "")
  if cells == 64 then
    local wide, its = time_impact("wide", cells, WIDE)
    print_row("In 8 × 8 diameters", wide, its,
      ("%.2f times as long"):format(wide / seconds))
  elseif cells == (full and 256 or 128) then
    local shared, its = time_impact("threads", cells, nil, 2)
    print_row("On two threads", shared, its, ("%.2f times sooner"):format(
      result:figure("wall_seconds") / its:figure("wall_seconds")))
  end
end
