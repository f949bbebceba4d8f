-- From a model's description to the plan of a kernel set: which fields are worth storing, what each
-- kernel reads and writes, and its optimised expressions.
local Graph = require("gen.graph")
local dependence = require("gen.dependence")
local pipeline = require("gen.pipeline")
local precision = require("gen.precision")

local MOST_READS = 60 -- KERNEL_MAX_READS

local LEAF_NAMES = {
  load = "a stored field", state = "the state", start = "program:blend", weight = "program:blend",
  input = "program:input", coordinate = "a coordinate", wall_input = "side:input",
  memory = "side:recall", symbol = "a symbol",
}
local MAY_USE = {
  cells = { load = true, state = true, coordinate = true },
  staggered = { load = true, coordinate = true },
  advance = { load = true, state = true, start = true, weight = true, coordinate = true },
  initialise = { input = true, coordinate = true },
  observe = { state = true, coordinate = true },
  edge = { load = true, wall_input = true, memory = true },
}

---@class Output
---@field name string
---@field slot integer from 0
---@field remembered boolean? goes to the wall's memory
---@field raw Node as the model wrote it
---@field value Node

---@class Kernel
---@field kind string a key of MAY_USE, or "prepare"
---@field name string
---@field outputs Output[]
---@field pass table? the description's pass that it belongs to

local function leaves_of(value, kind, where)
  local leaves = {}
  for _, node in ipairs((Graph.walk({ value }))) do
    if #node.args == 0 and not node.uniform then
      if not MAY_USE[kind][node.op] then
        error(("%s cannot use %s"):format(where, LEAF_NAMES[node.op] or "that expression"), 0)
      end
      leaves[#leaves + 1] = node
    end
  end
  return leaves
end

local function is_here(data)
  return data.x == 0 and data.y == 0 and data.z == 0
end

local function kind_of(pass)
  return pass.stagger_count == 0 and "cells" or "staggered"
end

-- Finds the fields and wall memories that the new state depends on.
local function find_live(description, import)
  local live, remembered = {}, {}
  local need_field
  local function need(value, kind, pass, where)
    for _, leaf in ipairs(leaves_of(import(value), kind, where)) do
      if leaf.op == "load" then
        local field = description.field_of(leaf)
        if kind == "edge" and (field.pass ~= pass or not is_here(leaf.data)) then
          error(('%s reads "%s", but can only read its own pass, without an offset')
            :format(where, field.name), 0)
        elseif kind ~= "edge" and pass and field.pass.index >= pass.index then
          error(('%s reads "%s", which is not of an earlier pass'):format(where, field.name), 0)
        end
        need_field(field)
      elseif leaf.op == "memory" then
        remembered[leaf.label] = remembered[leaf.label] or "wanted"
      end
    end
  end
  local function boundary_of(pass)
    return ('a boundary of the pass "%s"'):format(pass.name)
  end
  function need_field(field)
    if not live[field] then
      live[field] = true
      need(field.value, kind_of(field.pass), field.pass, ('the pass "%s"'):format(field.pass.name))
      for _, edge in ipairs(field.pass.edges) do
        if edge.values[field.index] then
          need(edge.values[field.index], "edge", field.pass, boundary_of(field.pass))
        end
      end
    end
  end
  for _, kind in ipairs({ "advance", "initialise", "observe" }) do
    for _, output in ipairs(description[kind]) do
      need(output.value, kind, nil, "program:" .. kind)
    end
  end
  local memories = {}
  for _, pass in ipairs(description.passes) do
    for _, field in ipairs(pass.fields) do
      if pass[field.role] == field and import(field.value).value ~= 0 then
        need_field(field)
      elseif pass.repeats then -- it must be able to stand in for the pass before it
        local earlier = pass.repeats.fields[field.index]
        if not earlier or earlier.name ~= field.name then
          error(('the repeated pass "%s" must store the first fields of the pass before it')
            :format(pass.name), 0)
        end
        need_field(field)
        need_field(earlier)
      end
    end
    for _, edge in ipairs(pass.edges) do
      for _, memory in ipairs(edge.memories) do
        memories[#memories + 1] = { memory = memory, pass = pass }
      end
    end
  end
  repeat
    local grew = false
    for _, entry in ipairs(memories) do
      if remembered[entry.memory.name] and not live[entry.memory] then
        live[entry.memory], remembered[entry.memory.name], grew = true, "written", true
        need(entry.memory.value, "edge", entry.pass, boundary_of(entry.pass))
      end
    end
  until not grew
  return live, remembered
end

local function values_of(kernels)
  local values = {}
  for _, kernel in ipairs(kernels) do
    for _, output in ipairs(kernel.outputs) do
      values[#values + 1] = output.value
    end
  end
  return values
end

local function find_reads(plan, kernel)
  local reads, by_row = {}, {}
  kernel.reads, kernel.read_of, kernel.reads_state = reads, {}, false
  for _, node in ipairs((Graph.walk(values_of({ kernel })))) do
    kernel.reads_state = kernel.reads_state or node.op == "state"
    if node.op == "load" then
      local data = node.data
      local pass = plan.slots[plan.description.passes[data.pass]]
      local key = (pass * 100 + data.z) * 100 + data.y
      local read = by_row[key] or { pass = pass, y = data.y, z = data.z, key = key }
      reads[#reads + 1], by_row[key] = not by_row[key] and read or nil, read
      read.first_x = math.min(read.first_x or data.x, data.x)
      read.last_x = math.max(read.last_x or data.x, data.x)
      kernel.read_of[node.label] = read
    end
  end
  if #reads > MOST_READS then
    error(('the pass "%s" reads %d rows, and at most %d are allowed')
      :format(kernel.name, #reads, MOST_READS), 0)
  end
  table.sort(reads, function(a, b)
    return a.key < b.key
  end)
  for index, read in ipairs(reads) do
    read.slot = index - 1
  end
end

local function add_kernel(plan, kernel, fields)
  kernel.outputs = {}
  for index, field in ipairs(fields) do
    kernel.outputs[index] = { name = field.name, slot = field.slot or index - 1, raw = field.value,
      remembered = field.remembered }
  end
  plan.kernels[#plan.kernels + 1] = kernel
  return kernel
end

local function add_edge(plan, pass, edge, fields, live)
  local outputs = {}
  for index, field in ipairs(fields) do
    local value = edge.values[field.index] or (pass.stagger_count == 0 and field.here)
    outputs[#outputs + 1] = value and { name = field.name, value = value, slot = index - 1 } or nil
  end
  for _, memory in ipairs(edge.memories) do
    outputs[#outputs + 1] = live[memory]
      and { name = memory.name, value = memory.value, remembered = true } or nil
  end
  local kernel = { kind = "edge", name = pass.name, pass = pass, edge = edge }
  return #outputs > 0 and add_kernel(plan, kernel, outputs) or nil
end

local function add_passes(plan, live)
  for _, pass in ipairs(plan.description.passes) do
    local fields = {}
    for _, field in ipairs(pass.fields) do
      if live[field] then
        fields[#fields + 1], plan.slots[field] = field, #fields
      end
    end
    if #fields > 0 then
      local kernel = { kind = kind_of(pass), name = pass.name, pass = pass, edges = {} }
      plan.passes[#plan.passes + 1], plan.slots[pass] = kernel, #plan.passes
      add_kernel(plan, kernel, fields)
      for _, edge in ipairs(pass.edges) do
        kernel.edges[#kernel.edges + 1] = add_edge(plan, pass, edge, fields, live)
      end
    end
  end
end

local function optimise(graph, kernel, import)
  local roots = {}
  for index, output in ipairs(kernel.outputs) do
    roots[index] = import(output.raw)
  end
  roots = pipeline.optimise(graph, roots)
  for index, output in ipairs(kernel.outputs) do
    output.value = roots[index]
  end
  kernel.operations = pipeline.count(roots)
end

local function add_prepare(plan, graph)
  local definitions = {}
  for _, node in ipairs((Graph.walk(values_of(plan.kernels)))) do
    if node.op == "hoisted" then
      definitions[#definitions + 1], plan.slots[node] = node.data.definition, #definitions
    end
  end
  plan.prepare, plan.parameters = pipeline.prepare(graph, definitions)
end

---@param description table from gen.program
---@return table plan its `slots` give the index in C of each stored pass, field and constant
return function(description)
  local graph, mixed = Graph.new(), description.variant.mixed
  for _, output in ipairs(mixed and description.advance or {}) do
    output.value = precision.without_stored_state(description, output.value)
  end
  local import, is_constant = dependence.importer(description, graph)
  local live, remembered = find_live(description, import)
  local plan = { description = description, kernels = {}, passes = {}, slots = {},
    is_constant = is_constant, mixed = mixed }
  add_passes(plan, live)
  for _, kind in ipairs({ "advance", "initialise", "observe" }) do
    plan[kind] = add_kernel(plan, { kind = kind, name = kind, edges = {} }, description[kind])
  end
  for index = #description.state, 1, -1 do
    if description.state[index].kind == "static" then -- which the engine keeps in every buffer
      table.remove(plan.advance.outputs, index)
    end
  end
  plan.passes[#plan.passes + 1] = plan.advance
  for _, kernel in ipairs(plan.kernels) do
    optimise(graph, kernel, import)
  end
  for _, kernel in ipairs(plan.passes) do
    find_reads(plan, kernel)
  end
  add_prepare(plan, graph)
  local values = values_of(plan.kernels)
  plan.initial_inputs = Graph.labels(values, "input")
  plan.wall_inputs = Graph.labels(values, "wall_input")
  plan.wall_memory = Graph.labels(values, "memory")
  for _, name in ipairs(plan.wall_memory) do
    if remembered[name] ~= "written" then
      error(('a wall recalls "%s", which no wall remembers'):format(name), 0)
    end
  end
  for _, kernel in ipairs(plan.kernels) do
    for index = #kernel.outputs, 1, -1 do
      local output = kernel.outputs[index]
      output.slot = not output.remembered and output.slot or plan.wall_memory.slot[output.name]
      if not output.slot then -- every use of this memory cancelled
        table.remove(kernel.outputs, index)
      end
    end
  end
  return plan
end
