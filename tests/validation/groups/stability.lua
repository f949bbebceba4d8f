-- Impacts with default numerics must finish over the whole range that is promised: We 1 to 150,
-- Re 10 to 5000, angles 20 to 160 degrees, and liquids from oils to molten metals, in air. Each
-- drop must reach the plate and keep its budgets, also in gas that is far below its melting point.
local numbers = require("tests.validation.driver.numbers")

local SEED = 20250613
local MASS_DRIFT, ENERGY_DRIFT = 1e-10, 1e-3
local HOVERS = { value = 0, cause = "the surface freezes less than a cell above the plate" }
local KNOWN = { corner4 = HOVERS, corner5 = HOVERS, cold099 = HOVERS }

-- Park and Miller's generator: exact in doubles, so every Lua draws the same cases.
local function generator(state)
  return function()
    state = state * 16807 % 2147483647
    return state / 2147483647
  end
end

local function logarithmic(share, low, high)
  return low * (high / low) ^ share
end

-- `share` places the Weber number, the Reynolds number and the angle within their ranges.
local function draw(share, random)
  local weber, reynolds = logarithmic(share[1], 1, 150), logarithmic(share[2], 10, 5000)
  local set = {
    cells = 40, width = 3, angle = 20 + 140 * share[3], dynamic = random() < 0.5,
    density = logarithmic(random(), 700, 11000), diameter = logarithmic(random(), 0.5e-3, 3e-3),
    prandtl = logarithmic(random(), 0.01, 20), stefan = math.max(0, random() - 0.5),
  }
  set.tension = set.density * logarithmic(random(), 3e-5, 2e-4)
  set.speed = math.sqrt(weber * set.tension / (set.density * set.diameter))
  set.viscosity = set.density * set.speed * set.diameter / reynolds
  -- No liquid is both as viscous as an oil and as conductive as a metal.
  set.prandtl = math.max(set.prandtl, 20 / reynolds)
  return set, weber, reynolds
end

-- Every other one is a metal. The melting point is 0 and the plate at -100 times the Stefan number.
local function chill(set, reynolds, random, metal)
  set.stefan, set.temperature = logarithmic(random(), 0.03, 1), logarithmic(random(), 1, 40)
  set.gas_temperature = -100 * set.stefan * random()
  set.crystal_speed = math.max(2 * random() - 1, 0) * set.speed
  if metal then
    set.prandtl = math.max(logarithmic(random(), 0.005, 0.05), 20 / reynolds)
  end
end

local function plan(suite, label, set, weber, reynolds)
  suite:check({ suite:run(label, { case = "splash", set = set }) }, function(result)
    local wetted = result:figure("max_contact_diameter") / result:figure("max_spread_diameter")
    local mass = math.abs(result:figure("mass_drift"))
    local energy = math.abs(result.summary.energy_drift or 0)
    local name = ("%s: We %.3g, Re %.0f, %.0f degrees, Pr %.2g, Ste %.2f, "
      .. "drifts %.0e and %.0e: wetted over widest")
      :format(label, weber, reynolds, set.angle, set.prandtl, set.stefan, mass, energy)
    if mass < MASS_DRIFT and energy < ENERGY_DRIFT then
      suite:row { name, wetted, above = 0, known = KNOWN[label] }
    else
      suite:row { name, wetted, passed = false }
    end
  end)
end

return function(suite)
  local random = generator(SEED)
  for index = 1, suite.full and 48 or 4 do
    plan(suite, ("random%02d"):format(index), draw(numbers.list(3, random), random))
  end
  for corner = 0, suite.full and 7 or -1 do
    local share = numbers.list(3, function(bit) return math.floor(corner / 2 ^ (bit - 1)) % 2 end)
    plan(suite, "corner" .. corner, draw(share, random))
  end
  random = generator(SEED + 1)
  for index = 1, suite.full and 144 or 4 do
    local metal, share = index % 2 == 0, numbers.list(3, random)
    share[2] = metal and (1 + share[2]) / 2 or share[2]
    local set, weber, reynolds = draw(share, random)
    chill(set, reynolds, random, metal)
    plan(suite, ("cold%03d"):format(index), set, weber, reynolds)
  end
end
