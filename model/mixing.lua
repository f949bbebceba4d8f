-- Conductivity and viscosity within the diffuse surface, such that it resists as a sharp one would.
--
-- Mixed in proportion to C, they let the dilute tail conduct far better than the gas, and a gas layer
-- acts ln(ratio) cells too thin. Mixed as resistances in series, they cut the surface's outer half off
-- from the core, so that it could neither shed its latent heat nor move with the liquid. So the core
-- keeps the proportional rule, and the resistance that this leaves out is put into the tail.
local symbolic = require("gen.symbolic")

local log, max, min = symbolic.log, symbolic.max, symbolic.min

local mixing = {
  margin = 1.25, -- a light cell beside a heavy one diffuses up to this much faster than either phase
}

local TAIL = 0.2 -- the better conductor's share, up to which resistances add

-- The shape of the added resistance, from 0 in the pure phase to 1 where the tail ends.
local function bump(depth)
  return depth * (1 - depth) ^ 2
end

-- Its integral over the logit of C, by the midpoint rule.
local BUMP_AREA = 0
for interval = 1, 1000 do
  local depth = (interval - 0.5) / 1000
  BUMP_AREA = BUMP_AREA + bump(depth) / (depth * (1 - TAIL * depth)) / 1000
end

-- What the rule without the bump lacks across a tanh profile, in units of the poorer conductor's
-- resistance over a unit of the logit. `ratio` is its conductivity over the better one's.
local function missing(ratio)
  local edge = ratio + TAIL * (1 - ratio)
  return (1 - ratio) * (log((1 - TAIL) / edge) - math.log(1 - TAIL) / edge)
end

--- @param scheme Scheme
--- @param fraction Expression|number C, from 0 to 1
--- @param material Expression the property's value in the material
--- @param gas Expression|number and in the gas
--- @return Expression
function mixing.across_surface(scheme, fraction, material, gas)
  if not scheme.program.gas then
    return material
  end
  local better = max(max(material, gas), 1e-30)
  local ratio = max(min(material, gas) / better, 1e-30)
  local share = symbolic.if_less(material, gas, 1, 0) + symbolic.if_less(material, gas, -1, 1) * fraction
  local depth = min(share / TAIL, 1)
  local core = ratio + (1 - ratio) * max(share, TAIL)
  local tail = 1 - depth + missing(ratio) / BUMP_AREA * bump(depth)
  return min(material, gas) * core / (tail * core + depth * ratio)
end

--- The material's share of a face. The bound keeps the diffusivity of the lighter cell near that of
--- the pure phases.
--- @param scheme Scheme
--- @param face Face
--- @return Expression
function mixing.contact(scheme, face)
  return symbolic.clamp(min(face:mean(scheme.cells.material), 2 * face:least(scheme.cells.material)), 0, 1)
end

--- How much of a change in the material's property shows. In the tail it is the gas that resists.
--- @param fraction Expression|number C, from 0 to 1
--- @return Expression|number
function mixing.core(fraction)
  return symbolic.if_less(TAIL, fraction, fraction, 0)
end

--- @param scheme Scheme
--- @param fraction Expression|number C, from 0 to 1
--- @return Expression
function mixing.viscosity(scheme, fraction)
  return mixing.across_surface(scheme, fraction, scheme.given.liquid_viscosity, scheme.given.gas_viscosity)
end

--- @param dimensions Expression|number
--- @return Expression|number # the largest diffusivity times step that is stable
function mixing.most_diffusion(dimensions)
  return 2 / (4 * dimensions * mixing.margin)
end

return mixing
