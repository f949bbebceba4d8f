-- The moments that the fluxes rely on. They are proved whatever an equilibrium declares.
local algebra = require("gen.algebra")
local delta = require("model.vector").delta

--- @class Reliance
--- @field scalars string[] the arguments that a flux can give
--- @field vectors string[]
--- @field moments fun(state: table, cs2: Expression, distribution: Distribution): ReliedMoment[]

--- @class ReliedMoment
--- @field order integer
--- @field value fun(...: integer): Expression
--- @field degree integer in the state's vectors, up to which it must hold
--- @field open boolean? an equilibrium may declare another value, and so change the physics
--- @field if_it_holds Expression? only a sum that depends on this unknown is checked

local moments = {}

-- No flux takes this moment, so an equilibrium need not hold the quantity at all.
local function conserved(quantity)
  return { order = 0, degree = 1, if_it_holds = quantity, value = function() return quantity end }
end

local function isotropic(scalar)
  return { order = 2, degree = 0, open = true, value = function(i, j) return scalar * delta(i, j) end }
end

--- The factor of rho u_x u_y in the second moment of a flow's equilibrium, over cs2.
--- @param distribution Distribution
--- @return Expression
function moments.inertia(distribution)
  local u = distribution:unknowns({ scalars = {}, vectors = { "velocity" } }).velocity
  local shear = algebra.simplify(distribution:moment({ 1, 2 }, { density = 1, velocity = u }))
  local factor = algebra.taylor(algebra.derivative(algebra.derivative(shear, u[1]), u[2]), u, 0)
  return algebra.simplify(factor / distribution.lattice.cs2)
end

--- Equation (32). Convection is whole or, for Stokes flow, absent. The third moment is the viscous stress.
--- @type Reliance
moments.flow = {
  scalars = { "pressure", "density" },
  vectors = { "velocity" },
  moments = function(state, cs2, distribution)
    local p, rho, u = state.pressure, state.density, state.velocity
    local inertia = algebra.vanishes(moments.inertia(distribution)) and 0 or 1
    local function stress(i, j)
      return cs2 * (p * delta(i, j) + inertia * rho * u[i] * u[j])
    end
    local function viscous(i, j, k)
      return rho * cs2 ^ 2 * (u[i] * delta(j, k) + u[j] * delta(i, k) + u[k] * delta(i, j))
    end
    return {
      { order = 0, degree = 1, value = function() return p end },
      { order = 1, degree = 2, value = function(i) return rho * cs2 * u[i] end },
      { order = 2, degree = 1, value = stress },
      { order = 2, degree = 2, open = true, value = stress },
      { order = 3, degree = 1, open = true, value = viscous },
    }
  end,
}

--- Equation (11).
--- @type Reliance
moments.heat = {
  scalars = { "enthalpy", "sensible", "potential" },
  vectors = { "velocity" },
  moments = function(state, cs2)
    return {
      conserved(state.enthalpy),
      { order = 1, degree = 2, open = true, value = function(i) return state.sensible * state.velocity[i] end },
      isotropic(cs2 * state.potential),
    }
  end,
}

--- @type Reliance
moments.cahn_hilliard = {
  scalars = { "order", "potential" },
  vectors = { "velocity" },
  moments = function(state)
    return {
      conserved(state.order),
      { order = 1, degree = 2, open = true, value = function(i) return state.order * state.velocity[i] end },
      isotropic(state.potential),
    }
  end,
}

--- @type Reliance
moments.allen_cahn = {
  scalars = { "order" },
  vectors = { "velocity", "sharpening" },
  moments = function(state, cs2)
    local function flux(i)
      return state.order * state.velocity[i] + state.sharpening[i]
    end
    return {
      conserved(state.order),
      { order = 1, degree = 2, open = true, value = flux },
      isotropic(cs2 * state.order),
    }
  end,
}

return moments
