-- The vocabulary of models. Expressions also have + - * / and ^ with a whole exponent, and every
-- function takes plain numbers too.
local Expander = require("gen.passes.expand")
local Graph = require("gen.graph")
local rational = require("gen.rational")
local raw = require("gen.raw")

---@alias Expression Node|number

local graph, lift = raw.graph, raw.lift
local symbolic = {}

---@param numerator integer
---@param denominator integer?
---@return Node
function symbolic.rational(numerator, denominator)
  local top, bottom = lift(numerator).number, lift(denominator or 1).number
  if not top or not bottom or bottom.value == 0 then
    error("rational takes two whole numbers, the second not zero", 2)
  end
  return graph:rational(rational.divide(top, bottom))
end

---@param x Expression
---@return number? value nil if x is not a constant
function symbolic.constant(x)
  return Expander.new(Graph.new()):import(lift(x)).value
end

---The small fraction that a constant is but for rounding, or else the constant.
---@param x Expression of order 1
---@return Node? constant nil if x is not one
function symbolic.recognise(x)
  local value = symbolic.constant(x)
  local number = value and { value = value, size = math.max(math.abs(value), 1) }
  return number and graph:constant(rational.recognise(number).value)
end

---An unknown, for identities.
---@param name string
---@return Node
function symbolic.symbol(name)
  return graph:leaf("symbol", tostring(name))
end

---@param a Expression
---@param b Expression
---@return Node
function symbolic.min(a, b)
  return graph:apply("min", { lift(a), lift(b) })
end

---@param a Expression
---@param b Expression
---@return Node
function symbolic.max(a, b)
  return graph:apply("max", { lift(a), lift(b) })
end

---@param x Expression
---@param low Expression
---@param high Expression
---@return Node
function symbolic.clamp(x, low, high)
  return symbolic.min(symbolic.max(lift(x), lift(low)), lift(high))
end

---@return fun(x: Expression): Node
local function unary(op)
  return function(x)
    return graph:apply(op, { lift(x) })
  end
end

symbolic.abs, symbolic.sqrt = unary("abs"), unary("sqrt")
symbolic.log, symbolic.exp = unary("log"), unary("exp")

---Of an angle from 0 to pi.
symbolic.cos = unary("cos")

---An optimisation barrier: the outermost sum or product of x is computed as written, and rounded
---before anything uses it.
symbolic.keep = unary("keep")

---Single precision will do for x. In mixed kernels, what follows from it then takes half the time.
symbolic.rounded = unary("rounded")

---@param a Expression
---@param b Expression
---@param yes Expression the value where a < b
---@param no Expression
---@return Node
function symbolic.if_less(a, b, yes, no)
  return graph:apply("if_less", { lift(a), lift(b), lift(yes), lift(no) })
end

---Marks a constant that differs between the terms of a sum, such as a lattice weight.
---@param constant Expression
---@return Node
function symbolic.per_term(constant)
  constant = lift(constant)
  if not constant.uniform then
    error("per_term takes a constant", 2)
  end
  return graph:apply("per_term", { constant })
end

---A moment: whatever depends on a per_term constant is multiplied out, and like terms collected.
---@param terms Expression[]
---@return Node
function symbolic.sum(terms)
  if type(terms) ~= "table" or getmetatable(terms) == "expression" then
    error("sum takes a list of terms", 2)
  end
  local args = {}
  for index = 1, #terms do
    local term = lift(terms[index])
    args[#args + 1] = term ~= graph.zero and term or nil
  end
  return #args == 0 and graph.zero or graph:apply("sum", args)
end

return symbolic
