-- The operations other than n-ary sums and products: each one's value, when it folds away, and
-- which count it adds to. The infix ones are single machine operations, evaluated as written.
local rational = require("gen.rational")

local function folds_at(argument, result)
  return function(graph, x)
    return x.value == argument and graph:constant(result) or nil
  end
end

local function extreme(prefers_first)
  return {
    counts_as = "others",
    evaluate = function(a, b)
      return prefers_first(a, b) and a or b
    end,
    fold = function(_, a, b)
      if a == b or (a.value and b.value) then
        return (a == b or prefers_first(a.value, b.value)) and a or b
      end
    end,
  }
end

local function of_constant(evaluate)
  return function(graph, x)
    return x.value and graph:constant(evaluate(x.value))
  end
end

local function identity(x)
  return x
end

-- math.log would take a second operand, even nil, for the base.
local function natural_log(x)
  return math.log(x)
end

local functions = {
  min = extreme(function(a, b)
    return a < b
  end),
  max = extreme(function(a, b)
    return a > b
  end),
  abs = {
    counts_as = "others",
    evaluate = math.abs,
    fold = function(graph, x)
      return x.number and graph:rational(rational.abs(x.number)) or of_constant(math.abs)(graph, x)
    end,
  },
  sqrt = { counts_as = "divisions", evaluate = math.sqrt, fold = of_constant(math.sqrt) },
  -- Other constants are left to `prepare`: folding them would tie the output to one maths library.
  log = { counts_as = "others", evaluate = natural_log, fold = folds_at(1, 0) },
  exp = { counts_as = "others", evaluate = math.exp, fold = folds_at(0, 1) },
  cos = { counts_as = "others", evaluate = math.cos, fold = folds_at(0, 1) },
  if_less = {
    counts_as = "others",
    evaluate = function(a, b, yes, no)
      return a < b and yes or no
    end,
    fold = function(_, a, b, yes, no)
      if a == b or yes == no then
        return no
      elseif a.value and b.value then
        return a.value < b.value and yes or no
      end
    end,
  },
  keep = {
    evaluate = identity,
    fold = function(_, x)
      return (#x.args == 0 or x.op == "keep") and x or nil
    end,
  },
  rounded = {
    evaluate = identity,
    fold = function(_, x)
      return (x.uniform or x.op == "rounded") and x or nil
    end,
  },
  per_term = { evaluate = identity },
  sum = {}, -- of any number of terms
  negate = {
    counts_as = "others",
    evaluate = function(x)
      return -x
    end,
  },
}

local function infix(symbol, counts_as, commutes, evaluate)
  functions[symbol] = { counts_as = counts_as, commutes = commutes, evaluate = evaluate }
end

infix("+", "additions", true, function(a, b)
  return a + b
end)
infix("-", "additions", false, function(a, b)
  return a - b
end)
infix("*", "multiplications", true, function(a, b)
  return a * b
end)
infix("/", "divisions", false, function(a, b)
  return a / b
end)

return functions
