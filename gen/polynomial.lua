-- Polynomials with exact coefficients over atoms, which are nodes; powers may be negative.
-- An inexact coefficient turns exact again where it is a fraction but for rounding.
-- A polynomial is a list of terms {weight, monomial}, in order of first appearance.
local rational = require("gen.rational")

---@class Monomial
---@field atoms Node[] by id
---@field powers integer[]

---@alias Polynomial {[1]: Rational, [2]: Monomial}[]

---Holds the monomials, so that equal ones are one table.
---@class Ring
local Ring = {}
Ring.__index = Ring

local MOST_TERMS = 2e6

local function monomial(self, atoms, powers)
  local parts = {}
  for index, atom in ipairs(atoms) do
    parts[index] = atom.id .. "^" .. powers[index]
  end
  local key = table.concat(parts, " ")
  self.monomials[key] = self.monomials[key] or { atoms = atoms, powers = powers, times = {} }
  return self.monomials[key]
end

local function times(self, a, b)
  if not a.times[b] then
    local atoms, powers, i, j = {}, {}, 1, 1
    while a.atoms[i] or b.atoms[j] do
      local left, right = a.atoms[i], b.atoms[j]
      local atom, power = (not right or (left and left.id < right.id)) and left or right, 0
      if atom == left then
        power, i = a.powers[i], i + 1
      end
      if atom == right then
        power, j = power + b.powers[j], j + 1
      end
      if power ~= 0 then
        atoms[#atoms + 1], powers[#atoms + 1] = atom, power
      end
    end
    a.times[b] = monomial(self, atoms, powers)
  end
  return a.times[b]
end

local function collect(terms)
  local merged, place, result = {}, {}, {}
  for _, term in ipairs(terms) do
    local index = place[term[2]]
    if index then
      merged[index] = { rational.add(merged[index][1], term[1]), term[2] }
    else
      merged[#merged + 1], place[term[2]] = term, #merged + 1
    end
  end
  for _, term in ipairs(merged) do
    term = term[1].denominator and term or { rational.recognise(term[1]), term[2] }
    result[#result + 1] = term[1].value ~= 0 and term or nil
  end
  return result
end

---@return Ring
function Ring.new()
  return setmetatable({ monomials = {} }, Ring)
end

---@param number Rational
---@return Polynomial
function Ring:constant(number)
  return collect({ { number, monomial(self, {}, {}) } })
end

---@param atom Node
---@param power integer?
---@return Polynomial
function Ring:atom(atom, power)
  return { { rational.one, monomial(self, { atom }, { power or 1 }) } }
end

---@param parts Polynomial[]
---@param weights Rational[]? all 1 if left out
---@return Polynomial
function Ring.combine(parts, weights)
  local terms = {}
  for index, part in ipairs(parts) do
    for _, term in ipairs(part) do
      local weight = weights and rational.multiply(weights[index], term[1])
      terms[#terms + 1] = weight and { weight, term[2] } or term
    end
  end
  return collect(terms)
end

---@param a Polynomial
---@param b Polynomial
---@return Polynomial
function Ring:multiply(a, b)
  if #a * #b > MOST_TERMS then
    error(("a sum or an identity multiplies out to more than %d terms"):format(MOST_TERMS), 0)
  end
  local terms = {}
  for _, left in ipairs(a) do
    for _, right in ipairs(b) do
      terms[#terms + 1] = { rational.multiply(left[1], right[1]), times(self, left[2], right[2]) }
    end
  end
  return collect(terms)
end

---@param base Polynomial of one term, if the exponent is negative
---@param exponent integer
---@return Polynomial
function Ring:power(base, exponent)
  if exponent < 0 then
    local powers = {}
    for index, power in ipairs(base[1][2].powers) do
      powers[index] = 0 - power
    end
    local inverse = monomial(self, base[1][2].atoms, powers)
    base = { { rational.divide(rational.one, base[1][1]), inverse } }
  end
  local result = base
  for _ = 2, math.abs(exponent) do
    result = self:multiply(result, base)
  end
  return result
end

---@param polynomial Polynomial
---@param atom Node
---@param value Polynomial
---@return Polynomial? nil where that would divide by a sum
function Ring:substitute(polynomial, atom, value)
  local parts = {}
  for index, term in ipairs(polynomial) do
    parts[index] = { term }
    for place, candidate in ipairs(term[2].atoms) do
      local power = term[2].powers[place]
      if candidate == atom and power < 0 and #value ~= 1 then
        return nil
      elseif candidate == atom then
        local rest = self:multiply(parts[index], self:atom(atom, 0 - power))
        parts[index] = self:multiply(rest, self:power(value, power))
      end
    end
  end
  return Ring.combine(parts)
end

return Ring
