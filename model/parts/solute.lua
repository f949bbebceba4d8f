-- A solute that the solid rejects and that lowers the melting point, such as salt in water:
--   ds/dt + div(c u - f D grad c) = 0,   melting point = Tm + slope c / (1 - curvature c),
-- with s the solute per volume, c its mass fraction in the liquid, and f the liquid's volume fraction.
-- New solid takes `partition` times c, and keeps that (Scheil's law), unless `lever_rule` lets all of a
-- cell's solid follow the liquid. The defaults are sea salt's.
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
    liquidus_curvature = { unit = "1", default = 0, least = 0, most = 100 },
    solute_density = { unit = "1", default = 0.78, least = -10, most = 10 }, -- relative, for a unit of mass fraction
    lever_rule = { unit = "1", default = 0, least = 0, most = 1 },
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
  program:trait("front_share", 0.02) -- what the solid traps depends on the path of freezing
  program:limit_step("the solute's diffusion", 1 / max(4 * program.dimensions * given.solute_diffusivity, TINY))
  given.solid_start = -1 / TINY -- however cold, only initial.solid starts solid
end

function solute.declare(scheme, state)
  state.solute = scheme.program:state("solute", 10)
  -- What the solid holds for good, and the frozen share that holds it.
  state.trapped, state.trapping = scheme.program:state("trapped_solute", 10), scheme.program:state("trapping_share", 10)
end

function solute.start(scheme, values)
  local rejected = (1 - scheme.given.partition) * scheme.program:input("solid")
  values.solute = (values.mass or 1) * (1 - rejected) * scheme.program:input("solute")
  values.trapped, values.trapping = 0, 0
end

-- The lever rule for what is not trapped: the liquid has `free` / (1 - `rejected` X).
local function untrapped(given, mass, amount, trapped, trapping)
  local open = max(1 - given.partition * trapping, 1e-6)
  return clamp((amount - trapped) / max(mass, TINY), 0, 1) / open, (1 - given.partition) / open
end

-- The frozen share X at which the cell's temperature is its liquid's melting point is the smaller
-- root of (deficit - latent X) (1 - rejected X) = lowering (molten + X (frozen - molten)).
function solute.closure(scheme, given, values)
  local mass = max(values.mass or 1, TINY)
  local free, rejected = untrapped(given, mass, values.solute, values.trapped or 0, values.trapping or 0)
  local steepening = max(1 - given.liquidus_curvature * free, 1e-3)
  free, rejected = free / steepening, rejected / steepening
  local molten, frozen = closure.limits(filling(scheme, given), mass)
  local deficit, latent = molten.energy - values.energy, molten.energy - frozen.energy
  local lowering, gain = -given.liquidus_slope * free, frozen.capacity - molten.capacity
  local linear, constant = latent + deficit * rejected + lowering * gain, deficit - lowering * molten.capacity
  local root = symbolic.sqrt(max(linear ^ 2 - 4 * latent * rejected * constant, 0))
  local share = clamp(2 * constant / max(linear + root, TINY), 0, 1)
  local depression = max((deficit - latent * share) / (molten.capacity + share * gain), lowering)
  depression = min(depression, given.eutectic_depression)
  given.solidus, given.liquidus = given.solidus - depression, given.liquidus - depression
end

-- In a cell that has frozen through, that of a liquid which would be in equilibrium with it.
local function concentration(scheme, cell)
  local given, fields, mass = scheme.given, scheme.state, scheme.state.mass and scheme.state.mass() or 1
  local free, rejected = untrapped(given, mass, fields.solute(), fields.trapped(), fields.trapping())
  local function on_liquidus(depression)
    return depression / (given.liquidus_curvature * depression - given.liquidus_slope)
  end
  local found = if_less(cell.frozen, 0.999, free / max(1 - rejected * cell.frozen, TINY),
    on_liquidus(max(given.liquidus - cell.temperature, 0)))
  return clamp(found, 0, min(on_liquidus(given.eutectic_depression), 1))
end

function solute.buoyancy(scheme, cell)
  return -scheme.given.solute_density * concentration(scheme, cell)
end

function solute.store(scheme, pass, cell, fields)
  local liquid, found = max(cell.material - cell.solid, 0), concentration(scheme, cell)
  fields.concentration, fields.frozen = pass:store("concentration", found), pass:store("frozen", cell.frozen)
  fields.dissolved =
    pass:store("dissolved", min(liquid * found, max(scheme.state.solute() - scheme.state.trapped(), 0)))
end

-- A mush conducts as its mixture does.
function solute.properties(scheme, given, at)
  local found = at(scheme.cells.concentration)
  given.nucleation_temperature = given.nucleation_temperature
    + given.liquidus_slope * found / max(1 - given.liquidus_curvature * found, 1e-3)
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

-- Trapping follows the frozen share by half in each stage, which the long steps of conduction can bear.
-- Solid that melts gives back its mean.
function solute.advance(scheme, values)
  local given, fields, cells = scheme.given, scheme.state, scheme.cells
  values.solute = fields.solute() - given.step * outflow(scheme, "solute")
  local change = if_less(given.lever_rule, 1 / 2, (cells.frozen() - fields.trapping()) / 2, 0)
  local taken = given.partition * cells.concentration() * (fields.mass and fields.mass() or 1)
  values.trapping = fields.trapping() + change
  values.trapped = fields.trapped() + change * if_less(0, change, taken,
    fields.trapped() / max(fields.trapping(), 1e-6))
end

function solute.observe(scheme, cell, seen)
  seen.solute = scheme.state.solute()
  seen.liquid_solute = if_less(0.001, min(cell.material - 1 / 2, 1 - cell.frozen), concentration(scheme, cell), 0)
end

return solute
