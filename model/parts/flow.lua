-- Flow: the balances (52) of pressure and momentum, with the sources (51).
--   dp/dt = rho c^2 (S / C - div u),   d(rho u)/dt + div(flux of momentum) = forces + rho' u div u
--
-- S is the volume that freezing adds. The source in div u gives the filler of a compressed cell, of
-- density rho', the cell's velocity.
local capabilities = require("model.capabilities")
local cells = require("model.cells")
local cut = require("model.bodies.cut")
local Face = require("model.face")
local fluxes = require("model.fluxes.flow")
local heat = require("model.parts.heat")
local mixing = require("model.mixing")
local openings = require("model.openings")
local own_solid = require("model.interface.own_solid")
local parts = require("model.parts")
local sound = require("model.split.sound")
local split = require("model.split.step")
local state = require("model.state")
local symbolic = require("gen.symbolic")
local update = require("model.update")
local vector = require("model.vector")

--- @type Part
local flow = {}

local SEEPAGE = 0.2 -- a face of a cell that solid holds still yields to a force for this share of the step

function flow.prepare(scheme)
  local given = scheme.given
  if scheme.splits then
    split.prepare(scheme)
  elseif capabilities.has(scheme, "openings") then
    scheme.program:trait("streaming_time", Face.streaming_time)
  end
  if scheme.splits and scheme.program.heat then
    sound.require_speed(scheme, "the change of volume", given.expelling_sound)
  end
end

-- The split step follows a flow that is far faster than its units were chosen for.
function flow.declare(scheme, fields)
  local program, fastest = scheme.program, scheme.splits and 1e3 or 1
  fields.pressure = program:state("pressure", 1e3 * fastest ^ 2, { role = "pressure", interpolation = "smooth" })
  fields.momentum = vector.build(program.dimensions, function(_, suffix)
    return program:state("momentum_" .. suffix, 2 * fastest, { role = "momentum_" .. suffix, interpolation = "smooth" })
  end)
  if scheme.conducts == false then
    -- The enthalpy that conduction brings in this step.
    fields.heating = program:state("heating", 1e12, { role = "heating", kind = "scratch" })
  end
  if scheme.splits and not program.gas then
    -- The mass that compression has added. The pressure does not tell, as the speed of sound changes.
    fields.packed = program:state("packed", 1e12)
  end
end

function flow.start(scheme, values)
  local given, material = scheme.given, state.initial_material(scheme)
  local moving = material * (1 - given.gas_density) + given.gas_density
    * (material + (1 - material) * given.gas_starts_moving)
  local phases = state.phases(parts.closing(scheme, values), values.mass, values.energy, values.seeded)
  local free = scheme.model.solid.freedom(given, phases)
  values.pressure, values.heating, values.packed = 0, 0, values.packed or 0
  values.momentum = vector.build(scheme.program.dimensions, function(_, suffix)
    return free * moving * scheme.program:input("velocity_" .. suffix)
  end)
end

-- Density under gravity, with Boussinesq buoyancy. It steps as the surface force does; otherwise the
-- two could not balance across a sloping surface, whose tail would run downhill for ever.
local function weight(scheme, cell)
  local given, theta = scheme.given, cell.temperature
  local function swell(density, constant, linear, square)
    return theta * (density * constant + theta * (density * linear / 2 + theta * (density * square / 3)))
  end
  local liquid = swell(1, given.expansion_0, given.expansion_1, given.expansion_2)
    + given.buoyancy_gain * parts.call(scheme, "buoyancy", cell)
  local gas = given.gas_density
    - swell(given.gas_density, given.gas_expansion, given.gas_expansion_1, given.gas_expansion_2)
  return gas + scheme.model.surface.step(scheme, cell.material) * (1 - liquid - gas)
end

-- In quasi-static mode inertia does not matter, and the light side of the surface yields little too. The
-- least error in its force would blow it into the cold, for as many steps as the drop takes to freeze.
local function looseness_of(scheme, cell)
  local given = scheme.given
  local held = SEEPAGE + (1 - SEEPAGE) * scheme.model.solid.freedom(given, cell)
  local light = symbolic.if_less(0, given.quasi_static, symbolic.clamp(2 * cell.material, SEEPAGE, 1), 1)
  return scheme.program.gas and held * light or held
end

function flow.store(scheme, pass, cell, fields)
  local program, solid, heating = scheme.program, scheme.model.solid, scheme.state.heating
  fields.density = pass:store("density", cell.density)
  fields.weight = pass:store("weight", weight(scheme, cell))
  if program.mixed and not program.gas then
    -- A float near 1 would lose a weak buoyancy.
    fields.buoyancy = pass:store("buoyancy", weight(scheme, cell) - 1)
  end
  local expulsion = heating and solid.expulsion and solid.expulsion(scheme.given, cell, heating()) or 0
  local openness = own_solid.opened(scheme, cell, solid.openness(cell))
  if scheme.splits and program.heat then
    local looseness = looseness_of(scheme, cell)
    fields.loose = pass:store("loose", cut.choose(scheme, openness * looseness, 0))
    -- In shorter steps the pushes would add up before sound could answer them, and drain the cell.
    local push_time = symbolic.max(scheme.given.step, 1 / symbolic.max(2 * scheme.given.sound_speed, 1e-30))
    expulsion = expulsion * Face.streaming_time / (looseness * push_time)
  end
  fields.pressure = pass:store("pressure",
    scheme.state.pressure() + state.pool_pressure(scheme, cell.material) + expulsion)
  fields.velocity = vector.build(program.dimensions, function(axis, suffix)
    return pass:store("velocity_" .. suffix, cell.velocity[axis])
  end)
  fields.hoop_strain = pass:store("hoop_strain", program.axisymmetric and cell.velocity[1] / program:coordinate(1) or 0)
  fields.open = pass:store("open", cut.choose(scheme, openness, 0), "mask")
  fields.grip = solid.grip and pass:store("grip", solid.grip(scheme.given, cell))
  fields.load = pass:store("load", select(2, solid.movable(scheme.given, cell)))
end

function flow.ghost(scheme, side, fields)
  cells.flow_ghost(side, fields)
  side:set(fields.open, side.kind == "outlet" and fields.open() or 0)
  if scheme.splits and fields.loose then
    side:set(fields.loose, side.kind == "outlet" and fields.loose() or 0)
  end
  if capabilities.has(scheme, "openings") then
    local borne = scheme.program.gas and scheme.model.surface.borne
    openings.ghost(scheme, side, fields, borne and function(excess) return borne(scheme, side, fields, excess) end)
  end
end

--- Stores the face's acceleration, with the forces that other parts add.
--- @param scheme Scheme
--- @param pass Pass
--- @param face Face
--- @param fields table<string, Field|Field[]>
--- @return Expression # the velocity along the face's normal
function flow.drive(scheme, pass, face, fields)
  local acceleration = scheme.model.flow.acceleration(scheme, face)
    + parts.call(scheme, "force", face) * face:least(scheme.cells.open) / face:mean(scheme.cells.density)
  fields.acceleration = pass:store("acceleration", acceleration)
  return scheme.model.flow.velocity(scheme, face, acceleration)
end

local function streamed_momentum(scheme, pass, face, transport, fields)
  -- Damping is a pressure. Only around an axis does its gradient differ from a flux's divergence.
  local damping = cut.where_whole(scheme, face, scheme.model.flow.damping(scheme, face), 0)
  local apart = scheme.program.axisymmetric and face.axis == 1
  fields.damping = pass:store("damping", apart and damping or 0, "flux")
  return function(component)
    return scheme.model.flow.momentum(scheme, face, transport, component)
      + (component == face.axis and not apart and damping or 0)
  end
end

function flow.fluxes(scheme, pass, face, transport, fields)
  fields.volume = pass:store("volume", transport.volume, "flux")
  fields.solid = pass:store("solid", transport.solid, "flux")
  local mass = transport.material - (1 - scheme.given.density_ratio) * transport.solid
  fields.mass = pass:store("mass", cut.aperture(scheme, face.axis, 0) * mass, "mass_flux")
  local momentum = (scheme.splits and split.momentum or streamed_momentum)(scheme, pass, face, transport, fields)
  fields.momentum = vector.build(face.dimensions, function(component, suffix)
    return pass:store("momentum_" .. suffix, momentum(component), "flux")
  end)
end

function flow.close(scheme, side, fields)
  if capabilities.has(scheme, "openings") then
    openings.fluxes(scheme, side, fields)
  end
end

local function cell_viscosity(scheme)
  return mixing.viscosity(scheme, symbolic.clamp(scheme.cells.material(), 0, 1))
end

--- The force on a unit volume from the momentum that leaves through its faces, and from the hoop stress.
--- @param scheme Scheme
--- @param faces {momentum: Field[], damping: Field}[]
--- @param axis integer
--- @return Expression
function flow.outflow_force(scheme, faces, axis)
  local program, damping = scheme.program, faces[axis].damping
  local outflow = cut.divergence(scheme, function(normal, index)
    return faces[normal].momentum[axis](vector.along(program.dimensions, normal, index))
  end)
  local force = damping() - damping(vector.along(program.dimensions, axis, 1)) - outflow
  if program.bodies then
    force = force - cell_viscosity(scheme) * scheme.state.drag() * scheme.cells.velocity[axis]()
  end
  if program.axisymmetric and axis == 1 then
    -- Half of it belongs to the transposed gradient, which the faces beside a body leave out.
    local share = program.bodies and 1 + scheme.cells.whole() or 2
    return force - share * cell_viscosity(scheme) * scheme.cells.hoop_strain() / program:coordinate(1)
  end
  return force
end

-- Without gas the shear is that of the step's middle, so the expected `gain` must allow for what solid takes.
local function less_held(scheme, gain, velocity)
  local loose = scheme.cells.loose
  if not loose or scheme.program.gas then
    return gain
  end
  local yielding = symbolic.max(loose(), SEEPAGE)
  local held = (1 - yielding) / (1 - SEEPAGE)
  return (1 - held) / yielding * gain - held * velocity() / scheme.given.step
end

--- @param scheme Scheme
--- @return Expression|number # the share of a force that acts on the cell in a step
function flow.yielding(scheme)
  return cut.yielding(scheme, cell_viscosity)
end

function flow.expect(scheme, rate)
  local cells_here = scheme.cells
  local loose = cells_here.loose and cells_here.loose() or 1
  for axis, velocity in ipairs(cells_here.velocity) do
    local forced = flow.yielding(scheme) * cut.cell_mean(scheme, axis, scheme.drive[axis].impulse) / scheme.given.step
    local gain = forced + loose * scheme.drift[axis]() / cells_here.density()
    rate("velocity_" .. vector.axis_names[axis], velocity, less_held(scheme, gain, velocity),
      function(side) return side.kind == "wall" or side.kind == "symmetry" and side.axis == axis end)
  end
end

--- The volume that this step's conduction will add to the cell by freezing it.
--- @param scheme Scheme
--- @return Expression|number
function flow.expected_dilation(scheme)
  local fields, here = scheme.state, scheme.cells
  if not fields.heating then
    return 0
  end
  local values = setmetatable({ energy = fields.energy() + fields.heating() },
    { __index = function(_, name) return fields[name] and fields[name]() end })
  local after = scheme.model.state.phases(parts.closing(scheme, values), values.mass, values.energy, values.seeded)
  return scheme.model.solid.dilation((1 - scheme.given.density_ratio) * (after.solid - here.solid()), here.material())
end

local function momentum_rate(scheme, axis)
  local program, here, faces = scheme.program, scheme.cells, scheme.faces[axis]
  local filler = program.gas and scheme.given.gas_density or 1
  local carrier = scheme.splits and not program.gas and "carrier" or "volume"
  local rate = here.density() * cut.cell_mean(scheme, axis, faces.acceleration)
    + flow.outflow_force(scheme, scheme.faces, axis)
    + fluxes.inertia(scheme) * filler * update.outflow(scheme, carrier) * here.velocity[axis]()
  if scheme.splits and program.axisymmetric and axis == 1 then
    -- Beside the axis the hoop stress would limit the step, so half of it is implicit.
    local inertia = here.density() * program:coordinate(1) ^ 2
    return rate * inertia / (inertia + scheme.given.step * cell_viscosity(scheme))
  end
  return rate
end

-- Equation (25), from the solid that forms in this very stage.
function flow.settle(scheme, values)
  local given, fields, here, solid = scheme.given, scheme.state, scheme.cells, scheme.model.solid
  local after = scheme.model.state.phases(parts.closing(scheme, values), values.mass, values.energy, values.seeded)
  local growth = (1 - given.density_ratio) * (after.solid - here.solid() + given.step * update.outflow(scheme, "solid"))
  if values.energy then
    values.energy = values.energy - heat.of_filler(scheme) * growth
  end
  local excess = solid.dilation(growth, here.material()) - given.step * update.expansion(scheme)
  local stiffness = scheme.splits and given.sound_speed ^ 2 or scheme.flow.lattice.cs2
  values.pressure = fields.pressure() + here.density() * stiffness * excess
  if scheme.splits and not scheme.program.gas then
    values.packed = fields.packed() + excess
  end
  local freedom = solid.freedom(given, after)
  values.momentum = vector.build(#fields.momentum, function(axis)
    return freedom * (fields.momentum[axis]() + given.step * flow.yielding(scheme) * momentum_rate(scheme, axis))
  end)
end

function flow.observe(scheme, cell, seen)
  local pressure = scheme.state.pressure()
  state.observe_flow(scheme, seen, cell.velocity)
  if capabilities.has(scheme, "heat_clock") and scheme.program.heat and scheme.program.gas then
    local hydrostatic = seen.pressure - pressure + state.pool_pressure(scheme, cell.material)
    seen.pressure = pressure + scheme.given.pool_gain * hydrostatic
  elseif not scheme.program.gas then
    seen.mass = seen.mass + (scheme.splits and scheme.state.packed() or pressure / scheme.flow.lattice.cs2)
  end
end

return flow
