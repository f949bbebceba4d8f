-- Properties that depend on temperature, as a part with the curves that the case has.
--
-- The material's constants are then the bounds that limit the step, and a curve gives a factor of at most 1.
-- A heat capacity instead bends the temperature: enthalpy stays linear in the `warmth`, which is the
-- temperature plus an `excess`, and so is conserved as before. The `lag` leads back from the warmth.
local closure = require("model.closure")
local curve = require("model.varying.curve")
local kinds = require("model.varying.kinds")
local marangoni = require("model.interface.marangoni")
local symbolic = require("gen.symbolic")

local if_less, max, min = symbolic.if_less, symbolic.max, symbolic.min

local OF_FLOW = { "liquid_viscosity", "gas_viscosity", "surface_tension" }
local OF_HEAT = { "liquid_conductivity", "solid_conductivity", "gas_conductivity" }

local function declare_curves(present, parameters)
  local curves = {}
  for kind in pairs(present) do
    local owner = kind:match("^(.*)_heat_capacity$")
    for _, name in ipairs(owner and { owner .. "_excess", owner .. "_lag" } or { kind }) do
      if kind ~= "melting" and kind ~= "surface_loss" and kind ~= "body_radiation" then
        curves[name] = curve.declare(parameters, name, kinds.KNOTS, "C")
      end
    end
  end
  if present.melting then
    for name, unit in pairs({ melting_share = "1", melting_depth = "1", melting_heat = "C" }) do
      curves[name] = curve.declare(parameters, name, kinds.MELTING_KNOTS, unit)
    end
  end
  return curves
end

-- Each phase conducts between its own temperature and the front's. Viscosity's curve is its logarithm.
local function factor(scheme, name, temperature, frozen)
  local given = scheme.given
  if name == "solid_conductivity" then
    temperature = min(temperature, given.liquidus)
  elseif name:find("^liquid") or name == "surface_tension" then
    temperature = if_less(1 / 2, frozen, max(temperature, given.solidus), temperature)
  end
  local value = given.curves[name](given, temperature)
  return name:find("viscosity") and symbolic.exp(value) or value
end

local function each_factor(scheme, visit)
  for _, names in ipairs({ OF_HEAT, scheme.program.flow and OF_FLOW or {} }) do
    for _, name in ipairs(names) do
      if scheme.given.curves[name] then
        visit(name, name .. "_factor")
      end
    end
  end
end

local function store(scheme, pass, cell, fields)
  each_factor(scheme, function(name, field)
    fields[field] = pass:store(field, factor(scheme, name, cell.temperature, cell.frozen))
  end)
  fields.warmth = cell.warmth and scheme.program.flow and pass:store("warmth", cell.warmth) or nil
end

-- Behind a resistance, the wall's face has the temperature that the cell's own conductivity gives.
local function ghost(scheme, side, fields)
  if side.kind == "wall" then
    local frozen = if_less(fields.material() / 2, fields.solid(), 1, scheme.wall.offer or 0)
    for _, name in ipairs(OF_HEAT) do
      local field = fields[name .. "_factor"]
      if field then
        side:set(field, if_less(0, side:input("resistance"), field(), factor(scheme, name, scheme.wall.face, frozen)))
      end
    end
  elseif side.kind == "outlet" and fields.warmth then
    local given, outside = scheme.given, side:input("temperature")
    local warmth = if_less(1 / 2, fields.material(), closure.warmth(given, "liquid", outside),
      closure.warmth(given, "gas", outside))
    local enters = side.inward * fields.velocity[side.axis]() * side:input("isothermal")
    side:set(fields.warmth, if_less(0, enters, warmth, fields.warmth()))
  end
end

local function properties(scheme, given, at)
  each_factor(scheme, function(name, field) given[name] = given[name] * at(scheme.cells[field]) end)
end

local function force(scheme, face)
  return marangoni(scheme, face, scheme.cells.surface_tension_factor, scheme.largest_tension)
end

local function buoyancy(scheme, cell)
  return scheme.given.curves.liquid_expansion(scheme.given, cell.temperature)
end

--- @param present table<string, true> from `kinds.decode`
--- @return Part
--- @return table<string, fun(given: Given, argument: Expression): Expression> curves
return function(present)
  local part = {
    parameters = {}, refinable = true, splits = true, store = store, ghost = ghost, properties = properties,
    force = present.surface_tension and force, buoyancy = present.liquid_expansion and buoyancy,
  }
  return part, declare_curves(present, part.parameters)
end
