-- The share of each cell that crystals have reached. The model's `crystals` has the rules.
local filling = require("model.parts.filling")
local parts = require("model.parts")
local symbolic = require("gen.symbolic")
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
  if scheme.state.wait and scheme.program.flow then
    local kept = symbolic.if_less(scheme.given.slush, symbolic.rounded(ripe), symbolic.rounded(scheme.state.seeded()),
      0)
    values.wait = filling.wait(scheme, update.inflow(scheme), kept)
  end
  values.seeded = scheme.crystals.grown(scheme, ripe, values.wait)
  blended[scheme.state.seeded] = scheme.crystals.blend(scheme, values.seeded)
end

return nucleation
