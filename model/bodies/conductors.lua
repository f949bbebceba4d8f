-- Conduction within bodies. A cut cell holds one temperature for its fluid and one for its body.
local cut = require("model.bodies.cut")
local statics = require("model.bodies.statics")
local symbolic = require("gen.symbolic")
local varying = require("model.bodies.varying")
local vector = require("model.vector")

local if_less = symbolic.if_less

-- A `link` is a face's conductance, and an `anchor` that to a body whose temperature is held.
--- @type Part
local conductors = {
  initial = statics.inputs({
    capacity = "J/m^3/K", first_temperature = "C", coupled = "1", body_conductivity = "W/m/K",
    anchor = "W/m/K", anchor_temperature = "C", anchor_flux = "W/m^2",
  }, { { "link", "W/m/K" } }),
}

function conductors.declare(scheme, fields)
  local program = scheme.program
  fields.body_energy = program:state("body_energy", 1e300, { role = "body_energy" })
  for _, name in ipairs({ "per_capacity", "anchor_heat" }) do
    fields[name] = program:state(name, 1e300, { kind = "static", interpolation = "constant" })
  end
  statics.declare(scheme, fields, { "coupled", "body_conductivity", "anchor" })
  statics.declare_along(scheme, fields, "link")
end

function conductors.start(scheme, values)
  local program = scheme.program
  local capacity = program:input("capacity")
  local temperature, number = program:input("first_temperature"),
    scheme.state.body_curve and program:input("body_curve")
  values.body_energy = capacity * (temperature + varying.of_body(scheme, "excess", number, temperature, 0))
  values.per_capacity = if_less(0, capacity, 1 / symbolic.max(capacity, 1e-30), 0)
  values.anchor_heat = program:input("anchor") * program:input("anchor_temperature") + program:input("anchor_flux")
end

function conductors.store(scheme, pass, _, fields)
  local state, temperature, factor = scheme.state, varying.conductor(scheme)
  fields.body_temperature = pass:store("body_temperature", temperature)
  if not scheme.program.flow then
    fields.link = statics.store_along(scheme, pass, "link")
    fields.body_conductivity = pass:store("body_conductivity", factor * state.body_conductivity())
    fields.body_factor = factor ~= 1 and pass:store("body_factor", factor) or nil
  end
end

function conductors.fluxes(scheme, pass, face, _, fields)
  if not scheme.program.flow then
    local cells = scheme.cells
    local flux = -face:cell(cells.link[face.axis], 0) * face:jump(cells.body_temperature)
      * (cells.body_factor and face:mean(cells.body_factor) or 1)
    fields.body_heat = pass:store("body_heat", flux, "flux")
    -- It differs only at a side. A field of zeros would be folded away, along with what the sides set.
    fields.with_sides = pass:store("with_sides", flux, "flux")
    fields.body_conductivity = pass:store("body_conductivity", face:mean(cells.body_conductivity))
    fields.body_temperature = pass:store("body_temperature", face:mean(cells.body_temperature))
  end
end

--- What a side's wall gives the body that covers it, along its axis. The side's flux of energy includes it.
--- @param side Side
--- @param fields table<string, Field> of the faces
--- @return Expression
function conductors.through_wall(side, fields)
  local conductivity = fields.body_conductivity()
  local conducted = side:input("isothermal") * conductivity * (side:input("temperature") - fields.body_temperature())
    / (1 / 2 + conductivity * side:input("resistance"))
  local flux = side.inward * (1 - fields.aperture()) * if_less(0, conductivity, conducted + side:input("heat_flux"), 0)
  side:set(fields.with_sides, fields.body_heat() + flux)
  return flux
end

function conductors.advance(scheme, values)
  if scheme.program.flow then
    return
  end
  local fields, step = scheme.state, scheme.given.step
  local function outflow(name)
    return scheme.divergence(function(axis, index)
      return scheme.faces[axis][name](vector.along(scheme.program.dimensions, axis, index))
    end)
  end
  local anchored = step * (fields.anchor_heat() - fields.anchor() * scheme.cells.body_temperature())
  local to_fluid = fields.coupled() * values.from_surface
  local from_sides = step * (outflow("body_heat") - outflow("with_sides"))
  values.body_energy = fields.body_energy() - step * outflow("body_heat") + from_sides + anchored - to_fluid
  values.energy = values.energy - cut.per_room(scheme, from_sides)
  values.released_heat = values.released_heat + anchored - to_fluid
end

return conductors
