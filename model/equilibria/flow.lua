-- Equation (29), the equilibrium of pressure and momentum. Given the face's density at a point
-- beside the face it is (33), with the leading 1 of (34) dropped.
local delta = require("model.vector").delta
local dot = require("model.vector").dot

--- @type Equilibrium
return {
  name = "f",
  scalars = { "pressure", "density" },
  vectors = { "velocity" },

  value = function(direction, state)
    local u, cs2 = state.velocity, direction.cs2
    local eu = dot(direction.e, u)
    local gamma = cs2 * (eu / cs2 + eu ^ 2 / (2 * cs2 ^ 2) - dot(u, u) / (2 * cs2))
    return direction.weight * (state.pressure + state.density * gamma)
  end,

  -- Equation (32); the third moment makes the viscous stress isotropic.
  moments = function(state, cs2)
    local p, rho, u = state.pressure, state.density, state.velocity
    return {
      { order = 0, value = function() return p end },
      { order = 1, value = function(i) return rho * cs2 * u[i] end },
      { order = 2, value = function(i, j) return cs2 * (p * delta(i, j) + rho * u[i] * u[j]) end },
      {
        order = 3,
        value = function(i, j, k)
          return rho * cs2 ^ 2 * (u[i] * delta(j, k) + u[j] * delta(i, k) + u[k] * delta(i, j))
        end,
      },
    }
  end,
}
