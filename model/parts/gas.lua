-- Gas around the material: dm/dt + div(flux of mass) = 0, equation (39) for the mass of liquid and solid.
local cut = require("model.bodies.cut")
local mixing = require("model.mixing")
local own_solid = require("model.interface.own_solid")
local sound = require("model.split.sound")
local split = require("model.split.step")
local state = require("model.state")
local symbolic = require("gen.symbolic")
local update = require("model.update")

--- @type Part
local gas = {}

local WAVE_STEP = 6.5 -- in units of time at the largest tension; waves on an inviscid drop grow from 9
local RIPPLE_STEP = 0.15 -- times the root of a cell over gravity; without tension, ripples grow at three times that
local WAVE_MACH = 1 / 7 -- at which compression slows a wave by 1% at most
local BUBBLE_STRAIN = 0.008

--- @param scheme Scheme
--- @param reason string
--- @param tension Expression the largest
function gas.limit_step(scheme, reason, tension)
  local unit = symbolic.sqrt(scheme.model.largest_tension / symbolic.max(tension, 1e-30))
  scheme.program:limit_step(reason, (scheme.splits and WAVE_STEP or 2) * unit)
end

-- The gas has the liquid's speed of sound, and so is far softer. A bubble's pressure falls as it rises, and
-- as it is blown up. Only its middle swells, where the surface's tail adds little to the density. In a closed
-- box it must compress the liquid to do so.
local function keep_bubbles(scheme)
  local given, space = scheme.given, scheme.program.axisymmetric and 3 or scheme.program.dimensions
  local fall = given.bubble_head * symbolic.abs(1 - given.gas_density)
    + (space - 1) * given.surface_tension * given.bubble_curvature
  local tail = given.interface_width / 4 * symbolic.log(symbolic.max(1 / given.gas_density, 1))
  local middle = symbolic.max(1 - tail / symbolic.max(given.bubble_radius, 1), 1 / 2) ^ space
  sound.require_speed(scheme, "the bubbles' volume",
    symbolic.sqrt(fall / (BUBBLE_STRAIN * (given.gas_density / middle + given.bubble_share))))
end

-- The mobility only keeps the profile, so it yields to the step, unless a pool needs it.
function gas.prepare(scheme)
  local given = scheme.given
  if scheme.splits then
    local diffusion = mixing.most_diffusion(scheme.program.dimensions)
    gas.limit_step(scheme, "surface tension", given.surface_tension)
    scheme.program:limit_step("gravity on the surface",
      RIPPLE_STEP / symbolic.sqrt(symbolic.max(given.surface_gravity, 1e-60)))
    sound.require_speed(scheme, "waves on the surface", given.wave_speed / WAVE_MACH)
    keep_bubbles(scheme)
    scheme.program:limit_step("the pool's surface", diffusion / symbolic.max(given.pool_mobility, 1e-30))
    given.mobility = symbolic.min(given.mobility, 0.9 * diffusion * given.grid_speed)
  end
end

function gas.declare(scheme, fields)
  fields.mass = scheme.program:state("material", 10)
end

function gas.start(scheme, values)
  values.mass = values.mass or state.initial_material(scheme) -- less if some has frozen
end

function gas.store(scheme, pass, cell, fields)
  if scheme.program.flow then
    local solid = scheme.model.solid
    fields.movable = pass:store("movable", (solid.movable(scheme.given, cell)))
    fields.wet = pass:store("wet", cut.choose(scheme, own_solid.opened(scheme, cell, solid.wetness(cell)), 0), "mask")
    scheme.model.surface.store(scheme, pass, cell.material, fields)
  end
end

function gas.ghost(scheme, side, fields)
  if scheme.program.flow then
    side:set(fields.wet, 0)
    scheme.model.surface.ghost(scheme, side, fields)
  end
end

function gas.expect(scheme, rate)
  rate("material", scheme.cells.material, split.advection(scheme, scheme.cells.material))
end

function gas.advance(scheme, values)
  values.mass = scheme.state.mass() + scheme.given.step * update.inflow(scheme)
end

return gas
