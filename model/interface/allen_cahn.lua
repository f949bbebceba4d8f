-- The conservative Allen-Cahn interface.
--
-- On the tanh profile two neighbours differ by exactly 2 sinh(2 n / width) sqrt(q_L q_R), with
-- q = C (1 - C). Sharpening by that amount leaves the profile at rest on the grid.
local moments = require("model.fluxes.moments")
local tails = require("model.interface.tails")

--- @type Interface
local interface = {
  equilibrium = require("model.equilibria.allen_cahn"),
  mobility = 0.02,
  mobility_per_speed = 1 / 2, -- sharpens at 4 M / width: twice a drop's speed, as fast as its rim
  store = tails.store,
}

-- The argument is at most 1, where three terms are good to 2e-4.
local function sinh(x)
  return x * (1 + x ^ 2 * (1 / 6 + x ^ 2 / 120))
end

--- `flux`, for a distribution that need not be the model's own.
--- @param distribution Distribution
--- @param scheme Scheme
--- @param face Face
--- @param state table
--- @param mobility Expression
--- @return Expression
function interface.flux_of(distribution, scheme, face, state, mobility)
  local surface = scheme.model.surface
  local left, right = face:sides(scheme.cells.spread)
  local rise = surface.steepness(scheme.given) * surface.face_normal(scheme, face.axis, 0)
  mobility = tails.where_joined(scheme, face, mobility)
  return face:flux(distribution:rely_on(moments.allen_cahn), {
    state = {
      order = state.order,
      velocity = state.velocity,
      sharpening = face:normal(mobility * 2 * sinh(rise / 2) * left * right),
    },
    relaxation = mobility / (distribution.lattice.cs2 * face.streaming_time),
    centre = {},
    surrounding = function(direction)
      return { order = face:upstream(scheme.cells.material, direction) }
    end,
  })
end

function interface.flux(scheme, face, state, mobility)
  return interface.flux_of(scheme.order, scheme, face, state, mobility)
end

return interface
