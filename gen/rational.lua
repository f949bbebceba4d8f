-- Exact fractions. Both parts are whole numbers held in doubles, so that LuaJIT and Lua 5.4 agree.
-- A result too large for that, or an irrational number, is inexact: it has a value and no parts.
local rational = {}

---@class Rational
---@field value number
---@field numerator number?
---@field denominator number? positive
---@field size number? if inexact: its magnitude with no term cancelled, which bounds its rounding

local LARGEST = 2 ^ 52
local MOST_LIFTED_DENOMINATOR, MOST_LIFTED_NUMERATOR = 1e4, 1e9
local ROUNDING = 1e-14 -- of a short sum of products, over the size of its terms

local function inexact(value, size)
  return { value = value, size = size }
end

local function size_of(a)
  return a.size or math.abs(a.value)
end

---@param numerator number whole
---@param denominator number whole, not zero
---@return Rational
function rational.new(numerator, denominator)
  numerator, denominator = numerator + 0.0, denominator + 0.0
  if numerator == 0 then
    return { value = 0.0, numerator = 0.0, denominator = 1.0 }
  end
  local a, b = math.abs(numerator), math.abs(denominator)
  if a > LARGEST or b > LARGEST then
    return inexact(numerator / denominator)
  end
  while b > 0 do
    a, b = b, math.fmod(a, b)
  end
  a = denominator < 0 and -a or a
  numerator, denominator = numerator / a, denominator / a
  return { value = numerator / denominator, numerator = numerator, denominator = denominator }
end

rational.zero, rational.one = rational.new(0, 1), rational.new(1, 1)
rational.minus_one = rational.new(-1, 1)

---The small fraction that rounds to `value`, by continued fractions.
---@param value number
---@param tolerance number? how far from `value` the fraction may be
---@return Rational?
function rational.lift(value, tolerance)
  local rest = math.abs(value) + 0.0
  local numerator, denominator, last_numerator, last_denominator = 1.0, 0.0, 0.0, 1.0
  while true do
    local whole = rest - math.fmod(rest, 1.0)
    numerator, last_numerator = whole * numerator + last_numerator, numerator
    denominator, last_denominator = whole * denominator + last_denominator, denominator
    local small = denominator <= MOST_LIFTED_DENOMINATOR and numerator <= MOST_LIFTED_NUMERATOR
    if not small then
      return nil
    elseif math.abs(numerator / denominator - math.abs(value)) <= (tolerance or 0) then
      return rational.new(value < 0 and -numerator or numerator, denominator)
    end
    rest = 1 / (rest - whole)
  end
end

---The small fraction that an inexact number is but for rounding, as sqrt(3) sqrt(3) is 3; or else
---that number.
---@param a Rational
---@return Rational
function rational.recognise(a)
  return not a.denominator and rational.lift(a.value, ROUNDING * size_of(a)) or a
end

---@param a Rational
---@param b Rational
---@return Rational
function rational.add(a, b)
  if a.denominator and b.denominator then
    local left, right = a.numerator * b.denominator, b.numerator * a.denominator
    if math.abs(left) <= LARGEST and math.abs(right) <= LARGEST then
      return rational.new(left + right, a.denominator * b.denominator)
    end
  end
  return inexact(a.value + b.value, size_of(a) + size_of(b))
end

---@param a Rational
---@param b Rational
---@return Rational
function rational.multiply(a, b)
  if a == rational.one or b == rational.one then
    return a == rational.one and b or a
  elseif a.denominator and b.denominator then
    return rational.new(a.numerator * b.numerator, a.denominator * b.denominator)
  end
  return inexact(a.value * b.value, size_of(a) * size_of(b))
end

---@param a Rational
---@param b Rational
---@return Rational
function rational.divide(a, b)
  if b.value == 0 then
    error("the model divides by a constant zero", 0)
  elseif a.denominator and b.denominator then
    return rational.new(a.numerator * b.denominator, a.denominator * b.numerator)
  end
  return inexact(a.value / b.value, size_of(a) / math.abs(b.value))
end

---@param base Rational
---@param exponent integer
---@return Rational
function rational.power(base, exponent)
  local result = rational.one
  for _ = 1, math.abs(exponent) do
    result = rational.multiply(result, base)
  end
  return exponent < 0 and rational.divide(rational.one, result) or result
end

---@param a Rational
---@return Rational
function rational.abs(a)
  return a.value < 0 and rational.multiply(a, rational.minus_one) or a
end

---@param a Rational
---@return Rational
function rational.sign(a)
  return a.value < 0 and rational.minus_one or rational.one
end

---The shortest decimal that reads back as `value`.
---@param value number
---@return string
function rational.decimal(value)
  for _, format in ipairs({ "%.15g", "%.16g" }) do
    local text = format:format(value)
    if tonumber(text) == value then
      return text
    end
  end
  return ("%.17g"):format(value)
end

---@param a Rational
---@return string
function rational.text(a)
  if not a.text then
    local format = a.denominator == 1 and "%.0f" or "%.0f/%.0f"
    a.text = a.denominator and format:format(a.numerator, a.denominator)
      or rational.decimal(a.value)
  end
  return a.text
end

return rational
