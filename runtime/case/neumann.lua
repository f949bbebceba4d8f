-- A front that moves into a half-space from a wall at fixed temperature: Neumann's solution, with
-- the flow that a change of density drives.

local SQRT_PI = math.sqrt(math.pi)

-- exp(x^2) erfc(x), which neither overflows nor cancels for large x.
local function scaled_erfc(x)
  if x > 2 then
    local tail = x
    for n = 80, 1, -1 do
      tail = x + n / 2 / tail
    end
    return 1 / (SQRT_PI * tail)
  end
  local term, sum = x, x
  for n = 1, 60 do
    term = term * 2 * x * x / (2 * n + 1)
    sum = sum + term
  end
  return math.exp(x * x) - 2 / SQRT_PI * sum
end

local function erfc(x)
  return math.exp(-x * x) * scaled_erfc(x)
end

local function diffusivity(phase)
  return phase.conductivity / (phase.density * phase.heat_capacity)
end

local function effusivity(phase)
  return math.sqrt(phase.conductivity * phase.density * phase.heat_capacity)
end

-- Where a falling function passes zero.
local function root(excess)
  local low, high = 0, 30
  for _ = 1, 70 do
    local middle = (low + high) / 2
    if excess(middle) > 0 then low = middle else high = middle end
  end
  return low
end

---@class Neumann
---@field k number the front is at 2 k sqrt(diffusivity t), with the phase beside the wall's
---@field front fun(time: number): number
---@field temperature fun(x: number, time: number): number

---Freezes or melts, by the wall's temperature. `flows` lets expansion push the far phase away.
---@param material table as in a case file
---@param wall number the wall's temperature
---@param start number the initial temperature
---@param flows boolean
---@param substrate table? a phase of endless depth behind the wall, which starts at `wall`
---@return Neumann
return function(material, wall, start, flows, substrate)
  local melting = material.melting_temperature
  local near, far = material.solid, material.liquid
  if wall > melting then near, far = far, near end
  local ratio = flows and near.density / far.density or 1
  local nu = math.sqrt(diffusivity(near) / diffusivity(far))
  local latent = material.solid.density * material.latent_heat * diffusivity(near)
  local yield = substrate and effusivity(near) / effusivity(substrate) or 0

  local k = root(function(k)
    local drawn = near.conductivity * math.abs(wall - melting) * math.exp(-k * k)
      / (1 - erfc(k) + yield)
    local supplied = far.conductivity * math.abs(start - melting) * nu / scaled_erfc(k * nu * ratio)
    return drawn - supplied - latent * k * SQRT_PI
  end)

  return {
    k = k,
    front = function(time) return 2 * k * math.sqrt(diffusivity(near) * time) end,
    temperature = function(x, time)
      local eta = x / (2 * math.sqrt(diffusivity(near) * time))
      if eta < k then
        return wall + (melting - wall) * (1 - erfc(eta) + yield) / (1 - erfc(k) + yield)
      end
      return start - (start - melting) * erfc(nu * (eta - k * (1 - ratio))) / erfc(k * nu * ratio)
    end,
  }
end
