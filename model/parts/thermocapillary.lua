-- Surface tension and the liquid's viscosity that depend on temperature, with the Marangoni stress:
--   sigma = sigma0 + slope (T - T0),   mu = mu0 exp(-decay (T - T0)),   f = |grad h| (I - n n) grad sigma,
-- where the material's own values hold at T0, and h is the step across the surface.
local cut = require("model.bodies.cut")
local friction = require("model.split.friction")
local gas = require("model.parts.gas")
local scales = require("model.scales")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local max = symbolic.max

--- @type Part
local part = {
  parameters = {
    reference_temperature = { unit = "C" },
    tension_slope = { unit = "N/m/K", default = 0 },
    viscosity_decay = { unit = "1/K", default = 0 },
  },
  refinable = true,
  splits = true,
}

local function tension(given, temperature)
  return max(given.surface_tension + given.tension_slope * (temperature - given.reference_temperature), 0)
end

local function viscosity(given, temperature)
  return given.liquid_viscosity * symbolic.exp(-given.viscosity_decay * (temperature - given.reference_temperature))
end

function part.prepare(scheme)
  local program, given = scheme.program, scheme.given
  if not program.heat then
    error("properties that depend on temperature need initial.temperature", 0)
  elseif not program.flow then
    return
  end
  local thickest = max(viscosity(given, given.coldest), viscosity(given, given.warmest))
  local tensest = max(max(tension(given, given.coldest), tension(given, given.warmest)), 1e-30)
  program:trait("real_flow", 1)
  if scheme.splits then
    friction.limit_step(scheme, "the largest viscosity", thickest)
  else
    local rate = scales.viscous_rate(program.dimensions, program.axisymmetric and 1 or 0, program.gas and 1 or 0)
    program:limit_step("the largest viscosity", scales.viscous_step(scheme.flow.lattice.cs2, rate * thickest))
  end
  if program.gas then
    gas.limit_step(scheme, "the largest surface tension", tensest)
  end
end

function part.properties(scheme, given, at)
  local temperature = at(scheme.cells.temperature)
  given.surface_tension, given.liquid_viscosity = tension(given, temperature), viscosity(given, temperature)
end

local function gradient(face, field)
  return vector.build(face.dimensions, function(axis)
    local function beside(cell, step)
      local offset = vector.along(face.dimensions, face.axis, cell)
      offset[axis] = step
      return field(offset)
    end
    return axis == face.axis and face:jump(field) or (beside(-1, 1) + beside(0, 1) - beside(-1, -1) - beside(0, -1)) / 4
  end)
end

-- With the normal n = grad h / |grad h|. Where tension has fallen to 0 it has no gradient.
function part.force(scheme, face)
  if not scheme.program.gas then
    return 0
  end
  local step, warming = gradient(face, scheme.cells.smoothed), gradient(face, scheme.cells.temperature)
  local square = vector.dot(step, step)
  local along = square * warming[face.axis] - step[face.axis] * vector.dot(step, warming)
  local stress = symbolic.if_less(0, scheme.given.surface_tension, scheme.given.tension_slope, 0) * along
    / symbolic.sqrt(max(square, 1e-30))
  return cut.where_whole(scheme, face, stress, 0) -- a closed cell has no temperature of the fluid's
end

return part
