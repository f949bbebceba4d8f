-- Solid on a cold wall that is thinner than a cell.
--
-- At equilibrium a whole cell must cool before any of it freezes, and the wall draws heat as if through half
-- a cell. So the cell beside the wall keeps the share of a skin, under liquid that may still be warm. The wall
-- draws heat through that skin alone, which grows by Stefan's condition. The enthalpy stays the cell's.
local filling = require("model.parts.filling")
local heat = require("model.fluxes.heat")
local parts = require("model.parts")
local symbolic = require("gen.symbolic")
local update = require("model.update")
local vector = require("model.vector")

local clamp, if_less, max, min = symbolic.clamp, symbolic.if_less, symbolic.max, symbolic.min

--- @type Part
local skin = {}

local OPEN = 0.4 -- up to this share, a skin lets its cell go on filling
local THROUGH = 0.999 -- the frozen share from which the cell conducts as a whole

function skin.declare(scheme, fields)
  fields.skin = scheme.program:state("skin_share", 10)
end

function skin.start(_, values)
  values.skin = 0
end

function skin.closure(_, given, values)
  given.least_frozen = values.skin and clamp(values.skin, 0, 1)
end

function skin.store(scheme, pass, _, fields)
  fields.skin = pass:store("skin", clamp(scheme.state.skin(), 0, 1))
  fields.drawn = scheme.program.flow and pass:store("drawn", 0, "mask") or nil
end

local function moves_melting_point(scheme)
  local fields = scheme.state
  local values = setmetatable({}, { __index = function(_, name) return fields[name] and fields[name]() end })
  return rawget(parts.closing(scheme, values).given, "solidus") ~= nil
end

--- The heat that a wall would draw through the skin in this step, per area and time.
--- @param scheme Scheme
--- @param side Side
--- @param offer Expression the wall's to the cell's crystals: 1 if it starts them
--- @param depth Expression|number the cell's volume over the wall's area
--- @return Expression flux 0 where no skin can grow
--- @return Expression temperature on the wall's face
function skin.draw(scheme, side, offer, depth)
  local given, cells = scheme.given, scheme.cells
  local material = clamp(cells.material(), 1e-3, 1)
  local molten, gain = heat.conductivities(scheme, material)
  local conductivity, cold = max(molten + gain, 1e-30), max(given.solidus - side:input("temperature"), 0)
  -- The thickness that passes the mean flux, also in the very first step.
  local growth = conductivity * cold * given.whole_step / max(given.latent_heat * material, 1e-30)
  local resistance = symbolic.sqrt((depth * cells.skin()) ^ 2 + growth / 2) / conductivity
  local flux = cold / max(resistance + side:input("resistance"), 1e-30)
  -- A melting range, slush, or a melting point that a solute lowers, has no sharp front.
  local is_sharp = moves_melting_point(scheme) and 0 or if_less(0, given.liquidus - given.solidus + given.slush, 0, 1)
  local grows = min(offer * is_sharp * side:input("isothermal"), THROUGH * cells.material() - cells.solid())
  flux = if_less(0, min(grows, filling.choose(cells, OPEN - cells.skin(), 1)), flux, 0)
  return flux, given.solidus - flux * resistance
end

--- @param scheme Scheme
--- @param flux Expression from `draw`
--- @param skinned Expression
--- @param bare Expression
--- @return Expression # the one that fits the cell
function skin.choose(scheme, flux, skinned, bare)
  return if_less(0, min(scheme.cells.skin(), flux), skinned, bare)
end

-- The ghost makes the face conduct that flux over its half a cell.
function skin.ghost(scheme, side, fields)
  if side.kind ~= "wall" then
    return
  end
  local flux = skin.draw(scheme, side, scheme.wall.offer, 1)
  if scheme.program.flow then
    side:set(fields.drawn, flux)
    return
  end
  local molten, gain = heat.conductivities(scheme, clamp(fields.material(), 0, 1), fields.seeded())
  local fall = flux / max(2 * (molten + gain), 1e-30)
  side:set(fields.temperature, skin.choose(scheme, flux, fields.temperature() - fall, scheme.wall.temperature))
  side:set(fields.chill, skin.choose(scheme, flux, fields.chill() - fall, scheme.wall.chill))
end

-- Per volume and time.
local function drawn_from_cell(scheme)
  local dimensions, drawn = scheme.program.dimensions, 0
  for axis = 1, dimensions do
    drawn = max(drawn, max(vector.neighbours(dimensions, axis, scheme.cells.drawn)))
  end
  return scheme.program.bodies and max(drawn, require("model.bodies.wall").drawn_by_skin(scheme)) or drawn
end

-- The liquid's warmth reaches the skin from the middle of what is left of the cell. That is implicit.
function skin.advance(scheme, values)
  if not scheme.program.flow then
    return
  end
  local given, cells, share = scheme.given, scheme.cells, scheme.cells.skin()
  local drawn = drawn_from_cell(scheme) / max(cells.material(), 1e-3)
  -- The skin is colder than its melting point, by half of the fall across it.
  local chilled = given.solid_capacity * drawn * share / max(2 * given.solid_conductivity, 1e-30)
  local capacity = 1 + share * (given.solid_capacity - 1)
  local warmth = max(capacity * (cells.temperature() - given.liquidus) + share * chilled, 0)
  local conductance = 2 * given.liquid_conductivity * given.whole_step
  local melted = warmth * conductance / max((1 - share) ^ 2 + conductance, 1e-30)
  local gain = (drawn * given.whole_step - melted) / max(given.latent_heat + chilled, 1e-30)
  -- Liquid that flows in brings no solid.
  gain = gain - share * given.step * max(update.inflow(scheme), 0) / max(cells.material(), 1e-3)
  values.skin = if_less(0, drawn + filling.choose(cells, 1, 0), clamp(share + gain, 0, 1), 0)
end

return skin
