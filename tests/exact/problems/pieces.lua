-- The keys and fields of the shipped pieces.
return function(kit)
  local LIQUID, DX, MELTING = kit.LIQUID, kit.DX, kit.FREEZING.melting_temperature
  local EVEN = kit.with(kit.FREEZING, { solid = kit.with(kit.SOLID, { density = LIQUID.density }) })
  local SALT = { liquidus_slope = -80, partition = 0.2, eutectic_depression = 15, lever_rule = 1 }

  -- One cell, so that no solute moves. Its liquid ends as salty as its temperature allows.
  local function chilled_brine(name, depression, solid)
    return {
      name, cells = 1, facing = "up in 2D", tests = "constants",
      function(f)
        local wall = { temperature = MELTING - depression }
        return {
          model = "brine", material = EVEN, constants = SALT, flow = false,
          initial = { temperature = MELTING, solute = 0.05 }, boundary = f.sides(wall, wall),
          stop = { time = 5 },
        }, { { "solid_fraction", solid, at = f.point(DX / 2), within = 1e-4 } }
      end,
    }
  end
  -- Assur's (1958) brine, against the constants of the shipped case.
  local function sea_water(depression, salt)
    return {
      "sea_water_" .. depression, cells = 1, facing = "up in 2D", tests = "constants",
      function(f)
        local wall = { temperature = MELTING - depression }
        return {
          model = "brine", material = EVEN, flow = false,
          constants = { liquidus_slope = -49.5, liquidus_curvature = 2.2 },
          initial = { temperature = MELTING, solute = 0.035 }, boundary = f.sides(wall, wall),
          stop = { time = 5 },
        }, { { "liquid_solute", salt, at = f.point(DX / 2), within = 0.05 } }
      end,
    }
  end
  local function lever_rule(depression)
    return (1 - 0.05 * -SALT.liquidus_slope / depression) / (1 - SALT.partition)
  end

  return {
    chilled_brine("above_the_eutectic", 14.5, lever_rule(14.5)),
    chilled_brine("below_the_eutectic", 15.5, 1),

    { "scheil", cells = 10, facing = "up in 2D", tests = "constants",
      function(f)
        local wall = { temperature = MELTING - 12 }
        return {
          model = "brine", material = EVEN, flow = false,
          constants = kit.with(SALT, { lever_rule = 0, solute_diffusivity = 0 }),
          initial = { temperature = MELTING, solute = 0.05 }, boundary = f.sides(wall, "wall"),
          stop = { time = 60 },
        }, { { "liquid_volume", f.volume * (0.05 * 80 / 12) ^ (1 / 0.8), within = 0.02 } }
      end },

    sea_water(5, 0.085), sea_water(10, 0.142), sea_water(15, 0.178),

    { "solute_diffuses", cells = 16, facing = "each axis in 2D", tests = "constants",
      function(f)
        local k, diffusivity = math.pi / f.length, 2e-7
        local function mode(depth) return 0.02 * math.cos(k * depth) end
        local left = 0.03 + mode(DX / 2) / math.exp(1)
        return {
          model = "brine", material = EVEN, constants = { solute_diffusivity = diffusivity },
          initial = {
            temperature = 20, solute = f.of_depth(function(depth) return 0.03 + mode(depth) end),
          },
          flow = false, boundary = f.sides("wall", "wall"),
          stop = { time = 1 / (diffusivity * k ^ 2) },
        }, {
          { "liquid_solute", left, at = f.point(DX / 2), plus_minus = 1e-4 },
          { "solute_mean", 0.03 * LIQUID.density, within = 1e-12 },
        }
      end },

    -- A film that runs down a wall, 20 K above the reference.
    { "warm_liquid_is_thinner", cells = 10, facing = "each axis in 2D", tests = "constants",
      function(f)
        local diffusivity = LIQUID.viscosity * math.exp(-0.03 * (45 - 25)) / LIQUID.density
        local depth = f.length - DX / 2
        return {
          model = "marangoni", material = kit.FLUID, initial = { temperature = 45 },
          constants = { reference_temperature = 25, viscosity_decay = 0.03 },
          gravity = f.vector(0, 2), boundary = f.sides("wall", "symmetry"),
          stop = { time = 3 * f.length ^ 2 / diffusivity },
        }, {
          { "velocity", f.vector(0, 2 / diffusivity * depth * (f.length - depth / 2)),
            at = f.point(depth), within = 0.005 },
        }
      end },

    -- Half a wave of temperature along the surface between two like fluids, in a box of mirrors.
    -- Stokes flow runs to the cold end along the surface, and back along the mirror.
    { "surface_pulls_to_the_cold", cells = 32, width = 32, facing = "each axis in 2D",
      tests = "constants",
      function(f)
        local fluid, slope, amplitude = kit.with(LIQUID, { conductivity = 1e-6 }), -1e-4, 0.2
        local k, kh = math.pi / f.width, math.pi / 2
        local sinh, cosh = (math.exp(kh) - math.exp(-kh)) / 2, (math.exp(kh) + math.exp(-kh)) / 2
        local back = -slope * amplitude / (4 * fluid.viscosity * sinh) * (1 - kh * cosh / sinh)
        return {
          model = "marangoni", material = { liquid = fluid, surface_tension = 0.005 }, gas = fluid,
          constants = { reference_temperature = 20, tension_slope = slope },
          initial = {
            liquid = f.layer(f.length / 2),
            temperature = f.of_depth(function(_, s) return 20 + amplitude * math.cos(k * s) end),
          },
          boundary = f.sides("symmetry", "symmetry", "symmetry", "symmetry"),
          stop = { time = 0.05 },
        }, { { "velocity", f.across(back), at = f.point(0, f.width / 2), within = 0.03 } }
      end },
  }
end
