-- Evaluates expressions of any stage, one node at a time, with a first-order bound on the rounding
-- error that another order of the same operations could make.
local functions = require("gen.functions")

local abs = math.abs

local function sum(node, values, errors, epsilon)
  local total, bound = 0.0, 0.0
  for index, arg in ipairs(node.args) do
    local weight = node.weights and node.weights[index].value or 1
    total = total + weight * values[arg]
    bound = bound + abs(weight) * (errors[arg] + epsilon * abs(values[arg]))
  end
  return total, bound
end

local function product(node, values, errors, epsilon)
  local total, bound = 1.0, 0.0
  for index, arg in ipairs(node.args) do
    local value, slack = values[arg], errors[arg]
    if node.powers[index] < 0 then
      value, slack = 1 / value, slack / (value * value)
    end
    for _ = 1, abs(node.powers[index]) do
      total, bound = total * value, bound * abs(value) + abs(total) * slack
    end
  end
  return total, bound + epsilon * abs(total)
end

-- The error of a function is how far it moves when each operand moves by its own error.
local function call(node, values, errors, epsilon)
  local evaluate, args = functions[node.op].evaluate, {}
  for index, arg in ipairs(node.args) do
    args[index] = values[arg]
  end
  local value = evaluate(args[1], args[2], args[3], args[4])
  local bound = epsilon * abs(value)
  for index, arg in ipairs(node.args) do
    for direction = -1, 1, 2 do
      args[index] = values[arg] + direction * errors[arg]
      bound = bound + abs(evaluate(args[1], args[2], args[3], args[4]) - value) / 2
    end
    args[index] = values[arg]
  end
  if node.op == "cos" and not (args[1] >= 0 and args[1] <= math.pi) then
    return value, math.huge
  end
  return value, bound
end

---@param leaf_value fun(leaf: Node, evaluate: function): number, number?
---@param epsilon number? of a lower precision than double, to which the leaves are rounded too
---@return fun(node: Node): number, number evaluate gives the value and its error, which is not
---finite where the expression is undefined
return function(leaf_value, epsilon)
  local values, errors, leaf_error = {}, {}, epsilon or 0.0
  epsilon = epsilon or 2 ^ -52
  local function evaluate(node)
    if not values[node] then
      for _, arg in ipairs(node.args) do
        evaluate(arg)
      end
      local value, bound
      if node.value then
        value = node.value
      elseif node.op == "hoisted" then
        value, bound = evaluate(node.data.definition)
      elseif #node.args == 0 then
        value, bound = leaf_value(node, evaluate)
      else
        local rule = node.op == "mul" and product or (node.op == "add" or node.op == "sum") and sum
        value, bound = (rule or call)(node, values, errors, epsilon)
      end
      values[node], errors[node] = value, bound or leaf_error * abs(value)
    end
    return values[node], errors[node]
  end
  return evaluate
end
