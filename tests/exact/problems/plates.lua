-- Walls with a substrate, a contact resistance or a coefficient of heat transfer.
return function(kit)
  local LIQUID = kit.LIQUID
  local PLATE = { density = 3000, conductivity = 2.5, heat_capacity = 700 }

  local function keys(holder, names)
    return (names:gsub("%S+", holder .. ".%0"))
  end

  -- The plate's properties stand in `material` on the near side, and bare on the far one.
  local function plates(near, far)
    return kit.with(near, { material = PLATE }), kit.with(far, PLATE)
  end

  -- A flux into the back of a built-in plate, whose properties are those of Incropera et al.
  local function built_in(name, density, conductivity, heat_capacity)
    return {
      name, cells = 2, facing = "up in 2D", tests = "",
      function(f)
        local flux, thickness, plate = 2e4, 4e-3, density * heat_capacity
        local time = 3 * thickness ^ 2 * plate / conductivity
        -- The liquid holds next to no heat. The plate's face lags behind its mean.
        local rise = flux * thickness / conductivity * (3 - 1 / 6)
        local substrate = { material = name, thickness = thickness, temperature = 20 }
        return {
          material = { liquid = kit.with(LIQUID, { heat_capacity = 1, conductivity = 0.01 }) },
          flow = false, initial = { temperature = 20 }, stop = { time = time },
          boundary = f.sides({ heat_flux = flux, substrate = substrate }, "wall"),
          output = { series_every = time / 500 },
        }, { { "surface_temperature_bottom", 20 + rise, plus_minus = 0.003 * rise } }
      end,
    }
  end

  return {
    { "resistances_in_series", cells = 4, facing = "each side",
      tests = keys("NEAR", "temperature contact_resistance heat_transfer_coefficient "
        .. "substrate.thickness substrate.material.conductivity") .. " FAR.substrate.conductivity",
      function(f)
        local near, far = plates({ thickness = 1e-3 }, { thickness = 5e-4 })
        local before = 1 / 4000 + 1e-3 / PLATE.conductivity + 3e-4
        local after = 5e-4 / PLATE.conductivity
        local flux = (50 - 30) / (before + f.length / LIQUID.conductivity + after)
        return {
          material = kit.FLUID, flow = false, initial = { temperature = 40 }, stop = { time = 20 },
          boundary = f.sides({
            temperature = 50, heat_transfer_coefficient = 4000, substrate = near,
            contact_resistance = 3e-4,
          }, { temperature = 30, substrate = far }),
        }, {
          { "heat_flow_" .. f.near, flux * f.area, within = 1e-4 },
          { "heat_flow_" .. f.far, -flux * f.area, within = 1e-4 },
          { "surface_temperature_" .. f.near, 50 - flux * before, plus_minus = 1e-3 },
          { "surface_temperature_" .. f.far, 30 + flux * after, plus_minus = 1e-3 },
          { "substrate_" .. f.far, 0, plus_minus = 1e-3, deviation = function(cell)
            local beyond = f.of_depth(function(depth) return depth - f.length end)
            local behind = beyond(cell.x, cell.y, cell.z) / PLATE.conductivity
            return cell.temperature - (30 + flux * (after - behind))
          end },
        }
      end },

    { "plates_share_their_heat", cells = 4, facing = "each side",
      tests = keys("NEAR.substrate", "temperature material.density material.heat_capacity") .. " "
        .. keys("FAR.substrate", "density heat_capacity"),
      function(f)
        local near, far = plates(
          { thickness = 6e-4, temperature = 70 }, { thickness = 3e-4, temperature = 10 })
        local plate = PLATE.density * PLATE.heat_capacity
        local liquid = LIQUID.density * LIQUID.heat_capacity * f.length
        local mean = (plate * (6e-4 * 70 + 3e-4 * 10) + liquid * 20) / (plate * 9e-4 + liquid)
        return {
          material = kit.FLUID, flow = false, initial = { temperature = 20 }, stop = { time = 10 },
          boundary = f.sides({ substrate = near }, { substrate = far }),
        }, {
          { "temperature", mean, at = f.point(kit.DX / 2), plus_minus = 1e-3 },
          { "energy_drift", 0, plus_minus = 1e-9 },
        }
      end },

    -- The liquid warms evenly, a fixed distance behind its surroundings.
    { "surroundings_that_warm", cells = 2, facing = "each axis in 2D", tests = "NEAR.temperature",
      function(f)
        local capacity = LIQUID.density * LIQUID.heat_capacity
        local lag = capacity * f.length * (1 / 2000 + f.length / LIQUID.conductivity / 2)
        local wall = {
          temperature = function(t) return 20 + 3 * t end, heat_transfer_coefficient = 2000,
        }
        return {
          material = kit.FLUID, flow = false, initial = { temperature = 20 },
          boundary = f.sides(wall, "wall"), stop = { time = 10 },
        }, { { "temperature", 20 + 3 * (10 - lag), at = f.point(1.5 * kit.DX), plus_minus = 0.03 } }
      end },

    built_in("copper", 8933, 401, 385), built_in("aluminium", 2702, 237, 903),
    built_in("steel", 7900, 14.9, 477), built_in("glass", 2500, 1.4, 750),
    built_in("sapphire", 3970, 46, 765),
  }
end
