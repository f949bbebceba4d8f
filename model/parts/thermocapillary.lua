-- Surface tension and the liquid's viscosity that depend on temperature, with the Marangoni stress:
--   sigma = sigma0 + slope (T - T0),   mu = mu0 exp(-decay (T - T0)),
-- where the material's own values hold at T0.
local friction = require("model.split.friction")
local gas = require("model.parts.gas")
local marangoni = require("model.interface.marangoni")
local scales = require("model.scales")
local symbolic = require("gen.symbolic")

local max = symbolic.max

--- @type Part
local part = {
  parameters = {
    reference_temperature = { unit = "C" },
    tension_slope = { unit = "N/m/K", default = 0 },
    viscosity_decay = { unit = "1/K", default = 0 },
  },
  refinable = true,
  splits = true,
}

local function tension(given, temperature)
  return max(given.surface_tension + given.tension_slope * (temperature - given.reference_temperature), 0)
end

local function viscosity(given, temperature)
  return given.liquid_viscosity * symbolic.exp(-given.viscosity_decay * (temperature - given.reference_temperature))
end

function part.prepare(scheme)
  local program, given = scheme.program, scheme.given
  if not program.heat then
    error("properties that depend on temperature need initial.temperature", 0)
  elseif not program.flow then
    return
  end
  local thickest = max(viscosity(given, given.coldest), viscosity(given, given.warmest))
  local tensest = max(max(tension(given, given.coldest), tension(given, given.warmest)), 1e-30)
  program:trait("real_flow", 1)
  if scheme.splits then
    friction.limit_step(scheme, "the largest viscosity", thickest)
  else
    local rate = scales.viscous_rate(program.dimensions, program.axisymmetric and 1 or 0, program.gas and 1 or 0)
    program:limit_step("the largest viscosity", scales.viscous_step(scheme.flow.lattice.cs2, rate * thickest))
  end
  if program.gas then
    gas.limit_step(scheme, "the largest surface tension", tensest)
  end
end

function part.properties(scheme, given, at)
  local temperature = at(scheme.cells.temperature)
  given.surface_tension, given.liquid_viscosity = tension(given, temperature), viscosity(given, temperature)
end

-- Where tension has fallen to 0 it has no gradient.
function part.force(scheme, face)
  local given = scheme.given
  return scheme.program.gas
    and marangoni(scheme, face, scheme.cells.temperature,
      symbolic.if_less(0, given.surface_tension, given.tension_slope, 0)) or 0
end

return part
