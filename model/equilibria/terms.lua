-- Puts a probe on each term and argument of an equilibrium, so that the generator can tell which of
-- them no kernel depends on. A term is all that has the same power of each argument.
local algebra = require("gen.algebra")
local symbolic = require("gen.symbolic")

local terms = {}

-- What the fluxes leave out of each shipped equilibrium on purpose; docs/equilibria.md says why.
local LEFT_OUT = {
  [require("model.equilibria.enthalpy").value] = {
    ['argument "enthalpy"'] = true, ['term "enthalpy"'] = true, ['term "sensible velocity^2"'] = true,
  },
  [require("model.equilibria.cahn_hilliard").value] = { ['term "order"'] = true },
  [require("model.equilibria.allen_cahn").value] = { ['argument "velocity"'] = true, ['term "order velocity"'] = true },
}

-- Each argument's name, with its value in `state` as a list.
local function arguments_of(equilibrium, state)
  local arguments = {}
  for _, name in ipairs(equilibrium.scalars) do
    table.insert(arguments, { name = name, components = { state[name] } })
  end
  for _, name in ipairs(equilibrium.vectors) do
    table.insert(arguments, { name = name, components = state[name] })
  end
  return arguments
end

-- The term, times a probe of its own and one for each argument in it.
local function with_probes(term, arguments, probe)
  local factors, probes = {}, 1
  for _, argument in ipairs(arguments) do
    local power, is_inside = 0, false
    for _, symbol in ipairs(argument.components) do
      power, is_inside = power + (term.powers[symbol] or 0), is_inside or term.inside[symbol]
    end
    if power ~= 0 or is_inside then
      local factor = power == 1 and argument.name or ("%s^%d"):format(argument.name, power)
      table.insert(factors, is_inside and ("function(%s)"):format(argument.name) or factor)
      probes = probes * probe("argument", argument.name)
    end
  end
  return term.value * (probes * probe("term", #factors > 0 and table.concat(factors, " ") or "1"))
end

--- The equilibrium's `value`, with probes.
--- @param distribution Distribution
--- @return fun(direction: Direction, state: table): Expression
function terms.probed(distribution)
  local equilibrium = distribution.equilibrium
  local function probe(kind, name)
    local part = ('%s "%s"'):format(kind, name)
    return distribution.program:probe(("the %s of the equilibrium %s"):format(part, equilibrium.name),
      (LEFT_OUT[equilibrium.value] or {})[part])
  end
  local unknowns = distribution:unknowns(equilibrium)
  local arguments, known = arguments_of(equilibrium, unknowns), {}
  for _, argument in ipairs(arguments) do
    probe("argument", argument.name)
  end
  local function formula_of(direction)
    local formula = 0
    for _, term in ipairs(algebra.terms(equilibrium.value(direction, unknowns))) do
      formula = formula + with_probes(term, arguments, probe)
    end
    return formula
  end
  return function(direction, state)
    known[direction] = known[direction] or { formula = formula_of(direction) }
    local values, entry = {}, known[direction] -- fluxes ask for the same state many times
    for index, argument in ipairs(arguments_of(equilibrium, state)) do
      for axis, symbol in ipairs(arguments[index].components) do
        local value = symbolic.per_term(1) * argument.components[axis] -- a moment must multiply it out
        entry[value] = entry[value] or {}
        values[symbol], entry = value, entry[value]
      end
    end
    entry.result = entry.result or algebra.substitute(known[direction].formula, values)
    return entry.result
  end
end

return terms
