-- The share of each cell that crystals have reached. The model's `crystals` has the rules.
local filling = require("model.parts.filling")
local parts = require("model.parts")
local update = require("model.update")

--- @type Part
local nucleation = {}

function nucleation.declare(scheme, fields)
  fields.seeded = scheme.crystals.declare(scheme)
end

function nucleation.store(scheme, pass, cell, fields)
  scheme.crystals.store(scheme, pass, cell, fields)
end

function nucleation.settle(scheme, values, blended)
  local ripe = scheme.model.state.phases(parts.closing(scheme, values), values.mass, values.energy).ripe
  local inflow = scheme.program.flow and scheme.program.gas and update.inflow(scheme) or nil
  values.wait = inflow and filling.wait(scheme, ripe, inflow)
  values.seeded = scheme.crystals.grown(scheme, ripe, inflow)
  blended[scheme.state.seeded] = scheme.crystals.blend(scheme, values.seeded)
end

return nucleation
