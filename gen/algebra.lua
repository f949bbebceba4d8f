-- Takes apart expressions in symbols, so that a model can examine a formula that it was given.
local Graph = require("gen.graph")
local Ring = require("gen.polynomial")
local rational = require("gen.rational")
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

local ring, polynomials = Ring.new(), {}

local function multiply_out(node, parts)
  if node.op ~= "mul" then
    return Ring.combine(parts, node.weights)
  end
  local product
  for index, part in ipairs(parts) do
    local power = node.powers[index]
    part = power < 0 and #part ~= 1 and ring:atom(node.args[index], power)
      or ring:power(part, power)
    product = product and ring:multiply(product, part) or part
  end
  return product
end

local OPENED = { add = true, mul = true, sum = true, per_term = true, keep = true, rounded = true }

-- Unlike gen.identity, this seeks no common denominator: a sum that divides is an atom.
local function polynomial_of(node)
  if not polynomials[node] then
    local parts = {}
    for index, arg in ipairs(OPENED[node.op] and node.args or {}) do
      parts[index] = polynomial_of(arg)
    end
    polynomials[node] = OPENED[node.op] and multiply_out(node, parts)
      or node.value and ring:constant(node.number or { value = node.value }) or ring:atom(node)
  end
  return polynomials[node]
end

local function product_of(term)
  return graph:scale(term[1], graph:mul(Graph.zip(term[2].atoms, term[2].powers)))
end

---The expression multiplied out, with like terms collected.
---@param x Expression
---@return Node
function algebra.simplify(x)
  local terms = {}
  for index, term in ipairs(polynomial_of(lift(x))) do
    terms[index] = { rational.one, product_of(term) }
  end
  return graph:add(terms)
end

---Whether the expression multiplies out to nothing.
---@param x Expression
---@return boolean
function algebra.vanishes(x)
  return #polynomial_of(lift(x)) == 0
end

---@class Term
---@field value Node
---@field powers table<Node, integer> of the symbols that are its factors
---@field inside table<Node, boolean> the symbols under a function, or in a sum that divides it

---The terms of the expression, once it is multiplied out.
---@param x Expression
---@return Term[]
function algebra.terms(x)
  local terms = {}
  for index, term in ipairs(polynomial_of(lift(x))) do
    local powers, inside, others = {}, {}, {}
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
    terms[index] = { value = product_of(term), powers = powers, inside = inside }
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

-- Of a sum or a product.
local function slope_of(node, slopes)
  local terms = {}
  for index, slope in ipairs(slopes) do
    if node.op == "mul" and slope ~= graph.zero then
      local factors = Graph.zip(node.args, node.powers)
      factors[index][2] = node.powers[index] - 1
      slope = node.powers[index] * graph:mul(factors) * slope
    end
    terms[index] = { node.weights and node.weights[index] or rational.one, slope }
  end
  return graph:add(terms)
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
  local term = algebra.substitute(x, scaled)
  local total = algebra.substitute(term, { [size] = 0 })
  for power = 1, degree do
    term = algebra.derivative(term, size) / power
    total = total + algebra.substitute(term, { [size] = 0 })
  end
  return total
end

return algebra
