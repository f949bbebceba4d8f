-- The passes between cells and update: the surface's shape, then the fluxes along each axis.
local arrest = require("model.interface.arrest")
local Face = require("model.face")
local openings = require("model.openings")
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

local function store_flow(scheme, pass, face, fields)
  local flow = scheme.model.flow
  local acceleration = flow.acceleration(scheme, face)
  local transport = scheme.model.transport(scheme, face, flow.velocity(scheme, face, acceleration))
  fields.acceleration = pass:store("acceleration", acceleration)
  fields.volume = pass:store("volume", transport.volume, "flux")
  fields.solid = pass:store("solid", transport.solid, "flux")
  fields.mass = pass:store("mass", transport.material - (1 - scheme.given.density_ratio) * transport.solid, "mass_flux")
  -- Damping is a pressure. Only around an axis does its gradient differ from a flux's divergence.
  local damping, apart = flow.damping(scheme, face), scheme.program.axisymmetric and face.axis == 1
  fields.damping = pass:store("damping", apart and damping or 0, "flux")
  fields.momentum = vector.build(face.dimensions, function(component, suffix)
    local flux = flow.momentum(scheme, face, transport, component)
    return pass:store("momentum_" .. suffix, flux + (component == face.axis and not apart and damping or 0), "flux")
  end)
  return transport
end

--- @param scheme Scheme
--- @return table<string, Field|Field[]>[] # the fields of each axis
function faces.build(scheme)
  local program, model = scheme.program, scheme.model
  scheme.shape = program.flow and program.gas and shape(scheme) or nil
  return vector.build(program.dimensions, function(axis, suffix)
    local pass, face, fields = program:pass("faces_" .. suffix, { axis }), Face.new(program.dimensions, axis), {}
    local transport = program.flow and store_flow(scheme, pass, face, fields) or model.transport(scheme, face, 0)
    if program.heat then
      fields.energy = pass:store("energy", model.heat.flux(scheme, face, transport), "energy_flux")
    end
    if program.flow and scheme.standard then
      pass:boundary(function(side) openings.fluxes(scheme, side, fields) end)
    elseif program.heat then
      pass:boundary(function(side) model.heat.wall(side, fields.energy, 1) end)
    end
    return fields
  end)
end

return faces
