-- How solid holds still. It replaces the force -rho u dFs/dt of (27), which vanishes once a cell has
-- frozen. A cell first loses its momentum, while liquid still seeps through it; its faces close
-- when the last liquid is gone. So a frozen cell neither gains nor loses material.
local symbolic = require("gen.symbolic")

local max, min, clamp = symbolic.max, symbolic.min, symbolic.clamp
local rounded = symbolic.rounded

local solid = {
  dilute = 0.1, -- with less material than this, a cell is gas with frost in it
  last_liquid = 0.001, -- the liquid share over which the faces close
}

local function denseness(cell)
  return min(rounded(cell.material) / solid.dilute, 1)
end

-- The thickness in cells of the solid that is held, if it lay as a layer across the cell.
local function thickness(given, cell)
  return (rounded(cell.frozen) - given.slush) / (1 - given.slush) * denseness(cell)
end

--- The share of its momentum that a cell keeps over a step. A layer of solid, however thin, brings
--- the no-slip surface from half a cell's distance to 1/2 - X, and the added shear is taken
--- implicitly. From X = 1/2 on the cell's centre is in the solid, and at rest.
--- @param given Given
--- @param cell Phases
--- @return Expression|number
function solid.freedom(given, cell)
  if symbolic.constant(cell.frozen) == 0 then
    return 1
  end
  local layer = clamp(thickness(given, cell), 0, 1 / 2)
  local gap = 1 - 2 * layer
  return gap / (gap + 4 * given.step * given.liquid_viscosity * layer)
end

--- The share by which the shear on a cell's faces exceeds that of a cell at rest at its centre. From
--- X = 1/2 on the no-slip surface is 3/2 - X from the next centre. At most it doubles the shear, as a
--- side's wall does, so the stable step is the same.
--- @param given Given
--- @param cell Phases
--- @return Expression|number
function solid.grip(given, cell)
  if symbolic.constant(cell.frozen) == 0 then
    return 0
  end
  local beyond_centre = max(thickness(given, cell) - 1 / 2, 0)
  return beyond_centre / (1 - beyond_centre)
end

--- 1 while the cell's material has liquid in it, then 0.
--- @param cell Phases
--- @return Expression
function solid.wetness(cell)
  return min((1 - rounded(cell.frozen)) / solid.last_liquid, 1)
end

--- 1 while anything can flow through the cell, then 0.
--- @param cell Phases
--- @return Expression
function solid.openness(cell)
  return symbolic.constant(cell.frozen) == 0 and 1 or max(solid.wetness(cell), 1 - denseness(cell))
end

--- The volume of material that can leave the cell: its liquid, with the slush suspended in that.
--- @param given Given
--- @param cell Phases
--- @return Expression, Expression # that volume, and the solid's share of it
function solid.movable(given, cell)
  local full_load = given.slush / (given.slush + given.density_ratio * (1 - given.slush))
  local load = min(cell.frozen, given.slush) * (full_load / max(given.slush, 1e-30))
  local material = max(cell.material, 0)
  return clamp((material - cell.solid) / (1 - full_load), 0, material), load
end

--- Equation (25): the divergence that makes room for `growth`, a gain in the material's volume.
--- Within the diffuse surface the gas is pushed along, so that the profile keeps its values.
--- @param growth Expression
--- @param material Expression
--- @return Expression
function solid.dilation(growth, material)
  return growth / max(material, solid.dilute)
end

--- The pressure that drives the liquid out of a cell as fast as conduction freezes it. Without it
--- that pressure would come from compression, which the cell would keep when it freezes shut. A face
--- gets half of its flux from the moving neighbour, and the rest from half a unit of time's push.
--- @param given Given
--- @param cell Phases
--- @param heating Expression in this step
--- @return Expression
function solid.expulsion(given, cell, heating)
  local per_heating = (given.density_ratio - 1) / max(given.latent_heat * given.step, 1e-30)
  return symbolic.if_less(given.slush, cell.frozen, per_heating * heating, 0)
end

return solid
