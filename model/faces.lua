-- The passes between cells and update: the surface's shape, then the fluxes along each axis.
local arrest = require("model.interface.arrest")
local Face = require("model.face")
local flow = require("model.parts.flow")
local parts = require("model.parts")
local vector = require("model.vector")

local faces = {}

local function shape(scheme)
  local model = scheme.model
  scheme.normals = model.surface.normals(scheme)
  local pass = scheme.program:pass("shape", {})
  local fields = { curvature = pass:store("curvature", model.surface.curvature(scheme)) }
  fields.clear = model.surface.clear_of_walls and pass:store("clear", model.surface.clear_of_walls(scheme))
  model.interface.store(scheme, pass, fields)
  if scheme.crystals and scheme.cells.logit then
    arrest.store(scheme, pass)
  end
  return fields
end

--- @param scheme Scheme
--- @return table<string, Field|Field[]>[] # the fields of each axis
function faces.build(scheme)
  local program, model = scheme.program, scheme.model
  scheme.shape = program.flow and program.gas and shape(scheme) or nil
  return vector.build(program.dimensions, function(axis, suffix)
    local pass, face, fields = program:pass("faces_" .. suffix, { axis }), Face.new(program.dimensions, axis), {}
    local here = parts.at(scheme, face)
    local transport = model.transport(here, face, program.flow and flow.drive(here, pass, face, fields) or 0)
    parts.call(here, "fluxes", pass, face, transport, fields)
    pass:boundary(function(side) parts.call(scheme, "close", side, fields) end)
    return fields
  end)
end

return faces
