---Fails unless `actual` is within `tolerance` of `expected`, and so on NaN.
---@param what string
---@param actual number
---@param expected number
---@param tolerance number
return function(what, actual, expected, tolerance)
  assert(math.abs(actual - expected) <= tolerance,
    ("%s is %.17g, not %.17g"):format(what, actual, expected))
end
