-- Checks that two rational functions of symbols are equal, by multiplying both out.
local Graph = require("gen.graph")
local Ring = require("gen.polynomial")
local rational = require("gen.rational")

local identity = {}

-- A model states the same identities in every variant, so expansions are kept.
local ring, fractions = Ring.new(), {}
local ONE = ring:constant(rational.one)

local function times(a, b)
  return a == ONE and b or b == ONE and a or ring:multiply(a, b)
end

local function fraction_of(node)
  if node.value then
    return ring:constant(node.number or { value = node.value }), ONE
  elseif node.op == "per_term" or node.op == "keep" or node.op == "rounded" then
    return fractions[node.args[1]].top, fractions[node.args[1]].bottom
  elseif node.op == "add" or node.op == "sum" then
    local top, bottom = {}, ONE
    for index, arg in ipairs(node.args) do
      local part, weights = fractions[arg], { rational.one, rational.one }
      weights[2] = node.weights and node.weights[index] or rational.one
      if part.bottom == bottom then
        top = Ring.combine({ top, part.top }, weights)
      else
        top = Ring.combine({ times(top, part.bottom), times(part.top, bottom) }, weights)
        bottom = times(bottom, part.bottom)
      end
    end
    return top, bottom
  elseif node.op == "mul" then
    local top, bottom = ONE, ONE
    for index, arg in ipairs(node.args) do
      local over, under, power = fractions[arg].top, fractions[arg].bottom, node.powers[index]
      if power < 0 and #over == 0 then
        error("an identity divides by zero", 0)
      elseif power < 0 and #over == 1 then
        over, under = times(under, ring:power(over, -1)), ONE
      elseif power < 0 then
        over, under = under, over
      end
      for _ = 1, math.abs(power) do
        top, bottom = times(top, over), times(bottom, under)
      end
    end
    return top, bottom
  end
  return ring:atom(node), ONE
end

local function expand(root)
  if not fractions[root] then
    for _, node in ipairs((Graph.walk({ root }))) do
      if not fractions[node] then
        local top, bottom = fraction_of(node)
        fractions[node] = { top = top, bottom = bottom }
      end
    end
  end
  return fractions[root]
end

local function polynomial_text(polynomial)
  local terms = {}
  for index, term in ipairs(polynomial) do
    local factors = {}
    for place, atom in ipairs(term[2].atoms) do
      local name = atom.label or atom.op .. "(...)"
      local power = term[2].powers[place]
      factors[place] = power == 1 and name or ("%s^%d"):format(name, power)
    end
    table.sort(factors)
    local key = table.concat(factors, " ")
    if math.abs(term[1].value) ~= 1 or #factors == 0 then
      table.insert(factors, 1, rational.text(rational.abs(term[1])))
    end
    terms[index] = { key = key, text = table.concat(factors, " "), minus = term[1].value < 0 }
  end
  table.sort(terms, function(a, b)
    return a.key < b.key
  end)
  for index, term in ipairs(terms) do
    terms[index] = (term.minus and (index == 1 and "-" or "- ") or index > 1 and "+ " or "")
      .. term.text
  end
  return #terms == 0 and "0" or table.concat(terms, " ")
end

---The expression multiplied out, such as "1/3 rho + rho ux^2".
---@param node Node
---@return string
function identity.text(node)
  local fraction = expand(node)
  if fraction.bottom == ONE then
    return polynomial_text(fraction.top)
  end
  return ("(%s) / (%s)"):format(polynomial_text(fraction.top), polynomial_text(fraction.bottom))
end

---@param a Node
---@param b Node
---@return boolean
function identity.holds(a, b)
  local left, right = expand(a), expand(b)
  local sides = { times(left.top, right.bottom), times(right.top, left.bottom) }
  return #Ring.combine(sides, { rational.one, rational.minus_one }) == 0
end

return identity
