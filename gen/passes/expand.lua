-- Copies raw expressions into the optimiser's graph, multiplying out each `sum` on the way. It is
-- here that a lattice's symmetry cancels terms.
local Graph = require("gen.graph")
local Ring = require("gen.polynomial")
local rational = require("gen.rational")

local Expander = {}
Expander.__index = Expander

---@param graph Graph
---@param resolve (fun(leaf: Node): Node?)? what a leaf stands for, if not itself
---@param rounds boolean? keeps each `rounded`, which is otherwise left out
function Expander.new(graph, resolve, rounds)
  local self = { graph = graph, resolve = resolve, rounds = rounds,
    ring = Ring.new(), nodes = {}, polynomials = {} }
  return setmetatable(self, Expander)
end

local function node_of(self, polynomial)
  local terms = {}
  for index, term in ipairs(polynomial) do
    terms[index] = { term[1], self.graph:mul(Graph.zip(term[2].atoms, term[2].powers)) }
  end
  return self.graph:add(terms)
end

local function as_atom(self, node)
  local scale, rest = self.graph:unscaled(node)
  if rest == self.graph.one then
    return self.ring:constant(scale)
  elseif rest.op == "mul" and #rest.args == 1 then
    return Ring.combine({ self.ring:power(as_atom(self, rest.args[1]), rest.powers[1]) }, { scale })
  elseif rest.op == "real" and rest.value < 0 then
    scale, rest = rational.minus_one, self.graph:real(-rest.value)
  end
  return Ring.combine({ self.ring:atom(rest) }, { scale })
end

-- Multiplies out one sum or product, given a way to turn its operands into polynomials.
local function multiply_out(self, node, polynomial_of)
  local parts = {}
  for index, arg in ipairs(node.args) do
    parts[index] = polynomial_of(self, arg)
  end
  if node.op ~= "mul" then
    return Ring.combine(parts, node.weights)
  end
  local product
  for index, part in ipairs(parts) do
    local power = node.powers[index]
    if power < 0 and #part ~= 1 then
      part, power = as_atom(self, self.graph:mul({ { node_of(self, part), -1 } })), 0 - power
    end
    part = self.ring:power(part, power)
    product = product and self.ring:multiply(product, part) or part
  end
  return product
end

local function polynomial_of(self, node)
  if not self.polynomials[node] then
    local opens = node.marked and (node.op == "add" or node.op == "mul")
    self.polynomials[node] = opens and multiply_out(self, node, polynomial_of)
      or as_atom(self, self:import(node))
  end
  return self.polynomials[node]
end

local function size_of(polynomial)
  local size = 0
  for _, term in ipairs(polynomial) do
    size = size + 1000
    for _, power in ipairs(term[2].powers) do
      size = size + math.abs(power)
    end
  end
  return size
end

-- An atom such as ux^2 + uy^2 may cancel against other terms once it is written out.
local function open_atoms(self, polynomial)
  local atoms, seen = {}, {}
  for _, term in ipairs(polynomial) do
    for _, atom in ipairs(term[2].atoms) do
      if not seen[atom] and (atom.op == "add" or atom.op == "mul") then
        atoms[#atoms + 1], seen[atom] = atom, true
      end
    end
  end
  local size = size_of(polynomial)
  for _, atom in ipairs(atoms) do
    local opened = self.ring:substitute(polynomial, atom, multiply_out(self, atom, as_atom))
    if opened and size_of(opened) < size then
      return open_atoms(self, opened)
    end
  end
  return polynomial
end

-- The tree of additions, or of multiplications, at the top of a kept expression turns into single
-- operations, which no later pass looks into.
local function as_written(self, node, op)
  local graph = self.graph
  if node.op ~= op or #node.args ~= 2 or node.uniform then
    return self:import(node)
  end
  local a, b = as_written(self, node.args[1], op), as_written(self, node.args[2], op)
  local folded = graph:rebuild(node, { a, b })
  if folded.op ~= op or #folded.args ~= 2 then
    return folded
  elseif op == "add" then
    local weight = node.weights[2]
    local operands = { graph:scale(node.weights[1], a), graph:scale(rational.abs(weight), b) }
    return graph:apply(weight.value < 0 and "-" or "+", operands)
  elseif node.powers[1] == 1 and math.abs(node.powers[2]) == 1 then
    return graph:apply(node.powers[2] == 1 and "*" or "/", { a, b })
  end
  return folded
end

local function convert(self, node)
  local graph, op = self.graph, node.op
  if op == "rational" then
    return graph:rational(node.number)
  elseif op == "real" then
    return graph:real(node.value)
  elseif #node.args == 0 then
    return self.resolve and self.resolve(node) or graph:leaf(op, node.label, node.data)
  elseif op == "per_term" then
    -- As a coefficient, an irrational constant can cancel against others.
    local constant = self:import(node.args[1])
    return constant.op == "real" and graph:rational({ value = constant.value }) or constant
  elseif op == "sum" then
    return node_of(self, open_atoms(self, multiply_out(self, node, polynomial_of)))
  elseif op == "rounded" and not self.rounds then
    return self:import(node.args[1])
  elseif op == "keep" then
    local inner = node.args[1]
    return graph:apply("keep", { as_written(self, inner, inner.op == "mul" and "mul" or "add") })
  end
  local args = {}
  for index, arg in ipairs(node.args) do
    args[index] = self:import(arg)
  end
  return graph:rebuild(node, args)
end

---@param node Node of the raw graph
---@return Node
function Expander:import(node)
  self.nodes[node] = self.nodes[node] or convert(self, node)
  return self.nodes[node]
end

return Expander
