-- Liquid on its own solid, thin solid on a wall, delayed nucleation, and drops that come or bounce.
return function(kit)
  local LIQUID, DX, FREEZING = kit.LIQUID, kit.DX, kit.FREEZING
  local MELTING, LATENT = FREEZING.melting_temperature, FREEZING.latent_heat
  local SOLID = kit.with(kit.SOLID, { density = LIQUID.density })
  local EVEN = kit.with(FREEZING, { solid = SOLID })

  local function erf(x)
    local sum, term = 0, x
    for n = 0, 60 do
      sum, term = sum + term / (2 * n + 1), -term * x * x / (n + 1)
    end
    return 2 / math.sqrt(math.pi) * sum
  end

  local function diffusivity(phase)
    return phase.conductivity / (phase.density * phase.heat_capacity)
  end

  -- Neumann's front after `time`. The solid starts at a wall (`depth` 0) or is endless (1).
  local function front_at(time, cold, warmth, depth)
    local in_solid, in_liquid = diffusivity(SOLID), diffusivity(LIQUID)
    local low, high = depth > 0 and -1 or 0, 1
    for _ = 1, 50 do
      local k = (low + high) / 2
      local m = k * math.sqrt(in_solid / in_liquid)
      local drawn = SOLID.conductivity * cold * math.exp(-k * k) / (erf(k) + depth)
        / math.sqrt(in_solid)
      local supplied = LIQUID.conductivity * warmth * math.exp(-m * m) / (1 - erf(m))
        / math.sqrt(in_liquid)
      if drawn - supplied > SOLID.density * LATENT * k * math.sqrt(math.pi * in_solid) then
        low = k
      else
        high = k
      end
    end
    return 2 * low * math.sqrt(in_solid * time)
  end

  local function laid_on_solid(name, cold, warmth)
    return {
      name, cells = 400, facing = "up in 2D", tests = "initial.solid",
      function(f)
        local base, time = 280 * DX, 40
        local gain = front_at(time, cold, warmth, 1)
        return {
          material = EVEN, flow = false, boundary = f.sides("wall", "wall"), stop = { time = time },
          initial = {
            solid = f.layer(base),
            temperature = f.of_depth(function(depth)
              return MELTING + (depth < base and -cold or warmth)
            end),
          },
        }, { { "solid_volume", (base + gain) * f.area,
          plus_minus = 0.02 * math.abs(gain) * f.area } }
      end,
    }
  end

  -- The layer freezes through in under a second, once the wall lets it.
  local function delayed(name, facing, time, solid, delay)
    return {
      name, cells = 4, facing = facing, tests = "NEAR.nucleation_delay",
      function(f)
        return {
          material = EVEN, flow = false, initial = { temperature = MELTING + 1 },
          stop = { time = time },
          boundary = f.sides({ temperature = MELTING - 10, nucleation_delay = delay },
            { nucleation_undercooling = 30 }),
        }, { { "solid_volume", solid * f.volume, plus_minus = 1e-9 * f.volume } }
      end,
    }
  end

  local function by_undercooling(temperature) return 1e4 / (MELTING - temperature) ^ 2 end

  return {
    laid_on_solid("hot_liquid_remelts_its_solid", 5, 60),
    laid_on_solid("liquid_freezes_onto_its_solid", 50, 5),

    { "solid_thinner_than_a_cell", cells = 20, facing = "each axis in 2D",
      tests = "NEAR.temperature",
      function(f)
        local time = 0.004
        return {
          material = EVEN, gas = kit.GAS, stop = { time = time },
          initial = { liquid = f.layer(12 * DX), temperature = MELTING + 5 },
          boundary = f.sides({ temperature = MELTING - 30 }, "outlet"),
        }, { { "solid_volume", front_at(time, 30, 5, 0) * f.area, within = 0.05 } }
      end },

    delayed("delay_is_not_over", "each side", 98, 0, 100),
    delayed("delay_is_over", "each side", 103, 1, 100),
    delayed("delay_by_temperature_is_not_over", "up in 2D", 98, 0, by_undercooling),
    delayed("delay_by_temperature_is_over", "up in 2D", 103, 1, by_undercooling),

    -- Gas as dense as the liquid moves with the drops, which so keep their speed. The profile adds
    -- pi^3 w^2 / 48 to each one's area.
    { "train_of_drops", cells = 96, width = 32, facing = "each axis in 2D", tests = "drops",
      function(f)
        local radius, speed, every = 9 * DX, 0.05, 0.06
        local velocity = f.vector(speed)
        local area = math.pi * radius ^ 2 + math.pi ^ 3 * (4 * DX) ^ 2 / 48
        return {
          model = "allen_cahn", material = kit.FLUID, gas = LIQUID,
          stop = { time = 0.01 + 2.5 * every },
          initial = { velocity = function() return velocity end },
          boundary = f.sides("periodic", "periodic"),
          drops = { {
            time = 0.01, every = every, count = 3, center = f.point(4 * DX, 16 * DX),
            diameter = 2 * radius, velocity = velocity,
          } },
        }, {
          { "liquid_volume", 3 * area, within = 0.002 },
          { "material_fraction", 0.5, at = f.point(4 * DX + 2.5 * every * speed + radius, 16 * DX),
            plus_minus = 0.08 },
          { "mass_drift", 0, plus_minus = 1e-12 },
        }
      end },

    -- Gabbard et al. measured this time (arXiv 2505.00902).
    { "drop_bounces", cells = 1, facing = "up in 2D", tests = "stop.rebound",
      function()
        local radius, tension, density = 1e-3, 0.072, 1000
        local viscosity = 0.02 * math.sqrt(density * tension * radius)
        return {
          model = "allen_cahn", gas = "air", stop = { rebound = true, time = 0.02 },
          domain = { size = { 2.5e-3, 6e-3 }, cells = { 40, 96 }, geometry = "axisymmetric" },
          material = {
            liquid = { density = density, viscosity = viscosity }, surface_tension = tension,
          },
          initial = {
            liquid = sphere { center = { 0, 1.25 * radius }, radius = radius },
            velocity = { 0, -math.sqrt(5 * tension / (density * radius)) },
          },
          boundary = { bottom = { contact_angle = 179 }, top = "outlet" },
        }, {
          { "contact_time", 2.36 * math.sqrt(density * radius ^ 3 / tension), within = 0.1,
            result = true },
          { "rebound_fraction", 1, plus_minus = 0.01, result = true },
          { "time", 0.011, plus_minus = 0.002 },
        }
      end },

    -- Half a disc spreads on solid at its melting point, to the cap of its area.
    { "cap_on_its_own_solid", cells = 40, width = 48, facing = "up in 2D",
      tests = "material.contact_angle",
      function(f)
        local base, radius = 10 * DX, 20 * DX
        local around = sphere { center = { 0, base }, radius = radius + 4 * DX }
        local function height(degrees)
          local angle = math.rad(degrees)
          return radius * math.sqrt(math.pi / 2 / (angle - math.sin(2 * angle) / 2))
            * (1 - math.cos(angle))
        end
        return {
          model = "allen_cahn", gas = kit.GAS, stop = { time = 0.3 },
          material = kit.with(EVEN, { contact_angle = 50, surface_tension = 0.02 }),
          initial = {
            liquid = union(f.layer(base), sphere { center = { 0, base }, radius = radius }),
            solid = union(f.layer(base), intersection(f.layer(base + 4 * DX), outside(around))),
            temperature = MELTING,
          },
          boundary = f.sides("wall", "outlet", "symmetry", "symmetry"),
        }, { { "height", base + height(50), plus_minus = height(55) - height(50) } }
      end },
  }
end
