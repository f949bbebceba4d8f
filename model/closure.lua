-- Equations (5) to (7) for enthalpy per volume: the frozen share and the temperature of a cell.
--
-- `mass` is that of liquid and solid, in units of a cell full of liquid; gas fills the rest.
-- Temperatures count from the melting point, and liquid there has no enthalpy.
local symbolic = require("gen.symbolic")

local max, min, clamp = symbolic.max, symbolic.min, symbolic.clamp
local TINY = 1e-30 -- keeps 0 / 0 out of empty cells and pure substances

local closure = {}

--- @class Phases
--- @field material Expression C, the volume of liquid and solid
--- @field solid Expression the solid's volume
--- @field frozen Expression the solid's share of the mass
--- @field ripe Expression that share at equilibrium
--- @field temperature Expression

--- The cell's heat capacity and enthalpy if just molten and if just frozen, and its solid's volume then.
--- @param given Given
--- @param mass Expression
--- @return { capacity: Expression, energy: Expression } molten, table frozen, Expression solid
function closure.limits(given, mass)
  local solid = mass / given.density_ratio
  local molten = { capacity = given.gas_capacity + mass * (given.liquid_capacity - given.gas_capacity) }
  local frozen = { capacity = given.gas_capacity + solid * (given.solid_capacity - given.gas_capacity) }
  molten.energy = molten.capacity * given.liquidus
  frozen.energy = frozen.capacity * given.solidus - given.latent_heat * solid
  return molten, frozen, solid
end

--- @param given Given its `least_frozen`, if any, is a share that is solid however warm the rest is
--- @param mass Expression
--- @param energy Expression
--- @param seeded Expression? the share of the cell that may freeze, if not all; slush needs no seed
--- @return Phases
function closure.phases(given, mass, energy, seeded)
  local molten, frozen, all_solid = closure.limits(given, max(mass, 0))
  local melting, latent = clamp(energy, frozen.energy, molten.energy), molten.energy - frozen.energy
  local ripe = (molten.energy - melting) / max(latent, TINY)
  local share = seeded and max(min(seeded, 1) * ripe, min(ripe, given.slush)) or ripe
  share = given.least_frozen and max(share, given.least_frozen) or share
  local sensible = energy - melting - symbolic.keep(ripe - share) * latent
  local capacity = molten.capacity + share * (frozen.capacity - molten.capacity)
  local solid = share * all_solid
  return {
    material = mass + (1 - given.density_ratio) * solid,
    solid = solid,
    frozen = share,
    ripe = ripe,
    temperature = given.liquidus - share * (given.liquidus - given.solidus) + sensible / capacity,
  }
end

--- The frozen share at a temperature. A pure substance at its melting point is liquid.
--- @param given Given
--- @param temperature Expression
--- @return Expression
function closure.frozen_at(given, temperature)
  return clamp((given.liquidus - temperature) / max(given.liquidus - given.solidus, TINY), 0, 1)
end

--- The inverse of `phases`.
--- @param given Given
--- @param mass Expression
--- @param temperature Expression
--- @return Expression
function closure.energy(given, mass, temperature)
  local molten, frozen = closure.limits(given, mass)
  return molten.energy - closure.frozen_at(given, temperature) * (molten.energy - frozen.energy)
    + molten.capacity * max(temperature - given.liquidus, 0) + frozen.capacity * min(temperature - given.solidus, 0)
end

--- The enthalpy of material that is liquid whatever its temperature.
--- @param given Given
--- @param mass Expression
--- @param temperature Expression
--- @return Expression
function closure.liquid_energy(given, mass, temperature)
  return closure.limits(given, mass).capacity * temperature
end

--- The enthalpy of material that is solid, even at the melting point.
--- @param given Given
--- @param mass Expression
--- @param temperature Expression
--- @return Expression
function closure.solid_energy(given, mass, temperature)
  local _, frozen = closure.limits(given, mass)
  return frozen.energy + frozen.capacity * (temperature - given.solidus)
end

--- The integral of the frozen share from the liquidus to `temperature`: the part of a temperature
--- difference that falls across solid, wherever between two cells the front lies.
--- @param given Given
--- @param temperature Expression
--- @return Expression
function closure.chill(given, temperature)
  local range = given.liquidus - given.solidus
  temperature = symbolic.rounded(temperature)
  return min(temperature - given.solidus, 0) - range / 2 * closure.frozen_at(given, temperature) ^ 2
end

return closure
