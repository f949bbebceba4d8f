-- A wall that starts crystals only some time after it has been wetted. Only a case with one has this part.
--
-- The state `incubation` is the share of that time which has passed, at the rate of each moment.
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local if_less, max = symbolic.if_less, symbolic.max

--- @type Part
local delay = {
  wall = { nucleation_delay = { key = "setup.nucleation_delay", unit = "s" } },
  initial = { wall_nucleation_delay = { key = "setup.body_wall.nucleation_delay", unit = "1" } },
}

function delay.declare(scheme, fields)
  fields.incubation = scheme.program:state("incubation", 1e12)
  if scheme.program.bodies then
    require("model.bodies.statics").declare(scheme, fields, { "nucleation_delay" }, "wall_")
  end
end

function delay.start(scheme, values)
  values.incubation = 0
  values.wall_nucleation_delay = scheme.program.bodies and scheme.program:input("wall_nucleation_delay") or nil
end

function delay.store(scheme, pass, _, fields)
  fields.incubation = pass:store("incubation", scheme.state.incubation())
  fields.incubating = pass:store("incubating", 0, "mask")
end

--- @param scheme Scheme
--- @param side Side
--- @param over Expression|number
--- @param waiting Expression|number
--- @return Expression|number # the one that fits the wall beside this cell
function delay.choose(scheme, side, over, waiting)
  if not scheme.cells.incubation then
    return over
  end
  return if_less(0, side:input("nucleation_delay") * (1 - scheme.cells.incubation()), waiting, over)
end

--- @param scheme Scheme
--- @param side Side
--- @param temperature Expression on the wall's face
--- @return Expression # the share of the delay that passes in a unit of time
function delay.rate(scheme, side, temperature)
  local time = side:input("nucleation_delay")
  local is_cold = if_less(side:input("nucleation_temperature"), temperature, 0, 1)
  return if_less(0, time, is_cold * if_less(1 / 2, scheme.cells.material(), 1, 0) / max(time, 1e-6), 0)
end

function delay.ghost(scheme, side, fields)
  if side.kind == "wall" then
    side:set(fields.incubating, delay.rate(scheme, side, scheme.wall.face))
  end
end

-- It starts afresh once the wall is dry or warm. With a flow, that variant keeps the time.
function delay.advance(scheme, values)
  local program, given, rate = scheme.program, scheme.given, 0
  for axis = 1, program.dimensions do
    rate = max(rate, max(vector.neighbours(program.dimensions, axis, scheme.cells.incubating)))
  end
  if program.bodies then
    rate = max(rate, require("model.bodies.wall").incubating(scheme))
  end
  local passed = program.flow and given.running * given.whole_step or (1 - given.case_has_flow) * given.step
  values.incubation = if_less(0, rate, scheme.state.incubation() + passed * rate, 0)
end

return delay
