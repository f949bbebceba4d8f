-- The optimiser. After gen.passes.expand has imported a kernel's expressions, each of these maps
-- them to others of the same value.
local Graph = require("gen.graph")
local flatten = require("gen.passes.flatten")
local functions = require("gen.functions")
local lower = require("gen.passes.lower")
local pairs_pass = require("gen.passes.pairs")

local pipeline = {}

---@type {name: string, run: fun(graph: Graph, roots: Node[]): Node[]}[]
pipeline.passes = {
  { name = "flatten", run = flatten },
  { name = "factor", run = require("gen.passes.factor") },
  { name = "flatten again", run = flatten },
  { name = "pairs in sums", run = pairs_pass.in_sums },
  { name = "hoist", run = require("gen.passes.hoist") },
  { name = "reciprocals", run = require("gen.passes.reciprocals") },
  { name = "pairs in products", run = pairs_pass.in_products },
  { name = "lower", run = lower },
}

---@param graph Graph
---@param roots Node[]
---@return Node[]
function pipeline.optimise(graph, roots)
  for _, pass in ipairs(pipeline.passes) do
    roots = pass.run(graph, roots)
  end
  return roots
end

---A kernel that computes expressions of parameters. It runs once for all points, so they are only
---lowered.
---@param graph Graph
---@param roots Node[]
---@return Kernel kernel
---@return table parameters the `Graph.labels` of those that it reads
function pipeline.prepare(graph, roots)
  local kernel = { kind = "prepare", name = "prepare", outputs = {} }
  for index, value in ipairs(lower(graph, roots)) do
    kernel.outputs[index] = { slot = index - 1, value = value }
  end
  return kernel, Graph.labels(roots, "parameter")
end

---Counts the operations of lowered expressions; a square root counts as a division.
---@param roots Node[]
---@return {additions: integer, multiplications: integer, divisions: integer, others: integer}
function pipeline.count(roots)
  local counts = { additions = 0, multiplications = 0, divisions = 0, others = 0 }
  for _, node in ipairs((Graph.walk(roots))) do
    local kind = functions[node.op] and functions[node.op].counts_as
    if kind then
      counts[kind] = counts[kind] + 1
    end
  end
  return counts
end

return pipeline
