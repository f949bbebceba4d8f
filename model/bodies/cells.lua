-- The cut cells themselves, and the heat that the bodies' surfaces give them.
local closure = require("model.closure")
local cut = require("model.bodies.cut")
local heat = require("model.fluxes.heat")
local skin = require("model.parts.skin")
local statics = require("model.bodies.statics")
local symbolic = require("gen.symbolic")
local wall = require("model.bodies.wall")

local if_less = symbolic.if_less

local HELD = 1e9 -- the conductivity that a surface of given temperature counts as

--- @type Part
local cells = {
  initial = wall.declare_inputs(wall.HEAT, statics.inputs(
    { room = "1", body_share = "1", clearance = "1", owner = "1",
      wall_area = "1", wall_distance = "1", extra_resistance = "m^2 K/W" },
    { { "aperture", "1" }, { "far_aperture", "1" }, { "closeness", "1" } })),
}

function cells.declare(scheme, fields)
  statics.declare(scheme, fields, { "room", "body_share", "clearance", "owner" })
  for _, name in ipairs({ "aperture", "far_aperture", "closeness" }) do
    statics.declare_along(scheme, fields, name)
  end
  if scheme.program.heat then
    statics.declare(scheme, fields, { "wall_area", "wall_distance" })
    statics.declare(scheme, fields, wall.HEAT, "wall_")
  end
end

-- A closed cell holds liquid without crystals, which counts for nothing.
function cells.start(scheme, values)
  local program = scheme.program
  statics.start(scheme, values)
  if program.heat then
    local liquid = closure.liquid_energy(scheme.given, values.mass or 1, program:input("temperature"))
    values.energy = if_less(0, values.room, values.energy, liquid)
    values.seeded = values.seeded and if_less(0, values.room, values.seeded, 0)
    values.wall_resistance = values.wall_resistance + program:input("extra_resistance")
  end
end

function cells.store(scheme, pass, _, fields)
  fields.per_room = pass:store("per_room", cut.per_room(scheme, 1))
  for _, name in ipairs({ "aperture", "far_aperture", "closeness" }) do
    fields[name] = statics.store_along(scheme, pass, name)
  end
  fields.clearance = pass:store("clearance", scheme.state.clearance())
  if scheme.program.heat and not scheme.program.flow then
    local state, conductivity = scheme.state, scheme.program.conductors and scheme.state.body_conductivity() or 0
    fields.holding = pass:store("holding", if_less(0, conductivity, conductivity,
      if_less(0, state.wall_area(), HELD * state.wall_isothermal(), 0)))
  end
end

-- A face's figures are stored with the cell above it.
function cells.ghost(_, side, fields)
  if side.inward < 0 then
    side:set(fields.aperture[side.axis], fields.far_aperture[side.axis]())
    side:set(fields.closeness[side.axis], 1)
  end
end

function cells.fluxes(scheme, pass, face, _, fields)
  fields.aperture = pass:store("aperture", cut.aperture(scheme, face.axis, 0))
end

--- As through a side: Kirchhoff's potential over the distance to the surface.
--- @param scheme Scheme
--- @return Expression # what the cell's fluid gains, per time
function cells.heat_from_surface(scheme)
  local here, fields, given = scheme.cells, scheme.state, scheme.given
  local molten, gain =
    heat.conductivities(scheme, symbolic.clamp(here.material(), 0, 1), here.seeded and here.seeded())
  local surface = wall.surface(scheme)
  local potential = molten * (surface - here.temperature()) + gain * (closure.chill(given, surface) - here.chill())
  local gained =
    fields.wall_area() * (fields.wall_isothermal() * potential / fields.wall_distance() + fields.wall_heat_flux())
  local drawn = here.skin and wall.drawn_by_skin(scheme) * fields.room()
  return cut.near(scheme, drawn and skin.choose(scheme, drawn, -drawn, gained) or gained, 0)
end

-- For the budget, the heat of a body that does not conduct is released.
function cells.advance(scheme, values)
  if scheme.program.heat and not scheme.program.flow then
    local gain = scheme.given.step * cells.heat_from_surface(scheme)
    values.energy = values.energy + cut.per_room(scheme, gain)
    values.released_heat = values.released_heat + gain
    values.from_surface = gain
  end
end

function cells.settle(scheme, values, blended)
  local seeded = scheme.state.seeded
  if seeded then
    values.seeded, blended[seeded] = cut.choose(scheme, values.seeded, 0), cut.choose(scheme, blended[seeded], 0)
  end
end

return cells
