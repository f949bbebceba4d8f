-- An equilibrium on a lattice, with the proof that its moments are those the method relies on.
local proofs = require("model.equilibria.proofs")
local symbolic = require("gen.symbolic")
local terms = require("model.equilibria.terms")
local vector = require("model.vector")

--- @class Equilibrium
--- @field name string
--- @field scalars string[] the names of the state's scalars
--- @field vectors string[] and of its vectors
--- @field value fun(direction: Direction, state: table): Expression
--- @field moments? fun(state: table, cs2: Expression): Moment[] what the sums must come to

--- @class Moment
--- @field order integer
--- @field at_rest boolean? holds only where the state's vectors are zero
--- @field value fun(...: integer): Expression the component along the given axes

--- @class Distribution
--- @field lattice Lattice
--- @field equilibrium Equilibrium
--- @field program Program
--- @field package proved table<Reliance, boolean>
--- @field package probed? fun(direction: Direction, state: table): Expression
local Distribution = {}
Distribution.__index = Distribution

local function completed(self, state)
  local complete = {}
  for _, name in ipairs(self.equilibrium.scalars) do
    complete[name] = state[name] or 0
  end
  for _, name in ipairs(self.equilibrium.vectors) do
    complete[name] = state[name] or vector.zero(self.lattice.dimensions)
  end
  return complete
end

--- The equilibrium along one direction. What `state` leaves out is zero.
--- @param direction Direction
--- @param state table
--- @return Expression
function Distribution:at(direction, state)
  return (self.probed or self.equilibrium.value)(direction, completed(self, state))
end

--- A moment of the equilibrium in one state, for proofs.
--- @param axes integer[]
--- @param state table
--- @return Expression
function Distribution:moment(axes, state)
  local complete = completed(self, state)
  return self.lattice:moment(axes, function(direction) return self.equilibrium.value(direction, complete) end)
end

--- A state of unknowns.
--- @param arguments { scalars: string[], vectors: string[] }
--- @return table
function Distribution:unknowns(arguments)
  local state = {}
  for _, name in ipairs(arguments.scalars) do
    state[name] = symbolic.symbol(name)
  end
  for _, name in ipairs(arguments.vectors) do
    state[name] = vector.build(self.lattice.dimensions, function(_, suffix)
      return symbolic.symbol(name .. "_" .. suffix)
    end)
  end
  return state
end

--- Refuses the model unless the equilibrium has the moments that a flux relies on.
--- @param reliance Reliance
--- @return Distribution self
function Distribution:rely_on(reliance)
  if not (self.proved[reliance] or self.probed) then
    self.proved[reliance] = true
    proofs.relied_on(self, reliance)
  end
  return self
end

--- Refuses the model unless the lattice is isotropic up to `isotropy`, and the equilibrium has the
--- moments that it declares.
--- @param program Program
--- @param lattice Lattice
--- @param equilibrium Equilibrium
--- @param isotropy integer
--- @return Distribution
local function new(program, lattice, equilibrium, isotropy)
  if lattice.dimensions ~= program.dimensions then
    error(("lattice %s has %d dimensions; the case has %d"):format(lattice.name, lattice.dimensions,
      program.dimensions), 0)
  end
  local self = setmetatable({ program = program, lattice = lattice, equilibrium = equilibrium, proved = {} },
    Distribution)
  if program.probing then -- which only follows a build that has proved all this
    self.probed = terms.probed(self)
  else
    proofs.isotropy(program, lattice, isotropy)
    proofs.declared(self)
  end
  return self
end

return { new = new }
