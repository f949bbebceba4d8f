-- The validation driver's exact solutions and verdicts.
local near = require("tests.lua.near")
local compare = require("tests.validation.survey.compare")
local draw = require("tests.validation.survey.draw")
local neumann = require("runtime.case.neumann")
local numbers = require("tests.validation.driver.numbers")
local parse_json = require("tests.validation.driver.json")
local prosperetti = require("tests.validation.exact.prosperetti")
local Result = require("tests.validation.driver.result")
local Suite = require("tests.validation.driver.suite")

-- Neumann's solution meets the heat equation on both sides, and the energy balance at the front.
local water = {
  liquid = { density = 1000, heat_capacity = 4200, conductivity = 0.56 },
  solid = { density = 800, heat_capacity = 2000, conductivity = 2.2 },
  latent_heat = 334e3, melting_temperature = 3,
}
for _, problem in ipairs { { -20, 20, true }, { -200, 4, false }, { 30, -10, false } } do
  local wall, start, flows = problem[1], problem[2], problem[3]
  local exact = neumann(water, wall, start, flows)
  local T, front = exact.temperature, exact.front(1)
  local inner, outer, h = water.solid, water.liquid, 1e-6 * front
  if wall > start then inner, outer = outer, inner end
  near("the wall", T(0, 1), wall, 1e-9)
  near("far away", T(1, 1), start, 1e-9)
  local conducted = inner.conductivity * (3 - T(front - h, 1)) / h
    - outer.conductivity * (T(front + h, 1) - 3) / h
  near("the front's balance", math.abs(conducted) / (800 * 334e3 * front / 2), 1, 1e-4)

  for phase, x in pairs { [inner] = 0.5 * front, [outer] = 1.2 * front } do
    local dx, dt = 1e-3 * front, 1e-4
    local speed = flows and phase == outer and (1 - 0.8) * front / 2 or 0
    local change = (T(x, 1 + dt) - T(x, 1 - dt)) / (2 * dt)
      + speed * (T(x + dx, 1) - T(x - dx, 1)) / (2 * dx)
    local curvature = (T(x + dx, 1) - 2 * T(x, 1) + T(x - dx, 1)) / dx ^ 2
    local stored = phase.density * phase.heat_capacity * change
    near("the heat equation", phase.conductivity * curvature / stored, 1, 1e-3)
  end
end

-- A barely viscous wave under a vacuum decays as exp(-2 nu k^2 t).
local amplitude, frequency = prosperetti(
  { density = 1, viscosity = 1e-4 }, { density = 1e-9, viscosity = 1e-13 }, 1, 1)
near("the frequency", frequency, 1, 1e-8)
near("the first amplitude", amplitude(0), 1, 1e-6)
near("the decay rate", -math.log(amplitude(8 * math.pi)) / (8 * math.pi), 2e-4, 4e-6)

local summary = parse_json('{"a": [1, -2.5e-3], "b\\"": {"c": null, "d": true}, "e": {}, "f": "x"}')
assert(summary.a[2] == -2.5e-3 and summary['b\\"'].d == true and summary.f == "x")

local suite = Suite.new("group", { out = "build/no-such-folder" })
local function passed(row)
  suite:row(row)
  return row.passed
end
assert(passed { "", 1.009, target = 1, within = 0.01 })
assert(passed { "", 0.989, target = 1, within = 0.01 } == false)
assert(passed { "", 27.9, target = 30, plus_minus = 2 } == false)
assert(passed { "", 1, below = 2 } and passed { "", 3, below = 2 } == false)
assert(passed { "", 3, above = 2 } and passed { "", 1, above = 2 } == false)
assert(passed { "", 1 } == nil and passed { "", 0 / 0 } == false)
assert(passed { "", numbers.largest { 0, 0 / 0, 0.1 }, below = 1 } == false)
assert(passed { "", numbers.largest {}, below = 1 } == false)

-- A known miss stays a miss, and is excused only while it is about as bad as on record.
local function is_known(row)
  row.known = { value = 1.05, cause = "" }
  suite:row(row)
  return row.is_known_miss
end
assert(is_known { "", 1.054, target = 1, within = 0.01 })
assert(suite.rows[#suite.rows].passed == false)
assert(is_known { "", 1.02, target = 1, within = 0.01 })
assert(not is_known { "", 1.056, target = 1, within = 0.01 })
assert(not is_known { "", 0 / 0, target = 1, within = 0.01 })
assert(is_known { "", 1.05, below = 1 } and not is_known { "", 1.06, below = 1 })

suite.rows = {}
suite:check({ suite:run("never", { case = "film" }) }, function() end)
suite:judge()
assert(suite.rows[1].passed == false, "a run without results is a miss")

-- A turned case has its sides, vectors, points and functions in their new places.
local text = require("tests.validation.survey.text")
local sketch = {
  title = "", cells = { 4, 10 }, dx = 0.5, duration = 2, range = 10, start = 0,
  case = {
    gravity = text.vector { 1, -9 }, size = text.extent { 2, 5 }, at = text.point { 0.5, 1 },
    boundary = { bottom = { velocity = text.of_both { "X", "Y + T" } }, right = "outlet" },
    numerics = {},
  },
}
local turned = assert(load(text.case(sketch, { 2, -1 }, {})))() -- the floor is on the right
assert(turned.gravity[1] == 9 and turned.gravity[2] == 1 and turned.boundary.top == "outlet")
assert(turned.size[1] == 5 and turned.at[1] == 4 and turned.at[2] == 0.5)
local velocity = turned.boundary.right.velocity(1, 4, 0.5)
assert(velocity[1] == -2.5 and velocity[2] == 1)
assert(select(2, draw.seed(77))[3].text == select(2, draw.seed(77))[3].text)

-- Heat is summed over uneven rows, on the side that the floor became, up to the common time.
sketch.process, sketch.liquid = "warming", { density = 1, heat_capacity = 1 }
local function result(side, times, flows, solid)
  local function constant(value) return numbers.list(#times, function() return value end) end
  return setmetatable({
    summary = { inputs = { stop = { time = times[#times] } } },
    columns = {
      time = times, ["heat_flow_" .. side] = flows, t1 = constant(5),
      liquid_volume = constant(1 - solid), solid_volume = constant(solid),
    },
  }, Result)
end
local differences = compare.runs(sketch, result("bottom", { 0, 2 }, { 0, 5 }, 0),
  result("right", { 0, 0.5, 2, 4 }, { 0, 12, 2, 99 }, 0.001), { 2, -1 })
assert(differences[1].name == "heat through the bottom" and differences[2].name == "solid volume")
near("9 J beside 10", differences[1].share, 0.1, 1e-12)
near("a volume below its floor", differences[2].share, 0.01, 1e-12)
assert(compare.warns_of_shortcut { summary = { warnings = { "try numerics.shortcuts = false" } } })
assert(not compare.warns_of_shortcut { summary = { warnings = { "the drop is too small" } } })
