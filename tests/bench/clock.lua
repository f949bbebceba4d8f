-- What the heat's own clock gains: the processor time of whole runs on one thread, beside another
-- build of the program.
-- Usage, from the project's root: luajit tests/bench/clock.lua PROGRAM FOLDER BASELINE [full]
local files = require("tests.validation.driver.files")
local processor_seconds = require("tests.bench.seconds")
local Result = require("tests.validation.driver.result")

local program, out, baseline, full = arg[1], arg[2], arg[3], arg[4] == "full"

local SQUARE = [[return {
  domain = { size = { 10 * mm, 10 * mm }, cells = { 1000, 1000 } },
  material = "water", flow = false, initial = { temperature = 5 },
  boundary = { bottom = { temperature = -20 } }, stop = { time = 0.5 },
}]]
local WAX = [[return {
  domain = { size = { 50 * mm, 60 * mm }, cells = { 50, 60 } },
  material = "hexadecane", gas = "air", gravity = { 0, -9.81 },
  initial = { liquid = layer { height = 50 * mm }, temperature = 15 },
  boundary = { top = "outlet", left = { temperature = 40 } }, stop = { time = 60 },
}]]

local RUNS = {
  { name = "film", case = "film" },
  { name = "sessile", case = "sessile" },
  { name = "square", text = SQUARE },
  { name = "wax", text = WAX },
  { name = "film-100", case = "film --set cells=100", slow = true },
  { name = "sessile-112", case = "sessile --set cells=112", slow = true },
  { name = "film-200", case = "film --set cells=200", slow = true },
}

local function time_run(which, case, name)
  local folder = out .. "/" .. name
  local seconds = processor_seconds(("%s run %s --threads 1 --quiet --out %s"):format(
    files.quote(which), case, files.quote(folder)), folder)
  return seconds, Result.load(folder)
end

print("\n| Run | Steps | CPU s | Baseline's steps | CPU s | Sooner by | Ratio of solid |")
print("|---|---|---|---|---|---|---|")
for _, run in ipairs(RUNS) do
  if full or not run.slow then
    local path = ("%s/%s.lua"):format(out, run.name)
    if run.text then files.write(path, run.text) end
    local case = run.case or files.quote(path)
    local ours, result = time_run(program, case, run.name)
    local theirs, before = time_run(baseline, case, run.name .. "-baseline")
    local function change(of) return of:last("solid_volume") - of:first("solid_volume") end
    print(("| %s | %d | %.1f | %d | %.1f | %.1f | %.4f |"):format(run.name, result:figure("steps"),
      ours, before:figure("steps"), theirs, theirs / ours, change(result) / change(before)))
    io.stdout:flush()
  end
end

local bare = time_run(program, "sessile", "bare")
print(("\n`sessile` on 5 mm of copper takes %.2f times as long as without it."):format(
  time_run(program, "sessile --set substrate=copper", "copper") / bare))
