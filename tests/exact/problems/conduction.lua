-- Heat in phases that neither move nor change.
-- luacheck: read globals kelvin mm ms um
return function(kit)
  local LIQUID, SOLID, GAS, DX = kit.LIQUID, kit.SOLID, kit.GAS, kit.DX

  local function capacity(phase) return phase.density * phase.heat_capacity end

  -- A flux into one side of a slab: in the end a parabola that rises steadily.
  local function heated_slab(name, phase, start, flux)
    local keys = ("@.density @.conductivity @.heat_capacity"):gsub("@", "material." .. name)
    return {
      "heated_" .. name, cells = 16, facing = name == "liquid" and "each side" or "each axis",
      tests = keys .. " NEAR.heat_flux initial.temperature flow stop.time domain.size domain.cells",
      function(f)
        local time = 0.8 * f.length ^ 2 * capacity(phase) / phase.conductivity
        local scale = flux * f.length / phase.conductivity
        local function temperature(depth)
          local value = start + scale * (0.8 + (1 - depth / f.length) ^ 2 / 2 - 1 / 6)
          return { "temperature", value, at = f.point(depth), plus_minus = 1e-3 * math.abs(scale) }
        end
        return {
          material = kit.FREEZING, flow = false, initial = { temperature = start },
          boundary = f.sides({ heat_flux = flux }, "wall"), stop = { time = time },
        }, {
          temperature(DX / 2), temperature(f.length - DX / 2),
          { "heat_flow_" .. f.near, flux * f.area, within = 1e-9 },
          { name .. "_volume", f.volume, within = 1e-9 },
          { name .. "_fraction", 1, at = f.point(DX / 2), within = 1e-6 },
          { "energy_drift", 0, plus_minus = 1e-9 },
          { "energy_drift", 0, plus_minus = 1e-9, result = true },
          { "time", time, within = 1e-12 }, { "time", time, within = 1e-12, result = true },
          { "cells", 16, plus_minus = 0, result = true },
        }
      end,
    }
  end

  local function periodic_mode(model, facing, is_plain)
    return {
      (is_plain and "plain" or model) .. "_periodic_mode", cells = 32, facing = facing,
      tests = "model NEAR.type FAR.type" .. (is_plain and " numerics.shortcuts" or ""),
      function(f)
        local k = 2 * math.pi / f.length
        local function mode(depth) return 10 * math.sin(k * depth + 1) end
        return {
          material = kit.FLUID, flow = false, initial = { temperature = f.of_depth(mode) },
          model = model, boundary = f.sides("periodic", "periodic"),
          numerics = { shortcuts = not is_plain },
          stop = { time = capacity(LIQUID) / LIQUID.conductivity / k ^ 2 },
        }, { { "temperature", mode(DX / 2) / math.exp(1), at = f.point(DX / 2), within = 0.01 } }
      end,
    }
  end

  return {
    heated_slab("liquid", LIQUID, 20, 3000),
    heated_slab("solid", SOLID, 5, -9000),
    periodic_mode("eulbfs", "up in 2D", true),

    { "between_walls", cells = 4, facing = "everywhere", tests = "NEAR.temperature NEAR.type",
      function(f)
        local flow = LIQUID.conductivity * (50 - 30) / f.length * f.area
        return {
          material = kit.FLUID, flow = false, initial = { temperature = 35 }, stop = { time = 8 },
          boundary = f.sides({ type = "wall", temperature = 50 }, { temperature = 30 }),
        }, {
          { "heat_flow_" .. f.near, flow, within = 1e-6 },
          { "heat_flow_" .. f.far, -flow, within = 1e-6 },
          { "temperature", 42.5, at = f.point(1.5 * DX), within = 1e-6 },
        }
      end },

    -- T = a t + b s + a s^2 / (2 diffusivity), given on the walls as functions of time and place.
    { "walls_that_vary", cells = 8, facing = "each side", tests = "NEAR.temperature FAR.heat_flux",
      function(f)
        local rate, slope = 2, 4000
        local bend = rate * capacity(LIQUID) / LIQUID.conductivity
        local function exact(t, s) return 20 + rate * t + slope * s + bend * s ^ 2 / 2 end
        local function flux(depth) return LIQUID.conductivity * (slope + bend * depth) end
        return {
          material = kit.FLUID, flow = false, stop = { time = 3 },
          initial = { temperature = f.of_depth(function(depth) return exact(0, depth) end) },
          boundary = f.sides(
            { temperature = function(t, ...)
              return f.of_depth(function(depth) return exact(t, depth) end)(...)
            end },
            { heat_flux = function(_, ...) return f.of_depth(flux)(...) end }),
        }, { { "temperature", exact(3, 4.5 * DX), at = f.point(4.5 * DX), plus_minus = 0.03 } }
      end },

    -- A mirror halves the decaying mode, and periodic sides hold a whole one.
    { "mirrored_mode", cells = 12, facing = "each side", tests = "NEAR.type",
      function(f)
        local k = math.pi / 2 / f.length
        local function mode(depth) return 10 * math.cos(k * depth) end
        return {
          material = kit.FLUID, flow = false, initial = { temperature = f.of_depth(mode) },
          boundary = f.sides("symmetry", { temperature = 0 }),
          stop = { time = capacity(LIQUID) / LIQUID.conductivity / k ^ 2 },
        }, { { "temperature", mode(DX / 2) / math.exp(1), at = f.point(DX / 2), within = 0.005 } }
      end },

    periodic_mode("eulbfs", "each axis"), periodic_mode("paper", "each axis in 2D"),

    { "units", cells = 4, facing = "up in 2D", tests = "",
      function(f)
        return {
          domain = { size = { 100 * um, 0.4 * mm }, cells = { 1, 4 } },
          material = kit.FLUID, flow = false, initial = { temperature = kelvin(300) },
          boundary = f.sides("wall", "wall"), stop = { time = 3 * ms },
        }, {
          { "temperature", 26.85, at = f.point(DX / 2), within = 1e-6 },
          { "liquid_volume", 4e-8, within = 1e-12 }, { "time", 0.003, within = 1e-12 },
        }
      end },

    { "two_layers", cells = 32, facing = "each axis", tests = "gas.conductivity initial.liquid",
      function(f)
        local resistance = 12 * DX / LIQUID.conductivity + 20 * DX / GAS.conductivity
        return {
          material = kit.FLUID, gas = GAS, flow = false, stop = { time = 80 },
          initial = { liquid = f.layer(12 * DX), temperature = 40 },
          boundary = f.sides({ temperature = 50 }, { temperature = 30 }),
        }, { { "heat_flow_" .. f.far, -20 / resistance * f.area, within = 0.01 } }
      end },

    { "layers_share_their_heat", cells = 24, facing = "each axis",
      tests = "gas.heat_capacity gas.density initial.gas_temperature",
      function(f)
        local liquid, gas = 10 * capacity(LIQUID), 14 * capacity(GAS)
        return {
          material = kit.FLUID, gas = GAS, flow = false, stop = { time = 40 },
          initial = { liquid = f.layer(10 * DX), temperature = 20, gas_temperature = 60 },
          boundary = f.sides("wall", "wall"),
        }, {
          { "temperature", (20 * liquid + 60 * gas) / (liquid + gas), at = f.point(DX / 2),
            plus_minus = 0.05 },
        }
      end },

    -- The parabola of a heated rod, which rises twice as fast as a slab's.
    { "heated_rod", cells = 2, width = 16, facing = "up in 2D",
      tests = "domain.geometry LOW.type",
      function(f)
        local radius, flux = f.width, 3000
        local scale = flux * radius / LIQUID.conductivity
        return {
          domain = kit.with(f.domain, { geometry = "axisymmetric" }),
          material = kit.FLUID, flow = false, initial = { temperature = 20 },
          boundary = f.sides("wall", "wall", "axis", { heat_flux = flux }),
          stop = { time = 0.6 * radius ^ 2 * capacity(LIQUID) / LIQUID.conductivity },
        }, {
          { "temperature", 20 + scale * (1.2 + (0.5 / 16) ^ 2 / 2 - 1 / 4), at = f.point(DX / 2),
            plus_minus = 1e-3 * scale },
          { "heat_flow_right", flux * 2 * math.pi * radius * f.length, within = 1e-9 },
          { "liquid_volume", math.pi * radius ^ 2 * f.length, within = 1e-9 },
        }
      end },
  }
end
