-- Takes apart expressions in symbols, so that a model can examine a formula that it was given.
local Graph = require("gen.graph")
local identity = require("gen.identity")
local raw = require("gen.raw")

local graph, lift = raw.graph, raw.lift
local algebra = {}

---@param x Expression
---@param values table<Node, Expression> by symbol
---@return Node
function algebra.substitute(x, values)
  return graph:rewrite({ lift(x) }, function(node)
    return values[node] and lift(values[node])
  end)[1]
end

local function product_of(term)
  return graph:scale(term[1], graph:mul(Graph.zip(term[2].atoms, term[2].powers)))
end

local function sum_of(polynomial)
  local total = graph.zero
  for _, term in ipairs(polynomial) do
    total = total + product_of(term)
  end
  return total
end

---The expression multiplied out, with like terms collected.
---@param x Expression
---@return Node
function algebra.simplify(x)
  local top, bottom = identity.expand(lift(x))
  return sum_of(top) / sum_of(bottom)
end

---@class Term
---@field value Node
---@field powers table<Node, integer> of the symbols that are its factors
---@field inside table<Node, boolean> the symbols under a function, or in a sum that divides it

---The terms of the expression, once it is multiplied out.
---@param x Expression
---@return Term[]
function algebra.terms(x)
  local top, bottom = identity.expand(lift(x))
  local divisor, terms = sum_of(bottom), {}
  for index, term in ipairs(top) do
    local powers, inside, others = {}, {}, { divisor }
    for place, atom in ipairs(term[2].atoms) do
      if atom.op == "symbol" then
        powers[atom] = term[2].powers[place]
      else
        others[#others + 1] = atom
      end
    end
    for _, node in ipairs((Graph.walk(others))) do
      inside[node] = node.op == "symbol" or nil
    end
    terms[index] = { value = product_of(term) / divisor, powers = powers, inside = inside }
  end
  return terms
end

local function choose(a, b, yes, no)
  return graph:apply("if_less", { a, b, yes, no })
end

-- The derivative of each function, from its node, its operands and their derivatives.
local SLOPES = {
  sqrt = function(node, _, d) return d[1] / (2 * node) end,
  exp = function(node, _, d) return d[1] * node end,
  log = function(_, x, d) return d[1] / x[1] end,
  cos = function(node, _, d) return -d[1] * graph:apply("sqrt", { 1 - node ^ 2 }) end,
  abs = function(_, x, d) return choose(x[1], graph.zero, -d[1], d[1]) end,
  min = function(_, x, d) return choose(x[1], x[2], d[1], d[2]) end,
  max = function(_, x, d) return choose(x[2], x[1], d[1], d[2]) end,
  if_less = function(_, x, d) return choose(x[1], x[2], d[3], d[4]) end,
}

local function slope_of(node, slopes)
  local total = graph.zero
  for index, slope in ipairs(slopes) do
    if node.op == "mul" then
      local factors = Graph.zip(node.args, node.powers)
      factors[index][2] = node.powers[index] - 1
      slope = node.powers[index] * graph:mul(factors) * slope
    end
    total = total + (node.weights and graph:scale(node.weights[index], slope) or slope)
  end
  return total
end

---@param x Expression
---@param symbol Node
---@return Node
function algebra.derivative(x, symbol)
  return graph:rewrite({ lift(x) }, function(node, slopes)
    if #node.args == 0 then
      return node == symbol and graph.one or graph.zero
    end
    local rule = SLOPES[node.op]
    return rule and rule(node, node.args, slopes) or slope_of(node, slopes)
  end)[1]
end

---Taylor's polynomial about the point where all of `symbols` are zero.
---@param x Expression
---@param symbols Node[]
---@param degree integer
---@return Node
function algebra.taylor(x, symbols, degree)
  local size, scaled = graph:leaf("symbol", "the size of the symbols"), {}
  for _, symbol in ipairs(symbols) do
    scaled[symbol] = size * symbol
  end
  local term, total = algebra.substitute(x, scaled), graph.zero
  for power = 0, degree do
    total = total + algebra.substitute(term, { [size] = 0 })
    term = algebra.derivative(term, size) / (power + 1)
  end
  return total
end

return algebra
