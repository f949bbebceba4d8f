-- A plane front in a binary alloy that fills a half-space (Rubinstein, The Stefan Problem, 1971).
-- It is at 2 lambda sqrt(t), and the liquid there has a constant concentration.
local numbers = require("tests.validation.driver.numbers")
local scaled_erfc = require("tests.validation.exact.scaled_erfc")

local SQRT_PI = math.sqrt(math.pi)

local function capacity(phase)
  return phase.density * phase.heat_capacity
end

---Nothing flows, whatever the phases' densities.
---@param inputs table a run's, from summary.json
---@return number lambda, number concentration
return function(inputs)
  local material, constants, start = inputs.material, inputs.constants, inputs.initial
  local function concentration(lambda)
    local mu = lambda / math.sqrt(constants.solute_diffusivity)
    return start.solute / (1 - (1 - constants.partition) * SQRT_PI * mu * scaled_erfc(mu))
  end
  local function scale(phase)
    local alpha = phase.conductivity / capacity(phase)
    return math.sqrt(alpha), phase.conductivity / math.sqrt(math.pi * alpha)
  end
  local function excess(lambda)
    local front = material.melting_temperature + constants.liquidus_slope * concentration(lambda)
    local solid_root, solid_gain = scale(material.solid)
    local liquid_root, liquid_gain = scale(material.liquid)
    local s, l = lambda / solid_root, lambda / liquid_root
    -- Kirchhoff's law: the phases' heat capacities differ, so the latent heat follows the front.
    local latent = material.solid.density * material.latent_heat
      + (capacity(material.liquid) - capacity(material.solid))
      * (front - material.melting_temperature)
    local cold = front - inputs.boundary.left.temperature
    return solid_gain * cold / (math.exp(s * s) - scaled_erfc(s))
      - liquid_gain * (start.temperature - front) / scaled_erfc(l)
      - latent * lambda
  end
  local lambda = numbers.root(excess, 0, 10 * math.sqrt(constants.solute_diffusivity))
  return lambda, concentration(lambda)
end
