-- Liquid and gas in layers, which move or rest as a whole.
return function(kit)
  local LIQUID, GAS, DX = kit.LIQUID, kit.GAS, kit.DX

  local function two_layer_couette(model, facing)
    return {
      model .. "_couette", cells = 20, facing = facing, tests = "model gas.viscosity",
      function(f)
        local stress = 0.05 / (12 * DX / LIQUID.viscosity + 8 * DX / GAS.viscosity)
        return {
          model = model, material = kit.FLUID, gas = GAS, initial = { liquid = f.layer(12 * DX) },
          boundary = f.sides("wall", { velocity = f.vector(0, 0.05) }), stop = { time = 0.15 },
        }, {
          { "velocity", f.vector(0, stress * 3.5 * DX / LIQUID.viscosity), at = f.point(3.5 * DX),
            within = 0.02 },
        }
      end,
    }
  end

  return {
    two_layer_couette("eulbfs", "each axis"), two_layer_couette("allen_cahn", "each axis in 2D"),

    { "hydrostatic", cells = 28, facing = "each axis", tests = "gas.density gravity",
      function(f)
        local weight = 7 * DX * (11.5 * LIQUID.density + 15.5 * GAS.density)
        return {
          material = kit.FLUID, gas = GAS, gravity = f.vector(-7), stop = { time = 0.01 },
          initial = { liquid = f.layer(12 * DX) }, boundary = f.sides("wall", "wall"),
        }, {
          { "pressure", weight, at = f.point(DX / 2), less = f.point(27.5 * DX), within = 1e-3 },
          { "density", GAS.density, at = f.point(27.5 * DX), within = 1e-3 },
          { "max_speed", 0, plus_minus = 1e-4 },
        }
      end },

    { "warm_gas_is_lighter", cells = 28, facing = "each axis", tests = "gas.expansion",
      function(f)
        local share = 1 - 0.01 * (42 - kit.FREEZING.melting_temperature)
        return {
          material = kit.FREEZING, gas = kit.with(GAS, { expansion = 0.01 }),
          gravity = f.vector(-7), initial = { liquid = f.layer(8 * DX), temperature = 42 },
          boundary = f.sides("wall", "wall"), stop = { time = 0.01 },
        }, {
          { "pressure", share * GAS.density * 7 * 8 * DX, at = f.point(19.5 * DX),
            less = f.point(27.5 * DX), within = 0.005 },
        }
      end },

    { "profile", cells = 24, facing = "each axis in 2D", tests = "numerics.interface_width",
      function(f)
        local share = 1 / (1 + math.exp(-4 * 1.5 / 6))
        return {
          material = kit.FLUID, gas = GAS, numerics = { interface_width = 6 },
          initial = { liquid = f.layer(12 * DX) }, boundary = f.sides("wall", "wall"),
          stop = { time = 0.01 },
        }, { { "material_fraction", share, at = f.point(10.5 * DX), plus_minus = 0.005 } }
      end },

    -- An inlet pushes a layer, and the gas beyond it, up or down.
    { "piston", cells = 32, facing = "up and down", tests = "",
      function(f)
        local surface = 8 * DX + 0.2 * 4e-3
        local height = f.sign > 0 and surface or f.length
        return {
          material = kit.FLUID, gas = GAS, initial = { liquid = f.layer(8 * DX) },
          boundary = f.sides({ type = "inlet", velocity = f.vector(0.2) }, "outlet"),
          stop = { time = 4e-3 },
        }, {
          { "gas_velocity_y", f.sign * 0.2, within = 0.005 },
          { "gas_centroid_y", f.point((surface + f.length) / 2)[2], plus_minus = 0.05 * DX },
          { "height", height, plus_minus = 0.1 * DX },
          { "height", height, plus_minus = 0.1 * DX, result = true },
          { "kinetic_energy", 0.2 ^ 2 / 2 * f.area
            * (surface * LIQUID.density + (f.length - surface) * GAS.density), within = 0.01 },
        }
      end },

    -- A pressure stops a layer that is thrown sideways, and brings it back. Both fluids are equally
    -- dense, so it slows evenly.
    { "layer_turns_back", cells = 1, width = 32, facing = "up in 2D", tests = "",
      function(f)
        local speed, turn = 0.2, 8e-3
        local pressure = LIQUID.density * f.width * speed / turn
        return {
          material = kit.FLUID, gas = kit.with(GAS, { density = LIQUID.density }),
          initial = {
            liquid = function(x) return 10 * DX - x end,
            velocity = function() return speed, 0 end,
          },
          boundary = f.sides("periodic", "periodic", { type = "outlet", pressure = 0 },
            { type = "outlet", pressure = pressure }),
          stop = { time = 1.7 * turn }, output = { series_every = turn / 50 },
        }, {
          { "max_spread_diameter", 10 * DX + speed * turn / 2, within = 0.01, result = true },
          { "max_spread_time", turn, within = 0.03, result = true },
        }
      end },
  }
end
