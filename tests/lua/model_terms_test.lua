-- What the fluxes give an equilibrium, and which of its terms no kernel depends on.
package.path = "./?.lua"
local Program = require("gen.program")
local default = require("model.eulbfs")
local dependence = require("gen.dependence")
local distribution = require("model.distribution")
local dot = require("model.vector").dot
local Face = require("model.face")
local symbolic = require("gen.symbolic")

-- Those that the model does not expect end in "!".
local function unused(pieces, heat)
  local variant, labels = { dimensions = 2, heat = heat, gas = false, flow = not heat }, {}
  local description = Program.describe(default:with(pieces), variant, { probing = true })
  for index, probe in ipairs(dependence.unused(description, description.probes)) do
    labels[index] = probe.label:match('^the (.*") of') .. (probe.is_expected and "" or "!")
  end
  table.sort(labels)
  return table.concat(labels, ", ")
end

local function expect(actual, expected)
  assert(actual == expected, ("%s, and not %s"):format(actual, expected))
end

local function flow_plus(term)
  local flow = default.flow_equilibrium
  local function value(direction, state)
    return flow.value(direction, state) + direction.weight * term(direction.e, state)
  end
  local equilibrium = { value = value, scalars = { "pressure", "density", "spare" } }
  return { flow_equilibrium = setmetatable(equilibrium, { __index = flow }) }
end

expect(unused({}), "")
expect(unused(flow_plus(function() return 0 end)), 'argument "spare"!')
-- The pressure and the velocity are never given together.
expect(unused(flow_plus(function(e, state) return state.pressure * dot(e, state.velocity) end)),
  'argument "spare"!, term "pressure velocity"!')
expect(unused(flow_plus(function(_, state) return state.density * symbolic.exp(state.spare) end)),
  'argument "spare"!, term "density function(spare)"!')
expect(unused(flow_plus(function(_, state) return state.spare / (1 + state.density) end)),
  'argument "spare"!, term "function(density) spare"!')
assert(unused({}, true):find('argument "enthalpy", ', 1, true))

-- A run warns of those in an equilibrium of the user's own, whichever variant it needs.
local function warnings(heat_equilibrium, flow)
  local generator = require("runtime.kernels.generator")
  local source = 'local h = require("model.equilibria.enthalpy")\n'
    .. ('return require("model.eulbfs"):with { heat_equilibrium = %s }'):format(heat_equilibrium)
  generator.open("mine.lua", true, { dimensions = 2, heat = true, gas = false, flow = flow },
    function() return source end)
  local list = assert(load("return " .. generator.declarations()))().warnings
  table.sort(list)
  return (table.concat(list, ", "):gsub('no kernel.- on the (%a+ %b"") of the equilibrium h', "%1"))
end

for _, flow in ipairs({ false, true }) do
  expect(warnings("setmetatable({}, { __index = h })", flow), "")
  local own = "setmetatable({ value = function(...) return h.value(...) end }, { __index = h })"
  expect(warnings(own, flow), 'argument "enthalpy", term "enthalpy", term "sensible velocity^2"')
end

-- In a uniform state, every argument that a flux gives has the value that its name says.
local PRESSURE, DENSITY, TEMPERATURE, MATERIAL, VELOCITY = 5, 0.4, 7, 0.25, { 0.02, 0.03 }
local GAS_DENSITY, GAS_CAPACITY = 0.2, 0.6
local CAPACITY = MATERIAL + (1 - MATERIAL) * GAS_CAPACITY

local function uniform(value)
  return function() return symbolic.rational(1) * value end
end

local seen = {}
local function watched(equilibrium, names)
  local function value(direction, state)
    for name, expected in pairs(names) do
      for axis, actual in ipairs(type(expected) == "table" and state[name] or { state[name] }) do
        actual = symbolic.constant(actual)
        if actual and actual ~= 0 then
          local wanted = type(expected) == "table" and expected[axis] or expected
          -- The viscous stress also reverses the velocity.
          assert(math.abs(math.abs(actual) - wanted) < 1e-15, ("%s is %g"):format(name, actual))
          seen[equilibrium.name .. " " .. name] = true
        end
      end
    end
    return equilibrium.value(direction, state)
  end
  local program = { dimensions = 2, identity = function() end }
  local result = distribution.new(program, default.lattice_2d,
    setmetatable({ value = value }, { __index = equilibrium }), 0)
  function result.rely_on() return result end -- a proof gives states of its own
  return result
end

local scheme = {
  model = default, program = {}, conducts = false,
  given = setmetatable({
    liquid_capacity = 1, gas_capacity = GAS_CAPACITY, gas_density = GAS_DENSITY,
    gravity = { 0, 0 }, ambient = { 0, 0 },
  }, { __index = function() return symbolic.rational(2) end }),
  cells = setmetatable({
    pressure = uniform(PRESSURE), density = uniform(DENSITY), temperature = uniform(TEMPERATURE),
    velocity = { uniform(VELOCITY[1]), uniform(VELOCITY[2]) }, warmth = false,
  }, { __index = function() return uniform(MATERIAL) end }),
  flow = watched(default.flow_equilibrium,
    { pressure = PRESSURE, density = DENSITY, velocity = VELOCITY }),
  heat = watched(default.heat_equilibrium,
    { sensible = CAPACITY * TEMPERATURE, velocity = VELOCITY }),
}
for axis, speed in ipairs(VELOCITY) do
  local face, transport = Face.new(2, axis), { contact = MATERIAL, solid = 0 }
  function transport.mixture(material, gas)
    return (MATERIAL * material + (1 - MATERIAL) * gas) * speed
  end
  scheme.program.gas = false -- and so no surface
  default.flow.velocity(scheme, face, default.flow.acceleration(scheme, face))
  scheme.program.gas = true
  default.flow.momentum(scheme, face, transport, 1)
  default.flow.momentum(scheme, face, transport, 2)
  default.heat.flux(scheme, face, transport)
end
for _, name in ipairs({ "f pressure", "f density", "f velocity", "h sensible", "h velocity" }) do
  assert(seen[name], name .. " is never given")
end
