-- The equilibria have the paper's moments on every shipped lattice, and a model without them is
-- refused with the moment named.
package.path = "./?.lua"
local Program = require("gen.program")
local identity = require("gen.identity")
local lattices = require("model.lattice")
local raw = require("gen.raw")
local symbolic = require("gen.symbolic")
local default = require("model.eulbfs")

local rational, symbol = symbolic.rational, symbolic.symbol

local function same(a, b)
  return identity.holds(raw.lift(a), raw.lift(b))
end

local function delta(i, j)
  return i == j and 1 or 0
end

local function symbols(name, dimensions)
  local list = {}
  for axis = 1, dimensions do
    list[axis] = symbol(name .. axis)
  end
  return list
end

-- The sums are written out here, apart from the moments that the equilibria declare.
local function check(lattice, name, state, expected)
  local equilibrium = require("model.equilibria." .. name)
  local function visit(axes)
    local sum = 0
    for _, direction in ipairs(lattice.directions) do
      local factor = 1
      for _, axis in ipairs(axes) do
        factor = factor * direction.offset[axis]
      end
      sum = sum + factor * equilibrium.value(direction, state)
    end
    assert(same(sum, expected[#axes + 1](axes[1], axes[2], axes[3])),
      ("%s on %s: moment (%s) is %s"):format(name, lattice.name, table.concat(axes, ", "),
        identity.text(sum)))
    for axis = 1, expected[#axes + 2] and lattice.dimensions or 0 do
      axes[#axes + 1] = axis
      visit(axes)
      axes[#axes] = nil
    end
  end
  visit({})
end

-- The number of velocities, and the squared speed of sound.
for name, figures in pairs({
  d2q5 = { 5, 1 / 3 }, d2q7 = { 7, 1 / 4 }, d2q9 = { 9, 1 / 3 }, d2q9_half = { 9, 1 / 12 },
  d2q13 = { 13, 1 / 2 }, d2q21 = { 21, 2 / 3 }, d3q19 = { 19, 1 / 3 }, d3q27 = { 27, 1 / 3 },
}) do
  local lattice, size, CS2 = require("model.lattices." .. name), figures[1], raw.lift(figures[2])
  assert(#lattice.directions == size and same(lattice.cs2, CS2), name)
  local u, s = symbols("u", lattice.dimensions), symbols("s", lattice.dimensions)
  local a, b, c = symbol("a"), symbol("b"), symbol("c")
  local full = size > 5

  check(lattice, "cahn_hilliard", { order = a, potential = b, velocity = u }, {
    function() return a end,
    function(i) return a * u[i] end,
    function(i, j) return b * delta(i, j) end,
  })
  check(lattice, "allen_cahn", { order = a, velocity = u, sharpening = s }, {
    function() return a end,
    function(i) return a * u[i] + s[i] end,
    function(i, j) return CS2 * a * delta(i, j) end,
  })
  check(lattice, "enthalpy", { enthalpy = a, sensible = b, potential = c, velocity = u }, {
    function() return a end,
    function(i) return b * u[i] end,
    full and function(i, j) return CS2 * c * delta(i, j) + b * u[i] * u[j] end or nil,
  })
  if full then
    check(lattice, "flow", { pressure = a, density = b, velocity = u }, {
      function() return a end,
      function(i) return CS2 * b * u[i] end,
      function(i, j) return CS2 * (a * delta(i, j) + b * u[i] * u[j]) end,
      function(i, j, k)
        return CS2 ^ 2 * b * (u[i] * delta(j, k) + u[j] * delta(i, k) + u[k] * delta(i, j))
      end,
    })
  end
end

local function build(pieces)
  local variant = { dimensions = 2, axisymmetric = false, heat = true, gas = true, flow = true }
  return pcall(Program.describe, default:with(pieces), variant)
end

local function refused(pieces, text)
  local accepted, message = build(pieces)
  assert(not accepted, "accepted, though " .. text)
  assert(message:find(text, 1, true), message)
end

local function square_lattice(rest, edge, corner)
  return lattices.new({
    name = "mine",
    shells = {
      { weight = rest, velocities = lattices.shell(2, 0) },
      { weight = edge, velocities = lattices.shell(2, 1) },
      { weight = corner, velocities = lattices.shell(2, 2) },
    },
  })
end

-- The flow's equilibrium with other coefficients for its four terms.
local function flow_with(pressure, linear, quadratic, isotropic, moments)
  local right = default.flow_equilibrium
  local function value(direction, state)
    local u, e = state.velocity, direction.e
    local eu = e[1] * u[1] + e[2] * u[2]
    local moving = linear * eu + quadratic * eu ^ 2 - isotropic * (u[1] ^ 2 + u[2] ^ 2)
    return direction.weight * (pressure * state.pressure + state.density * moving)
  end
  return setmetatable({ value = value, moments = moments }, { __index = right })
end

local d2q5 = require("model.lattices.d2q5")
assert(build({ scalar_lattice_2d = d2q5 }))
assert(build({ lattice_2d = square_lattice(rational(4, 9), rational(1, 9), rational(1, 36)) }))
assert(build({ flow_equilibrium = flow_with(1, 1, 1.5, 0.5) }))

refused({ lattice_2d = d2q5 }, "D2Q5: sum of ex ex ey ey w is 0, but must be 1/9")
refused({ lattice_2d = require("model.lattices.d3q19") }, "D3Q19 has 3 dimensions")
refused({ lattice_2d = square_lattice(rational(4, 9), rational(1, 9), rational(1, 35)) },
  "mine: sum of w is 316/315")
refused({ lattice_2d = square_lattice(rational(1, 2), rational(1, 12), rational(1, 24)) },
  "mine: sum of ex ex ey ey w is 1/6, but must be 1/9")
refused({ flow_equilibrium = flow_with(2, 1, 1.5, 0.5) },
  "D2Q9: sum of f is 2 pressure, but must be pressure")
refused({ flow_equilibrium = flow_with(1, 3, 1.5, 0.5) }, "D2Q9: sum of ex f is density velocity_x")
refused({ flow_equilibrium = flow_with(1, 1, 0, 0) }, "D2Q9: sum of ex ex f is 1/3 pressure")
refused({ flow_equilibrium = flow_with(1, 1, 1.5, 1) }, "D2Q9: sum of f is")

-- Irrational velocities pass to rounding, however they are written, and no further.
local function hexagon(turn, stretch)
  local velocities = {}
  for corner = 1, 6 do
    local angle = turn + corner * math.pi / 3
    velocities[corner] = { math.cos(angle), stretch * math.sin(angle) }
  end
  local rest = { weight = 1 / 2, velocities = { { 0, 0 } } }
  local corners = { weight = 1 / 12, velocities = velocities }
  return lattices.new({ name = "hexagon", shells = { rest, corners } })
end
assert(build({ lattice_2d = hexagon(0, 1) }))
assert(build({ lattice_2d = hexagon(0.1, 1) }))
refused({ lattice_2d = hexagon(0, 1 + 1e-12) }, "hexagon: sum of ey ey w is 0.2500000000")

-- What the fluxes rely on is proved, whatever an equilibrium declares.
local function nothing()
  return {}
end

local function changed(equilibrium, value, moments)
  return setmetatable({ value = value, moments = moments or nothing }, { __index = equilibrium })
end

local function doubled(equilibrium, declares_it)
  local function twice(...)
    return 2 * equilibrium.value(...)
  end
  return changed(equilibrium, twice, declares_it and function(...)
    local moments = equilibrium.moments(...)
    for _, moment in ipairs(moments) do
      local value = moment.value
      moment.value = function(...) return 2 * value(...) end
    end
    return moments
  end)
end

local function interface_with(name, equilibrium)
  local interface = require("model.interface." .. name)
  return setmetatable({ equilibrium = equilibrium(interface.equilibrium) }, { __index = interface })
end

for _, declares_it in ipairs({ false, true }) do
  local function double(equilibrium)
    return doubled(equilibrium, declares_it)
  end
  refused({ flow_equilibrium = double(default.flow_equilibrium) },
    "sum of f is 2 pressure, but must be pressure")
  refused({ heat_equilibrium = double(default.heat_equilibrium) },
    "sum of h is 2 enthalpy, but must be enthalpy")
  refused({ interface = interface_with("cahn_hilliard", double) },
    "sum of g is 2 order, but must be order")
  refused({ interface = interface_with("allen_cahn", double) },
    "sum of g is 2 order, but must be order")
end
local paper = require("model.paper")
refused({ state = paper.state, cells = paper.cells, faces = paper.faces, update = paper.update,
  flow_equilibrium = doubled(default.flow_equilibrium) }, "sum of f is 2 pressure")

assert(build({ flow_equilibrium = flow_with(1, 1, 1.5, 0.5, nothing) }))
assert(build({ flow_equilibrium = flow_with(1, 1, 0, 0, nothing) }))
refused({ flow_equilibrium = flow_with(1, 2, 1.5, 0.5, nothing) },
  "sum of ex f is 2/3 density velocity_x")
refused({ flow_equilibrium = flow_with(1, 1, 3, 1, nothing) },
  "sum of ex ex f is 2/3 density velocity_x^2 + 1/3 pressure")

local function heat_with(conducted, carried, moments)
  return changed(default.heat_equilibrium, function(direction, state)
    local eu = direction.e[1] * state.velocity[1] + direction.e[2] * state.velocity[2]
    local moving = carried * state.sensible * eu / direction.cs2
    return direction.weight * (conducted * state.potential + moving)
  end, moments)
end
assert(build({ heat_equilibrium = heat_with(1, 1) }))
refused({ heat_equilibrium = heat_with(2, 1) },
  "sum of ex ex h is 2/3 potential, but must be 1/3 potential")
refused({ heat_equilibrium = heat_with(1, 2) }, "sum of ex h is 2 sensible velocity_x")
refused({ heat_equilibrium = heat_with(1, 2, function()
  return { { order = 1, at_rest = true, value = function() return 0 end } }
end) }, "sum of ex h is 2 sensible velocity_x")
assert(build({ heat_equilibrium = heat_with(2, 1, function(state, cs2)
  local potential = 2 * state.potential
  return { { order = 2, value = function(i, j) return cs2 * potential * delta(i, j) end } }
end) }))

-- The entropic equilibrium of D2Q9 is no polynomial, and is (29) to second order.
local function entropic(scale)
  return changed(default.flow_equilibrium, function(direction, state)
    local product = 1
    for axis, u in ipairs(state.velocity) do
      local root = symbolic.sqrt(1 + 3 * u ^ 2)
      product = product * (2 - root) * ((2 * u + root) / (1 - u)) ^ direction.offset[axis]
    end
    local gamma = scale * direction.cs2 * (product - 1)
    return direction.weight * (state.pressure + state.density * gamma)
  end)
end
assert(build({ flow_equilibrium = entropic(1) }))
refused({ flow_equilibrium = entropic(2) }, "sum of ex f to second order is 2/3 density velocity_x")
