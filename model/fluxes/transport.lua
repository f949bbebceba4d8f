-- What crosses a face, phase by phase. Heat and momentum ride on these same fluxes: at a density
-- ratio of 1000 any mismatch would heat or accelerate the gas without bound.
local symbolic = require("gen.symbolic")

local max, min = symbolic.max, symbolic.min

--- @class Transport
--- @field volume Expression|number of all phases
--- @field material Expression|number of liquid and solid
--- @field solid Expression|number
--- @field contact Expression|number the material's share of the face, for conduction and viscosity
--- @field mixture fun(material: Expression, gas: Expression): Expression the flux of a property per volume

-- No face takes more than its share of what a cell can give: C stays positive, and solid stays put.
local function limited(scheme, face, flux, velocity)
  local left, right = face:sides(scheme.cells.movable)
  local share = 1 / (4 * face.dimensions) + 2 * symbolic.abs(velocity)
  return symbolic.clamp(flux, -share * right, share * left)
end

--- @param scheme Scheme
--- @param face Face
--- @param velocity Expression|number
--- @return Transport
return function(scheme, face, velocity)
  local program, cells = scheme.program, scheme.cells
  local transport = { volume = velocity, material = velocity, solid = 0 }
  -- The bound keeps the diffusivity of the lighter cell near that of the pure phases.
  transport.contact = symbolic.clamp(min(face:mean(cells.material), 2 * face:least(cells.material)), 0, 1)
  if program.flow and program.gas then
    local state = {
      order = max(face:upwind(cells.material, velocity), 0),
      velocity = face:crossing(cells.velocity, velocity),
    }
    local mobility = scheme.given.mobility * face:least(cells.wet)
    transport.material = limited(scheme, face, scheme.model.interface.flux(scheme, face, state, mobility), velocity)
  end
  if program.flow and program.heat then
    transport.solid = transport.material * symbolic.if_less(0, transport.material, face:sides(cells.load))
  end
  function transport.mixture(material, gas)
    return gas * transport.volume + (material - gas) * transport.material
  end
  return transport
end
