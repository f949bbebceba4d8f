-- A solute that the solid rejects and that lowers the melting point, such as salt in water:
--   ds/dt + div(c u - f D grad c) = 0,   melting point = Tm + slope c,
-- with s the solute per volume, c its mass fraction in the liquid, and f the liquid's volume fraction.
-- Within a cell the solid holds `partition` times c (the lever rule). The defaults are sea salt's.
local closure = require("model.closure")
local filling = require("model.state").filling
local openings = require("model.openings")
local outflow = require("model.update").outflow
local symbolic = require("gen.symbolic")

local clamp, if_less, max, min = symbolic.clamp, symbolic.if_less, symbolic.max, symbolic.min
local TINY = 1e-30

--- @type Part
local solute = {
  parameters = {
    solute_diffusivity = { unit = "m^2/s", default = 7e-10, least = 0, waits = true },
    liquidus_slope = { unit = "K", default = -55, most = -1e-6 }, -- for a unit of mass fraction
    partition = { unit = "1", default = 0, least = 0, most = 1 },
    eutectic_depression = { unit = "K", default = 21.1, least = 0 }, -- below the pure melting point
  },
  initial = { solute = { unit = "kg/kg", least = 0, most = 1, inside = true } },
  wall = { solute = { unit = "kg/kg", least = 0, most = 1, sides = { "inlet" } } },
  observed = { solute = { unit = "kg/m^3" }, liquid_solute = { unit = "kg/kg" } },
  refinable = true,
  splits = true,
}

function solute.prepare(scheme)
  local program, given = scheme.program, scheme.given
  if not scheme.crystals then
    error("a solute needs initial.temperature, and the model's crystals", 0)
  end
  program:trait("needs_stop_time", 1) -- above the eutectic some liquid is always left
  program:limit_step("the solute's diffusion", 1 / max(4 * program.dimensions * given.solute_diffusivity, TINY))
  given.solid_start = -1 / TINY -- however cold, only initial.solid starts solid
end

function solute.declare(scheme, state)
  state.solute = scheme.program:state("solute", 10)
end

function solute.start(scheme, values)
  local rejected = (1 - scheme.given.partition) * scheme.program:input("solid")
  values.solute = (values.mass or 1) * (1 - rejected) * scheme.program:input("solute")
end

-- The frozen share X at which the cell's temperature is its liquid's melting point is the smaller
-- root of (deficit - latent X) (1 - rejected X) = lowering (molten + X (frozen - molten)).
function solute.closure(scheme, given, values)
  local mass, rejected = max(values.mass or 1, TINY), 1 - given.partition
  local molten, frozen = closure.limits(filling(scheme, given), mass)
  local deficit, latent = molten.energy - values.energy, molten.energy - frozen.energy
  local lowering, gain = -given.liquidus_slope * clamp(values.solute / mass, 0, 1), frozen.capacity - molten.capacity
  local linear, constant = latent + deficit * rejected + lowering * gain, deficit - lowering * molten.capacity
  local root = symbolic.sqrt(max(linear ^ 2 - 4 * latent * rejected * constant, 0))
  local share = clamp(2 * constant / max(linear + root, TINY), 0, 1)
  local depression = max((deficit - latent * share) / (molten.capacity + share * gain), lowering)
  depression = min(depression, given.eutectic_depression)
  given.solidus, given.liquidus = given.solidus - depression, given.liquidus - depression
end

-- In a cell that has frozen through, that of a liquid which would be in equilibrium with it.
local function concentration(scheme, cell)
  local given, mass = scheme.given, scheme.state.mass and scheme.state.mass() or 1
  local lever = scheme.state.solute() / max(mass * (1 - (1 - given.partition) * cell.frozen), TINY)
  local found = if_less(cell.frozen, 0.999, lever, (cell.temperature - given.liquidus) / given.liquidus_slope)
  return clamp(found, 0, min(-given.eutectic_depression / given.liquidus_slope, 1))
end

function solute.store(scheme, pass, cell, fields)
  local liquid, found = max(cell.material - cell.solid, 0), concentration(scheme, cell)
  fields.concentration, fields.frozen = pass:store("concentration", found), pass:store("frozen", cell.frozen)
  fields.dissolved = pass:store("dissolved", min(liquid * found, max(scheme.state.solute(), 0)))
end

-- A mush conducts as its mixture does.
function solute.properties(scheme, given, at)
  given.nucleation_temperature = given.nucleation_temperature + given.liquidus_slope * at(scheme.cells.concentration)
  given.solid_conductivity = given.liquid_conductivity
    + at(scheme.cells.frozen) * (given.solid_conductivity - given.liquid_conductivity)
end

-- The more liquid of the two cells sets the diffusion, so that the other can freeze through. The bound
-- keeps what is dissolved positive.
function solute.fluxes(scheme, pass, face, transport, fields)
  local given, cells = scheme.given, scheme.cells
  local liquid = transport.material - transport.solid
  local left, right = face:sides(cells.dissolved)
  local opening = max(face:least(cells.material), 0) * (1 - face:least(cells.frozen))
  local diffused = given.solute_diffusivity * clamp(-opening * face:jump(cells.concentration), -2 * right, 2 * left)
  fields.solute = pass:store("solute", liquid * face:bounded(cells.concentration, liquid) + diffused, "flux")
end

function solute.close(scheme, side, fields)
  if side.kind == "wall" and scheme.program.flow then
    side:set(fields.solute, openings.liquid_inflow(scheme, side) * side:input("solute"))
  end
end

function solute.advance(scheme, values)
  values.solute = scheme.state.solute() - scheme.given.step * outflow(scheme, "solute")
end

function solute.observe(scheme, cell, seen)
  seen.solute = scheme.state.solute()
  seen.liquid_solute = if_less(0.001, min(cell.material - 1 / 2, 1 - cell.frozen), concentration(scheme, cell), 0)
end

return solute
