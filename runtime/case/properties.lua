-- The `material` and `gas` keys.

local check = require("runtime.case.check")
local materials = require("runtime.case.materials")

local properties = {}

local function polynomial(coefficient)
  local list = check.list(coefficient, 1, 3, "a number or a list of up to three coefficients")
  return function(value, key)
    return type(value) == "number" and { coefficient(value, key) } or list(value, key)
  end
end

local phase_keys = check.record({
  density = check.positive,
  viscosity = check.positive,
  conductivity = check.positive,
  heat_capacity = check.positive,
  expansion = polynomial(check.number),
}, { "density" })

local material_keys = check.record({
  liquid = phase_keys,
  solid = phase_keys,
  surface_tension = check.not_negative,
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
  local melting = material.melting_temperature or (solidus + liquidus) / 2
  if melting < solidus or melting > liquidus then
    check.fail("material.melting_temperature", "%g is not between the solidus, %g, and the "
      .. "liquidus, %g", melting, solidus, liquidus)
  end
  material.melting_temperature = melting
end

local function same(a, b)
  if type(a) == "table" and type(b) == "table" then
    return table.concat(a, " ") == table.concat(b, " ")
  end
  return a == b
end

local OF_THE_SOLID = {
  "contact_angle", "crystal_speed", "dendrite_speed", "nucleation_undercooling",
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
