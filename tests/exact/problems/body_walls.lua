-- Bodies whose values are functions of time, and bodies that stand on a real plate.
return function(kit)
  local LIQUID, DEPTH = kit.LIQUID, 2.3 * kit.DX
  local CAPACITY = LIQUID.density * LIQUID.heat_capacity

  local function case(f, bodies, time, far)
    return {
      material = kit.FLUID, flow = false, initial = { temperature = 20 }, stop = { time = time },
      bodies = bodies, boundary = f.sides("wall", far or "wall"),
    }
  end

  return {
    -- In the end all warms at the body's rate, and lags by the heat that this takes.
    { "body_on_a_ramp", cells = 16, facing = "each axis in 2D", tests = "bodies",
      function(f)
        local rate, resistance, time, length = 2, 1e-3, 60, f.length - DEPTH
        local lag = rate * CAPACITY * length * resistance
          + rate * CAPACITY * (length ^ 2 - (kit.DX / 2) ^ 2) / (2 * LIQUID.conductivity)
        return case(f, { ramp = {
          shape = f.layer(DEPTH), contact_resistance = resistance,
          temperature = function(t) return 20 + rate * t end,
        } }, time), {
          { "temperature", 20 + rate * time - lag, at = f.point(f.length - kit.DX / 2),
            plus_minus = 0.005 * lag },
          { "body_fraction", 0.3, at = f.point(2.5 * kit.DX), plus_minus = 1e-5 },
        }
      end },

    -- The pulse is far shorter than the steps around it.
    { "pulse_from_a_body", cells = 8, facing = "each axis in 2D", tests = "bodies",
      function(f)
        local flux, start, length = 1e6, 7.31, 0.004
        local rise = flux * length / (CAPACITY * (f.length - DEPTH))
        return case(f, { heater = {
          shape = f.layer(DEPTH),
          heat_flux = function(t) return t > start and t < start + length and flux or 0 end,
        } }, 20), {
          { "temperature", 20 + rise, at = f.point(f.length - kit.DX / 2),
            plus_minus = 1e-3 * rise },
        }
      end },

    -- A held core in a conducting shell. Its temperature and both contacts change, and then stay.
    { "core_and_shell_that_switch", cells = 12, facing = "each axis in 2D", tests = "bodies",
      function(f)
        local outer, shell = 6.4 * kit.DX, { density = 900, conductivity = 2, heat_capacity = 1100 }
        local function switch(before, after)
          return function(t) return t < 1.7 and before or after end
        end
        -- The shell has its resistance on both of its faces.
        local flux = (70 - 20) / (4e-4 + (outer - DEPTH) / shell.conductivity + 2 * 7e-4
          + (f.length - outer) / LIQUID.conductivity)
        return case(f, {
          core = { shape = f.layer(DEPTH), temperature = switch(20, 70),
            contact_resistance = switch(0, 4e-4) },
          shell = {
            shape = f.layer(outer), material = shell, contact_resistance = switch(0, 7e-4),
          },
        }, 20, { temperature = 20 }), { { "heat_flow_" .. f.far, -flux * f.area, within = 1e-3 } }
      end },

    -- Heat runs from the plate's far side through a conducting layer to the fluid.
    { "conductor_on_a_substrate", cells = 8, facing = "each axis in 2D", tests = "bodies",
      function(f)
        local metal = { density = 900, conductivity = 2, heat_capacity = 1100 }
        local flux = (70 - 20)
          / (3e-4 + (5e-4 + DEPTH) / metal.conductivity + (f.length - DEPTH) / LIQUID.conductivity)
        local given = case(f, { coat = { shape = f.layer(DEPTH), material = metal } }, 20)
        given.boundary = f.sides({
          temperature = 70, contact_resistance = 3e-4,
          substrate = { material = metal, thickness = 5e-4 },
        }, { temperature = 20 })
        return given, {
          { "heat_flow_" .. f.near, flux * f.area, within = 1e-3 },
          { "heat_flow_" .. f.far, -flux * f.area, within = 1e-3 },
        }
      end },

    -- An insulating strip along the column covers a part of both sides.
    { "strip_on_a_real_plate", cells = 6, width = 4, facing = "each axis in 2D", tests = "bodies",
      function(f)
        local covered = 1.3 * kit.DX
        local flow = (70 - 20) / (1 / 4000 + f.length / LIQUID.conductivity) * (f.width - covered)
        local strip = f.of_depth(function(_, across) return covered - across end)
        local given = case(f, { strip = { shape = strip } }, 20)
        given.boundary = f.sides({ temperature = 70, heat_transfer_coefficient = 4000 },
          { temperature = 20 }, "wall", "wall")
        return given, {
          { "heat_flow_" .. f.near, flow, within = 1e-3 },
          { "heat_flow_" .. f.far, -flow, within = 1e-3 },
        }
      end },
  }
end
