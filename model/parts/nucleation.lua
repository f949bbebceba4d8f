-- The share of each cell that crystals have reached. The model's `crystals` has the rules.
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
  local surface_moves = scheme.program.flow and scheme.program.gas
  values.seeded = scheme.crystals.grown(scheme, ripe, surface_moves and update.inflow(scheme) or nil)
  blended[scheme.state.seeded] = scheme.crystals.blend(scheme, values.seeded)
end

return nucleation
