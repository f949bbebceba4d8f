-- Heat: dE/dt + div(flux of enthalpy) = c' theta div u, equation (4) for enthalpy per volume.
--
-- Gas fills what material leaves of a cell, so it takes up the method's slight compression; without
-- gas the liquid does. The source in div u gives that filler, of capacity c', the cell's temperature.
local cells = require("model.cells")
local closure = require("model.closure")
local cut = require("model.bodies.cut")
local filling = require("model.parts.filling")
local parts = require("model.parts")
local plate = require("model.plate")
local split = require("model.split.step")
local state = require("model.state")
local symbolic = require("gen.symbolic")
local update = require("model.update")

--- @type Part
local heat = {}

function heat.declare(scheme, fields)
  fields.energy = scheme.program:state("energy", 1e12, { role = "energy" })
  if parts.any_added(scheme, "heat_source") or scheme.program.bodies then -- for the budget
    fields.released_heat = scheme.program:state("released_heat", 1e300, { role = "released" })
  end
end

-- The material has its own temperature even in the surface's outer half, and so has the gas in the
-- inner. A supercooled start keeps the enthalpy of the cold liquid; the closure turns it into slush.
function heat.start(scheme, values)
  local program, given, material = scheme.program, scheme.given, state.initial_material(scheme)
  local temperature, declared = program:input("material_temperature"), program:input("solid")
  local function choose(supercooled, settled)
    return symbolic.if_less(0, given.supercooled, supercooled, settled)
  end
  local cold = choose(0, scheme.crystals and symbolic.if_less(temperature, given.solid_start, 1, 0) or 1)
  local frozen = cold * closure.frozen_at(given, temperature)
  local mass, filled = 1, state.filling(scheme)
  if program.gas then
    local slush = closure.phases(given, 1, closure.liquid_energy(given, 1, temperature)).frozen
    local share = declared + (1 - declared) * choose(slush, frozen)
    mass = material / (1 - share + share / given.density_ratio)
    values.mass = mass
  end
  local fluid = cold * closure.energy(filled, mass, temperature)
    + (1 - cold) * closure.liquid_energy(filled, mass, temperature)
  local solid_temperature = symbolic.min(temperature, given.solidus)
  values.energy = declared * closure.solid_energy(filled, mass, solid_temperature) + (1 - declared) * fluid
  if program.gas then
    local shared = temperature + declared * (solid_temperature - temperature)
    values.energy = values.energy + (1 - material) * given.gas_capacity
      * (closure.warmth(given, "gas", program:input("gas_temperature")) - closure.warmth(given, "gas", shared))
  end
  values.released_heat = 0
  if scheme.crystals then
    local recalesced = choose(symbolic.if_less(1 / 2, material, 1, 0), 0)
    values.seeded = symbolic.if_less(0, declared + frozen + recalesced, 1, 0)
  end
end

function heat.store(scheme, pass, cell, fields)
  fields.temperature = pass:store("temperature", cell.temperature)
  fields.chill = pass:store("chill", closure.chill(scheme.given, cell.temperature))
end

function heat.ghost(scheme, side, fields)
  if side.kind ~= "wall" then
    return
  end
  local temperature = cells.heat_ghost(side, fields, plate.surface_temperature(scheme, side))
  local wall = { face = temperature, temperature = temperature }
  if scheme.crystals then
    wall.temperature, wall.offer = scheme.crystals.wall(scheme, side, fields, temperature)
    side:set(fields.temperature, wall.temperature)
  end
  wall.chill, scheme.wall = closure.chill(scheme.given, wall.temperature), wall
  side:set(fields.chill, wall.chill)
end

-- With conduction's share, a steady temperature is carried as it is.
function heat.expect(scheme, rate)
  local given, here, heating = scheme.given, scheme.cells, scheme.state.heating
  local capacity = closure.limits(given, symbolic.clamp(here.material(), 0, 1)).capacity
  local warming = heating and heating() / (given.step * capacity) or 0
  local carried = here.warmth or here.temperature
  rate("temperature", carried, symbolic.if_less(0, here.solid(), 0, warming + split.advection(scheme, carried)))
end

function heat.fluxes(scheme, pass, face, transport, fields)
  local given, contact = scheme.given, transport.contact
  local closeness = scheme.program.flow and 1 or cut.thermal_closeness(scheme, face,
    given.gas_conductivity + contact * (given.liquid_conductivity - given.gas_conductivity))
  local share = cut.aperture(scheme, face.axis, 0) * closeness * filling.conducts(scheme, face)
  fields.energy = pass:store("energy", share * scheme.model.heat.flux(scheme, face, transport), "energy_flux")
end

function heat.close(scheme, side, fields)
  if scheme.conducts ~= false then
    local in_body = scheme.program.conductors and side.kind == "wall"
      and require("model.bodies.conductors").through_wall(side, fields) or 0
    scheme.model.heat.wall(side, fields.energy, cut.side_aperture(scheme, fields), in_body)
  end
end

--- The enthalpy of a unit volume of the filler.
--- @param scheme Scheme
--- @return Expression
function heat.of_filler(scheme)
  local given, here = scheme.given, scheme.cells
  return scheme.program.gas and given.gas_capacity * closure.warmth(given, "gas", here.temperature())
    or given.liquid_capacity * (here.warmth or here.temperature)()
end

-- With a flow, the variant without one has found what conduction brings in this step, and the sources too.
-- But a source must act in the very stages that advance the model's own fields, which it may use up.
function heat.advance(scheme, values)
  local given, fields = scheme.given, scheme.state
  local rate = heat.of_filler(scheme) * update.expansion(scheme) - update.outflow(scheme, "energy")
  local acts = fields.heating and 0 or 1
  if parts.any_added(scheme, "declare") then
    acts = scheme.program.flow and 1 or 1 - given.case_has_flow
  end
  local released = acts * given.step * given.running * parts.call(scheme, "heat_source")
  values.energy = fields.energy() + given.step * rate + (fields.heating and fields.heating() or 0) + released
  values.released_heat = fields.released_heat and fields.released_heat()
    + (scheme.program.bodies and fields.room() or 1) * released
end

function heat.observe(scheme, cell, seen)
  seen.temperature, seen.energy = cell.temperature, scheme.state.energy()
end

return heat
