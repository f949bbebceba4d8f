-- A cell that the surface is advancing into must fill before it freezes. Otherwise the outer half of the
-- diffuse surface would freeze ahead of the liquid, and keep that off a cold wall or off its own solid.
--
-- The state `filling_wait` counts down, in about the time in which the flow crosses a cell.
-- Until it is over, no crystals grow in the cell, and a wall that starts them gives it no more than a skin.
-- The edge of solid conducts no heat meanwhile.
local symbolic = require("gen.symbolic")

local if_less, max, min = symbolic.if_less, symbolic.max, symbolic.min

--- @type Part
local filling = {}

local THIN, FULL = 0.1, 0.9 -- values of C
local CREEP = 0.1 -- a surface that is slower than this share of the flow's speed is not advancing
local OVER = 0.001 -- the stages of a step only approach 0

function filling.declare(scheme, fields)
  fields.wait = scheme.program:state("filling_wait", 10)
end

function filling.start(_, values)
  values.wait = 0
end

function filling.store(scheme, pass, _, fields)
  fields.wait = pass:store("wait", scheme.state.wait())
end

--- @param cells table<string, Field>
--- @param waiting Expression|number
--- @param filled Expression|number
--- @return Expression|number # the one that fits the cell
function filling.choose(cells, waiting, filled)
  return cells.wait and if_less(OVER, cells.wait(), waiting, filled) or filled
end

--- @param scheme Scheme
--- @param face Face
--- @return Expression|number # 0 beside solid that waits for liquid to soak in, and else 1
function filling.conducts(scheme, face)
  local cells = scheme.cells
  if not cells.wait or scheme.program.flow then
    return 1
  end
  local function soaking(index)
    local has_solid = if_less(0, cells.skin and face:cell(cells.skin, index) or 0, 0, face:cell(cells.solid, index))
    return min(face:cell(cells.wait, index) - OVER, has_solid - THIN / 2)
  end
  return if_less(0, max(soaking(-1), soaking(0)), 0, 1)
end

--- Specks that the surface has shed freeze in a cold gas. They must not seed a drop that flies through them.
--- @param scheme Scheme
--- @param crystals Expression
--- @return Expression # `crystals`, or 0 if the cell is mostly gas and has no more solid than such frost
function filling.unless_frost(scheme, crystals)
  return if_less(0, max(scheme.cells.solid() - THIN / 2, scheme.cells.material() - 1 / 2), crystals, 0)
end

--- The wait follows the net inflow, so sound neither ends it nor keeps it up. A cell that has begun to
--- freeze does not wait, unless liquid is soaking into it.
--- @param scheme Scheme
--- @param ripe Expression the share that would be frozen at equilibrium
--- @param inflow Expression of material in a unit of time
--- @return Expression # after an Euler step
function filling.wait(scheme, ripe, inflow)
  local given, fields, material = scheme.given, scheme.state, scheme.cells.material()
  local creep = CREEP * given.flow_speed * 4 / given.interface_width * material * (1 - material)
  local wait = symbolic.rounded(fields.wait())
  local left = min(wait + given.step * given.interface_width / CREEP * (inflow - creep), 1)
  local soaks = fields.wetted and if_less(0, symbolic.rounded(fields.wetted()), 1, 0) or 0
  local crystals = filling.unless_frost(scheme,
    min(symbolic.rounded(ripe) - given.slush, symbolic.rounded(fields.seeded())))
  local may_wait = min(min(material - THIN, FULL - material), given.flow_speed * given.running)
  return if_less(0, may_wait, if_less(soaks, if_less(0, crystals, 1, 0), 0,
    if_less(OVER, wait, if_less(OVER, left, left, 0), if_less(creep, inflow, 1, 0))), 0)
end

return filling
