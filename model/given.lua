-- The parameters of model/inputs.lua and of the model's own parts, by name and in lattice units: the
-- cell, the liquid's density and the liquid's heat capacity per volume are all 1.
local inputs = require("model.inputs")
local vector = require("model.vector")

--- @class Given
--- @field [string] Expression|Expression[]|number

-- In order, since the generator numbers expressions as they are made.
local function names_of(owners)
  local names = {}
  for _, owner in ipairs(owners) do
    for name in pairs(owner.parameters or {}) do
      table.insert(names, name)
    end
  end
  table.sort(names)
  return names
end

--- @param program Program
--- @param serves_flow boolean? the variant without flow also conducts the heat of the one with it
--- @param added Part[]? whose parameters it holds too
--- @return Given
return function(program, serves_flow, added)
  local given = { liquid_capacity = 1 }
  for _, owners in ipairs({ { inputs }, added }) do
    for _, name in ipairs(names_of(owners)) do
      if given[name] and not inputs.of_split[name] then
        error(('there is already a parameter named "%s"'):format(name), 0)
      end
      given[name] = program:parameter(name)
    end
  end
  for _, name in ipairs({ "gravity", "ambient" }) do
    given[name] = vector.build(program.dimensions, function(_, suffix)
      return program.flow and given[name .. "_" .. suffix] or 0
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
