-- Fits a few straight pieces to a sampled function, in the form that model/varying/curve.lua reads.

local knots = {}

---@class Samples
---@field xs number[] rising
---@field ys number[]

-- Makes each piece as long as it can be. A piece may go on while some slope passes all of its
-- points.
local function pieces_within(samples, tolerance)
  local xs, ys, chosen = samples.xs, samples.ys, { 1 }
  while chosen[#chosen] < #xs do
    local first, last, least, most = chosen[#chosen], nil, -math.huge, math.huge
    for index = first + 1, #xs do
      local run, rise = xs[index] - xs[first], ys[index] - ys[first]
      if rise >= least * run and rise <= most * run then last = index end
      least, most = math.max(least, (rise - tolerance) / run),
        math.min(most, (rise + tolerance) / run)
      if least > most then break end
    end
    chosen[#chosen + 1] = last
  end
  return chosen
end

--- The indices of at most `count` samples, between which straight lines miss the rest the least.
---@param samples Samples
---@param count integer
---@return integer[] chosen
---@return number miss
function knots.choose(samples, count)
  local spread = math.max(unpack(samples.ys)) - math.min(unpack(samples.ys))
  local low, high = 1e-12 * spread, 2 * spread
  for _ = 1, 14 do
    local middle = math.sqrt(low * high)
    if #pieces_within(samples, middle) <= count then high = middle else low = middle end
  end
  return pieces_within(samples, high), high
end

---@param xs number[]
---@param ys number[]
---@param chosen integer[]
---@return table curve its `start`, and for each knot its place and the change of slope there
function knots.curve(xs, ys, chosen)
  local curve, slope = { start = ys[chosen[1]] }, 0
  for index, at in ipairs(chosen) do
    local following = chosen[index + 1]
    local next_slope = following and (ys[following] - ys[at]) / (xs[following] - xs[at]) or 0
    curve["knot" .. index], slope = { xs[at], next_slope - slope }, next_slope
  end
  return curve
end

return knots
