-- The shared expression graph: equal expressions are one node, and nodes are numbered by creation.
--
--   rational  an exact constant, `number`           real  an opaque constant, `value`
--   add       the sum of weights[i] * args[i]       mul   the product of args[i] ^ powers[i]
--   leaves    named by `label`, described by `data`
--   the functions of gen.functions, which the algebra does not look into
--
-- A sum of one term is a scaled expression. Sums and products absorb such scales, so that x and
-- 2 x are like terms everywhere.
local functions = require("gen.functions")
local rational = require("gen.rational")

---@class Node
---@field id integer
---@field op string
---@field args Node[]
---@field weights Rational[]?
---@field powers integer[]?
---@field number Rational?
---@field value number? of a constant
---@field label string?
---@field data table?
---@field uniform boolean depends on constants and parameters alone
---@field marked boolean depends on a per_term constant outside any sum

---@class Graph
---@field zero Node
---@field one Node
local Graph = {}
Graph.__index = Graph

local UNIFORM_LEAVES = { rational = true, real = true, parameter = true, hoisted = true }

---@param metatable table? given to every node; such a graph also keeps operands in written order
---@return Graph
function Graph.new(metatable)
  local self = setmetatable({ count = 0, nodes = {}, metatable = metatable }, Graph)
  self.zero, self.one = self:rational(rational.zero), self:rational(rational.one)
  return self
end

local function intern(self, key, node)
  local known = self.nodes[key]
  if known then
    return known
  end
  self.count = self.count + 1
  node.id, node.args = self.count, node.args or {}
  node.uniform = #node.args > 0 or UNIFORM_LEAVES[node.op] == true
  node.marked = node.op == "per_term"
  for _, arg in ipairs(node.args) do
    node.uniform = node.uniform and arg.uniform
    node.marked = node.marked or (arg.marked and node.op ~= "sum")
  end
  self.nodes[key] = setmetatable(node, self.metatable)
  return node
end

---@param number Rational
---@return Node
function Graph:rational(number)
  local node = { op = "rational", number = number, value = number.value }
  return intern(self, "q" .. rational.text(number), node)
end

---@param value number
---@return Node
function Graph:real(value)
  if value ~= value or math.abs(value) == math.huge then
    error("the model has a constant that is infinite or not a number", 0)
  end
  return intern(self, ("r%.17g"):format(value), { op = "real", value = value + 0.0 })
end

---A rational if the value is a small fraction, otherwise a real.
---@param value number
---@return Node
function Graph:constant(value)
  local number = rational.lift(value)
  return number and self:rational(number) or self:real(value)
end

---@param op string
---@param label string tells the leaves of one kind apart
---@param data table?
---@return Node
function Graph:leaf(op, label, data)
  return intern(self, op .. ":" .. label, { op = op, label = label, data = data })
end

---Splits off the rational factor.
---@param node Node
---@return Rational, Node
function Graph:unscaled(node)
  if node.op == "rational" then
    return node.number, self.one
  elseif node.op == "add" and #node.args == 1 then
    return node.weights[1], node.args[1]
  end
  return rational.one, node
end

local function by_id(a, b)
  return a.id < b.id
end

---@param terms {[1]: Rational, [2]: Node}[]
---@return Node
function Graph:add(terms)
  local seen, weight_of = {}, {}
  for _, term in ipairs(terms) do
    local scale, node = self:unscaled(term[2])
    local weight, known = rational.multiply(term[1], scale), weight_of[node]
    weight_of[node] = known and rational.add(known, weight) or weight
    if not known then
      seen[#seen + 1] = node
    end
  end
  if not self.metatable then
    table.sort(seen, by_id)
  end
  local args, weights, key, total = {}, {}, { "add" }, 0.0
  for _, node in ipairs(seen) do
    local weight = weight_of[node]
    if weight.value ~= 0 then
      args[#args + 1], weights[#args + 1] = node, weight
      key[#key + 1] = rational.text(weight) .. "*" .. node.id
      total = total and node.value and total + weight.value * node.value
    end
  end
  if #args == 0 then
    return self.zero
  elseif #args == 1 and args[1] == self.one then
    return self:rational(weights[1])
  elseif #args == 1 and weights[1].value == 1 then
    return args[1]
  elseif total then
    return self:real(total)
  end
  return intern(self, table.concat(key, " "), { op = "add", args = args, weights = weights })
end

---@param weight Rational
---@param node Node
---@return Node
function Graph:scale(weight, node)
  return weight.value == 1 and node or self:add({ { weight, node } })
end

local function whole_power(value, power)
  return rational.power({ value = value }, power).value
end

---@param factors {[1]: Node, [2]: integer}[]
---@return Node
function Graph:mul(factors)
  local seen, power_of, coefficient = {}, {}, rational.one
  for _, factor in ipairs(factors) do
    local scale, node = self:unscaled(factor[1])
    coefficient = rational.multiply(coefficient, rational.power(scale, factor[2]))
    if not power_of[node] then
      seen[#seen + 1] = node
    end
    power_of[node] = (power_of[node] or 0) + factor[2]
  end
  if coefficient.value == 0 then
    return self.zero
  elseif not self.metatable then
    table.sort(seen, by_id)
  end
  local args, powers, key, total = {}, {}, { "mul" }, 1.0
  for _, node in ipairs(seen) do
    local power = power_of[node]
    if power ~= 0 and node ~= self.one then
      args[#args + 1], powers[#args + 1] = node, power
      key[#key + 1] = node.id .. "^" .. power
      total = total and node.value and total * whole_power(node.value, power)
    end
  end
  if #args == 0 then
    return self:rational(coefficient)
  elseif #args == 1 and powers[1] == 1 then
    return self:scale(coefficient, args[1])
  elseif total then
    return self:real(coefficient.value * total)
  end
  local node = { op = "mul", args = args, powers = powers }
  return self:scale(coefficient, intern(self, table.concat(key, " "), node))
end

---@param op string a key of gen.functions
---@param args Node[]
---@return Node
function Graph:apply(op, args)
  local definition = functions[op] or error("an expression holds an unknown operation", 0)
  local folded = definition.fold and definition.fold(self, args[1], args[2], args[3], args[4])
  if folded then
    return folded
  elseif definition.commutes and not self.metatable and args[2].id < args[1].id then
    args = { args[2], args[1] }
  end
  local key = { op }
  for index, arg in ipairs(args) do
    key[index + 1] = arg.id
  end
  return intern(self, table.concat(key, " "), { op = op, args = args })
end

---Pairs two lists, to make the argument of `add` or `mul`.
---@return table[]
function Graph.zip(firsts, seconds)
  local list = {}
  for index, first in ipairs(firsts) do
    list[index] = { first, seconds[index] }
  end
  return list
end

---The node's operation on other operands.
---@param node Node
---@param args Node[]
---@return Node
function Graph:rebuild(node, args)
  if node.op == "add" then
    return self:add(Graph.zip(node.weights, args))
  elseif node.op == "mul" then
    return self:mul(Graph.zip(args, node.powers))
  end
  return #args == 0 and node or self:apply(node.op, args)
end

---Every node under the roots, operands first, and how often each is used.
---@param roots Node[]
---@return Node[], table<Node, integer>
function Graph.walk(roots)
  local order, uses = {}, {}
  local function visit(node)
    uses[node] = (uses[node] or 0) + 1
    if uses[node] == 1 then
      for _, arg in ipairs(node.args) do
        visit(arg)
      end
      order[#order + 1] = node
    end
  end
  for _, root in ipairs(roots) do
    visit(root)
  end
  return order, uses
end

---The sorted labels of one kind of leaf under the roots, with each one's index from 0 in `slot`.
---@param roots Node[]
---@param op string
---@return string[]|{slot: table<string, integer>}
function Graph.labels(roots, op)
  local labels = { slot = {} }
  for _, node in ipairs((Graph.walk(roots))) do
    labels[#labels + 1] = node.op == op and node.label or nil
  end
  table.sort(labels)
  for index, label in ipairs(labels) do
    labels.slot[label] = index - 1
  end
  return labels
end

---Rewrites from the leaves up. Where `rule` returns nothing, the node keeps its operation.
---@param roots Node[]
---@param rule fun(node: Node, args: Node[], image: table<Node, Node>): Node?
---@return Node[]
function Graph:rewrite(roots, rule)
  local image, results = {}, {}
  for _, node in ipairs((Graph.walk(roots))) do
    local args, changed = {}, false
    for index, arg in ipairs(node.args) do
      args[index] = image[arg]
      changed = changed or args[index] ~= arg
    end
    image[node] = rule(node, args, image) or (changed and self:rebuild(node, args)) or node
  end
  for index, root in ipairs(roots) do
    results[index] = image[root]
  end
  return results
end

return Graph
