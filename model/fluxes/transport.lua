-- What crosses a face, phase by phase. Heat and momentum ride on these same fluxes: at a density
-- ratio of 1000 any mismatch would heat or accelerate the gas without bound.
local capabilities = require("model.capabilities")
local mixing = require("model.mixing")
local symbolic = require("gen.symbolic")

local max = symbolic.max

local AT_REST = 0.42 -- of a cell, that the mobility may take to either side in a step
local STEEPEST = 1.5 -- a face's C over that of the cell upwind, in the fastest flow

--- @class Transport
--- @field volume Expression|number of all phases
--- @field material Expression|number of liquid and solid
--- @field solid Expression|number
--- @field contact Expression|number the material's share of the face, for conduction and viscosity
--- @field mixture fun(material: Expression, gas: Expression): Expression the flux of a property per volume

-- The share of a cell that may leave through the face in a unit of time. In one Euler step, what the flow and
-- the mobility take through all faces must add up to less than all: an overdrawn cell would have no mass for
-- its momentum.
local function largest_share(scheme, face, velocity)
  if not scheme.splits then
    return 1 / (4 * face.dimensions) + 2 * symbolic.abs(velocity)
  end
  local speed = 0
  for _, component in ipairs(face:crossing(scheme.cells.velocity, velocity)) do
    speed = speed + symbolic.abs(component)
  end
  local left_over = max(1 / scheme.given.step - STEEPEST * speed, 0)
  return STEEPEST * symbolic.abs(velocity) + AT_REST / face.dimensions * left_over
end

-- No face takes more than its share of what a cell can give: C stays positive, and solid stays put.
local function limited(scheme, face, flux, velocity)
  local left, right = face:sides(scheme.cells.movable)
  local share = largest_share(scheme, face, velocity)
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
    local order = face:upwind(cells.material, velocity)
    local state = {
      order = max(program.heat and symbolic.min(order, 2 * (order - scheme.given.unmoved)) or order, 0),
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
