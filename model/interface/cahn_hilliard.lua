-- The Cahn-Hilliard interface, equations (39) to (47).
local allen_cahn = require("model.interface.allen_cahn")
local distribution = require("model.distribution")
local moments = require("model.fluxes.moments")
local symbolic = require("gen.symbolic")
local tails = require("model.interface.tails")

-- Where C (1 - C) is below this, curvature is that of noise, and correcting for it would breed drops.
local TAIL = 0.02

-- Allen-Cahn's equilibrium, under a letter that tells it from (42).
local SHARPENING = setmetatable({ name = "s" }, { __index = allen_cahn.equilibrium })

--- @class Interface
--- @field equilibrium Equilibrium
--- @field mobility number the default: the diffusivity of the shortest wave, in lattice units
--- @field mobility_per_speed number? raises it to this, times the width and a drop's speed
--- @field store fun(scheme: Scheme, pass: Pass, fields: table<string, Field>) adds cell fields
--- @field flux fun(scheme: Scheme, face: Face, state: table, mobility: Expression): Expression
local interface = {
  equilibrium = require("model.equilibria.cahn_hilliard"),
  mobility = 0.11,
}

--- The chemical potential under (40), over the surface tension.
--- @param scheme Scheme
--- @param well Expression|number scales the double well
--- @return Expression
function interface.potential(scheme, well)
  local material, width = scheme.cells.material, scheme.given.interface_width
  local laplacian = scheme.flow.lattice:laplacian(material)
  if scheme.program.axisymmetric then
    laplacian = laplacian + (material({ 1 }) - material({ -1 })) / (2 * scheme.program:coordinate(1))
  end
  return 24 / width * material() * (1 - material()) * (1 - 2 * material()) * well - 3 * width / 2 * laplacian
end

-- As printed, the potential is not zero on a tanh profile: curvature dissolves drops into the gas,
-- and the Laplacian's truncation error distorts the profile. Both parts are taken out, which leaves
-- the mobility one job, to keep the profile. Specks no larger than the profile still dissolve.
function interface.store(scheme, pass, fields)
  local fraction = symbolic.clamp(scheme.cells.material(), 0, 1)
  local mixed, steepness = fraction * (1 - fraction), scheme.model.surface.steepness(scheme.given)
  local potential = interface.potential(scheme, 1 + steepness ^ 2 / 12 * (1 - 12 * mixed))
  local curvature = symbolic.clamp(scheme.model.surface.curvature(scheme), -steepness / 2, steepness / 2)
  fields.potential = pass:store("potential", potential - 6 * mixed * symbolic.min(mixed / TAIL, 1) * curvature)
  tails.store(scheme, pass, fields)
  scheme.sharpening = distribution.new(scheme.program, scheme.order.lattice, SHARPENING, 2)
end

--- M_c times the surface tension, for a given diffusivity of the shortest wave.
--- @param scheme Scheme
--- @param mobility Expression
--- @return Expression
function interface.scaled_mobility(scheme, mobility)
  local width = scheme.given.interface_width
  return mobility / (24 / width + 8 * width)
end

local function diffused(scheme, face, state, mobility)
  return face:flux(scheme.order:rely_on(moments.cahn_hilliard), {
    state = state,
    relaxation = interface.scaled_mobility(scheme, mobility) / face.streaming_time,
    centre = {},
    surrounding = function(direction)
      return { potential = face:upstream(scheme.shape.potential, direction) }
    end,
  })
end

-- The potential is too weak in the tails to hold them against a flow, which strips them off as a mist.
-- So in a flow up to half of the mobility sharpens as Allen-Cahn does, and that alone keeps the tails.
function interface.flux(scheme, face, state, mobility)
  if not scheme.sharpening then
    return diffused(scheme, face, state, mobility)
  end
  local given = scheme.given
  local wanted = allen_cahn.mobility_per_speed * given.surface_speed * given.interface_width
  local share = symbolic.min(wanted / symbolic.max(given.mobility, 1e-30), 1 / 2)
  local rest = tails.choose(scheme, face, 1 - share, symbolic.if_less(0, share, 0, 1))
  return diffused(scheme, face, state, rest * mobility)
    + allen_cahn.flux_of(scheme.sharpening, scheme, face, {}, share * mobility)
end

return interface
