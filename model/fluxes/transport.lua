-- What crosses a face, phase by phase. Heat and momentum ride on these same fluxes: at a density
-- ratio of 1000 any mismatch would heat or accelerate the gas without bound.
local capabilities = require("model.capabilities")
local mixing = require("model.mixing")
local symbolic = require("gen.symbolic")

local max = symbolic.max

local SHARE_IN_STEP = 0.42 -- over the dimensions: all faces together leave a cell something

--- @class Transport
--- @field volume Expression|number of all phases
--- @field material Expression|number of liquid and solid
--- @field solid Expression|number
--- @field contact Expression|number the material's share of the face, for conduction and viscosity
--- @field mixture fun(material: Expression, gas: Expression): Expression the flux of a property per volume

-- No face takes more than its share of what a cell can give: C stays positive, and solid stays put.
local function limited(scheme, face, flux, velocity)
  local left, right = face:sides(scheme.cells.movable)
  local share = (scheme.splits and SHARE_IN_STEP / scheme.given.step or 1 / 4) / face.dimensions + 2 * symbolic.abs(velocity)
  return symbolic.clamp(flux, -share * right, share * left)
end

--- @param scheme Scheme
--- @param face Face
--- @param velocity Expression|number
--- @return Transport
local function cross(scheme, face, velocity)
  local program, cells = scheme.program, scheme.cells
  local transport = { volume = velocity, material = velocity, solid = 0 }
  transport.contact = mixing.contact(scheme, face)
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

return capabilities.declare(cross)
