-- Properties that follow the temperature, melting curves, and radiation.
return function(kit)
  local LIQUID, DX, with = kit.LIQUID, kit.DX, kit.with
  local EVEN = with(kit.FREEZING, { solid = with(kit.SOLID, { density = LIQUID.density }) })
  local SIGMA, ZERO = 5.670374419e-8, 273.15

  -- With a conductivity of 0.2 + 0.01 T, its integral falls evenly from 80 C to 20 C.
  local RISING = { { 0, 0.2 }, { 100, 1.2 } }
  local function integral(temperature) return 0.2 * temperature + 0.005 * temperature ^ 2 end
  local function kirchhoff(share)
    local wanted = integral(80) + share * (integral(20) - integral(80))
    return (math.sqrt(0.04 + 0.02 * wanted) - 0.2) / 0.01
  end

  -- The time that an even body takes to radiate down to `last`, with a capacity in J/(m^2 K).
  local function radiating_time(capacity, emissivity, first, last, around)
    local far = around + ZERO
    local function primitive(near)
      return math.log((near + far) / (near - far)) + 2 * math.atan(near / far)
    end
    return capacity / (4 * emissivity * SIGMA * far ^ 3)
      * (primitive(last + ZERO) - primitive(first + ZERO))
  end

  -- The similarity solution of a solid that grows into liquid at its melting point, by shooting
  -- from the front to the wall. The front is at the result times the root of time.
  local function front_rate(solid, latent_heat, melting, wall)
    local low, high = 0, 0.01
    for _ = 1, 50 do
      local rate, steps = (low + high) / 2, 4000
      local temperature, flux = melting, solid.density * latent_heat * rate / 2
      for step = steps - 0.5, 0, -1 do
        local fall = math.min(flux / solid.conductivity(temperature) * rate / steps, 1)
        flux = flux + solid.density * solid.heat_capacity(temperature - fall / 2) * fall
          * rate * step / steps / 2
        temperature = math.max(temperature - fall, wall - 1)
      end
      if temperature > wall then low = rate else high = rate end
    end
    return low
  end

  return {
    { "kirchhoff", cells = 20, facing = "each axis in 2D", tests = "material.liquid.conductivity",
      function(f)
        return {
          material = { liquid = with(LIQUID, { conductivity = RISING }) }, flow = false,
          initial = { temperature = 50 }, stop = { time = 40 },
          boundary = f.sides({ temperature = 80 }, { temperature = 20 }),
        }, {
          { "heat_flow_" .. f.near, (integral(80) - integral(20)) / f.length * f.area,
            within = 0.002 },
          { "temperature", kirchhoff(10.5 / 20), at = f.point(10.5 * DX), within = 0.002 },
        }
      end },

    { "kirchhoff_in_a_body", cells = 24, facing = "up in 2D", tests = "",
      function(f)
        local thickness = 20.3 * DX
        local flux = (integral(80) - integral(20)) / thickness
        local beyond = 20 - flux * (f.length - thickness) / 10
        return {
          material = { liquid = with(LIQUID, { conductivity = 10 }) }, flow = false,
          bodies = { slab = { shape = f.layer(thickness),
            material = { density = 800, heat_capacity = { { 0, 900 }, { 100, 1300 } },
              conductivity = RISING } } },
          initial = { temperature = 50 }, stop = { time = 15 },
          boundary = f.sides({ temperature = 80 }, { temperature = beyond }),
        }, {
          { "heat_flow_" .. f.far, -flux * f.area, within = 0.005 },
          { "energy_drift", 0, result = true, plus_minus = 1e-10 },
        }
      end },

    { "stefan_with_varying_solid", cells = 60, facing = "up in 2D",
      tests = "material.solid.conductivity material.solid.heat_capacity",
      function(f)
        local solid = {
          density = LIQUID.density,
          conductivity = function(temperature) return 1.6 - 0.015 * temperature end,
          heat_capacity = function(temperature) return 1500 + 10 * temperature end,
        }
        local front = 0.8 * f.length
        return {
          material = with(EVEN, { solid = solid }), flow = false, initial = { temperature = 12 },
          boundary = f.sides({ temperature = -80 }, "wall"),
          stop = { time = (front / front_rate(solid, EVEN.latent_heat, 12, -80)) ^ 2 },
        }, {
          { "solid_volume", front * f.area, within = 0.01 },
          { "energy_drift", 0, result = true, plus_minus = 1e-10 },
        }
      end },

    { "capacity_stores_its_integral", cells = 2, facing = "up in 2D",
      tests = "material.liquid.heat_capacity",
      function(f)
        local wall = { temperature = 70 }
        return {
          material = { liquid = with(LIQUID, { heat_capacity = { { 0, 1000 }, { 100, 3000 } } }) },
          initial = { temperature = f.of_depth(function(at) return at < DX and 10 or 30 end) },
          flow = false, boundary = f.sides(wall, wall), stop = { time = 2 },
        }, {
          { "stored_energy", f.volume * LIQUID.density * (1800 * 60 + 2000 * 40) / 2,
            within = 1e-3 },
        }
      end },

    -- Couette's flow: the stress is even, so the speed follows the integral of 1 / viscosity.
    { "viscosity_follows_temperature", cells = 20, facing = "each axis in 2D",
      tests = "material.liquid.viscosity",
      function(f)
        local function viscosity(temperature) return 0.02 * math.exp(-0.03 * (temperature - 20)) end
        local share = 10.5 / 20
        return {
          material = { liquid = with(LIQUID, { viscosity = viscosity }) },
          initial = { temperature = f.of_depth(function(at) return 20 + 40 * at / f.length end) },
          boundary = f.sides({ temperature = 20 },
            { temperature = 60, velocity = f.vector(0, 0.01) }),
          stop = { time = 0.5 },
        }, {
          { "velocity", f.vector(0, 0.01 * (math.exp(1.2 * share) - 1) / (math.exp(1.2) - 1)),
            at = f.point(10.5 * DX), within = 0.005 },
        }
      end },

    { "melting_curve", cells = 2, facing = "up in 2D", tests = "material.liquid_fraction",
      function(f)
        local material, wall = with(EVEN), { temperature = 42 }
        material.melting_temperature = nil
        material.liquid_fraction = { { 41, 0 }, { 43, 0.2 }, { 44, 1 } }
        return {
          material = material, flow = false, initial = { temperature = 30 },
          boundary = f.sides(wall, wall), stop = { time = 10 },
        }, {
          { "melted_fraction", 0.1, within = 0.005 },
          { "temperature", 42, at = f.point(DX / 2), plus_minus = 1e-3 },
        }
      end },

    { "flux_melts_all", cells = 4, facing = "up in 2D", tests = "stop.melted",
      function(f)
        local flux = 200
        return {
          material = EVEN, flow = false, initial = { temperature = 12, solid = true },
          boundary = f.sides({ heat_flux = flux }, "wall"), stop = { melted = true, time = 900 },
        }, {
          { "melting_time", LIQUID.density * EVEN.latent_heat * f.length / flux, result = true,
            within = 0.005 },
        }
      end },

    { "plate_radiates", cells = 1, facing = "each side", tests = "NEAR.emissivity",
      function(f)
        local metal = with(LIQUID, { conductivity = 50 })
        local capacity = metal.density * metal.heat_capacity * f.length
        return {
          material = { liquid = metal }, flow = false, initial = { temperature = 900 },
          boundary = f.sides({ temperature = 20, emissivity = 0.8 }, "wall"),
          stop = { time = radiating_time(capacity, 0.8, 900, 600, 20) },
        }, { { "stored_energy", -300 * capacity * f.area, within = 0.005 } }
      end },

    { "flux_follows_its_wall", cells = 4, facing = "up in 2D", tests = "NEAR.heat_flux",
      function(f)
        local resistance = f.length / LIQUID.conductivity
        local function flux(_, _, _, wall) return 1e4 - 2 * wall ^ 2 end
        local wall = (math.sqrt(1 + 8 * resistance * (20 + 1e4 * resistance)) - 1) / 4 / resistance
        return {
          material = kit.FLUID, flow = false, initial = { temperature = 20 }, stop = { time = 5 },
          boundary = f.sides({ heat_flux = flux }, { temperature = 20 }),
        }, { { "heat_flow_" .. f.near, flux(0, 0, 0, wall) * f.area, within = 1e-3 } }
      end },

    -- A layer that conducts well, under a gas that neither conducts nor holds heat.
    { "surface_cools", cells = 24, facing = "each axis in 2D",
      tests = "surface.temperature surface.heat_transfer_coefficient",
      function(f)
        local depth, metal = 12 * DX, with(LIQUID, { conductivity = 20 })
        local capacity = metal.density * metal.heat_capacity * depth
        return {
          material = { liquid = metal, surface_tension = 0.01 }, flow = false,
          gas = with(kit.GAS, { density = 0.1, conductivity = 1e-6 }),
          surface = { temperature = 20, heat_transfer_coefficient = 100 },
          initial = { liquid = f.layer(depth), temperature = 60 },
          boundary = f.sides("wall", "wall"), stop = { time = capacity / 100 / 4 },
        }, {
          { "stored_energy", -40 * (1 - math.exp(-1 / 4)) * capacity * f.area, within = 0.01 },
          { "energy_drift", 0, result = true, plus_minus = 1e-9 },
        }
      end },

    { "surface_glows", cells = 24, facing = "up in 2D", tests = "surface.emissivity",
      function(f)
        local depth, metal = 12 * DX, with(LIQUID, { conductivity = 50 })
        local capacity = metal.density * metal.heat_capacity * depth
        return {
          material = { liquid = metal, surface_tension = 0.01 }, flow = false,
          gas = with(kit.GAS, { density = 0.1, conductivity = 1e-6 }),
          surface = { temperature = 20, emissivity = 0.5 },
          initial = { liquid = f.layer(depth), temperature = 900 },
          boundary = f.sides("wall", "wall"),
          stop = { time = radiating_time(capacity, 0.5, 900, 800, 20) },
        }, { { "stored_energy", -100 * capacity * f.area, within = 0.01 } }
      end },
  }
end
