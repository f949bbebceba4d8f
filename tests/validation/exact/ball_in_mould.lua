-- A molten ball in a mould, by the enthalpy method on fine spherical shells.

---@class BallInMould
---@field radius number
---@field outer_radius number of the mould, where it is adiabatic
---@field metal table `capacity` and `latent_heat` per volume; conductivities `liquid` and `solid`
---@field mould {capacity: number, conductivity: number}
---@field superheat number of the metal at the start
---@field chill number how far below the melting point the mould starts

---@param problem BallInMould
---@param shells integer in the ball
---@return number time at which the last liquid freezes
---@return number time at which half has frozen
return function(problem, shells)
  local metal, mould, dr = problem.metal, problem.mould, problem.radius / shells
  local count = math.floor(problem.outer_radius / dr)
  local step = 0.3 * dr ^ 2 * metal.capacity / math.max(metal.liquid, metal.solid)
  local enthalpy, volume, excess, resistance = {}, {}, {}, {}
  for shell = 1, count do
    volume[shell] = (shell ^ 3 - (shell - 1) ^ 3) * dr ^ 3 / 3
    enthalpy[shell] = shell <= shells and metal.latent_heat + metal.capacity * problem.superheat
      or -mould.capacity * problem.chill
  end

  local time, half_time = 0, 0
  while enthalpy[1] > 0 do
    local liquid = 0
    for shell = 1, shells do
      local latent = math.min(math.max(enthalpy[shell], 0), metal.latent_heat)
      excess[shell] = (enthalpy[shell] - latent) / metal.capacity
      resistance[shell] = dr / 2 / (excess[shell] > 0 and metal.liquid or metal.solid)
      liquid = liquid + volume[shell] * latent / metal.latent_heat
    end
    for shell = shells + 1, count do
      excess[shell] = enthalpy[shell] / mould.capacity
      resistance[shell] = dr / 2 / mould.conductivity
    end
    for shell = 1, count - 1 do
      local heat = step * (shell * dr) ^ 2 * (excess[shell] - excess[shell + 1])
        / (resistance[shell] + resistance[shell + 1])
      enthalpy[shell] = enthalpy[shell] - heat / volume[shell]
      enthalpy[shell + 1] = enthalpy[shell + 1] + heat / volume[shell + 1]
    end
    if liquid > problem.radius ^ 3 / 6 then half_time = time end
    time = time + step
  end
  return time, half_time
end
