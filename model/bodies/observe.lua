-- What users see of cut cells.
local cells = require("model.bodies.cells")
local cut = require("model.bodies.cut")
local mixing = require("model.mixing")
local parts = require("model.parts")
local symbolic = require("gen.symbolic")
local varying = require("model.bodies.varying")

local if_less = symbolic.if_less

local observe = {}

local NEAR = 2 -- in cells: further from a body, no contour between two centres can meet it

-- Observing has no passes, so the fields of the first one are worked out in place.
local function pointwise(scheme, cell)
  local pass = { store = function(_, _, value) return function() return value end end }
  local fields = { material = pass:store("material", cell.material), solid = pass:store("solid", cell.solid) }
  parts.call(scheme, "store", pass, cell, fields)
  return setmetatable({ cells = fields }, { __index = scheme })
end

-- What the surface in the cell exchanges with its fluid: heat, and a force per velocity.
local function observe_surface(scheme, cell, seen)
  local here, fields = parts.at(pointwise(scheme, cell)), scheme.state
  if scheme.program.heat then
    seen.surface_heat = cells.heat_from_surface(here)
  end
  if scheme.program.flow then
    seen.surface_friction = mixing.viscosity(here, symbolic.clamp(cell.material, 0, 1)) * fields.drag() * fields.room()
  end
end

-- `fill` is the fluid's own C. The contour 1/2 of `shape` is the free surface and the wetted one.
local function observe_material(scheme, cell, seen)
  seen.fill = cell.material
  if scheme.program.gas then
    local clearance = scheme.state.clearance()
    local outside = 1 / (1 + symbolic.exp(-4 * clearance / scheme.given.interface_width))
    seen.shape = if_less(clearance, NEAR, symbolic.min(cell.material, outside), cell.material)
  end
end

--- Makes what users see of the fluid a share of the whole cell.
--- @param scheme Scheme
--- @param cell Phases
--- @param seen table<string, Expression>
function observe.finish(scheme, cell, seen)
  local fields = scheme.state
  observe_surface(scheme, cell, seen)
  observe_material(scheme, cell, seen)
  for _, name in ipairs({ "material", "solid", "mass", "density", "energy" }) do
    seen[name] = seen[name] and fields.room() * seen[name]
  end
  for _, name in ipairs({ "velocity_x", "velocity_y", "velocity_z" }) do
    seen[name] = seen[name] and cut.choose(scheme, seen[name], 0)
  end
  seen.body = fields.body_share()
  if scheme.program.heat then
    local is_held = fields.wall_isothermal() * cut.choose(scheme, 0, 1)
    seen.temperature = if_less(0, is_held, fields.wall_temperature(), seen.temperature)
  end
  if scheme.program.conductors then
    local is_shown = if_less(1 / 2, fields.body_share(), fields.per_capacity(), 0)
    seen.temperature = if_less(0, is_shown, (varying.conductor(scheme)), seen.temperature)
    seen.energy = seen.energy + fields.body_energy()
  end
end

return observe
