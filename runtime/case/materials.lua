-- The built-in materials, in SI units and degrees Celsius.
--
-- Water and hexadecane are from Tables 1 and 3 of Zhou, Yang, Wang, Wu and Niu, "An
-- Enthalpy-Based Unified Lattice Boltzmann Flux Solver for Liquid Solidification", which give no
-- thermal expansion.

local check = require("runtime.case.check")

local methods = {}
local Material = { __index = methods }

local FREEZING_KEYS = {
  "latent_heat", "melting_temperature", "solidus", "liquidus", "nucleation_undercooling",
  "crystal_speed", "dendrite_speed", "contact_angle", "liquid_fraction",
}

local function merged(base, changes)
  local result = {}
  for _, source in ipairs({ base, changes }) do
    for key, value in next, source do
      if type(value) == "table" then
        local is_list = key == "expansion" or value[1] ~= nil
        value = merged(not is_list and type(result[key]) == "table" and result[key] or {}, value)
      end
      result[key] = value or nil
    end
  end
  return result
end

--- A copy with `changes`, which reach into `liquid` and `solid`; false removes a key.
---@param changes table
---@return table
function methods.with(self, changes)
  if type(self) ~= "table" or type(changes) ~= "table" then
    check.fail("with", "write materials.NAME:with { ... }, with a colon")
  end
  local copy = merged(self, changes)
  -- A speed of one's own serves the bulk too, unless that gets another.
  if changes.crystal_speed ~= nil and changes.dendrite_speed == nil then
    copy.dendrite_speed = nil
  end
  if changes.solid == false then
    for _, key in ipairs(FREEZING_KEYS) do copy[key] = changes[key] end
  elseif changes.solidus and changes.liquidus or changes.liquid_fraction then
    copy.melting_temperature = changes.melting_temperature
  end
  return setmetatable(copy, Material)
end

-- (T - T0) (a + b T), with a and b fitted to the expansion that follows from the density formula of
-- Tanaka et al., Metrologia 38 (2001) 301. It is within 4% of that from 0 to 40 degrees.
local function water_expansion()
  local densest, a, b = 3.983035, 1.645e-5, -1.53e-7
  return { -densest * a, a - densest * b, b }
end

local water = {
  liquid = {
    density = 1000, viscosity = 0.0017, conductivity = 0.56, heat_capacity = 4210,
    expansion = water_expansion(),
  },
  solid = { density = 917, conductivity = 2.20, heat_capacity = 2030 },
  surface_tension = 0.076,
  latent_heat = 334000,
  melting_temperature = 0,
  -- Of a layer along a wall. The solid's conductivity over its latent heat per volume and a tip
  -- radius of 352 nm: Schremb, Campbell, Christenson and Tropea, Langmuir 33 (2017) 4870, as
  -- recalled and not checked there.
  crystal_speed = { 0, 0.0204 },
  -- Pruppacher and Klett, Microphysics of Clouds and Precipitation (1997), section 16.1.4, for
  -- undercoolings up to 10 K; as recalled and not checked there.
  dendrite_speed = { 0, 0, 3e-4 },
  contact_angle = 12, -- arXiv 2512.06853
}

local hexadecane = {
  liquid = {
    density = 774, viscosity = 0.003, conductivity = 0.15, heat_capacity = 2310,
    expansion = 8.3e-4, -- at 20 degrees, from the VDI Heat Atlas's density correlation
  },
  solid = { density = 833, conductivity = 0.15, heat_capacity = 1800 },
  surface_tension = 0.028,
  latent_heat = 230000,
  melting_temperature = 18,
  -- De Ruiter et al., Phys. Rev. Fluids 2 (2017) 043602, as recalled and not checked there.
  crystal_speed = { 0, 0.011 },
}

-- Dry, at 20 degrees and 101325 Pa. Density and expansion are an ideal gas's;
-- docs/cases.md compares the others with published values.
local air = {
  density = 1.204, viscosity = 1.82e-5, conductivity = 0.0259, heat_capacity = 1006,
  expansion = 1 / 293.15,
}

local PAPER = "Constants near the melting point, from Zhou, Yang, Wang, Wu and Niu. The crystals' "
  .. "speeds are recalled."
local all = { water = water, hexadecane = hexadecane, air = air }
local sources = { water = PAPER, hexadecane = PAPER, air = "Constants, dry at 20 C and 101325 Pa." }
for name, material in pairs(require("runtime.case.library")) do
  all[name], sources[name], material.source = material, material.source, nil
end
for _, material in pairs(all) do setmetatable(material, Material) end

return setmetatable(all, { sources = sources })
