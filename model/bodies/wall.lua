-- A body's surface as the laws of a wall see it: a side with inputs and a memory, at some distance.
local cut = require("model.bodies.cut")
local delay = require("model.parts.delay")
local plate = require("model.plate")
local skin = require("model.parts.skin")
local symbolic = require("gen.symbolic")
local varying = require("model.bodies.varying")

local wall = {}

--- The inputs of a side that the laws read. Each cell has those of the nearest body, under "wall_" and the name.
wall.HEAT = { "isothermal", "temperature", "heat_flux", "resistance", "nucleation_temperature" }
wall.LINE = { "advancing_cosine", "receding_cosine", "line_friction" }

--- @param names string[]
--- @param declarations table<string, Declaration> gains one for each
--- @return table<string, Declaration> declarations
function wall.declare_inputs(names, declarations)
  for _, name in ipairs(names) do
    declarations["wall_" .. name] = { key = "setup.body_wall." .. name, unit = "1" }
  end
  return declarations
end

--- @param scheme Scheme
--- @param memory table<string, Expression|number>? what the laws recall; they leave what they remember in `kept`
--- @return Side|{distance: Expression, kept: table<string, Expression>}
function wall.side(scheme, memory)
  local fields, side = scheme.state, { kind = "wall", kept = {} }
  side.distance = fields.wall_distance and fields.wall_distance()
  function side.input(_, name)
    local value = fields["wall_" .. name]()
    if name == "temperature" and scheme.program.conductors then
      return symbolic.if_less(0, fields.coupled(), scheme.cells.body_temperature(), value)
    end
    if name == "resistance" then
      return value + varying.resistance(scheme)
    end
    return name == "isothermal" and value * scheme.given.running or value
  end
  function side.set(_, field, value) side.kept[field] = value end
  function side.recall(_, name) return memory[name] end
  function side.remember(_, name, value) side.kept[name] = value end
  return side
end

local function face_temperature(scheme, side)
  return symbolic.if_less(0, side:input("isothermal"), plate.surface_temperature(scheme, side),
    scheme.cells.temperature())
end

--- @param scheme Scheme
--- @return Expression # the temperature that the cell sees on the surface
--- @return Expression|number # what the surface offers to the cell's crystals
function wall.surface(scheme)
  local side, cells = wall.side(scheme), scheme.cells
  local temperature = face_temperature(scheme, side)
  if not scheme.crystals then
    return temperature, 0
  end
  temperature = scheme.crystals.wall(scheme, side, cells, temperature)
  return temperature, cut.near(scheme, symbolic.if_less(0, scheme.state.wall_area(), side.kept[cells.crystal], 0), 0)
end

--- @param scheme Scheme
--- @return Expression # the heat that the surface draws through a skin, per volume of the cell and time
function wall.drawn_by_skin(scheme)
  local area = cut.per_room(scheme, scheme.state.wall_area())
  local drawn = skin.draw(scheme, wall.side(scheme), select(2, wall.surface(scheme)), 1 / symbolic.max(area, 1e-3))
  return cut.near(scheme, area * drawn, 0)
end

--- @param scheme Scheme
--- @return Expression # the share of the surface's nucleation delay that passes in a unit of time
function wall.incubating(scheme)
  local side = wall.side(scheme)
  local rate = delay.rate(scheme, side, face_temperature(scheme, side))
  return cut.near(scheme, symbolic.if_less(0, scheme.state.wall_area(), rate, 0), 0)
end

return wall
