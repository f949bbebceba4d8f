-- Enthalpy through a face: the first moment of (16).
local capabilities = require("model.capabilities")
local mixing = require("model.mixing")
local moments = require("model.fluxes.moments")
local symbolic = require("gen.symbolic")

local heat = {}

--- The conductivity of liquid and gas, and what solid adds to it.
--- @param scheme Scheme
--- @param contact Expression|number the material's share of the face
--- @param seeded Expression? without crystals, cold means supercooled
--- @return Expression molten, Expression gain
function heat.conductivities(scheme, contact, seeded)
  local given = scheme.given
  return mixing.across_surface(scheme, contact, given.liquid_conductivity, given.gas_conductivity),
    (seeded and symbolic.max(seeded, 0) or 1) * mixing.core(contact)
    * (given.solid_conductivity - given.liquid_conductivity)
end

-- The fluid on the face moves with the heat capacity that crosses it, as momentum does with mass.
local function moving_with_capacity(scheme, face, transport)
  local cells, given = scheme.cells, scheme.given
  local crossing = transport.mixture(given.liquid_capacity, given.gas_capacity)
    + (given.solid_capacity - given.liquid_capacity) * transport.solid
  local gas_share = scheme.program.gas and 1 - transport.contact or 0
  local capacity = given.liquid_capacity + gas_share * (given.gas_capacity - given.liquid_capacity)
  return {
    sensible = capacity * face:bounded(cells.warmth or cells.temperature, crossing),
    velocity = face:carrying(cells.velocity, crossing, capacity),
  }
end

--- The conductivity changes where the temperature passes the melting range, not at the face, so the
--- potential that drives conduction is Kirchhoff's, the integral of conductivity over temperature.
--- @param scheme Scheme
--- @param face Face
--- @param transport Transport
--- @return Expression
function heat.flux(scheme, face, transport)
  local cells, given = scheme.cells, scheme.given
  local molten, gain = heat.conductivities(scheme, transport.contact, cells.seeded and face:least(cells.seeded))
  return face:flux(scheme.heat:rely_on(moments.heat), {
    state = moving_with_capacity(scheme, face, transport),
    relaxation = scheme.conducts ~= false and 1 / (scheme.heat.lattice.cs2 * face.streaming_time) or nil,
    centre = {},
    surrounding = function(direction)
      return {
        potential = molten * face:upstream(cells.temperature, direction) + gain * face:upstream(cells.chill, direction),
      }
    end,
  }) - given.latent_heat * transport.solid
end

--- A wall is half a cell away, and may add a flux of its own.
--- @param side Side
--- @param flux Field
--- @param per_enthalpy Expression|number the state's unit for a unit of enthalpy per volume
--- @param in_body Expression|number? the flux into a body that covers part of the face
function heat.wall(side, flux, per_enthalpy, in_body)
  if side.kind == "wall" then
    side:set(flux, 2 * flux() + side.inward * side:input("heat_flux") * per_enthalpy + (in_body or 0))
  end
end

return capabilities.declare(heat)
