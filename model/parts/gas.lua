-- Gas around the material: dm/dt + div(flux of mass) = 0, equation (39) for the mass of liquid and solid.
local state = require("model.state")
local update = require("model.update")

--- @type Part
local gas = {}

function gas.declare(scheme, fields)
  fields.mass = scheme.program:state("material", 10)
end

function gas.start(scheme, values)
  values.mass = values.mass or state.initial_material(scheme) -- less if some has frozen
end

function gas.store(scheme, pass, cell, fields)
  if scheme.program.flow then
    local solid = scheme.model.solid
    fields.movable = pass:store("movable", (solid.movable(scheme.given, cell)))
    fields.wet = pass:store("wet", solid.wetness(cell), "mask")
    scheme.model.surface.store(scheme, pass, cell.material, fields)
  end
end

function gas.ghost(scheme, side, fields)
  if scheme.program.flow then
    side:set(fields.wet, 0)
    scheme.model.surface.ghost(scheme, side, fields)
  end
end

function gas.advance(scheme, values)
  values.mass = scheme.state.mass() + scheme.given.step * update.inflow(scheme)
end

return gas
