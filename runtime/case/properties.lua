-- The `material` and `gas` keys.

local check = require("runtime.case.check")
local materials = require("runtime.case.materials")
local melting = require("runtime.case.melting")
local tables = require("runtime.case.tables")

local properties = {}

local function polynomial(coefficient)
  local list = check.list(coefficient, 1, 3, "a number or a list of up to three coefficients")
  return function(value, key)
    return type(value) == "number" and { coefficient(value, key) } or list(value, key)
  end
end

local law = tables.or_table(check.positive)

local phase_keys = check.record({
  density = check.positive,
  viscosity = law,
  conductivity = law,
  heat_capacity = law,
  expansion = function(value, key)
    local is_law = type(value) == "function" or tables.is_pairs(value)
    return (is_law and tables.or_table(check.number) or polynomial(check.number))(value, key)
  end,
}, { "density" })

local material_keys = check.record({
  liquid = phase_keys,
  solid = phase_keys,
  surface_tension = tables.or_table(check.not_negative),
  liquid_fraction = melting.curve,
  latent_heat = check.positive,
  melting_temperature = check.celsius,
  solidus = check.celsius,
  liquidus = check.celsius,
  nucleation_undercooling = check.not_negative,
  crystal_speed = polynomial(check.not_negative),
  dendrite_speed = polynomial(check.not_negative),
  contact_angle = check.number_that("an angle in degrees, from 0 to 90",
    function(x) return x >= 0 and x <= 90 end),
}, { "liquid" })

local function need(record, key, name, reason)
  if not record[name] then check.fail(key .. "." .. name, "is missing; %s", reason) end
end

local function need_for_physics(phase, key, physics)
  if physics.flow then need(phase, key, "viscosity", "flow needs it") end
  if physics.heat then
    need(phase, key, "conductivity", "initial.temperature turns heat on, which needs it")
    need(phase, key, "heat_capacity", "initial.temperature turns heat on, which needs it")
  end
end

local function resolve_melting_range(material)
  if material.liquid_fraction then melting.find_range(material) end
  local solidus, liquidus = material.solidus, material.liquidus
  if not solidus and not liquidus then
    material.solidus, material.liquidus = material.melting_temperature, material.melting_temperature
    return
  end
  need(material, "material", "solidus", "give it with the liquidus")
  need(material, "material", "liquidus", "give it with the solidus")
  if solidus > liquidus then
    check.fail("material.solidus", "%g is above the liquidus, %g", solidus, liquidus)
  end
  local middle = material.melting_temperature or (solidus + liquidus) / 2
  if middle < solidus or middle > liquidus then
    check.fail("material.melting_temperature", "%g is not between the solidus, %g, and the "
      .. "liquidus, %g", middle, solidus, liquidus)
  end
  material.melting_temperature = middle
end

local function same(a, b)
  if type(a) == "table" and type(b) == "table" then
    return table.concat(a, " ") == table.concat(b, " ")
  end
  return a == b
end

local OF_THE_SOLID = {
  "contact_angle", "crystal_speed", "dendrite_speed", "liquid_fraction", "nucleation_undercooling",
}

local function resolve_solid(material, physics, warn)
  local solid = material.solid
  if not solid then
    if physics.heat and (material.latent_heat or material.melting_temperature) then
      warn("material", "has no solid, so it never freezes, and its latent heat and melting "
        .. "temperature have no effect")
    end
    for _, name in ipairs(physics.heat and OF_THE_SOLID or {}) do
      if material[name] then warn("material." .. name, "has no effect, as there is no solid") end
    end
    return
  end
  for _, name in ipairs({ "expansion", "viscosity" }) do
    -- A solid that is given the liquid's own table draws no warning.
    if solid[name] and not same(solid[name], material.liquid[name]) then
      warn("material.solid." .. name, "has no effect, as the solid does not move")
    end
  end
  solid.viscosity = solid.viscosity or material.liquid.viscosity
  need_for_physics(solid, "material.solid", physics)
  if physics.heat then
    need(material, "material", "latent_heat", "a material with a solid needs it")
    need(material, "material", "melting_temperature", "a material with a solid needs it")
  end
end

---@param physics { heat: boolean, gas: boolean, flow: boolean }
---@param warn function
---@return table
function properties.material(value, physics, warn)
  if type(value) == "string" then
    value = materials[check.choice(check.keys(materials))(value, "material")]
    value = value.liquid and value or { liquid = value }
  elseif type(value) ~= "table" then
    check.refuse(value, "material", 'a name such as "water", or a table of properties')
  elseif value.density and not value.liquid then
    check.fail("material.density", "belongs in material.liquid = { ... }")
  end
  local material = material_keys(value, "material")
  need_for_physics(material.liquid, "material.liquid", physics)
  if physics.gas and physics.flow then
    need(material, "material", "surface_tension", "a flow with a gas needs it, and it may be 0")
  end
  resolve_melting_range(material)
  resolve_solid(material, physics, warn)
  return material
end

---@param physics { heat: boolean, gas: boolean, flow: boolean }
---@return table
function properties.gas(value, physics)
  if type(value) == "string" then
    value = materials[check.choice(check.keys(materials))(value, "gas")]
  elseif type(value) ~= "table" then
    check.refuse(value, "gas", '"air" or a table of properties')
  end
  if value.liquid then
    check.fail("gas", "must be a single fluid; for a second liquid, write materials.NAME.liquid")
  end
  local gas = phase_keys(value, "gas")
  need_for_physics(gas, "gas", physics)
  return gas
end

return properties
