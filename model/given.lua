-- What the set-up gives a model, in lattice units: the cell, the liquid's density and the liquid's
-- heat capacity per volume are all 1.
local vector = require("model.vector")

--- @class Given
--- @field [string] Expression|Expression[]|number

local SCALARS = {
  "step",
  "crystal_step", -- the time for which crystals grow in such a step
  "liquid_viscosity", "gas_viscosity", "gas_density", -- viscosities are dynamic
  "liquid_conductivity", "solid_conductivity", "gas_conductivity",
  "solid_capacity", "gas_capacity", "latent_heat", -- per volume; the latent heat per volume of solid
  "solidus", "liquidus",
  "nucleation_temperature", -- below which liquid freezes by itself
  "crystal_speed_0", "crystal_speed_1", "crystal_speed_2", -- coefficients of undercooling^n
  "solid_start", -- material that starts below this temperature is at equilibrium
  "density_ratio", -- solid over liquid
  "slush", -- the frozen share of a supercooled start, which moves with the liquid
  "supercooled", "gas_starts_moving", -- 1 or 0
  "surface_tension", "interface_width", "mobility",
  "flow_speed", -- that the flow is expected to reach
  "surface_speed", -- the same, or that at which freezing may move a surface that is otherwise at rest
  "pool_weight", "pool_level", -- of a level pool, whose hydrostatic pressure the state leaves out
  "pool_gain", -- the true gravity on that pool over the one that acts
  "expansion_0", "expansion_1", "expansion_2", "gas_expansion", -- coefficients of temperature^n
}

--- @param program Program
--- @param serves_flow boolean? the variant without flow also conducts the heat of the one with it
--- @return Given
return function(program, serves_flow)
  local given = { liquid_capacity = 1 }
  for _, name in ipairs(SCALARS) do
    given[name] = program:parameter(name)
  end
  -- The pressure that is solved for leaves out the weight of the surroundings, `ambient` per cell.
  for _, name in ipairs({ "gravity", "ambient" }) do
    given[name] = vector.build(program.dimensions, function(_, suffix)
      return program.flow and program:parameter(name .. "_" .. suffix) or 0
    end)
  end
  if not (program.heat and (program.flow or serves_flow)) then
    given.density_ratio, given.slush = 1, 0 -- nothing freezes, or nothing can make room
  end
  if not program.gas then
    for _, name in ipairs({ "viscosity", "density", "conductivity", "capacity", "expansion" }) do
      given["gas_" .. name] = 0
    end
  end
  return given
end
