-- Keys that are added to a problem of any family, in this order. Each has a `chance` of being added
-- to a case that it `fits`. One that `compiles` needs kernels that are not built in.
local bodies = require("tests.validation.survey.bodies")
local Dice = require("tests.validation.survey.dice")
local text = require("tests.validation.survey.text")

local round = Dice.round

local function has_heat(s) return s.process ~= nil end
local function has_flow(s) return s.case.flow ~= false end
local function has_surface(s) return has_flow(s) and s.case.gas end
local function has_solid(s) return s.case.material.solid end
local function may_move(s) return has_flow(s) and not s.case.numerics.quasi_static end
local function is_default_2d(s) return not s.case.model and s.dimensions == 2 end
local function main_wall(s) return s:side(s.heated[1]) end

local function has_plain_wall(s)
  return has_heat(s) and type(main_wall(s).temperature) == "number"
end

local function side_with(s, key, value)
  for _, name in ipairs(text.SIDES) do
    local side = s.case.boundary[name]
    if side and side[key] and (not value or side[key] == value) then return side end
  end
end

-- A formula that is 0 or 1, in stripes that may be finer than a cell.
local function stripes(dice, along)
  return ("(math.sin(%s / %g) > 0 and 1 or 0)"):format(along, dice:scale(0.2, 4))
end

-- A formula from 0 to about 1, in time or along the main wall.
local function variation(s, dice)
  local along, cells = "X", s.cells[1]
  if s.heated[1] == "right" then along, cells = "Y", s.cells[2] end
  return dice:pick {
    ("math.min(T / %g, 1)"):format(dice:between(0.1, 0.9)),
    ("(1 + 0.5 * math.sin(%g * T)) / 1.5"):format(dice:scale(5, 60)),
    ("(T > %g and 1 or 0)"):format(dice:between(0.05, 0.3)),
    ("(math.abs(T - %g) < %g and 1 or 0)"):format(dice:between(0.1, 0.4), dice:scale(0.01, 0.1)),
    ("1 - 0.6 * %s / %d"):format(along, cells),
    ("math.exp(-((%s - %g) / %g) ^ 2)"):format(
      along, round(dice:between(0.1, 0.5) * cells), dice:scale(0.5, 6)),
  }
end

-- The conductance of that many cells of liquid, in W/(m^2 K).
local function conductance(s, cells)
  return round(s.liquid.conductivity / (cells * s.dx))
end

return {
  {
    name = "heat flux", chance = 0.2,
    fits = function(s) return has_heat(s) and not main_wall(s).nucleation_undercooling end,
    add = function(s, dice)
      -- Over the run it would change the wall's temperature by about the range, in either phase.
      local wetted = s.case.gas or s.liquid
      if s.heated[1] == "bottom" and s.family == "film" then wetted = s.liquid end
      local effusivity = math.sqrt(wetted.conductivity * wetted.density * wetted.heat_capacity)
      local flux = round((s.drive - s.start) * effusivity / math.sqrt(s.duration))
      main_wall(s).temperature = nil
      main_wall(s).heat_flux = dice:chance(0.5) and flux
        or text.of_both(("%g * (%s)"):format(flux, variation(s, dice)))
    end,
  },
  {
    name = "plate", chance = 0.25, fits = has_plain_wall,
    add = function(s, dice)
      local wall, kind = main_wall(s), dice:pick { "substrate", "resistance", "both", "air" }
      if kind == "substrate" or kind == "both" then
        wall.substrate = {
          material = dice:pick { "copper", "steel", "glass", "aluminium", "sapphire" },
          thickness = round(dice:scale(3, 30) * s.dx),
        }
      end
      if kind == "resistance" or kind == "both" then
        wall.contact_resistance = round(1 / conductance(s, dice:scale(0.2, 3)))
      end
      if kind == "air" then wall.heat_transfer_coefficient = conductance(s, dice:scale(0.5, 5)) end
    end,
  },
  {
    name = "varying wall", chance = 0.3, fits = has_plain_wall,
    add = function(s, dice)
      main_wall(s).temperature =
        text.of_both(("%g + %g * (%s)"):format(s.start, s.drive - s.start, variation(s, dice)))
    end,
  },
  {
    name = "gas temperature", chance = 0.35,
    fits = function(s) return has_heat(s) and s.case.gas end,
    add = function(s, dice)
      local temperature, outlet = s:degrees(dice:between(-1, 1)), side_with(s, "type", "outlet")
      s.case.initial.gas_temperature = temperature
      if outlet and dice:chance(0.5) then outlet.temperature = temperature end
    end,
  },
  {
    name = "warm far wall", chance = 0.6,
    fits = function(s) return has_heat(s) and s.case.gas and s:side("top").type == "wall" end,
    add = function(s, dice) s:side("top").temperature = s:degrees(dice:between(0.2, 1)) end,
  },
  {
    name = "buoyant gas", chance = 0.15,
    fits = function(s) return has_heat(s) and has_surface(s) and s.case.gravity end,
    add = function(s) s.case.gas.expansion = 3.4e-3 end,
  },
  {
    name = "initial gradient", chance = 0.2,
    fits = function(s) return has_heat(s) and not s.case.material.crystal_speed end,
    add = function(s)
      s.case.initial.temperature =
        text.of_place(("%g + %g * Y / %d"):format(s.start, s.start - s.melting, s.cells[2]))
    end,
  },
  {
    name = "melting range", chance = 0.15,
    fits = function(s) return has_solid(s) and not s.case.material.crystal_speed end,
    add = function(s, dice)
      local half = dice:between(0.01, 0.04)
      s.case.material.solidus, s.case.material.liquidus = s:degrees(-half), s:degrees(half)
    end,
  },
  {
    name = "crystals", chance = 0.3,
    fits = function(s) return s.process == "freezing" and not s.case.material.crystal_speed end,
    add = function(s, dice)
      s.case.material.crystal_speed = { 0, round(s:si(dice:scale(0.01, 0.3), 1, -1) / s.range) }
    end,
  },
  {
    name = "seed of solid", chance = 0.1,
    fits = function(s) return s.process == "freezing" and s.heated[1] == "bottom" end,
    add = function(s, dice)
      if s.case.initial.supercooled or s.case.initial.velocity then return end
      s.case.initial.solid = text.of_place(("%.12g * (%g - Y)"):format(s.dx, dice:between(1, 4)))
    end,
  },
  {
    name = "hysteresis", chance = 0.3, fits = function(s) return side_with(s, "contact_angle") end,
    add = function(s, dice)
      local wall, half = side_with(s, "contact_angle"), dice:between(3, 20)
      wall.contact_angle = {
        advancing = wall.contact_angle + half, receding = wall.contact_angle - half,
        dynamic = dice:chance(0.5),
      }
    end,
  },
  {
    name = "wetting wall", chance = 0.25,
    fits = function(s) return s.family == "film" or s.family == "pool" end,
    add = function(s, dice) s:side("right").contact_angle = dice:between(60, 120) end,
  },
  {
    name = "patterned angle", chance = 0.2,
    fits = function(s) return (s.case.boundary.bottom or {}).contact_angle end,
    add = function(s, dice)
      local wall, pattern = s:side("bottom"), stripes(dice, "X") .. " * " .. dice:between(-25, 25)
      local function patterned(angle)
        return text.of_side(("math.min(math.max(%g + %s, 10), 170)"):format(angle, pattern))
      end
      local angle = wall.contact_angle
      if type(angle) == "number" then
        wall.contact_angle = patterned(angle)
      else
        angle.advancing, angle.receding = patterned(angle.advancing), patterned(angle.receding)
      end
    end,
  },
  {
    name = "patterned resistance", chance = 0.4,
    fits = function(s) return has_heat(s) and main_wall(s).contact_resistance end,
    add = function(s, dice)
      local wall, along = main_wall(s), s.heated[1] == "right" and "Y" or "X"
      wall.contact_resistance = dice:chance(0.5)
        and text.of_both(("%g * (%s)"):format(wall.contact_resistance, variation(s, dice)))
        or text.of_side(("%g * %s"):format(wall.contact_resistance, stripes(dice, along)))
    end,
  },
  {
    name = "open side", chance = 0.25,
    fits = function(s)
      return has_surface(s) and s.family:find("drop") and not s.case.boundary.right
    end,
    add = function(s) s:side("right").type = "outlet" end,
  },
  {
    name = "periodic", chance = 0.6,
    fits = function(s)
      return s.geometry ~= "axisymmetric" and not s.case.boundary.right
        and (s.family == "film" or s.family == "conduction" and not s.case.gas)
    end,
    add = function(s) s:side("left").type, s:side("right").type = "periodic", "periodic" end,
  },
  {
    name = "moving wall", chance = 0.6,
    fits = function(s) return s.family == "cavity" and s.process == "warming" end,
    add = function(s, dice)
      if main_wall(s).substrate then return end
      main_wall(s).velocity = text.vector { 0, s:si(dice:between(-0.05, 0.05), 1, -1), 0 }
    end,
  },
  {
    name = "varying inlet", chance = 0.5,
    fits = function(s) return side_with(s, "type", "inlet") end,
    add = function(s, dice)
      local inlet = side_with(s, "type", "inlet")
      local share = dice:pick {
        "math.min(5 * T, 1)", "1 + 0.4 * math.sin(20 * T)", ("1 - (X / %d) ^ 2"):format(s.cells[1]),
      }
      local speed = inlet.velocity.value[2]
      inlet.velocity = text.of_both { "0", ("%g * (%s)"):format(speed, share), "0" }
    end,
  },
  {
    name = "varying pressure", chance = 0.4, fits = function(s) return side_with(s, "pressure") end,
    add = function(s, dice)
      local outlet = side_with(s, "pressure")
      outlet.pressure = text.of_both(
        ("%g * (1 + 0.5 * math.sin(%g * T))"):format(outlet.pressure, dice:scale(5, 30)))
    end,
  },
  { -- A pool's long run would then take seconds.
    name = "odd gravity", chance = 0.15,
    fits = function(s) return may_move(s) and s.case.gravity and s.family ~= "pool" end,
    add = function(s, dice)
      local down = s.case.gravity.value[2]
      if s.geometry ~= "axisymmetric" and dice:chance(0.5) then
        s.case.gravity = text.vector { round(down * dice:between(0.02, 0.2)), down, 0 }
      else
        s.case.gravity = text.of_time {
          "0", ("%g * (1 + 0.3 * math.sin(%g * T))"):format(down, dice:scale(3, 20)), "0",
        }
      end
    end,
  },
  {
    name = "settling", chance = 0.2,
    fits = function(s) return s.family:find("drop") and may_move(s) end,
    add = function(s) s.case.initial.settle = true end,
  },
  {
    name = "until frozen", chance = 0.3,
    fits = function(s) return s.process == "freezing" and has_plain_wall(s) end,
    add = function(s) s.case.stop.frozen = true end,
  },
  {
    name = "interface", chance = 0.15, fits = has_surface,
    add = function(s, dice)
      s.case.numerics.interface_width = dice:pick { 3, 4, 5 }
      s.case.numerics.mobility = dice:pick { 0.5, 1, 1.5 }
    end,
  },
  {
    name = "safety", chance = 0.1, fits = function() return true end,
    add = function(s, dice) s.case.numerics.safety = dice:between(0.6, 0.85) end,
  },
  {
    name = "compression", chance = 0.1, fits = function(s) return s.case.numerics.quasi_static end,
    add = function(s, dice) s.case.numerics.compression = dice:between(0.5, 0.9) end,
  },
  {
    name = "mach", chance = 0.07, fits = may_move,
    add = function(s, dice) s.case.numerics.mach = dice:between(0.05, 0.1) end,
  },
  {
    name = "brine", chance = 0.15, compiles = true,
    fits = function(s)
      return is_default_2d(s) and s.process == "freezing" and not s.case.material.solidus
        and not s.case.initial.supercooled
    end,
    add = function(s, dice)
      local inlet = side_with(s, "type", "inlet")
      s.case.model, s.case.stop.frozen = "brine", nil
      s.case.initial.solute = dice:between(0.005, 0.035)
      s.case.constants = {
        solute_diffusivity = s:si(dice:scale(0.002, 0.03), 2, -1), partition = dice:pick { 0, 0.3 },
      }
      if inlet then inlet.solute = s.case.initial.solute end
    end,
  },
  {
    name = "marangoni", chance = 0.15, compiles = true,
    fits = function(s)
      return is_default_2d(s) and has_heat(s) and has_surface(s) and may_move(s)
    end,
    add = function(s, dice)
      s.case.model = "marangoni"
      s.case.constants = {
        reference_temperature = s.melting, viscosity_decay = round(dice:between(0, 0.4) / s.range),
        tension_slope = -round(s.case.material.surface_tension * dice:scale(0.005, 0.05) / s.range),
      }
    end,
  },
  {
    name = "a second drop", chance = 0.4, compiles = true, -- which keeps it out of the quick seeds
    fits = function(s) return s.family == "impact" and s.dimensions == 2 and not s.case.model end,
    add = function(s, dice)
      s.case.drops = { {
        time = dice:between(0.1, 0.4) * s.duration, center = text.point { 0, 44 * s.dx, 0 },
        diameter = 16 * s.dx, velocity = s.case.initial.velocity, temperature = s.start,
      } }
    end,
  },
  {
    name = "nucleation delay", chance = 0.1, compiles = true,
    fits = function(s)
      return s.process == "freezing" and is_default_2d(s) and has_plain_wall(s)
    end,
    add = function(s, dice) main_wall(s).nucleation_delay = dice:scale(0.01, 0.1) * s.duration end,
  },
  { -- It has no plates, openings or gas temperature, and diverges in a light gas.
    name = "paper", chance = 0.3, compiles = true,
    fits = function(s)
      for _, key in ipairs {
        "substrate", "contact_resistance", "heat_transfer_coefficient", "pressure",
        "nucleation_delay",
      } do
        if side_with(s, key) then return false end
      end
      local outlet = side_with(s, "type", "outlet")
      return is_default_2d(s) and not side_with(s, "type", "inlet")
        and not (outlet and outlet.temperature or s.case.initial.gas_temperature)
        and (not s.case.gas or s.case.gas.density >= 0.1 * s.liquid.density)
    end,
    add = function(s) s.case.model, s.case.numerics.levels = "paper", nil end,
  },
  {
    name = "allen_cahn", chance = 0.35,
    fits = function(s) return is_default_2d(s) and has_surface(s) end,
    add = function(s) s.case.model = "allen_cahn" end,
  },
  {
    name = "rk3", chance = 0.15,
    fits = function(s) return has_flow(s) and s.dimensions == 2 and s.case.model ~= "paper" end,
    add = function(s) s.case.numerics.stepper = "rk3" end,
  },
  {
    name = "double", chance = 0.03, compiles = true,
    fits = function(s) return is_default_2d(s) and has_flow(s) and not s.case.numerics.stepper end,
    add = function(s) s.case.numerics.precision = "double" end,
  },
  {
    name = "properties vary", chance = 0.15, compiles = true,
    fits = function(s) return has_heat(s) and s.dimensions == 2 and s.case.model ~= "paper" end,
    add = function(s, dice)
      local liquid = {}
      for key, value in pairs(s.liquid) do liquid[key] = value end
      for _, key in ipairs { "conductivity", "heat_capacity", "viscosity" } do
        local value, change = liquid[key], dice:between(-0.4, 0.4)
        liquid[key] = value and {
          { math.max(s:degrees(-3), -270), round(value * (1 - change)) },
          { s:degrees(3), round(value * (1 + change)) },
        }
      end
      s.case.material.liquid = liquid
    end,
  },
  {
    name = "radiation", chance = 0.1, compiles = true,
    fits = function(s)
      return has_plain_wall(s) and main_wall(s).heat_transfer_coefficient
    end,
    add = function(s, dice) main_wall(s).emissivity = dice:between(0.2, 1) end,
  },
  bodies,
}
