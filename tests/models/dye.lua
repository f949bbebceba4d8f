-- A part that is written out in full: dc/dt + div(c u - D grad c) = -k c
local outflow = require("model.update").outflow

local dye = {
  -- The case gives these in SI units, and the functions below get them in lattice units.
  parameters = {
    diffusivity = { unit = "m^2/s", least = 0, waits = true },
    fading = { unit = "1/s", default = 0, least = 0, waits = true },
  },
  initial = { dye = { unit = "kg/m^3", default = 0, least = 0 } },
  wall = { dye = { unit = "kg/m^3", default = 0, least = 0, sides = { "wall" } } },
  observed = { dye = { unit = "kg/m^3" } },
}

function dye.prepare(scheme)
  local given = scheme.given
  local fastest_decay = 4 * scheme.program.dimensions * given.diffusivity + given.fading
  scheme.program:limit_step("the dye", 1 / fastest_decay)
end

function dye.declare(scheme, state)
  state.dye = scheme.program:state("dye", 1e3) -- a larger value means divergence
end

function dye.start(scheme, values)
  values.dye = scheme.program:input("dye")
end

-- A face can read only what the cells have stored.
function dye.store(scheme, pass, _, fields)
  fields.dye = pass:store("dye", scheme.state.dye())
end

function dye.ghost(_, side, fields)
  if side.kind == "wall" then
    side:set(fields.dye, 2 * side:input("dye") - fields.dye())
  end
end

function dye.fluxes(scheme, pass, face, transport, fields)
  local carried = transport.volume * face:bounded(scheme.cells.dye, transport.volume)
  fields.dye = pass:store("dye", carried - scheme.given.diffusivity * face:jump(scheme.cells.dye), "flux")
end

function dye.advance(scheme, values)
  local given, now = scheme.given, scheme.state.dye()
  values.dye = now - given.step * (outflow(scheme, "dye") + given.fading * now)
end

function dye.observe(scheme, _, seen)
  seen.dye = scheme.state.dye()
end

return require("model.eulbfs"):adding(dye):with({ name = "dye" })
