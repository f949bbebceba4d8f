-- Heat that the free surface, or a body's, exchanges with surroundings that it sees whole.
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local radiation = {}

--- Stefan and Boltzmann's law as a coefficient of heat transfer.
--- @param given Given
--- @param radiance Expression the emissivity times their constant
--- @param own Expression the surface's temperature
--- @param outside Expression that of the surroundings
--- @return Expression
function radiation.coefficient(given, radiance, own, outside)
  own, outside = own - given.absolute_zero, outside - given.absolute_zero
  return radiance * (own + outside) * (own ^ 2 + outside ^ 2)
end

--- The surface's loss is spread over the core of its profile, whose cells have the material's capacity.
--- @type Part
radiation.surface = {
  parameters = {
    surface_coefficient = { key = "surface.heat_transfer_coefficient", unit = "W/m^2/K" },
    surface_radiance = { key = "setup.surface_radiance", unit = "W/m^2/K^4" },
    surface_surroundings = { key = "surface.temperature", unit = "C" },
  },
  refinable = true,
  splits = true,
}

function radiation.surface.heat_source(scheme)
  local given, own = scheme.given, scheme.cells.temperature()
  local slope = vector.gradient(scheme.program.dimensions, function(offset)
    return scheme.model.surface.step(scheme, (scheme.cells.material(offset)))
  end)
  local coefficient = given.surface_coefficient
    + radiation.coefficient(given, given.surface_radiance, own, given.surface_surroundings)
  local area = symbolic.sqrt(vector.dot(slope, slope)) * symbolic.if_less(scheme.cells.material(), 0.01, 0, 1)
  return area * coefficient * (given.surface_surroundings - own)
end

return radiation
