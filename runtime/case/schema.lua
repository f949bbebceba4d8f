-- Turns the table that a case file returns into a complete, consistent case of the same shape.

local bodies = require("runtime.case.bodies")
local boundary = require("runtime.case.boundary")
local check = require("runtime.case.check")
local drops = require("runtime.case.drops")
local nucleation = require("runtime.case.nucleation")
local or_table = require("runtime.case.tables").or_table
local plates = require("runtime.case.plates")
local properties = require("runtime.case.properties")
local reference = require("runtime.case.reference")
local resolve_domain = require("runtime.case.domain")
local resolve_probes = require("runtime.case.probes")

local any = check.any
local schema = {}

local case_keys = check.record({
  model = check.text, domain = any, material = any, gas = any, flow = check.boolean, gravity = any,
  initial = any, boundary = any, numerics = any, stop = any, output = any, probes = any,
  reference = any, constants = any, bodies = any, drops = any, surface = any,
})

local numerics_keys = check.record({
  shortcuts = check.boolean,
  quasi_static = check.boolean,
  compression = check.positive,
  interface_width = check.number_that("a number of cells from 2 to 20",
    function(x) return x >= 2 and x <= 20 end),
  mobility = check.positive,
  mach = check.number_that("a number from 0 (the solver's choice) to below 1",
    function(x) return x >= 0 and x < 1 end),
  safety = check.positive,
  stepper = check.choice({ "split", "rk3" }),
  precision = check.choice({ "mixed", "double" }),
  levels = check.number_that(
    "a whole number from 1 (a uniform grid) to 8, or 0 for the solver's choice",
    function(x) return x >= 0 and x <= 8 and x % 1 == 0 end),
})

local NUMERICS = {
  quasi_static = false, compression = 1, interface_width = 4, mobility = 1, mach = 0, safety = 0.9,
}

local stop_keys = check.record({
  time = check.positive, frozen = check.boolean, melted = check.boolean, rebound = check.boolean,
})

local WHY_OFF = {
  heat = "no heat is solved without initial.temperature",
  gas = "the case has no gas",
  flow = "flow = false",
  freezing = "nothing freezes without initial.temperature and material.solid",
  quasi_static = "numerics.quasi_static is off",
}

local function new_context(physics, own, warn)
  local context = { physics = physics, own = own, warn = warn }

  -- Removes, with a warning, a key that needs physics which the case does not solve.
  function context.drop_without(needed, record, key, name)
    if physics[needed] or not record[name] then return end
    record[name] = nil
    warn((key == "" and "" or key .. ".") .. name, "has no effect, as %s", WHY_OFF[needed])
  end

  return context
end

--- Whether the `model` key names a file, and not a shipped model.
---@param model string
---@return boolean
function schema.is_path(model)
  return model:find("/", 1, true) ~= nil or model:sub(-4) == ".lua"
end

local function resolve_model(name, shipped)
  if schema.is_path(name) or check.is_among(name, shipped) then return name end
  check.fail("model", "there is none named %s; %sgive a path that ends in .lua, or one of %s",
    check.show(name), check.guess(name, shipped), table.concat(shipped, ", "))
end

local function resolve_gravity(given, domain, context)
  local dimensions = #domain.size
  given.gravity = given.gravity and or_table(check.vector(dimensions))(given.gravity, "gravity")
  if type(given.gravity) == "table" and given.gravity[1] ~= 0
      and domain.geometry == "axisymmetric" then
    check.fail("gravity", "must lie along the axis of an axisymmetric domain, so its x must be 0")
  end
  context.drop_without("flow", given, "", "gravity")
  return given.gravity or (dimensions == 2 and { 0, 0 } or { 0, 0, 0 })
end

local function resolve_numerics(value, context)
  local numerics = numerics_keys(value or {}, "numerics")
  context.drop_without("heat", numerics, "numerics", "quasi_static")
  context.physics.quasi_static = numerics.quasi_static
  for name, default in pairs(NUMERICS) do
    if numerics[name] == default then numerics[name] = nil end -- so that it draws no warning
  end
  context.drop_without("quasi_static", numerics, "numerics", "compression")
  context.drop_without("gas", numerics, "numerics", "interface_width")
  context.drop_without("gas", numerics, "numerics", "mobility")
  context.drop_without("flow", numerics, "numerics", "mobility")
  context.drop_without("flow", numerics, "numerics", "mach")
  context.drop_without("flow", numerics, "numerics", "stepper")
  if numerics.levels == 0 then numerics.levels = nil end
  if numerics.levels ~= 1 then
    context.drop_without("gas", numerics, "numerics", "levels")
    context.drop_without("flow", numerics, "numerics", "levels")
  end
  -- The liquid still settles, so that the problem stays the same.
  if numerics.shortcuts == false then
    numerics.quasi_static, numerics.compression, numerics.levels = nil, nil, 1
  else
    numerics.shortcuts = nil -- so that a checkpoint sees no change
  end
  for name, default in pairs(NUMERICS) do numerics[name] = numerics[name] or default end
  return numerics
end

local function read_initial(value, domain, own)
  return check.record(own:extend("initial", {
    liquid = check.shape,
    temperature = check.or_function(check.celsius),
    gas_temperature = check.or_function(check.celsius),
    solid = function(shape, key) return shape == true or check.shape(shape, key) end,
    velocity = check.or_function(check.vector(#domain.size)),
    supercooled = check.boolean,
    settle = check.boolean,
  }))(value or {}, "initial")
end

local function complete_initial(initial, is_fed, context)
  local physics = context.physics
  if physics.gas and not initial.liquid and is_fed then
    initial.liquid = false
  elseif physics.gas and not initial.liquid then
    check.fail("initial.liquid", "is missing; a case with a gas must say where the material is, "
      .. "such as layer { height = 1 * mm }")
  elseif initial.liquid and not physics.gas then
    check.fail("initial.liquid", 'needs a gas around it: add gas = "air", or leave it out to '
      .. "fill the domain")
  end
  context.drop_without("flow", initial, "initial", "velocity")
  context.drop_without("freezing", initial, "initial", "supercooled")
  context.drop_without("freezing", initial, "initial", "solid")
  context.drop_without("heat", initial, "initial", "gas_temperature")
  context.drop_without("gas", initial, "initial", "gas_temperature")
  context.drop_without("gas", initial, "initial", "settle")
  context.drop_without("flow", initial, "initial", "settle")
  if initial.settle == nil then
    initial.settle = physics.quasi_static and physics.gas and physics.flow or false
  end
  initial.supercooled = initial.supercooled or false
  context.own:complete("initial", initial, "initial")
end

local function resolve_stop(value, context)
  local stop = stop_keys(value or {}, "stop")
  context.drop_without("gas", stop, "stop", "rebound")
  context.drop_without("flow", stop, "stop", "rebound")
  -- So that a summary changes only if they are asked for.
  stop.rebound, stop.melted = stop.rebound or nil, stop.melted or nil
  if not stop.time and not stop.frozen and not stop.rebound and not stop.melted then
    check.fail("stop", "the run would never end; give time in seconds, frozen = true, or both")
  elseif not stop.time and not stop.rebound and not context.physics.freezing then
    check.fail(stop.frozen and "stop.frozen" or "stop.melted",
      "can never come, as %s; give stop.time", WHY_OFF.freezing)
  end
  context.drop_without("freezing", stop, "stop", "frozen")
  context.drop_without("freezing", stop, "stop", "melted")
  stop.frozen = stop.frozen or false
  return stop
end

local function resolve_output(value, context)
  local output = check.record({
    every = check.positive, series_every = check.positive, checkpoint = check.positive,
    show = check.choice(context.own:with_fields({ "speed", "temperature" })),
    show_levels = check.boolean,
  })(value or {}, "output")
  local needed = ({ speed = "flow", temperature = "heat" })[output.show]
  if needed then context.drop_without(needed, output, "output", "show") end
  output.checkpoint = output.checkpoint or 600
  return output
end

--- As much of a case as it takes to run its model, which may add keys to the rest.
---@param value any what the case file returned
---@param models string[] the names of the shipped models
---@return { given: table, domain: table, model: string, physics: table } outline
function schema.outline(value, models)
  if type(value) ~= "table" then
    check.fail("", "a case file must end with return { ... }, but this one returns %s",
      value == nil and "nothing" or check.show(value))
  end
  local given = case_keys(value, "")
  local heat = type(given.initial) == "table" and rawget(given.initial, "temperature")
  local physics = { heat = not not heat, gas = given.gas ~= nil, flow = given.flow ~= false }
  bodies.outline(given.bodies, physics)
  nucleation.outline(given, physics)
  return {
    given = given, domain = resolve_domain(given.domain),
    model = resolve_model(given.model or "eulbfs", models), physics = physics,
  }
end

--- Completes the outline's `physics` too, with `freezing`.
---@param outline table
---@param own Own
---@param warn fun(key: string, format: string, ...)
---@param native table<string, function> data.c's
---@return table case
---@return ReferenceEntry[] reference apart from the case, as it changes no result
function schema.resolve(outline, own, warn, native)
  local given, domain, physics = outline.given, outline.domain, outline.physics
  local initial = read_initial(given.initial, domain, own)
  if not physics.heat and not physics.flow then
    check.fail("flow", "is false and there is no initial.temperature, so nothing is left to solve")
  end
  local context = new_context(physics, own, warn)

  local case = { model = outline.model, domain = domain, initial = initial, flow = physics.flow }
  case.material = properties.material(given.material, physics, warn)
  physics.freezing = physics.heat and case.material.solid ~= nil
  case.gas = given.gas and properties.gas(given.gas, physics)
  case.constants = own:constants(given.constants)
  case.gravity = resolve_gravity(given, domain, context)
  case.numerics = resolve_numerics(given.numerics, context)
  context.initial, context.native = initial, native
  case.boundary = boundary.resolve(given.boundary, domain, context)
  case.bodies = bodies.resolve(given.bodies, domain, context)
  case.drops = drops.resolve(given.drops, case, context)
  complete_initial(initial, case.drops or boundary.lets_liquid_in(case.boundary), context)
  case.surface = plates.surface(given.surface, context)
  case.stop = resolve_stop(given.stop, context)
  drops.review(case.drops, case.stop, warn)
  case.output = resolve_output(given.output, context)
  case.probes = resolve_probes(given.probes, domain, context)
  return case, reference.resolve(given.reference, case.stop.time)
end

return schema
