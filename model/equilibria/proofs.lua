-- Proves the moments of a lattice's weights, and of an equilibrium on it. A false one refuses the model.
local algebra = require("gen.algebra")
local vector = require("model.vector")

local proofs = {}

local DEGREES = { [0] = " at rest", " to first order", " to second order" }

-- Calls `visit` with the axes of each distinct component of a symmetric tensor.
local function each_component(dimensions, order, visit)
  local axes = {}
  local function extend(position, lowest)
    if position > order then
      return visit(axes)
    end
    for axis = lowest, dimensions do
      axes[position] = axis
      extend(position + 1, axis)
    end
  end
  extend(1, 1)
end

local function velocity_product(axes)
  local text = ""
  for _, axis in ipairs(axes) do
    text = text .. "e" .. vector.axis_names[axis] .. " "
  end
  return text
end

--- The weights' moments must be those of a Gaussian: cs2 for every way to pair the axes.
--- @param program Program
--- @param lattice Lattice
--- @param highest_order integer
function proofs.isotropy(program, lattice, highest_order)
  for order = 0, highest_order do
    each_component(lattice.dimensions, order, function(axes)
      local expected, counts = 1, vector.zero(lattice.dimensions)
      for _, axis in ipairs(axes) do
        counts[axis] = counts[axis] + 1
        if counts[axis] % 2 == 0 then
          expected = expected * lattice.cs2 * (counts[axis] - 1)
        end
      end
      for _, count in ipairs(counts) do
        expected = expected * (1 - count % 2)
      end
      local actual = lattice:moment(axes, function(direction) return direction.weight end)
      program:identity(("%s: sum of %sw"):format(lattice.name, velocity_product(axes)), actual, expected)
    end)
  end
end

local function label_of(distribution, axes)
  return ("%s: sum of %s%s"):format(distribution.lattice.name, velocity_product(axes), distribution.equilibrium.name)
end

local function declared_moments(distribution)
  local equilibrium = distribution.equilibrium
  local state = distribution:unknowns(equilibrium)
  return equilibrium.moments and equilibrium.moments(state, distribution.lattice.cs2) or {}, state
end

--- The moments that the equilibrium itself states.
--- @param distribution Distribution
function proofs.declared(distribution)
  local moments, moving = declared_moments(distribution)
  local resting = distribution:unknowns({ scalars = distribution.equilibrium.scalars, vectors = {} })
  for _, moment in ipairs(moments) do
    each_component(distribution.lattice.dimensions, moment.order, function(axes)
      distribution.program:identity(label_of(distribution, axes) .. (moment.at_rest and DEGREES[0] or ""),
        distribution:moment(axes, moment.at_rest and resting or moving),
        moment.value(axes[1], axes[2], axes[3], axes[4]))
    end)
  end
end

local function is_declared(distribution, relied)
  for _, moment in ipairs((declared_moments(distribution))) do
    if moment.order == relied.order and (relied.degree == 0 or not moment.at_rest) then
      return true
    end
  end
  return false
end

-- Terms of a higher degree are the equilibrium's own affair, as are the cubic ones of a large lattice.
local function prove_to_degree(distribution, moment, axes, state, small)
  local label = label_of(distribution, axes)
  local actual = algebra.simplify(distribution:moment(axes, state))
  local expected = moment.value(axes[1], axes[2], axes[3])
  if not algebra.vanishes(actual - expected) then
    if moment.if_it_holds and algebra.vanishes(algebra.derivative(actual, moment.if_it_holds)) then
      return
    end
    local leading = algebra.taylor(actual, small, moment.degree)
    label = label .. (algebra.vanishes(leading - actual) and "" or DEGREES[moment.degree])
    actual, expected = leading, algebra.taylor(expected, small, moment.degree)
  end
  distribution.program:identity(label, actual, expected)
end

--- The moments that a flux relies on, but for the open ones that the equilibrium declares.
--- @param distribution Distribution
--- @param reliance Reliance
function proofs.relied_on(distribution, reliance)
  local state, small = distribution:unknowns(reliance), {}
  for _, name in ipairs(reliance.vectors) do
    for _, component in ipairs(state[name]) do
      table.insert(small, component)
    end
  end
  for _, moment in ipairs(reliance.moments(state, distribution.lattice.cs2, distribution)) do
    if not (moment.open and is_declared(distribution, moment)) then
      each_component(distribution.lattice.dimensions, moment.order, function(axes)
        prove_to_degree(distribution, moment, axes, state, small)
      end)
    end
  end
end

return proofs
