-- Steps (3) to (5) of section 2.5: the fluxes (53).
local Face = require("model.face")
local moments = require("model.fluxes.moments")
local vector = require("model.vector")

local faces = {}

local ORDER_RELAXATION = 0.5 -- tau_g - 1/2, which the paper leaves open

-- The states of h, f and g at the points around the face.
local function surroundings(scheme, face)
  local cells, around = scheme.cells, {}
  function around.heat(direction)
    return {
      enthalpy = face:upstream(cells.enthalpy, direction),
      sensible = face:upstream(cells.sensible, direction),
      potential = scheme.model.state.specific(scheme).reference * face:upstream(cells.temperature, direction),
      velocity = face:upstream_vector(cells.velocity, direction),
    }
  end
  function around.flow(direction, density)
    return {
      pressure = face:upstream(cells.pressure, direction),
      density = density or face:upstream(cells.density, direction),
      velocity = face:upstream_vector(cells.velocity, direction),
    }
  end
  function around.order(direction)
    return {
      order = face:upstream(cells.material, direction),
      potential = face:upstream(scheme.shape.diffusing, direction),
      velocity = face:upstream_vector(cells.velocity, direction),
    }
  end
  return around
end

-- Equation (56), and the properties that go with it.
local function predict(scheme, face, around)
  local material = scheme.order and face:predict(scheme.order, {}, around.order) or face:mean(scheme.cells.material)
  local enthalpy = scheme.heat and face:predict(scheme.heat, {}, around.heat) or nil
  local point = scheme.model.state.properties(scheme, material, enthalpy)
  point.enthalpy = enthalpy
  point.velocity = vector.build(face.dimensions, function(axis)
    return scheme.flow and face:predict(scheme.flow, { axis }, around.flow) / (point.density * scheme.flow.lattice.cs2)
      or 0
  end)
  point.pressure = scheme.flow and face:predict(scheme.flow, {}, around.flow)
  return point
end

local function store_flow(scheme, pass, face, point, around)
  local earlier_density, fields = face:mean(scheme.cells.density), {}
  fields.volume = pass:store("volume", point.velocity[face.axis])
  fields.pressure = pass:store("pressure", face:flux(scheme.flow, { state = point }))
  fields.momentum = vector.build(face.dimensions, function(component, suffix)
    return pass:store("momentum_" .. suffix, face:flux(scheme.flow, {
      state = point,
      relaxation = point.viscosity / (point.density * scheme.flow.lattice.cs2 * face.streaming_time),
      surrounding = function(direction) return around.flow(direction, earlier_density) end, -- (33)
    }, component))
  end)
  fields.mass = pass:store("mass", scheme.order and face:flux(scheme.order, {
    state = { order = point.material, potential = face:mean(scheme.shape.diffusing), velocity = point.velocity },
    relaxation = ORDER_RELAXATION,
    surrounding = around.order,
  }) or point.velocity[face.axis], "mass_flux")
  return fields
end

local function store_heat(scheme, pass, face, point, around, fields)
  local reference = scheme.model.state.specific(scheme).reference
  local flux = face:flux(scheme.heat, {
    state = {
      enthalpy = point.enthalpy,
      sensible = point.capacity * point.temperature,
      potential = reference * point.temperature,
      velocity = point.velocity,
    },
    relaxation = point.conductivity / (point.density * reference * scheme.heat.lattice.cs2 * face.streaming_time),
    surrounding = around.heat,
  })
  fields.energy = pass:store("energy", flux)
  fields.heat = pass:store("heat", flux * point.density, "energy_flux")
  fields.density = pass:store("density", point.density)
end

local function shape(scheme)
  local interface, pass = scheme.model.interface, scheme.program:pass("shape", {})
  local potential = interface.potential(scheme, 1)
  local mobility = interface.scaled_mobility(scheme, scheme.given.mobility)
  local streaming_time = Face.new(scheme.program.dimensions, 1).streaming_time
  return {
    potential = pass:store("potential", scheme.given.surface_tension * potential),
    diffusing = pass:store("diffusing", potential * mobility / (ORDER_RELAXATION * streaming_time)), -- mu_c Q_g
  }
end

--- @param scheme Scheme
--- @return table<string, Field|Field[]>[]
function faces.build(scheme)
  local program = scheme.program
  for _, use in ipairs({ { "heat", moments.heat }, { "flow", moments.flow }, { "order", moments.cahn_hilliard } }) do
    if scheme[use[1]] then
      scheme[use[1]]:rely_on(use[2])
    end
  end
  scheme.shape = scheme.order and shape(scheme)
  return vector.build(program.dimensions, function(axis, suffix)
    local pass, face = program:pass("faces_" .. suffix, { axis }), Face.new(program.dimensions, axis)
    local around = surroundings(scheme, face)
    local point = predict(scheme, face, around)
    local fields = program.flow and store_flow(scheme, pass, face, point, around) or {}
    if program.heat then
      store_heat(scheme, pass, face, point, around, fields)
    end
    pass:boundary(function(side)
      if program.heat and side.kind == "wall" then
        -- A wall is half a cell away. Without a temperature, nothing crosses it but its own heat flux.
        local crossing = 2 * side:input("isothermal") * fields.heat() + side.inward * side:input("heat_flux")
        side:set(fields.heat, crossing)
        side:set(fields.energy, crossing / fields.density())
      end
      for _, name in ipairs(program.flow and side.kind == "wall" and { "volume", "pressure", "mass" } or {}) do
        side:set(fields[name], 0)
      end
    end)
    return fields
  end)
end

return faces
