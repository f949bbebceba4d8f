-- Bodies whose values are functions of time. The fluid starts 2.3 cells from the near side.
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
          { "temperature", 20 + rise, at = f.point(f.length - kit.DX / 2), plus_minus = 1e-3 * rise },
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
          shell = { shape = f.layer(outer), material = shell, contact_resistance = switch(0, 7e-4) },
        }, 20, { temperature = 20 }), { { "heat_flow_" .. f.far, -flux * f.area, within = 1e-3 } }
      end },
  }
end
