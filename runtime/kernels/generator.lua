-- The embedded generator, as generator.c calls it inside the sandbox.
-- luacheck: std luajit
local Program = require("gen.program")
local declarations = require("runtime.kernels.declarations")
local dependence = require("gen.dependence")
local identity = require("gen.identity")
local make_plan = require("gen.plan")
local order = require("runtime.script.order")
local print_set = require("gen.print_set")
local text = require("runtime.script.text")

local generator = {}
local definition, case_variant, description, plan, is_users

local function copy(source)
  local result = {}
  for key, value in pairs(source) do
    result[key] = value
  end
  return result
end

-- A user's files get globals of their own, so that they cannot reach the code that prints C.
local function load_user_model(path, read)
  local globals, modules, folder = copy(_G), {}, path:match("^(.*/)") or ""
  globals._G, globals.string, globals.table, globals.math = globals, copy(string), copy(table),
    copy(math)
  globals.next, globals.pairs = order.next, order.pairs
  local function run(file, bytes)
    local decoded, source = pcall(text.decode, bytes)
    local chunk, message = load(decoded and source or "", "@" .. file, "t", globals)
    if not decoded or not chunk then
      error(message or file .. " " .. source, 0)
    end
    return chunk()
  end
  function globals.load(source, name, mode, environment)
    return load(source, name, mode, environment or globals)
  end
  function globals.require(name)
    if type(name) ~= "string" or not name:find("^[%w_][%w_.-]*$") or name:find("..", 1, true) then
      error('require takes a name such as "model.eulbfs" or "my_lattice"', 2)
    elseif name == "gen.symbolic" or name:find("^model%.") then
      return require(name)
    elseif modules[name] == run then
      error(("the module '%s' requires itself"):format(name), 2)
    elseif modules[name] == nil then
      local file = folder .. name:gsub("%.", "/") .. ".lua"
      local bytes, reason = read(file)
      if not bytes then
        error(("cannot read the module '%s' from %s: %s. A model can require gen.symbolic, model.* "
          .. "and the Lua files beside it"):format(name, file, reason), 2)
      end
      modules[name] = run
      modules[name] = run(file, bytes) or true
    end
    return modules[name]
  end
  local bytes, reason = read(path)
  return run(path, bytes or error("cannot read the model: " .. reason, 0))
end

local function has_trait(built, name)
  for _, trait in ipairs(built.traits) do
    if trait.name == name then
      return true
    end
  end
  return false
end

-- Only building the model shows whether it gives the whole step in one stage.
local function describe_with_precision()
  if case_variant.mixed_if_split and case_variant.split then
    local mixed = copy(case_variant)
    mixed.mixed = true
    local built = Program.describe(definition, mixed)
    if has_trait(built, "sub_steps") then
      return built
    end
  end
  return Program.describe(definition, case_variant)
end

-- This takes a while, and kernels that are cached need none of it.
local function described()
  description = description or describe_with_precision()
  return description
end

local function planned()
  plan = plan or make_plan(described())
  return plan
end

local function with_flow(flow)
  local variant = copy(case_variant)
  variant.flow, variant.split = flow, flow and variant.split
  return variant
end

local function printable(line)
  return (line:gsub("%c", "?"))
end

---@param model string a shipped model's name, or a path
---@param is_path boolean
---@param variant Variant
---@param read fun(path: string): string?, string?
---@return string name of the model, its geometry and its physics
function generator.open(model, is_path, variant, read)
  is_users, case_variant, description, plan = is_path, variant, nil, nil
  if is_path then
    definition = load_user_model(model, read)
  else
    definition = require("model." .. model)
  end
  -- A user's model may require more files as it is built, and those belong in its digest.
  local physics = copy(variant)
  physics.split, physics.mixed = false, false
  return print_set.name((is_path and described() or definition).name, physics)
end

---@return boolean apart the variant leaves conduction to the one without flow
function generator.conducts_apart()
  return has_trait(described(), "heat_clock") and case_variant.flow
end

-- Conduction and convection may be in different variants, so with heat the other one counts too.
local function unused_probes()
  local probed = Program.describe(definition, case_variant, { probing = true })
  local unused = dependence.unused(probed, probed.probes)
  if #unused == 0 or not case_variant.heat then
    return unused
  end
  local other = with_flow(not case_variant.flow)
  local exists, sibling = pcall(Program.describe, definition, other, { probing = true })
  return exists and dependence.unused(sibling, unused) or unused
end

---@return string literal a Lua table for the case's loader
function generator.declarations()
  local descriptions, warnings = { described() }, {}
  if generator.conducts_apart() then
    descriptions[2] = Program.describe(definition, with_flow(false))
  end
  for _, probe in ipairs(is_users and unused_probes() or {}) do
    local warning = "no kernel of the model depends on " .. printable(probe.label)
    warnings[#warnings + 1] = not probe.is_expected and warning or nil
  end
  return declarations(descriptions, warnings)
end

---@param symbol string of the kernel set in C
---@return string
function generator.source(symbol)
  local variant = described().variant
  local command = "eulbfs gen " .. definition.name
    .. (variant.dimensions == 3 and " --dimensions 3" or "")
    .. (variant.axisymmetric and " --axisymmetric" or "") .. (variant.heat and "" or " --no-heat")
    .. (variant.gas and "" or " --no-gas") .. (variant.flow and "" or " --no-flow")
    .. (variant.flow and " --stepper " .. (variant.split and "split" or "rk3") or "")
    .. (variant.bodies and " --bodies" or "") .. " --precision "
      .. (variant.mixed and "mixed" or "double")
  return print_set.file(print_set.body(planned()), command,
    { { symbol = symbol, model = definition.name, variant = variant } })
end

---@return string lines on what the model has probed and no kernel depends on
function generator.unused()
  local lines = {}
  for index, probe in ipairs(unused_probes()) do
    lines[index] = ("No kernel depends on %s\n"):format(printable(probe.label))
  end
  table.sort(lines)
  return table.concat(lines)
end

-- A model refuses a variant by an error without a place. Any other error is a fault in it.
local function describe_unless_refused(variant)
  local disproved = false
  local built, result = pcall(Program.describe, definition, variant,
    { on_disproof = function() disproved = true end })
  if not built and (disproved or type(result) ~= "string" or result:find("^[^\n]-%.lua:%d+:")) then
    error(result, 0)
  end
  return built and result, result
end

---@param variant Variant another than the one opened
---@return boolean changed from the default model, string refusal empty if the model has the variant
function generator.compare(variant)
  local own, refusal = describe_unless_refused(variant)
  if not own then
    return false, printable(refusal)
  end
  local default = require("model.eulbfs")
  return definition ~= default and not dependence.same(own, Program.describe(default, variant)), ""
end

---@return string report the model's identities and its operation counts
function generator.report()
  local lines, seen = {}, {}
  for _, entry in ipairs(described().identities) do
    local line = printable(entry.label .. " = " .. identity.text(entry.value))
    lines[#lines + 1], seen[line] = not seen[line] and line or nil, true
  end
  return table.concat(lines, "\n") .. (#lines > 0 and "\n\n" or "")
    .. table.concat(print_set.operation_table(planned()), "\n") .. "\n"
end

---@param bench Bench
---@return boolean agrees, string message
function generator.verify(bench)
  return require("gen.verify")(planned(), bench)
end

return generator
