-- The closure between enthalpy, temperature and the frozen share, against its definition.
package.path = "./?.lua"
local closure = require("model.closure")
local near = require("tests.lua.near")
local new_evaluator = require("gen.evaluate")
local raw = require("gen.raw")
local symbol = require("gen.symbolic").symbol

-- Water, ice and air in units of the liquid's heat capacity.
local WATER = {
  liquid_capacity = 1, solid_capacity = 0.442, gas_capacity = 2.9e-4, latent_heat = 72.7,
}

local given = setmetatable({ curves = false, least_frozen = false },
  { __index = function(_, name) return symbol(name) end })
local PHASES = closure.phases(given, symbol("mass"), symbol("energy"))
local SEEDED = closure.phases(given, symbol("mass"), symbol("energy"), symbol("seeded"))
local ENERGY = closure.energy(given, symbol("mass"), symbol("temperature"))
local LIQUID_ENERGY = closure.liquid_energy(given, symbol("mass"), symbol("temperature"))
local SOLID_ENERGY = closure.solid_energy(given, symbol("mass"), symbol("temperature"))
local CHILL = closure.chill(given, symbol("temperature"))

local function check(case)
  local function value(expression, name, number)
    local evaluate = new_evaluator(function(leaf)
      return leaf.label == name and number or case[leaf.label] or WATER[leaf.label]
    end)
    return (evaluate(raw.lift(expression)))
  end
  local function phase(name, energy)
    return value(PHASES[name], "energy", energy)
  end
  local mass, volume = case.mass, case.mass / case.density_ratio
  local range = case.liquidus - case.solidus
  local molten_capacity = mass + (1 - mass) * WATER.gas_capacity
  local frozen_capacity = volume * WATER.solid_capacity + (1 - volume) * WATER.gas_capacity
  local molten = molten_capacity * case.liquidus
  local frozen = frozen_capacity * case.solidus - volume * WATER.latent_heat

  -- Liquid and solid, and the inverse.
  local warm, cold = molten + 9 * molten_capacity, frozen - 9 * frozen_capacity
  near("a liquid's temperature", phase("temperature", warm), case.liquidus + 9, 1e-11)
  near("a liquid's solid", phase("solid", warm), 0, 0)
  near("a liquid's volume", phase("material", warm), mass, 0)
  near("a solid's temperature", phase("temperature", cold), case.solidus - 9, 1e-11)
  near("a solid's solid", phase("solid", cold), volume, 1e-15)
  near("a solid's volume", phase("material", cold), volume, 1e-15)
  near("supercooled enthalpy", value(LIQUID_ENERGY, "temperature", -9), -9 * molten_capacity, 1e-14)
  for _, temperature in ipairs({ -40, -1.5, -0.7, -0.1, 0, 0.3, 0.5, 25 }) do
    local energy = value(ENERGY, "temperature", temperature)
    near("the temperature", phase("temperature", energy), temperature, 1e-11)
  end
  near("the enthalpy at the liquidus", value(ENERGY, "temperature", case.liquidus), molten, 1e-14)

  -- The lever rule in the melting range.
  for _, share in ipairs(mass > 0 and { 0.001, 0.25, 0.9 } or {}) do
    local energy = molten + share * (frozen - molten)
    local solid = phase("solid", energy)
    near("the frozen share", phase("frozen", energy), share, 1e-12)
    near("mush's temperature", phase("temperature", energy), case.liquidus - share * range, 1e-12)
    near("the solid's mass", solid * case.density_ratio, share * mass, 1e-12)
    near("the liquid's mass", phase("material", energy) - solid, (1 - share) * mass, 1e-12)
  end

  near("solid's enthalpy at the solidus",
    value(SOLID_ENERGY, "temperature", case.solidus), frozen, 1e-13)
  near("cold solid's enthalpy", value(SOLID_ENERGY, "temperature", case.solidus - 9), cold, 1e-13)

  local function seeded_phase(name, energy, seeded, slush)
    case.seeded, case.slush = seeded, slush
    return value(SEEDED[name], "energy", energy)
  end
  for _, ripe in ipairs(mass > 0 and { -0.1, 0.05, 0.3, 1, 1.2 } or {}) do
    local energy, most = molten + ripe * (frozen - molten), math.min(math.max(ripe, 0), 1)
    -- Without seeds, or while filling, the cell is liquid however cold. With all it is ripe.
    for _, seeded in ipairs({ -1, 0 }) do
      near("unseeded solid", seeded_phase("solid", energy, seeded, 0), 0, 0)
      near("unseeded temperature", seeded_phase("temperature", energy, seeded, 0),
        energy / molten_capacity, 1e-11)
      near("unseeded slush", seeded_phase("frozen", energy, seeded, 0.1),
        math.min(most, 0.1), 1e-12)
    end
    for _, name in ipairs({ "temperature", "solid", "material" }) do
      near("the seeded " .. name, seeded_phase(name, energy, 1, 0.1), phase(name, energy), 1e-11)
      near("the overseeded " .. name, seeded_phase(name, energy, 1.05, 0.1),
        phase(name, energy), 1e-11)
    end
    -- Partly seeded, its liquid and its solid lie equally far from their ends of the range.
    local share = seeded_phase("frozen", energy, 0.4, 0)
    local excess = seeded_phase("temperature", energy, 0.4, 0) - (case.liquidus - share * range)
    near("the partly seeded share", share, 0.4 * most, 1e-12)
    near("the partly seeded enthalpy", (1 - share) * (molten + molten_capacity * excess)
      + share * (frozen + frozen_capacity * excess), energy, 1e-12)
  end

  -- No jump at either end of the range.
  for _, energy in ipairs({ molten, frozen }) do
    local gap = 1e-9 * molten_capacity
    for _, name in ipairs({ "temperature", "solid", "material" }) do
      near("the jump in " .. name, phase(name, energy + gap) - phase(name, energy - gap), 0, 1e-8)
    end
  end

  -- The chill's slope is the frozen share.
  near("the chill at the liquidus", value(CHILL, "temperature", case.liquidus), 0, 0)
  near("the chill at the solidus", value(CHILL, "temperature", case.solidus), -range / 2, 1e-15)
  for _, temperature in ipairs({ -5, -1, 0.2, 5 }) do
    local rise = value(CHILL, "temperature", temperature + 0.01)
      - value(CHILL, "temperature", temperature - 0.01)
    local share = math.min(math.max((case.liquidus - temperature) / range, 0), 1)
    near("the chill's slope", rise / 0.02, share, 1e-11)
  end
end

for _, mass in ipairs({ 0, 1e-6, 0.01, 0.5, 0.917, 1 }) do
  for _, density_ratio in ipairs({ 0.917, 1, 1.076 }) do
    check({ mass = mass, density_ratio = density_ratio, solidus = 0, liquidus = 0 })
    check({ mass = mass, density_ratio = density_ratio, solidus = -1.5, liquidus = 0.5 })
  end
end
