-- What a model's kernels depend on once its sums are multiplied out, found without optimising them.
local Expander = require("gen.passes.expand")
local Graph = require("gen.graph")

local dependence = {}

---Copies a description's expressions into `graph`, with each constant field replaced by its value.
---@param description table from gen.program
---@param graph Graph
---@return fun(raw: Node): Node import
---@return fun(field: table): boolean is_constant
function dependence.importer(description, graph)
  local expander
  local function import(raw)
    return expander:import(raw)
  end
  local function is_constant(field)
    return field.role ~= "mask" and import(field.value).uniform
  end
  expander = Expander.new(graph, function(leaf)
    local field = leaf.op == "load" and description.field_of(leaf)
    return field and is_constant(field) and import(field.value) or nil
  end, description.variant.mixed)
  return import, is_constant
end

-- The expressions of the kernels, in an order that only they decide. Unlike gen.plan this refuses
-- nothing, and keeps zero fluxes and wall memories that nothing recalls.
local function kernel_values(description, graph)
  local import = dependence.importer(description, graph)
  local values, seen = {}, {}
  local need_field
  local function need(raw)
    local value = import(raw)
    values[#values + 1] = value
    for _, node in ipairs((Graph.walk({ value }))) do
      if node.op == "load" then
        need_field(description.field_of(node))
      end
    end
  end
  function need_field(field)
    if not seen[field] then
      seen[field] = true
      need(field.value)
      for _, edge in ipairs(field.pass.edges) do
        need(edge.values[field.index] or field.here)
      end
    end
  end
  for _, kind in ipairs({ "advance", "initialise", "observe" }) do
    for _, output in ipairs(description[kind]) do
      need(output.value)
    end
  end
  for _, pass in ipairs(description.passes) do
    for _, field in ipairs(pass.fields) do
      if pass[field.role] == field then
        need_field(field)
      end
    end
    for _, edge in ipairs(pass.edges) do
      for _, memory in ipairs(edge.memories) do
        need(memory.value)
      end
    end
  end
  return values
end

---Whether the kernels of two descriptions compute the same expressions.
---@param a table from gen.program
---@param b table
---@return boolean
function dependence.same(a, b)
  local graph = Graph.new()
  local left, right = kernel_values(a, graph), kernel_values(b, graph)
  for index = 1, math.max(#left, #right) do
    if left[index] ~= right[index] then
      return false
    end
  end
  return true
end

---@class Probe
---@field label string
---@field name string of its leaf
---@field is_expected boolean? the model knows that no kernel may depend on it

---Those of `probes` that no kernel depends on.
---@param description table from gen.program, with `probing`
---@param probes Probe[]
---@return Probe[]
function dependence.unused(description, probes)
  local used, unused = Graph.labels(kernel_values(description, Graph.new()), "parameter").slot, {}
  for _, probe in ipairs(probes) do
    unused[#unused + 1] = not used[probe.name] and probe or nil
  end
  return unused
end

return dependence
