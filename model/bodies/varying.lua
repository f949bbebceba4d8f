-- Bodies whose properties depend on temperature, or that radiate. `body_curve` is the number under
-- which a conductor has its curves, or 0.
local kinds = require("model.varying.kinds")
local radiation = require("model.varying.radiation")
local symbolic = require("gen.symbolic")

local if_less = symbolic.if_less

--- @type Part
local varying = {
  initial = {
    body_curve = { key = "setup.body.curve", unit = "1" },
    wall_radiance = { key = "setup.body_wall.radiance", unit = "1" },
    wall_coefficient = { key = "setup.body_wall.coefficient", unit = "1" },
  },
  wall = {
    radiance = { key = "setup.radiance", unit = "W/m^2/K^4" },
    coefficient = { key = "boundary.heat_transfer_coefficient", unit = "W/m^2/K" },
  },
}

local function statics_of(scheme)
  local names = scheme.varying.body_radiation and { "wall_radiance", "wall_coefficient" } or {}
  if scheme.varying.body1_conductivity or scheme.varying.body1_heat_capacity then
    table.insert(names, "body_curve")
    table.insert(names, "extra_resistance")
  end
  return names
end

function varying.declare(scheme, fields)
  for _, name in ipairs(statics_of(scheme)) do
    fields[name] = scheme.program:state(name, 1e300, { kind = "static", interpolation = "constant" })
  end
end

function varying.start(scheme, values)
  for _, name in ipairs(statics_of(scheme)) do
    values[name] = scheme.program:input(name)
  end
end

--- @param scheme Scheme
--- @param what string "conductivity", "excess" or "lag"
--- @param number Expression? the cell's `body_curve`
--- @param argument Expression
--- @param otherwise number for a body without that curve
--- @return Expression|number
function varying.of_body(scheme, what, number, argument, otherwise)
  local given, value = scheme.given, otherwise
  for body = 1, given.curves and kinds.MOST_BODIES or 0 do
    local curve = given.curves["body" .. body .. "_" .. what]
    value = curve and if_less(symbolic.abs(number - body), 1 / 2, curve(given, argument), value) or value
  end
  return value
end

--- @param scheme Scheme
--- @return Expression # the temperature of the conductor in the cell
--- @return Expression|number # its conductivity's factor
function varying.conductor(scheme)
  local fields = scheme.state
  local warmth, number = fields.body_energy() * fields.per_capacity(), fields.body_curve and fields.body_curve()
  local temperature = warmth + varying.of_body(scheme, "lag", number, warmth, 0)
  return temperature, varying.of_body(scheme, "conductivity", number, temperature, 1)
end

--- @param scheme Scheme
--- @return Expression|number # what all this adds to the resistance of the surface in the cell
function varying.resistance(scheme)
  local fields, added = scheme.state, 0
  if fields.body_curve then
    added = fields.coupled() * fields.extra_resistance() * (1 / select(2, varying.conductor(scheme)) - 1)
  end
  if fields.wall_radiance then
    local given, outer = scheme.given, fields.wall_coefficient()
    local radiated =
      radiation.coefficient(given, fields.wall_radiance(), scheme.cells.temperature(), fields.wall_temperature())
    added = added + if_less(0, radiated, 1 / symbolic.max(outer + radiated, 1e-30)
      - if_less(0, outer, 1 / symbolic.max(outer, 1e-30), 0), 0)
  end
  return added
end

return varying
