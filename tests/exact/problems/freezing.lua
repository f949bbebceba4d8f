-- Fronts, melting ranges and supercooled liquid.
return function(kit)
  local LIQUID, SOLID, FREEZING, DX = kit.LIQUID, kit.SOLID, kit.FREEZING, kit.DX
  local MELTING, LATENT = FREEZING.melting_temperature, FREEZING.latent_heat
  local RATIO = SOLID.density / LIQUID.density
  local EVEN = kit.with(FREEZING, { solid = kit.with(SOLID, { density = LIQUID.density }) })

  -- Stefan's wall, which drives a front at a constant speed into liquid at its melting point.
  local SPEED = 1e-4
  local function stefans_wall()
    local rate = SPEED ^ 2 * SOLID.density * SOLID.heat_capacity / SOLID.conductivity
    return {
      temperature = function(t)
        return MELTING - LATENT / SOLID.heat_capacity * (math.exp(rate * t) - 1)
      end,
    }
  end

  -- Both walls hold the liquid `undercooling` below its melting point, where it stays or freezes.
  local function held_cold(name, facing, tests, undercooling, in_bulk, on_wall, solid)
    return {
      name, cells = 4, facing = facing, tests = tests,
      function(f)
        local function wall(threshold)
          return { temperature = MELTING - undercooling, nucleation_undercooling = threshold }
        end
        return {
          material = kit.with(EVEN, { nucleation_undercooling = in_bulk }), flow = false,
          initial = { temperature = MELTING + 1 }, boundary = f.sides(wall(on_wall), wall(30)),
          stop = { time = 6 },
        }, {
          { "solid_volume", solid * f.volume, plus_minus = 1e-9 * f.volume },
          { "temperature", MELTING - undercooling, at = f.point(1.5 * DX), plus_minus = 1e-3 },
        }
      end,
    }
  end
  local ON_WALL, IN_BULK = "NEAR.nucleation_undercooling", "material.nucleation_undercooling"

  local function growing_layer(model, facing)
    return {
      model .. "_layer", cells = 28, facing = facing,
      tests = "model material.solid.density numerics.quasi_static",
      function(f)
        local solid = 12 * DX / RATIO
        return {
          model = model, material = FREEZING, gas = kit.GAS,
          numerics = { quasi_static = true }, stop = { frozen = true, time = 10 },
          initial = { liquid = f.layer(12 * DX), temperature = MELTING },
          boundary = f.sides({ temperature = MELTING - 20 }, "outlet"),
        }, {
          { "volume_ratio", 1 / RATIO, within = 0.005, result = true },
          { "material_volume_ratio", 1 / RATIO, within = 1e-4, result = true },
          { "solid_volume", solid * f.area, within = 1e-4 },
          { "mass_drift", 0, plus_minus = 1e-12 },
          { "mass_drift", 0, plus_minus = 1e-12, result = true },
        }
      end,
    }
  end

  -- Crystals leave mush with the share c dT / L of solid. Each term gives a third of their speed.
  -- They cross a cell in a whole number of steps, so the steps must be short.
  local function recalescence(key, facing)
    return {
      "recalescence_at_" .. key, cells = 100, facing = facing, tests = "material." .. key,
      function(f)
        local cold, speed, reach = 8, 0.24, 80 * DX
        local material = kit.with(EVEN, { nucleation_undercooling = 20, crystal_speed = 3 * speed })
        material[key] = { speed / 3, speed / 3 / cold, speed / 3 / cold ^ 2 }
        local mush = LIQUID.heat_capacity * cold / LATENT * reach
        return {
          material = material,
          initial = { temperature = MELTING - cold, solid = f.layer(DX) }, flow = false,
          boundary = f.sides("wall", { nucleation_undercooling = 20 }),
          numerics = { safety = 0.1 }, stop = { time = reach / speed },
        }, { { "solid_volume", (DX + mush) * f.area, plus_minus = 0.025 * mush * f.area } }
      end,
    }
  end

  return {
    { "front_reaches_the_far_wall", cells = 16, facing = "each axis",
      tests = "material.latent_heat material.melting_temperature stop.frozen",
      function(f)
        return {
          material = FREEZING, flow = false, initial = { temperature = MELTING },
          boundary = f.sides(stefans_wall(), "wall"), stop = { frozen = true, time = 30 },
        }, {
          { "freezing_time", f.length / SPEED, within = 0.005, result = true },
          { "time", f.length / SPEED, within = 0.005 },
        }
      end },

    -- Solid is the lighter, so liquid leaves as it grows.
    { "front_displaces_liquid", cells = 12, facing = "each axis in 2D",
      tests = "material.solid.density",
      function(f)
        local front = 6.5 * DX
        return {
          material = FREEZING, initial = { temperature = MELTING },
          numerics = { quasi_static = true },
          boundary = f.sides(stefans_wall(), "outlet"), stop = { time = front / SPEED },
        }, {
          { "solid_volume", front * f.area, within = 0.005 },
          { "liquid_volume", (f.length - front) * f.area, within = 0.005 },
          { "solid_fraction", 0.5, at = f.point(front), plus_minus = 0.03 },
          { "liquid_fraction", 0.5, at = f.point(front), plus_minus = 0.03 },
          { "density", SOLID.density, at = f.point(2.5 * DX), within = 1e-3 },
          { "density", LIQUID.density, at = f.point(10.5 * DX), within = 1e-3 },
          { "speed", 0, at = f.point(2.5 * DX), plus_minus = 1e-6 * SPEED },
        }
      end },

    growing_layer("eulbfs", "each axis"),
    growing_layer("allen_cahn", "each axis in 2D"),

    -- All of the flux melts solid that is at its melting point, but for what warms the melt.
    { "flux_melts_solid", cells = 8, facing = "each axis", tests = "initial.solid",
      function(f)
        local flux, melted = 100, 1.5 * DX
        return {
          material = FREEZING, flow = false,
          initial = { temperature = MELTING, solid = f.layer(5 * DX) },
          boundary = f.sides({ heat_flux = flux }, "wall"),
          stop = { time = melted * SOLID.density * LATENT / flux },
        }, { { "solid_volume", (5 * DX - melted) * f.area, within = 1e-3 } }
      end },

    { "melting_range", cells = 2, facing = "up in 2D", tests = "material.solidus material.liquidus",
      function(f)
        local wall = { temperature = 8 }
        return {
          material = kit.with(EVEN, { solidus = 5, liquidus = 15 }), flow = false,
          initial = { temperature = 20 }, boundary = f.sides(wall, wall), stop = { time = 5 },
        }, { { "solid_fraction", (15 - 8) / (15 - 5), at = f.point(DX / 2), within = 1e-4 } }
      end },

    held_cold("wall_too_warm_to_nucleate", "each side", ON_WALL, 9.8, 30, 10, 0),
    held_cold("wall_nucleates", "each side", ON_WALL, 10.2, 30, 10, 1),
    held_cold("liquid_too_warm_to_nucleate", "up in 2D", IN_BULK, 9.8, 10, 30, 0),
    held_cold("liquid_nucleates", "up in 2D", IN_BULK, 10.2, 10, 30, 1),

    { "slush", cells = 2, facing = "up in 2D", tests = "initial.supercooled",
      function(f)
        return {
          material = EVEN, flow = false, boundary = f.sides("wall", "wall"), stop = { time = 0.1 },
          initial = { temperature = MELTING - 8, supercooled = true },
        }, {
          { "solid_volume", LIQUID.heat_capacity * 8 / LATENT * f.volume, within = 1e-6 },
          { "temperature", MELTING, at = f.point(DX / 2), plus_minus = 1e-6 },
        }
      end },

    recalescence("crystal_speed", "each axis"),
    recalescence("dendrite_speed", "up in 2D"),
  }
end
