local STEP = 2e-4

---exp(x^2) erfc(x), as an integral by the midpoint rule.
---@param x number
---@return number
return function(x)
  local sum = 0
  for n = 0.5, 6 / STEP do
    sum = sum + math.exp(-(n * STEP) ^ 2 - 2 * x * n * STEP) * STEP
  end
  return 2 / math.sqrt(math.pi) * sum
end
