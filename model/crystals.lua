-- Where liquid may freeze. Ice grows from ice: without a crystal in it, a cell stays liquid however
-- cold it is.
--
-- The state `seeded` is the share of the cell that crystals have reached.
local delay = require("model.parts.delay")
local filling = require("model.parts.filling")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local clamp, if_less, max, min = symbolic.clamp, symbolic.if_less, symbolic.max, symbolic.min
local rounded = symbolic.rounded

local crystals = {}

local CROSSED = 1.05 -- the stages of a step only approach it, so 1 would not do
local NEARLY = 0.001
local CORE = 1 / 2 -- a value of C
local THINNEST_MUSH = 0.005 -- with less solid to come, crystals do not outrun their own heat
local MUSH, LIQUID = -1, -1 / 4 -- in the field `crystal`; the latter times C

--- @param scheme Scheme
--- @return Field
function crystals.declare(scheme)
  return scheme.program:state("seeded", 10, { role = "crystals" })
end

local function if_crossed(share, yes, no)
  return if_less(share, 1, no, yes)
end

--- Adds what a cell offers its neighbours: its C if it is frozen, MUSH if crystals have crossed it,
--- and else LIQUID times its C.
--- @param scheme Scheme
--- @param pass Pass
--- @param cell Phases
--- @param fields table<string, Field>
function crystals.store(scheme, pass, cell, fields)
  local given, seeded = scheme.given, scheme.state.seeded()
  -- Within a melting range the front is no sharp line that could wait for a cell to freeze through.
  local enough = if_less(given.solidus, given.liquidus, given.slush, 1 - NEARLY)
  local offer = if_less(enough, cell.frozen, rounded(cell.material), if_less(0, cell.frozen, MUSH, 0))
  fields.seeded = pass:store("seeded", min(seeded, 1))
  local liquid = scheme.program.gas and LIQUID * max(rounded(cell.material), 0) or 0
  fields.crystal = pass:store("crystal", if_crossed(seeded, offer, liquid))
end

--- A wall at or below its nucleation temperature acts as solid on the material that wets it. It does
--- not cool a cell that is still filling.
--- @param scheme Scheme
--- @param side Side
--- @param fields table<string, Field>
--- @param temperature Expression the wall's
--- @return Expression # the temperature that the cell sees
--- @return Expression # 1 if the wall starts crystals in it, or else 0
function crystals.wall(scheme, side, fields, temperature)
  local function where_it_nucleates(there, elsewhere)
    local cold = if_less(side:input("nucleation_temperature"), temperature, elsewhere,
      delay.choose(scheme, side, there, elsewhere))
    return if_less(0, scheme.given.latent_heat, cold, elsewhere)
  end
  local offer = where_it_nucleates(if_less(CORE, fields.material(), 1, 0), 0)
  side:set(fields.crystal, offer)
  return where_it_nucleates(filling.choose(fields, fields.temperature(), temperature), temperature), offer
end

-- The largest C of a frozen neighbour and of a liquid one, and the number of axes along which there
-- is mush.
local function survey_neighbours(scheme)
  local dimensions, crystal = scheme.program.dimensions, scheme.cells.crystal
  local frozen, lowest, mushy = 0, 0, 0
  if scheme.program.bodies then
    frozen = select(2, require("model.bodies.wall").surface(scheme))
  end
  for axis = 1, dimensions do
    local low, high = vector.neighbours(dimensions, axis, crystal)
    frozen, mushy = max(frozen, max(low, high)), mushy + if_less(min(low, high), MUSH / 2, 1, 0)
    lowest = min(lowest, min(low, high))
  end
  return frozen, if_less(0, mushy, 0, lowest / LIQUID), mushy
end

--- @param law Expression[] the coefficients of a parabola
--- @param undercooling Expression
--- @return Expression
function crystals.speed(law, undercooling)
  return law[1] + undercooling * (law[2] + undercooling * law[3])
end

--- @param given Given
--- @param undercooling Expression
--- @return Expression # the speed of a layer along a wall
function crystals.layer_speed(given, undercooling)
  return crystals.speed({ given.crystal_speed_0, given.crystal_speed_1, given.crystal_speed_2 }, undercooling)
end

--- Crystals enter a cell only at the start of a stage, so they need several steps to cross one at the right
--- speed. With longer steps they cross about one cell in each, which is as good in a long run.
--- @param speed Expression
--- @param time_per_cell Expression the run's length over the most cells along an axis
--- @return Expression
function crystals.longest_step(speed, time_per_cell)
  return max(1 / 4 / max(speed, 1e-100), time_per_cell / 200)
end

-- The share of a cell that recalescence crosses in a step: as a layer along a wall or solid, or else
-- as free dendrites. A front that comes along several axes at once has that much less of the cell to cross.
local function recalescence(given, ripe, mushy, if_touched)
  local undercooling = ripe * (given.latent_heat / given.density_ratio + given.liquidus - given.solidus)
  local speed = if_touched(crystals.layer_speed(given, undercooling),
    crystals.speed({ given.dendrite_speed_0, given.dendrite_speed_1, given.dendrite_speed_2 }, undercooling))
  return if_less(THINNEST_MUSH, ripe, min(given.crystal_step * speed * symbolic.sqrt(mushy), 1), 0)
end

--- `seeded` after an Euler step. Nothing grows before time starts.
--- @param scheme Scheme
--- @param ripe Expression the share that would then be frozen at equilibrium
--- @param inflow Expression? of material in a unit of time, if the surface can move
--- @return Expression
function crystals.grown(scheme, ripe, inflow)
  local given, cells = scheme.given, scheme.cells
  local material, frozen, liquid, mushy = cells.material(), survey_neighbours(scheme)
  ripe = rounded(ripe)
  local kept = if_less(given.slush, ripe, clamp(rounded(scheme.state.seeded()), 0, CROSSED), 0)
  -- The tail follows the core: only solid that lies further in can seed it.
  local function if_touched(yes, no) return if_less(clamp(material, 0, CORE), frozen, yes, no) end
  local temperature = cells.temperature()
  local reached = if_touched(1, if_less(temperature, given.nucleation_temperature, 1, if_less(0, kept, 1, 0)))
  -- Crystals cross supercooled liquid at their speed, wherever they come from, or at once if they have none.
  -- The sudden expansion of a whole cell would strike the liquid like a hammer.
  local advance = recalescence(given, ripe, max(mushy, reached), if_touched)
  local crossed = if_less(0, min(advance, 1 - kept), kept + advance, reached * CROSSED)
  local at_front = if_less(temperature, given.liquidus - THINNEST_MUSH * given.latent_heat, crossed, CROSSED)
  local seeded = if_less(CORE, material, if_touched(at_front, crossed), if_touched(CROSSED, kept))
  if scheme.program.gas then
    -- Frost in the far tail of a liquid surface would be a lid that it rises into. It thaws while its
    -- latent heat is too little to cool the gas by a kelvin.
    local trace = given.gas_capacity - given.latent_heat * material
    seeded = if_less(0, min(trace, liquid - max(frozen, material)), 0, seeded)
  end
  seeded = inflow and if_less(0, filling.wait(scheme, ripe, inflow), filling.unless_frost(scheme, kept), seeded)
    or seeded
  return scheme.program.flow and if_less(0, given.running, seeded, kept) or seeded
end

--- `seeded` after the stage.
--- @param scheme Scheme
--- @param grown Expression after an Euler step
--- @return Expression
function crystals.blend(scheme, grown)
  local program, before = scheme.program, scheme.state.seeded()
  local blended = program:blend(scheme.state.seeded, grown)
  if program.flow then
    return blended
  end
  -- The stages of a long step of conduction overshoot, so they may add crystals but not take them away.
  return filling.choose(scheme.cells, before, if_less(1, program:weight(), max(before, grown), blended))
end

return crystals
