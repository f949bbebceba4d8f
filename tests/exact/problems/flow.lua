-- One fluid, driven by walls, gravity and buoyancy.
return function(kit)
  local LIQUID, DX = kit.LIQUID, kit.DX
  local DENSITY, DIFFUSIVITY = LIQUID.density, LIQUID.viscosity / LIQUID.density

  local function shear_wave(model, facing, stepper, precision)
    return {
      (stepper or model) .. "_shear_wave", cells = 32, facing = facing,
      tests = (stepper and "numerics.stepper numerics.precision " or "")
        .. "model material.liquid.viscosity material.liquid.density initial.velocity",
      function(f)
        local k, left = 2 * math.pi / f.length, math.exp(-1)
        local function wave(depth) return 0.01 * math.sin(k * depth) end
        return {
          model = model, material = kit.FLUID, boundary = f.sides("periodic", "periodic"),
          numerics = { stepper = stepper, precision = precision },
          initial = { velocity = f.of_depth(function(depth) return f.vector(0, wave(depth)) end) },
          stop = { time = 1 / (DIFFUSIVITY * k ^ 2) },
        }, {
          { "velocity", f.vector(0, left * wave(7.5 * DX)), at = f.point(7.5 * DX), within = 0.01 },
          { "kinetic_energy", DENSITY * (0.01 * left) ^ 2 / 4 * f.volume, within = 0.02 },
        }
      end,
    }
  end

  -- A film that runs down a wall, with a mirror for its free surface.
  local function falling_film(model, facing)
    return {
      model .. "_falling_film", cells = 10, facing = facing, tests = "model gravity FAR.type",
      function(f)
        local depth = f.length - DX / 2
        local speed = 3 / DIFFUSIVITY * depth * (f.length - depth / 2)
        return {
          material = kit.FLUID, gravity = f.vector(0, 3), boundary = f.sides("wall", "symmetry"),
          model = model, stop = { time = 3 * f.length ^ 2 / DIFFUSIVITY },
        }, { { "velocity", f.vector(0, speed), at = f.point(depth), within = 0.005 } }
      end,
    }
  end

  -- The same film on solid, which fills the share `frozen` of its last cell.
  local function film_on_solid(stepper, frozen, facing)
    return {
      ("%s_film_on_solid_%d"):format(stepper, math.floor(100 * frozen + 0.5)), cells = 12,
      facing = facing, tests = "initial.solid gravity",
      function(f)
        local solid = (2 + frozen) * DX
        local film, at = f.length - solid, f.length - DX / 2
        local speed = 3 / DIFFUSIVITY * (at - solid) * (film - (at - solid) / 2)
        return {
          material = kit.with(kit.FREEZING, { solid = kit.with(kit.SOLID, { density = DENSITY }) }),
          initial = {
            temperature = kit.FREEZING.melting_temperature,
            solid = f.of_depth(function(depth) return solid - depth end),
          },
          gravity = f.vector(0, 3), boundary = f.sides("wall", "symmetry"),
          numerics = { stepper = stepper }, stop = { time = 4 * film ^ 2 / DIFFUSIVITY },
        }, { { "velocity", f.vector(0, speed), at = f.point(at), within = 0.005 } }
      end,
    }
  end

  -- The weight is lower by the integral of the expansion from the melting point. Each of its three
  -- terms gives a fair share.
  local EXPANSION, WARM = { 2e-3, 1e-4, 3e-6 }, 42
  local function lightness(temperature)
    return EXPANSION[1] * temperature + EXPANSION[2] * temperature ^ 2 / 2
      + EXPANSION[3] * temperature ^ 3 / 3
  end
  local BUOYANT = kit.with(kit.FREEZING, {
    liquid = kit.with(LIQUID, { expansion = EXPANSION }),
    solid = kit.with(kit.SOLID, { density = DENSITY }),
  })

  return {
    shear_wave("eulbfs", "each axis"), shear_wave("paper", "each axis in 2D"),
    shear_wave("eulbfs", "each axis in 2D", "split", "double"),
    shear_wave("eulbfs", "each axis in 2D", "rk3", "mixed"),

    film_on_solid("split", 0, "each side"), film_on_solid("split", 0.3, "each axis in 2D"),
    film_on_solid("split", 0.7, "each axis in 2D"), film_on_solid("rk3", 0, "each axis in 2D"),
    film_on_solid("rk3", 0.3, "each axis in 2D"), film_on_solid("rk3", 0.7, "each axis in 2D"),

    { "couette", cells = 4, facing = "each side", tests = "NEAR.velocity",
      function(f)
        return {
          material = kit.FLUID, boundary = f.sides({ velocity = f.vector(0, -0.02) }, "wall"),
          stop = { time = 2 * f.length ^ 2 / DIFFUSIVITY },
        }, {
          { "velocity", f.vector(0, -0.02 * 5 / 8), at = f.point(1.5 * DX), within = 1e-4 },
          { "speed", 0.02 * 5 / 8, at = f.point(1.5 * DX), within = 1e-4 },
          { "max_speed", 0.02 * 7 / 8, within = 1e-4 },
        }
      end },

    falling_film("eulbfs", "each axis"), falling_film("paper", "each axis in 2D"),

    { "thrown", cells = 2, facing = "each axis", tests = "gravity initial.velocity",
      function(f)
        local velocity = f.vector(0.03 - 400 * 0.01 ^ 2 / 2, -0.02 + 5 * 0.01)
        return {
          material = kit.FLUID, initial = { velocity = f.vector(0.03, -0.02) },
          gravity = function(t) return f.vector(-400 * t, 5) end,
          boundary = f.sides("periodic", "periodic"), stop = { time = 0.01 },
        }, {
          { "velocity", velocity, at = f.point(DX / 2), within = 1e-3 },
          { "kinetic_energy", DENSITY * (0.01 ^ 2 + 0.03 ^ 2) / 2 * f.volume, within = 2e-3 },
        }
      end },

    { "hydrostatic", cells = 6, facing = "each side", tests = "gravity",
      function(f)
        return {
          material = kit.FLUID, gravity = f.vector(-7), stop = { time = 0.01 },
          boundary = f.sides("wall", { type = "outlet", pressure = 50 }),
        }, {
          { "pressure", 50 + DENSITY * 7 * 5.5 * DX, at = f.point(DX / 2), plus_minus = 3e-4 },
          { "max_speed", 0, plus_minus = 1e-6 },
        }
      end },

    { "warm_liquid_is_lighter", cells = 6, facing = "each axis in 2D",
      tests = "material.liquid.expansion",
      function(f)
        local share = 1 - lightness(WARM) + lightness(BUOYANT.melting_temperature)
        return {
          material = BUOYANT, gravity = f.vector(-7), initial = { temperature = WARM },
          boundary = f.sides("wall", "wall"), stop = { time = 0.01 },
        }, {
          { "pressure", share * DENSITY * 7 * 5 * DX, at = f.point(DX / 2),
            less = f.point(5.5 * DX), within = 1e-3 },
        }
      end },

    -- In an upright slot the liquid rises at the warm wall and sinks at the cold one. Its weight
    -- drives a parabola besides, which is the same at both.
    { "warm_liquid_rises", cells = 16, facing = "each axis", tests = "material.liquid.expansion",
      function(f)
        local expansion, share = 0.01, 3.5 / 16
        local function temperature(depth) return 50 - 20 * depth / f.length end
        local rise = 0.5 * expansion * 20 * f.length ^ 2 / (12 * DIFFUSIVITY)
          * share * (1 - share) * (1 - 2 * share)
        return {
          material = { liquid = kit.with(LIQUID, { expansion = expansion }) },
          gravity = f.vector(0, -0.5), initial = { temperature = f.of_depth(temperature) },
          boundary = f.sides({ temperature = 50 }, { temperature = 30 }),
          stop = { time = f.length ^ 2 / DIFFUSIVITY / 4 },
        }, {
          { "velocity", f.vector(0, 2 * rise), at = f.point(share * f.length),
            less = f.point((1 - share) * f.length), within = 0.025 },
        }
      end },

    { "pipe", cells = 1, width = 12, facing = "up in 2D", tests = "domain.geometry gravity",
      function(f)
        local peak = 3 * f.width ^ 2 / (4 * DIFFUSIVITY)
        return {
          domain = kit.with(f.domain, { geometry = "axisymmetric" }), material = kit.FLUID,
          gravity = { 0, -3 }, boundary = f.sides("periodic", "periodic", "axis", "wall"),
          stop = { time = 1.5 * f.width ^ 2 / DIFFUSIVITY },
        }, {
          { "velocity", { 0, -peak }, at = { 0, 0 }, within = 0.005 },
          { "kinetic_energy", DENSITY * peak ^ 2 / 6 * math.pi * f.width ^ 2 * DX, within = 0.015 },
        }
      end },
  }
end
