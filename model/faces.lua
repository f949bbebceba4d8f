-- The passes between cells and update: the surface's shape, those of the split step, and then
-- the fluxes along each axis.
local arrest = require("model.interface.arrest")
local capabilities = require("model.capabilities")
local Face = require("model.face")
local flow = require("model.parts.flow")
local friction = require("model.split.friction")
local leaving = require("model.interface.leaving")
local parts = require("model.parts")
local sound = require("model.split.sound")
local split = require("model.split.step")
local vector = require("model.vector")

local faces = {}

local function shape(scheme, pass)
  local model = scheme.model
  local fields = { curvature = pass:store("curvature", model.surface.curvature(scheme)) }
  fields.clear = model.surface.clear_of_walls and pass:store("clear", model.surface.clear_of_walls(scheme))
  model.interface.store(scheme, pass, fields)
  if model.surface.borne then
    leaving.store(pass, fields.curvature)
  end
  if scheme.crystals and scheme.cells.logit then
    arrest.store(scheme, pass)
  end
  return fields
end

local function prepare_flow(scheme)
  local program = scheme.program
  scheme.normals = program.gas and scheme.model.surface.normals(scheme) or nil
  scheme.stress = scheme.splits and friction.build(scheme) or nil
  local pass = program:pass("shape", {})
  scheme.shape = program.gas and shape(scheme, pass) or nil
  if scheme.splits then
    scheme.drift = split.store_drift(scheme, pass, flow.outflow_force, flow.yielding(parts.at(scheme)))
    scheme.drive = split.drive(scheme)
    scheme.sound, pass = sound.build(scheme, flow.expected_dilation(scheme))
    scheme.changes = split.store_changes(scheme, pass)
  end
end

--- @param scheme Scheme
--- @return table<string, Field|Field[]>[] # the fields of each axis
function faces.build(scheme)
  local program, model = scheme.program, scheme.model
  if program.flow then
    prepare_flow(scheme)
  end
  local drive = scheme.splits and split.finish or flow.drive
  return vector.build(program.dimensions, function(axis, suffix)
    local pass, face, fields = program:pass("faces_" .. suffix, { axis }), Face.new(program.dimensions, axis), {}
    local here = parts.at(scheme, face)
    local transport = model.transport(here, face, program.flow and drive(here, pass, face, fields) or 0)
    parts.call(here, "fluxes", pass, face, transport, fields)
    pass:boundary(function(side) parts.call(scheme, "close", side, fields) end)
    return fields
  end)
end

return capabilities.declare(faces)
