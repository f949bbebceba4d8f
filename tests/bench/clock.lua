-- The processor time of whole runs on one thread, beside another build of the program, or beside
-- the same one with the stepper rk3.
-- Usage, from the project's root: luajit tests/bench/clock.lua PROGRAM FOLDER BASELINE|rk3 [full]
local time_run = require("tests.bench.time_run")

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

local WAX_CAVITY = [[return {
  domain = { size = { 20 * mm, 20 * mm }, cells = { 48, 48 } },
  material = {
    liquid = {
      density = 780, viscosity = 0.005, conductivity = 0.15, heat_capacity = 2200, expansion = 9e-4,
    },
    solid = { density = 860, conductivity = 0.25, heat_capacity = 2000 },
    latent_heat = 170e3, solidus = 41, liquidus = 44,
  },
  gravity = { 0, -9.81 }, initial = { temperature = 25 },
  boundary = { left = { temperature = 70 }, top = "outlet" }, stop = { time = 600 },
}]]
local RK3 = [[if case.flow ~= false then
  case.numerics = case.numerics or {}
  case.numerics.stepper = "rk3"
end]]

local RUNS = {
  { name = "impact", case = "impact" },
  { name = "tin", case = "tin" },
  { name = "bubble", case = "bubble" },
  { name = "oblique", case = "oblique" },
  { name = "film", case = "film" },
  { name = "sessile", case = "sessile" },
  { name = "square", text = SQUARE },
  { name = "wax", text = WAX },
  { name = "wax-cavity", text = WAX_CAVITY, slow = true },
  { name = "film-100", case = "film", settings = "--set cells=100", slow = true },
  { name = "sessile-112", case = "sessile", settings = "--set cells=112", slow = true },
  { name = "film-200", case = "film", settings = "--set cells=200", slow = true },
}

local function time_with(which, run, suffix)
  return time_run {
    changes = which == "rk3" and RK3 or nil,
    program = which == "rk3" and program or which,
    folder = ("%s/%s%s"):format(out, run.name, suffix or ""),
    case = run.case, text = run.text, settings = run.settings,
  }
end

print("\n| Run | Steps | CPU s | Baseline's steps | CPU s | Sooner by | Ratio of results |")
print("|---|---|---|---|---|---|---|")
for _, run in ipairs(RUNS) do
  if full or not run.slow then
    local ours, result = time_with(program, run)
    local theirs, before = time_with(baseline, run, "-baseline")
    local column = run.name == "bubble" and "gas_centroid_y" or "solid_volume"
    local function change(of) return of:last(column) - of:first(column) end
    print(("| %s | %d | %.1f | %d | %.1f | %.1f | %.4f |"):format(run.name, result:figure("steps"),
      ours, before:figure("steps"), theirs, theirs / ours, change(result) / change(before)))
    io.stdout:flush()
  end
end

local bare = time_with(program, { name = "bare", case = "sessile" })
local copper = { name = "copper", case = "sessile", settings = "--set substrate=copper" }
print(("\n`sessile` on 5 mm of copper takes %.2f times as long as without it."):format(
  time_with(program, copper) / bare))

-- A wire stands in the air beside the drop, on a uniform grid.
local function step_seconds(name, bodies)
  local _, result = time_run {
    program = program, folder = ("%s/%s"):format(out, name), case = "impact",
    changes = "case.numerics = { levels = 1 }; case.bodies = " .. bodies,
    settings = "--set time=0.006",
  }
  return result:figure("step_seconds") / result:figure("steps")
end
local WIRE = "{ wire = { shape = sphere { center = { 4 * mm, 4 * mm }, radius = 0.3 * mm } } }"
print(("With a body, a step of `impact` takes %.2f times as long as without."):format(
  step_seconds("wire", WIRE) / step_seconds("no-wire", "nil")))
