-- From the bytes of a case file to everything that spec.c copies into a `struct case_spec`.

local Data = require("runtime.case.data")
local Own = require("runtime.case.own")
local Parameters = require("runtime.case.parameters")
local bodies = require("runtime.case.bodies")
local boundary = require("runtime.case.boundary")
local check = require("runtime.case.check")
local curves = require("runtime.case.curves")
local find_reach = require("runtime.case.reach")
local geometry = require("runtime.case.geometry")
local json = require("runtime.case.json")
local new_environment = require("runtime.case.environment")
local nucleation = require("runtime.case.nucleation")
local resolution = require("runtime.case.resolution")
local review = require("runtime.case.slips")
local schema = require("runtime.case.schema")
local source = require("runtime.case.source")
local tables = require("runtime.case.tables")
local values = require("runtime.case.values")

local loader = {}

-- The names of the embedded Lua files that lie directly in `folder`.
local function shipped(embedded, folder)
  local names = {}
  for _, path in ipairs(embedded) do
    local name = path:match("^" .. folder .. "/([^/]+)%.lua$")
    if name then names[name] = true end
  end
  return check.keys(names)
end

local function split_path(path)
  local name = path:reverse():match("^[^/]*"):reverse()
  return path:sub(1, #path - #name), (name:gsub("(.)%.[lL][uU][aA]$", "%1"))
end

-- A path in the file starts at the file's folder, and one from --set at the working folder.
local function locate_model(model, folder, parameters)
  if not schema.is_path(model) or model:sub(1, 1) == "/" then return model end
  return ((folder == "" or parameters:was_set_to(model)) and "./" or folder) .. model
end

--- Raises the error for a case that is neither a file nor shipped.
---@param name string
---@param embedded string[] the paths of the shipped cases and models
function loader.refuse_missing(name, embedded)
  check.fail("", "there is no such file or shipped case; %s",
    check.advice(select(2, split_path(name)), shipped(embedded, "cases")))
end

local loading -- between the two steps

--- Runs the file, and says which variant of which model it needs.
---@param path string
---@param embedded string[] the paths of the shipped cases and models
---@param bytes string
---@param settings string[]
---@param passes_file_by boolean the bytes are a shipped case's, though a file has its name
---@param native table<string, function> data.c's
---@return table
function loader.begin(path, embedded, bytes, settings, passes_file_by, native)
  local warnings = {}
  local function warn(key, format, ...)
    warnings[#warnings + 1] = key .. ": " .. format:format(...)
  end

  if passes_file_by then warn("./" .. path, "is no case file, so the shipped case is used") end
  local words, factors = resolution.split(settings)
  local parameters = Parameters.new(words)
  local folder, name = split_path(path)
  local data = Data.new(folder, native.read_data)
  local chunk, names_in_functions =
    source.compile(bytes, new_environment(parameters, warn, data, native))
  local outline = schema.outline(chunk(), shipped(embedded, "model"))
  loading = {
    warn = warn, parameters = parameters, names_in_functions = names_in_functions,
    outline = outline, factors = factors, data = data, native = native,
    result = {
      path = path, name = name, model = locate_model(outline.model, folder, parameters),
      case = { domain = outline.domain }, physics = outline.physics, warnings = warnings,
    },
  }
  return loading.result
end

local function fit_shapes(case)
  local function fit(owner, name)
    owner[name] = geometry.within(owner[name], case.domain.size, function(side)
      return case.boundary[boundary.SIDES[side]].type == "periodic"
    end)
  end
  fit(case.initial, "liquid")
  fit(case.initial, "solid")
  for _, body in next, case.bodies or {} do fit(body, "shape") end
  for side = 1, 2 * #case.domain.size do fit(case.boundary[boundary.SIDES[side]], "liquid") end
end

--- Completes what `begin` has returned.
---@param declarations string? the model's, for own.lua
---@param evaluate function evaluate.c's check of one sample
---@return table
function loader.finish(declarations, evaluate)
  local result, warn, parameters = loading.result, loading.warn, loading.parameters
  local own = Own.new(declarations, warn, result.physics.bodies)
  local case, reference = schema.resolve(loading.outline, own, warn, loading.native)

  result.usual_undercooling, result.supercooled_drops = nucleation.resolve(case)
  result.drops = { unpack(case.drops or {}) }
  fit_shapes(case)
  local entries = values.list(case, own)
  local labels = values.sample(entries, case.domain, evaluate, (case.material.liquidus or 10) - 10)
  parameters:check_used(next(labels) and loading.names_in_functions or {})
  tables.review(entries, case.stop.time, warn)
  local undercooling = case.material.nucleation_undercooling or result.usual_undercooling
  local reach = find_reach(case, entries, undercooling, schema.is_path(case.model))
  result.laws = curves.resolve(case, result.physics, reach, warn)
  case.curves = next(result.laws.curves) and result.laws.curves or nil
  review(case, result.physics, entries, warn)
  resolution.apply(loading.factors, case, entries)

  result.values = values.by_key(entries, {
    physics = result.physics, material = case.material, gas = case.gas, constants = case.constants,
    initial = case.initial, boundary = case.boundary, numerics = case.numerics,
    bodies = case.bodies, curves = case.curves, surface = case.surface,
  })
  loading.data.closed = true
  case.files = next(loading.data.digests) and loading.data.digests or nil
  case.parameters, result.probes = parameters.values, {}
  for index, name in ipairs(check.keys(case.probes)) do
    local probe = case.probes[name]
    result.probes[index] = { name = name, field = probe.field, at = probe.at }
  end
  result.case, result.entries, result.fields = case, entries, own.fields
  result.bodies = bodies.list(case)
  result.json, result.reference = json(case, labels), reference
  return result
end

return loader
