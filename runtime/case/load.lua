-- From the bytes of a case file to everything that spec.c copies into a `struct case_spec`.

local Parameters = require("runtime.case.parameters")
local check = require("runtime.case.check")
local json = require("runtime.case.json")
local new_environment = require("runtime.case.environment")
local properties = require("runtime.case.properties")
local resolve = require("runtime.case.schema")
local review = require("runtime.case.slips")
local source = require("runtime.case.source")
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
  local is_path = model:find("/", 1, true) or model:sub(-4) == ".lua"
  if not is_path or model:sub(1, 1) == "/" then return model end
  return ((folder == "" or parameters:was_set_to(model)) and "./" or folder) .. model
end

--- Raises the error for a case that is neither a file nor shipped.
---@param name string
---@param embedded string[] the paths of the shipped cases and models
function loader.refuse_missing(name, embedded)
  check.fail("", "there is no such file or shipped case; %s",
    check.advice(select(2, split_path(name)), shipped(embedded, "cases")))
end

---@param path string
---@param embedded string[] the paths of the shipped cases and models
---@param bytes string
---@param settings string[]
---@param evaluate function evaluate.c's check of one sample
---@return table
function loader.load(path, embedded, bytes, settings, evaluate)
  local warnings = {}
  local function warn(key, format, ...)
    warnings[#warnings + 1] = key .. ": " .. format:format(...)
  end

  local parameters = Parameters.new(settings)
  local chunk, names_in_functions = source.compile(bytes, new_environment(parameters, warn))
  local models = shipped(embedded, "model")
  local case, physics, reference = resolve(chunk(), models, warn)

  local entries = values.list(case)
  local labels = values.sample(entries, case.domain, evaluate)
  parameters:check_used(next(labels) and names_in_functions or {})
  review(case, physics, entries, warn)

  case.parameters = parameters.values
  local probes = {}
  for index, name in ipairs(check.keys(case.probes)) do
    probes[index] = { name = name, field = case.probes[name].field, at = case.probes[name].at }
  end
  local folder, name = split_path(path)
  return {
    case = case, physics = physics, entries = entries, probes = probes, warnings = warnings,
    usual_undercooling = properties.USUAL_NUCLEATION_UNDERCOOLING,
    path = path, name = name, model = locate_model(case.model, folder, parameters),
    json = json(case, labels), reference = reference,
  }
end

return loader
