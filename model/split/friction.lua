-- Viscosity in the split step. The stresses come first, so that the faces' velocities feel them too.
local Face = require("model.face")
local mixing = require("model.mixing")
local parts = require("model.parts")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local max, min = symbolic.max, symbolic.min

local friction = {}

local MOST_DAMPING = 0.11 -- a diffusivity times the step: a quarter of what RK3's streaming gives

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

-- A pressure against the divergence of the cells' own velocities, which the faces' do not have. It grows
-- with the flow's speed where viscosity is too weak, or a jet on the axis would diverge. The stress
-- already damps that divergence twice as much as shear, and the step is longer without one of the two.
local function damping(scheme, face, viscosity)
  local flow, speed = scheme.model.flow, 0
  for _, velocity in ipairs(scheme.cells.velocity) do
    speed = speed + symbolic.abs(face:mean(velocity))
  end
  local wanted = flow.damped_density(scheme, face) * min(speed, MOST_DAMPING * scheme.given.grid_speed)
  return (max(wanted - viscosity, 0) - least_viscosity(scheme, scheme.given.liquid_viscosity))
    * flow.compression(scheme, face)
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
