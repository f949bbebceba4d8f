-- What users see of cut cells.
local cut = require("model.bodies.cut")
local symbolic = require("gen.symbolic")

local if_less = symbolic.if_less

local observe = {}

--- Makes what users see of the fluid a share of the whole cell.
--- @param scheme Scheme
--- @param seen table<string, Expression>
function observe.finish(scheme, seen)
  local fields = scheme.state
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
    seen.temperature = if_less(0, is_shown, fields.body_energy() * fields.per_capacity(), seen.temperature)
    seen.energy = seen.energy + fields.body_energy()
  end
end

return observe
