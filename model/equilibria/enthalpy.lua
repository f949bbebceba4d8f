-- Equation (9), the equilibrium of enthalpy, with Cp T multiplied into the bracket.
--   enthalpy  H      sensible  Cp T      velocity  u
--   potential what drives conduction: Cp,ref T in the paper, and here Kirchhoff's potential
local dot = require("model.vector").dot

--- @type Equilibrium
return {
  name = "h",
  scalars = { "enthalpy", "sensible", "potential" },
  vectors = { "velocity" },

  value = function(direction, state)
    local u, cs2 = state.velocity, direction.cs2
    local eu = dot(direction.e, u)
    local moving = eu / cs2 + eu ^ 2 / (2 * cs2 ^ 2) - dot(u, u) / (2 * cs2)
    local share = direction.weight * (state.potential + state.sensible * moving)
    return direction.at_rest and state.enthalpy - state.potential + share or share
  end,

  -- Equation (11). Conduction is taken in the face's frame, so the second moment counts at rest.
  moments = function(state, cs2)
    return {
      { order = 0, value = function() return state.enthalpy end },
      { order = 1, value = function(i) return state.sensible * state.velocity[i] end },
      { order = 2, at_rest = true, value = function(i, j) return i == j and cs2 * state.potential or 0 end },
    }
  end,
}
