-- Prints a kernel set as a C file: its kernels, and the descriptors of kernel_set.h.
local Program = require("gen.program")
local inputs = require("gen.inputs")
local print_inputs = require("gen.print_inputs")
local printer = require("gen.print_kernel")
local raw = require("gen.raw")

local checked_name = raw.checked_name
local SIDE_NAMES = { [0] = "left", "right", "bottom", "top", "back", "front" }

local print_set = {}

local function flag(value)
  return value and "true" or "false"
end

---@param plan table
---@return string[] lines a table of the operations per point in each pass
function print_set.operation_table(plan)
  local lines = { ("%-20s %6s %9s %15s %9s %6s"):format("pass", "fields", "additions",
    "multiplications", "divisions", "others") }
  local totals = { 0, 0, 0, 0, 0 }
  local function row(name, counts)
    lines[#lines + 1] = ("%-20s %6d %9d %15d %9d %6d"):format(name, counts[1], counts[2], counts[3],
      counts[4], counts[5])
  end
  for _, kernel in ipairs(plan.passes) do
    local operations = kernel.operations
    local counts = { #kernel.outputs, operations.additions, operations.multiplications,
      operations.divisions, operations.others }
    for index, count in ipairs(counts) do
      totals[index] = totals[index] + count
    end
    row(checked_name(kernel.name, "a pass"), counts)
  end
  row("one stage", totals)
  return lines
end

-- Collects definitions; functions with the same body are printed once.
local function new_file(plan)
  local self, name_of_body = { parts = {} }, {}
  function self.kernel(kernel, name)
    local body = printer.kernel(plan, kernel)
    if not name_of_body[body] then
      name_of_body[body] = name
      table.insert(self.parts, "static void " .. name .. body)
    end
    return name_of_body[body]
  end
  function self.array(c_type, name, items)
    if #items == 0 then
      return "NULL"
    end
    table.insert(self.parts, ("static const %s %s[] = {\n    %s,\n};\n"):format(c_type, name,
      table.concat(items, ",\n    ")))
    return name
  end
  function self.names(name, list)
    local items = {}
    for index, item in ipairs(list) do
      items[index] = '"' .. checked_name(type(item) == "table" and item.name or item, name) .. '"'
    end
    local array = self.array("char *const", name .. "_names", items)
    return (".%s = {%d, %s}"):format(name, #items, array)
  end
  return self
end

local function edge_table(file, kernel, prefix)
  local names, rows = {}, {}
  for _, edge_kernel in ipairs(kernel.edges) do
    local edge = edge_kernel.edge
    names[edge.side .. edge.kind] = file.kernel(edge_kernel,
      ("%s_%s_%s"):format(prefix, SIDE_NAMES[edge.side], edge.kind))
  end
  for side = 0, 5 do
    local row = {}
    for index, kind in ipairs(Program.EDGE_KINDS) do
      row[index] = names[side .. kind] or "NULL"
    end
    rows[side + 1] = "{" .. table.concat(row, ", ") .. "}"
  end
  return "{" .. table.concat(rows, ",\n               ") .. "}"
end

local function flux_bits(plan, pass)
  local bits = {}
  for _, field in ipairs(pass.fields or {}) do
    if field.is_flux and plan.slots[field] then
      if plan.slots[field] >= 64 then
        error(('the flux "%s" must be among the first 64 fields of its pass'):format(field.name), 0)
      end
      bits[#bits + 1] = ("1ULL << %dU"):format(plan.slots[field])
    end
  end
  return #bits > 0 and table.concat(bits, " | ") or "0"
end

local function pass_descriptor(plan, file, kernel, index)
  local name, pass, operations = checked_name(kernel.name, "a pass"), kernel.pass or {},
    kernel.operations
  local prefix, staggered, reads = ("pass%d_%s"):format(index - 1, name), pass.staggered or {}, {}
  for place, read in ipairs(kernel.reads) do
    reads[place] = ("{%d, %d, %d, %d, %d}"):format(read.pass, read.y, read.z, read.first_x,
      read.last_x)
  end
  return "{" .. table.concat({
    ('.name = "%s"'):format(name),
    (".staggered = {%s, %s, %s}"):format(flag(staggered[1]), flag(staggered[2]),
      flag(staggered[3])),
    (".field_count = %d"):format(#kernel.outputs),
    (".mass_flux = %d"):format(plan.slots[pass.mass_flux] or -1),
    (".energy_flux = %d"):format(plan.slots[pass.energy_flux] or -1),
    ".fluxes = " .. flux_bits(plan, pass),
    (".read_count = %d"):format(#reads),
    ".reads = " .. file.array("struct kernel_read", prefix .. "_reads", reads),
    ".reads_state = " .. flag(kernel.reads_state),
    ".run = " .. file.kernel(kernel, prefix),
    ".edges = " .. edge_table(file, kernel, prefix),
    (".operations = {%d, %d, %d, %d}"):format(operations.additions, operations.multiplications,
      operations.divisions, operations.others),
  }, ",\n     ") .. "}"
end

---@class PrintedSet
---@field code string everything that does not name the model or the variant
---@field members string of struct kernel_set, likewise
---@field operations string[]

---@param plan table
---@return PrintedSet
function print_set.body(plan)
  local file, description = new_file(plan), plan.description
  local passes, limits, traits = {}, {}, {}
  for index, kernel in ipairs(plan.passes) do
    passes[index] = pass_descriptor(plan, file, kernel, index)
  end
  for index, state in ipairs(description.state) do
    limits[index] = printer.literal(state.limit)
  end
  for index, trait in ipairs(description.traits) do
    traits[index] = ('{"%s", %s}'):format(checked_name(trait.name, "a trait"),
      printer.literal(trait.value))
  end
  local members = {
    ".prepare = " .. file.kernel(plan.prepare, "prepare"),
    ".initialise = " .. file.kernel(plan.initialise, "initialise"),
    ".observe = " .. file.kernel(plan.observe, "observe"),
    file.names("state", description.state),
    ".state_limits = " .. file.array("double", "state_limits", limits),
    file.names("parameters", plan.parameters),
    file.names("initial_inputs", plan.initial_inputs),
    file.names("wall_inputs", plan.wall_inputs),
    file.names("wall_memory", plan.wall_memory),
    file.names("observed", description.observe),
    (".trait_count = %d"):format(#traits),
    ".traits = " .. file.array("struct kernel_trait", "traits", traits),
    (".constant_count = %d"):format(#plan.prepare.outputs),
    (".pass_count = %d"):format(#passes),
    ".passes = " .. file.array("struct kernel_pass", "passes", passes),
  }
  local declares = #description.limits > 0
  for _, kind in ipairs(inputs.KINDS) do
    declares = declares or #description.declared[kind.name] > 0
  end
  if declares then
    print_inputs(file, description.declared, description.limits,
      "static const struct kernel_inputs inputs")
    members[#members + 1] = ".inputs = &inputs"
  end
  return { code = table.concat(file.parts, "\n"), members = table.concat(members, ",\n    "),
    operations = print_set.operation_table(plan) }
end

---@param body PrintedSet
---@param command string that makes this file
---@param descriptors {symbol: string, model: string, variant: Variant}[] that share the body
---@return string
function print_set.file(body, command, descriptors)
  local parts = {
    ("// Generated by `%s`. Do not edit.\n//\n// %s\n"):format(command,
      table.concat(body.operations, "\n// "))
      .. '#include "runtime/kernels/kernel_set.h"\n#include "runtime/kernels/vector_maths.h"\n\n'
      .. "enum { PITCH = KERNEL_PITCH };\n",
    body.code,
  }
  for _, descriptor in ipairs(descriptors) do
    local variant = descriptor.variant
    parts[#parts + 1] = ('const struct kernel_set %s = {\n    .model = "%s",\n'
      .. "    .variant = {.dimensions = %d, .axisymmetric = %s, .heat = %s, .gas = %s, "
      .. ".flow = %s},\n    %s,\n};\n"):format(descriptor.symbol,
        checked_name(descriptor.model, "the model"), variant.dimensions, flag(variant.axisymmetric),
        flag(variant.heat), flag(variant.gas), flag(variant.flow), body.members)
  end
  return table.concat(parts, "\n")
end

---The inputs that every model may read.
---@param declarations table for gen.inputs
---@param command string that makes this file
---@return string
function print_set.shared_inputs(declarations, command)
  local file = new_file()
  print_inputs(file, inputs.add(inputs.new(), declarations), {},
    "const struct kernel_inputs built_in_inputs")
  return ("// Generated by `%s`. Do not edit.\n"):format(command)
    .. '#include "runtime/kernels/built_in.h"\n#include "runtime/kernels/vector_maths.h"\n\n'
    .. table.concat(file.parts, "\n")
end

---Such as "eulbfs_planar_heat_flow".
---@param model string
---@param variant Variant
---@return string
function print_set.name(model, variant)
  return checked_name(model, "the model")
    .. (variant.dimensions == 3 and "_3d" or variant.axisymmetric and "_axisymmetric" or "_planar")
    .. (variant.heat and "_heat" or "") .. (variant.gas and "_gas" or "")
    .. (variant.flow and "_flow" or "")
end

return print_set
