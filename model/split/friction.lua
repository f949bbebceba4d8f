-- Viscosity in the split step. The stresses come first, so that the faces' velocities feel them too.
local cut = require("model.bodies.cut")
local Face = require("model.face")
local mixing = require("model.mixing")
local parts = require("model.parts")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local max, min = symbolic.max, symbolic.min

local friction = {}

local MOST_DAMPING = 0.3 -- a diffusivity times the step, of which viscosity takes up three times its own
local SURFACE_DAMPING = 8 -- a diffusivity, over the cell and the material's speed

local function least_viscosity(scheme, liquid)
  return scheme.program.gas and min(liquid, scheme.given.gas_viscosity) or liquid
end

--- The step damps a mode whose rate of decay times the step is at most 2.
--- @param scheme Scheme
--- @param reason string
--- @param liquid Expression the liquid's largest viscosity
function friction.limit_step(scheme, reason, liquid)
  local program, given = scheme.program, scheme.given
  local function rate(viscosity, density)
    local excess = viscosity - least_viscosity(scheme, liquid)
    return 4 * (program.dimensions * viscosity + excess) / density
  end
  local fastest = rate(liquid, 1)
  if program.gas then
    local in_gas = rate(given.gas_viscosity, given.gas_density)
    fastest = max(max(fastest, in_gas), mixing.margin * symbolic.if_less(given.gas_density, 1, fastest, in_gas))
  end
  program:limit_step(reason, 2 / max(fastest, 1e-30))
end

-- A pressure against the divergence of the cells' own velocities, which the faces' do not have. It goes with
-- the flow's speed, and not with that of sound. Without it a jet on the axis diverges, and the tip of a
-- lamella is smeared along the wall. The stress already damps that divergence twice as much as shear, and
-- the step is longer without one of the two.
local function damping(scheme, face, viscosity)
  local flow, given, speed = scheme.model.flow, scheme.given, 0
  for _, velocity in ipairs(scheme.cells.velocity) do
    speed = speed + symbolic.abs(face:mean(velocity))
  end
  local density = flow.damped_density(scheme, face)
  local wanted = density * (scheme.program.gas and speed + SURFACE_DAMPING * given.material_speed or speed) - viscosity
  local room = density * MOST_DAMPING * given.grid_speed - 3 * viscosity
  local excess = cut.where_whole(scheme, face, least_viscosity(scheme, given.liquid_viscosity), 0)
  return (max(min(wanted, room), 0) - excess) * flow.compression(scheme, face)
end

--- Adds a pass for the faces of each axis.
--- @param scheme Scheme
--- @return {momentum: Field[], damping: Field}[]
function friction.build(scheme)
  local program = scheme.program
  return vector.build(program.dimensions, function(axis, suffix)
    local pass, face = program:pass("stress_" .. suffix, { axis }), Face.new(program.dimensions, axis)
    local here = parts.at(scheme, face)
    local viscosity = mixing.viscosity(here, mixing.contact(here, face))
    local pressure, apart = damping(here, face, viscosity), program.axisymmetric and axis == 1
    return {
      damping = pass:store("damping", apart and pressure or 0),
      momentum = vector.build(program.dimensions, function(component, name)
        return pass:store("stress_" .. name, scheme.model.flow.stress(here, face, viscosity, component)
          + (component == axis and not apart and pressure or 0))
      end),
    }
  end)
end

return friction
