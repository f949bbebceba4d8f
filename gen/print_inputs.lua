-- Prints what a model declares, and its limits on the step, as a struct kernel_inputs.
local Expander = require("gen.passes.expand")
local Graph = require("gen.graph")
local inputs = require("gen.inputs")
local pipeline = require("gen.pipeline")
local printer = require("gen.print_kernel")

local function descriptor(input)
  local powers = input.powers
  local members = { ('.name = "%s", .key = "%s"'):format(input.name, input.key) }
  local function add(wanted, format, ...)
    members[#members + 1] = wanted and format:format(...) or nil
  end
  add(input.fallback, '.fallback = "%s"', input.fallback or "")
  add(true, ".unit = {%d, %d, %d, %d, %s}", powers.length, powers.time, powers.mass, powers.heat,
    tostring(powers.celsius))
  add(input.component > 1, ".component = %d", input.component - 1)
  add(input.form_index > 1, ".form = KERNEL_%s", inputs.FORMS[input.form_index]:upper())
  for _, flag in ipairs({ "waits", "inside", "unless_plate" }) do
    add(input[flag], ".%s = true", flag)
  end
  return "{" .. table.concat(members, ", ") .. "}"
end

local function input_list(file, name, list)
  local items = {}
  for index, input in ipairs(list) do
    items[index] = descriptor(input)
  end
  return (".%s = {%d, %s}"):format(name, #items,
    file.array("struct kernel_input", "declared_" .. name, items))
end

-- A function from the parameters in these expressions to their values. Returns their labels.
local function formulas(file, name, list, member)
  local graph, roots = Graph.new(), {}
  local expander = Expander.new(graph)
  for index, item in ipairs(list) do
    roots[index] = expander:import(item[member])
  end
  local kernel, labels = pipeline.prepare(graph, roots)
  local body = printer.kernel({ parameters = labels }, kernel)
  table.insert(file.parts, "static void " .. name .. body)
  return labels
end

---Adds the definitions to a file of gen.print_set.
---@param file table
---@param declared table from gen.inputs
---@param limits {name: string, value: Node}[]
---@param speeds {value: Node}[]
---@param definition string such as "static const struct kernel_inputs inputs"
return function(file, declared, limits, speeds, definition)
  local sources, reasons = {}, {}
  for index, label in ipairs(formulas(file, "derive", declared.parameters, "definition")) do
    sources[index] = declared.sources[label]
  end
  for index, limit in ipairs(limits) do
    reasons[index] = '"' .. limit.name .. '"'
  end
  local members = {
    input_list(file, "sources", sources), input_list(file, "parameters", declared.parameters),
    ".derive = derive",
    input_list(file, "initial", declared.initial), input_list(file, "wall", declared.wall),
    input_list(file, "observed", declared.observed),
  }
  local both = {}
  for index, limit in ipairs(limits) do
    both[index] = limit
  end
  for _, speed in ipairs(speeds) do
    both[#both + 1] = speed
  end
  if #both > 0 then
    members[#members + 1] = file.names("limit_parameters", formulas(file, "limit", both, "value"))
    members[#members + 1] = (".limits = {%d, %s}, .speed_count = %d, .limit = limit"):format(
      #limits, file.array("char *const", "limit_reasons", reasons), #speeds)
  end
  table.insert(file.parts, ("%s = {\n    %s,\n};\n"):format(definition,
    table.concat(members, ",\n    ")))
end
