-- Inlets and outlets.
return function(kit)
  local LIQUID, DX = kit.LIQUID, kit.DX
  local CAPACITY = LIQUID.density * LIQUID.heat_capacity
  local EVEN = kit.with(kit.FREEZING, { solid = kit.with(kit.SOLID, { density = LIQUID.density }) })

  local function filling(liquid, facing)
    return {
      liquid and "inlet_of_liquid" or "inlet_of_gas", cells = 32, facing = facing,
      tests = "NEAR.liquid",
      function(f)
        local start, gain = f.layer(8 * DX), 0.2 * 6e-3
        local inlet = { type = "inlet", velocity = f.vector(0.2), liquid = liquid }
        local depth = liquid and 8 * DX + gain or 24 * DX - gain
        return {
          material = kit.FLUID, gas = kit.GAS, stop = { time = 6e-3 },
          initial = { liquid = liquid and start or function(...) return -start(...) end },
          boundary = f.sides(inlet, "outlet"),
        }, {
          { "liquid_volume", depth * f.area, within = 0.003 },
          { "mass_outflow", liquid and 0 or gain / (24 * DX), plus_minus = 0.002, result = true },
          { "mass_drift", 0, plus_minus = 1e-12 },
        }
      end,
    }
  end

  return {
    -- Enthalpy counts from liquid at the melting point.
    { "inlet", cells = 4, facing = "each side",
      tests = "NEAR.type NEAR.velocity NEAR.temperature FAR.type",
      function(f)
        local velocity = f.vector(0.1, 0.04)
        return {
          material = EVEN, initial = { temperature = 20 }, stop = { time = 0.06 },
          boundary = f.sides({ type = "inlet", velocity = velocity, temperature = 45 }, "outlet"),
        }, {
          { "velocity", velocity, at = f.point(2.5 * DX), within = 1e-3 },
          { "temperature", 45, at = f.point(2.5 * DX), within = 1e-3 },
          { "heat_flow_" .. f.near, CAPACITY * (45 - EVEN.melting_temperature) * 0.1 * f.area,
            within = 1e-3 },
        }
      end },

    { "pressure_accelerates", cells = 8, facing = "each side",
      tests = "NEAR.pressure FAR.pressure NEAR.temperature",
      function(f)
        local time = 0.03
        return {
          material = kit.FLUID, initial = { temperature = 20 }, stop = { time = time },
          boundary = f.sides({ type = "outlet", pressure = 1004, temperature = 45 },
            { type = "outlet", pressure = 1000 }),
        }, {
          { "velocity", f.vector(4 * time / (LIQUID.density * f.length)), at = f.point(2.5 * DX),
            within = 0.005 },
          { "pressure", 1004 - 4 * 2.5 / 8, at = f.point(2.5 * DX), plus_minus = 0.02 },
          { "temperature", 45, at = f.point(2.5 * DX), within = 1e-3 },
        }
      end },

    -- What enters a plain outlet loses rho u^2 / 2 of its pressure, which slows the column.
    { "entry_loss", cells = 16, facing = "each axis in 2D", tests = "NEAR.type",
      function(f)
        return {
          material = kit.FLUID, initial = { velocity = f.vector(0.1) },
          boundary = f.sides("outlet", "outlet"), stop = { time = 2 * f.length / 0.1 },
        }, { { "velocity", f.vector(0.1 / 2), at = f.point(7.5 * DX), within = 0.01 } }
      end },

    filling(true, "each side"), filling(false, "each axis in 2D"),
  }
end
