-- The default model: heat, flow and a Cahn-Hilliard interface. Other models replace pieces of it,
-- or add parts.
local capabilities = require("model.capabilities")
local distribution = require("model.distribution")
local parts = require("model.parts")
local symbolic = require("gen.symbolic")

--- What the pieces share while a model is built. Each pass adds its fields for the next.
--- @class Scheme
--- @field model Model
--- @field program Program
--- @field given Given
--- @field heat Distribution?
--- @field flow Distribution?
--- @field order Distribution?
--- @field sharpening Distribution? Allen-Cahn's, where Cahn-Hilliard borrows it
--- @field can table<string, boolean> the model's capabilities
--- @field standard boolean it has those of the heat's clock and of openings
--- @field varying table<string, true> the kinds of model/varying/kinds.lua that the case has
--- @field largest_tension Expression which no part has amended
--- @field splits boolean the variant takes the split step
--- @field conducts boolean? false where conduction is left to the variant without flow
--- @field crystals table? the model's, if it has them and heat is solved
--- @field divergence fun(flux: fun(axis: integer, index: integer): Expression): Expression
--- @field state table<string, Field|Field[]>
--- @field cells table<string, Field|Field[]>
--- @field wall table<string, Expression>? what heat has found for the wall whose ghosts are being set
--- @field normals Field[]?
--- @field shape table<string, Field>?
--- @field drive table<string, Field>[]? in the split step, as are `stress` and `sound`
--- @field faces table<string, Field|Field[]>[]

--- @class Model
local model = {
  name = "eulbfs",

  lattice_2d = require("model.lattices.d2q9"),
  lattice_3d = require("model.lattices.d3q19"),
  scalar_lattice_2d = false, -- for heat and the interface; false shares the flow's
  scalar_lattice_3d = false,
  heat_equilibrium = require("model.equilibria.enthalpy"),
  flow_equilibrium = require("model.equilibria.flow"),

  interface = require("model.interface.cahn_hilliard"),
  surface = require("model.interface.surface"),
  wetting = require("model.interface.wetting"),
  solid = require("model.solid"),
  crystals = require("model.crystals"), -- false freezes at equilibrium
  flow = require("model.fluxes.flow"),
  transport = require("model.fluxes.transport"),
  heat = require("model.fluxes.heat"),

  state = require("model.state"),
  cells = require("model.cells"),
  faces = require("model.faces"),
  update = require("model.update"),
  added = {}, -- parts beyond heat, gas and flow: see `adding`

  largest_tension = 0.01, -- in lattice units
  step_share = 1, -- of the step that the set-up finds stable for this model
  balanced = true, -- the run starts from the pressure that holds the fluid at rest
}

--- A copy of the model with some pieces replaced. A state or a pass of one's own need not carry the
--- crystals, so it switches them off unless they are named too.
--- @param pieces table<string, any>
--- @return Model
function model:with(pieces)
  local copy, names, unknown = {}, {}, {}
  for name, piece in pairs(self) do
    copy[name] = piece
    table.insert(names, name)
  end
  for name, piece in pairs(pieces) do
    if self[name] == nil then
      table.insert(unknown, tostring(name))
    end
    copy[name] = piece
  end
  if #unknown > 0 then
    table.sort(names)
    table.sort(unknown)
    error(("a model has no piece '%s'; its pieces are %s"):format(unknown[1], table.concat(names, ", ")), 0)
  end
  if (pieces.state or pieces.cells or pieces.faces or pieces.update) and not pieces.crystals then
    copy.crystals = false
  end
  return copy
end

--- A copy of the model with one more part, such as a field of one's own.
--- @param part Part
--- @return Model
function model:adding(part)
  parts.check(part)
  local added = {}
  for index, earlier in ipairs(self.added) do
    added[index] = earlier
  end
  table.insert(added, part)
  return self:with({ added = added })
end

-- Equation (52) on a cell; around an axis a face's area grows with its radius.
local function divergence(program, flux)
  local total = 0
  for axis = 1, program.dimensions do
    total = total + (flux(axis, 1) - flux(axis, 0))
  end
  if program.axisymmetric then
    total = total + (flux(1, 1) + flux(1, 0)) / (2 * program:coordinate(1))
  end
  return total
end

local function declare_added(scheme)
  for _, part in ipairs(scheme.model.added) do
    if not scheme.can.parts then
      error("a part can be added only to a model with the shipped state, passes, transport and heat, "
        .. "or with ones that declare the capability 'parts'", 0)
    end
    scheme.program:declare(part)
    scheme.can.levels = scheme.can.levels and part.refinable
    scheme.can.split = scheme.can.split and parts.can_split(part)
  end
  if parts.any_added(scheme, "declare") then
    scheme.program:trait("own_state", 1)
  end
end

local function declare_bodies(scheme)
  local program = scheme.program
  if not (scheme.can.parts and scheme.can.heat_clock) then
    error("bodies need a model with the shipped state, passes, transport and heat, such as eulbfs or allen_cahn", 0)
  end
  program:trait("bodies", 1)
  for _, name in ipairs({ "cells", "conductors", "flow" }) do
    program:declare(require("model.bodies." .. name))
  end
  program:declare(require("model.bodies.varying"))
end

local function declare_delay(scheme)
  if not (scheme.can.parts and scheme.can.heat_clock and scheme.model.crystals) then
    error("nucleation_delay needs a model with the shipped crystals and passes, such as eulbfs or allen_cahn", 0)
  end
  scheme.program:trait("delay", 1)
  scheme.program:declare(require("model.parts.delay"))
end

-- The model with the parts that serve what the case lets vary, and their curves.
local function with_varying(self, program)
  local present = require("model.varying.kinds").decode(program.varying)
  if not next(present) then
    return self, nil, present
  end
  if not capabilities.of(setmetatable({ build = program.model.build }, { __index = self })).parts then
    error("properties that vary, and radiation from a surface or a body, need a model that takes parts, "
      .. "such as eulbfs or allen_cahn", 0)
  end
  local part, curves = require("model.varying.properties")(present)
  self = self:adding(part)
  program:trait("varying", 1)
  if present.surface_tension and program.flow then
    program:trait("real_flow", 1)
  end
  return present.surface_loss and self:adding(require("model.varying.radiation").surface) or self, curves, present
end

--- @param program Program
function model:build(program)
  local curves, varying
  self, curves, varying = with_varying(self, program)
  local can = capabilities.of(setmetatable({ build = program.model.build }, { __index = self }))
  local scheme = { model = self, program = program, can = can, standard = can.heat_clock and can.openings }
  scheme.given = require("model.given")(program, can.heat_clock, self.added)
  scheme.given.curves, scheme.varying, scheme.largest_tension = curves, varying, scheme.given.surface_tension
  declare_added(scheme)
  if program.bodies then
    declare_bodies(scheme)
  end
  if program.delay then
    declare_delay(scheme)
  end
  scheme.splits = program.split and program.flow and can.split or false
  if scheme.splits and parts.any_added(scheme, "prepare") then
    program:trait("own_limits", 1)
  end
  local lattice = self[("lattice_%dd"):format(program.dimensions)]
  local scalar_lattice = self[("scalar_lattice_%dd"):format(program.dimensions)] or lattice
  if program.heat then
    scheme.heat = distribution.new(program, scalar_lattice, self.heat_equilibrium, 2)
    scheme.crystals = self.crystals or nil
    scheme.conducts = not (can.heat_clock and program.flow)
  end
  if program.heat and can.heat_clock then
    program:trait("heat_clock", 1)
  end
  if program.flow then
    scheme.flow = distribution.new(program, lattice, self.flow_equilibrium, 4)
    program:trait("sound_speed_squared", symbolic.constant(lattice.cs2))
  end
  if self.step_share ~= 1 then
    program:trait("step_share", self.step_share)
  end
  if not self.balanced then
    program:trait("unbalanced", 1)
  end
  if program.flow and program.gas then
    scheme.order = distribution.new(program, scalar_lattice, self.interface.equilibrium, 2)
    program:trait("mobility", self.interface.mobility)
    if can.levels then
      program:trait("refinable", 1)
    end
    program:trait("largest_tension", self.largest_tension)
    program:trait("mobility_per_speed", self.interface.mobility_per_speed or 0)
  end
  function scheme.divergence(flux)
    return divergence(program, flux)
  end

  parts.call(scheme, "prepare")
  scheme.state = self.state.declare(scheme)
  scheme.cells = self.cells.build(scheme)
  scheme.faces = self.faces.build(scheme)
  self.update.build(scheme)
  self.state.initialise(scheme)
  self.state.observe(scheme)
end

capabilities.declare(model.build)

return model
