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
--- @field warmth Expression? what it would be at constant heat capacities, if any of them varies

local function curve_of(given, name, argument, otherwise)
  local curve = given.curves and given.curves[name]
  return curve and curve(given, argument) or otherwise
end

--- @param given Given
--- @param phase "liquid"|"solid"|"gas"
--- @param temperature Expression
--- @return Expression # the phase's sensible heat over its constant heat capacity
function closure.warmth(given, phase, temperature)
  return temperature + curve_of(given, phase .. "_excess", temperature, 0)
end

-- What varying heat capacities add to the enthalpy of a cell with that capacity.
local function excess(given, phase, capacity, volume, own, temperature)
  local gas = (1 - volume) * given.gas_capacity
  return (capacity - gas) * curve_of(given, phase .. "_excess", own, 0) + gas
    * curve_of(given, "gas_excess", temperature, 0)
end

local function follow_capacities(given, cell, sensible, capacity)
  local curves = given.curves
  if not (curves and (curves.liquid_lag or curves.solid_lag or curves.gas_lag)) then
    return cell
  end
  local gas = clamp((1 - cell.material) * given.gas_capacity / capacity, 0, 1)
  local lag = (1 - cell.frozen) * curve_of(given, "liquid_lag", given.liquidus + sensible, 0)
    + cell.frozen * curve_of(given, "solid_lag", given.solidus + sensible, 0)
  cell.warmth = cell.temperature
  cell.temperature = cell.warmth + (1 - gas) * lag + gas * curve_of(given, "gas_lag", cell.warmth, 0)
  return cell
end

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
  local drawn = (molten.energy - melting) / max(latent, TINY)
  local ripe = curve_of(given, "melting_share", drawn, drawn)
  -- Rounding must not leave liquid in solid, or solid in liquid.
  ripe = ripe == drawn and ripe or symbolic.if_less(0, drawn * (1 - drawn), clamp(ripe, TINY, 1), drawn)
  local share = seeded and max(min(seeded, 1) * ripe, min(ripe, given.slush)) or ripe
  share = given.least_frozen and max(share, given.least_frozen) or share
  local sensible = energy - melting - symbolic.keep(ripe - share) * latent
  local capacity = molten.capacity + share * (frozen.capacity - molten.capacity)
  local solid = share * all_solid
  local depth = share * (given.liquidus - given.solidus)
  if ripe ~= drawn then
    depth = min(share / max(ripe, TINY), 1) * curve_of(given, "melting_depth", drawn)
  end
  return follow_capacities(given, {
    material = mass + (1 - given.density_ratio) * solid,
    solid = solid,
    frozen = share,
    ripe = ripe,
    temperature = given.liquidus - depth + sensible / capacity,
  }, sensible / capacity, capacity)
end

local function into_range(given, temperature)
  return clamp((given.liquidus - temperature) / max(given.liquidus - given.solidus, TINY), 0, 1)
end

-- The share of the melting range's enthalpy that is gone at a temperature.
local function drawn_at(given, temperature)
  local even = into_range(given, temperature)
  local drawn = curve_of(given, "melting_heat", temperature)
  return drawn and symbolic.if_less(0, even * (1 - even), drawn, even) or even
end

--- The frozen share at a temperature. A pure substance at its melting point is liquid.
--- @param given Given
--- @param temperature Expression
--- @return Expression
function closure.frozen_at(given, temperature)
  local drawn = drawn_at(given, temperature)
  local share = curve_of(given, "melting_share", drawn)
  return share and symbolic.if_less(0, drawn * (1 - drawn), share, drawn) or drawn
end

--- The inverse of `phases`.
--- @param given Given
--- @param mass Expression
--- @param temperature Expression
--- @return Expression
function closure.energy(given, mass, temperature)
  local molten, frozen, solid = closure.limits(given, mass)
  local as_liquid = excess(given, "liquid", molten.capacity, mass, max(temperature, given.liquidus), temperature)
  local as_solid = excess(given, "solid", frozen.capacity, solid, temperature, temperature)
  return molten.energy - drawn_at(given, temperature) * (molten.energy - frozen.energy)
    + molten.capacity * max(temperature - given.liquidus, 0) + frozen.capacity * min(temperature - given.solidus, 0)
    + (given.curves and symbolic.if_less(temperature, given.solidus, as_solid, as_liquid) or 0)
end

--- The enthalpy of material that is liquid whatever its temperature.
--- @param given Given
--- @param mass Expression
--- @param temperature Expression
--- @return Expression
function closure.liquid_energy(given, mass, temperature)
  local capacity = closure.limits(given, mass).capacity
  return capacity * temperature + excess(given, "liquid", capacity, mass, temperature, temperature)
end

--- The enthalpy of material that is solid, even at the melting point.
--- @param given Given
--- @param mass Expression
--- @param temperature Expression
--- @return Expression
function closure.solid_energy(given, mass, temperature)
  local _, frozen, solid = closure.limits(given, mass)
  return frozen.energy + frozen.capacity * (temperature - given.solidus)
    + excess(given, "solid", frozen.capacity, solid, temperature, temperature)
end

--- The integral of the frozen share from the liquidus to `temperature`: the part of a temperature
--- difference that falls across solid, wherever between two cells the front lies.
--- @param given Given
--- @param temperature Expression
--- @return Expression
function closure.chill(given, temperature)
  local range = given.liquidus - given.solidus
  temperature = symbolic.rounded(temperature)
  return min(temperature - given.solidus, 0) - range / 2 * into_range(given, temperature) ^ 2
end

return closure
