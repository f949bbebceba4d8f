-- Turns sums and products into operations on two operands. Operands that are ready early are
-- combined first, and products join a sum one at a time, so that each fuses with its addition.
-- Signs travel upward until a subtraction absorbs them.
local Graph = require("gen.graph")

local LATENCY = {
  ["+"] = 2, ["-"] = 2, ["*"] = 4, ["/"] = 14, sqrt = 20, log = 70, exp = 60, cos = 50, keep = 0,
  rounded = 8,
}

-- A value is {node, minus}: the node, or its negative.
local function new_lowering(graph)
  local self, ready = {}, {}
  function self.ready(node)
    if not ready[node] then
      local latest = 0
      for _, arg in ipairs(node.args) do
        latest = math.max(latest, self.ready(arg))
      end
      ready[node] = #node.args == 0 and 0 or latest + (LATENCY[node.op] or 2)
    end
    return ready[node]
  end
  function self.sort(values)
    for index, value in ipairs(values) do
      values[index] = { node = value.node, minus = value.minus, fuses = value.fuses, place = index }
    end
    table.sort(values, function(a, b)
      local difference = self.ready(a.node) - self.ready(b.node)
      return difference < 0 or (difference == 0 and a.place < b.place)
    end)
  end
  function self.reduce(values, combine)
    while #values > 1 do
      self.sort(values)
      local first = table.remove(values, 1)
      values[1] = combine(first, values[1])
    end
    return values[1]
  end
  function self.times(a, b)
    return { node = graph:apply("*", { a.node, b.node }), minus = a.minus ~= b.minus }
  end
  function self.plus(a, b)
    if a.minus == b.minus then
      return { node = graph:apply("+", { a.node, b.node }), minus = a.minus }
    end
    return { node = graph:apply("-", a.minus and { b.node, a.node } or { a.node, b.node }),
      minus = false }
  end
  return self
end

local function literal(graph, value)
  return { node = graph:real(math.abs(value)), minus = value < 0 }
end

local function lower_product(graph, lowering, node, values)
  local over, under = {}, {}
  for index, arg in ipairs(node.args) do
    local power, square = math.abs(node.powers[index]), values[arg]
    while power > 0 do
      if power % 2 == 1 then
        table.insert(node.powers[index] > 0 and over or under, square)
      end
      power = math.floor(power / 2)
      square = power > 0 and lowering.times(square, square)
    end
  end
  local top = lowering.reduce(over, lowering.times) or literal(graph, 1)
  local bottom = lowering.reduce(under, lowering.times)
  return bottom and { node = graph:apply("/", { top.node, bottom.node }),
    minus = top.minus ~= bottom.minus } or top
end

local function lower_sum(graph, lowering, node, values, uses)
  local terms = {}
  for index, arg in ipairs(node.args) do
    local weight, term = node.weights[index], values[arg]
    if arg == graph.one then
      term = literal(graph, weight.value)
    elseif math.abs(weight.value) ~= 1 then
      term = lowering.times(literal(graph, weight.value), term)
    else
      term = { node = term.node, minus = term.minus ~= (weight.value < 0) }
    end
    term.fuses = term.node.op == "*" and uses[arg] == 1
    terms[index] = term
  end
  while #terms > 1 do
    lowering.sort(terms)
    local partner = 2
    while terms[1].fuses and terms[partner] and terms[partner].fuses do
      partner = partner + 1
    end
    local second = table.remove(terms, terms[partner] and partner or 2)
    terms[1] = lowering.plus(terms[1], second)
  end
  return terms[1]
end

-- The negative of a node, if a difference or a constant in it can turn round to give that.
local function turned(graph, node)
  local a, b = node.args[1], node.args[2]
  if node.op == "real" then
    return graph:real(0 - node.value)
  elseif node.op == "-" then
    return graph:apply("-", { b, a })
  elseif node.op == "*" or node.op == "/" then
    if b.op == "real" then
      return graph:apply(node.op, { a, turned(graph, b) })
    end
    local first = turned(graph, a)
    local second = not first and turned(graph, b)
    return (first or second) and graph:apply(node.op, { first or a, second or b })
  end
end

local function negative(graph, node)
  return turned(graph, node) or graph:apply("negate", { node })
end

---@param graph Graph
---@param roots Node[]
---@return Node[]
return function(graph, roots)
  local lowering, values = new_lowering(graph), {}
  local order, uses = Graph.walk(roots)
  local function signed(nodes)
    local results = {}
    for index, node in ipairs(nodes) do
      local value = values[node]
      results[index] = value.minus and negative(graph, value.node) or value.node
    end
    return results
  end
  for _, node in ipairs(order) do
    if node.value then
      values[node] = literal(graph, node.value)
    elseif node.op == "add" then
      values[node] = lower_sum(graph, lowering, node, values, uses)
    elseif node.op == "mul" then
      values[node] = lower_product(graph, lowering, node, values)
    elseif node.op == "+" or node.op == "-" then
      local a, b = values[node.args[1]], values[node.args[2]]
      values[node] = lowering.plus(a, { node = b.node, minus = b.minus ~= (node.op == "-") })
    elseif node.op == "keep" and values[node.args[1]].node.op ~= "*" then
      -- Only a product needs a barrier in C too, against being fused with an addition.
      values[node] = values[node.args[1]]
    elseif node.op == "abs" then
      values[node] = { node = graph:apply("abs", { values[node.args[1]].node }), minus = false }
    else
      values[node] = { node = graph:rebuild(node, signed(node.args)), minus = false }
    end
  end
  return signed(roots)
end
