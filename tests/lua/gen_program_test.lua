-- What the generator promises a model: exact constants, folding, elimination and clear refusals.
package.path = "./?.lua"
local Program = require("gen.program")
local S = require("gen.symbolic")
local identity = require("gen.identity")
local make_plan = require("gen.plan")
local print_set = require("gen.print_set")
local rational = require("gen.rational")

local function plan_of(model, flow)
  local variant = { dimensions = 2, axisymmetric = false, heat = flow, gas = true, flow = flow }
  return make_plan(Program.describe(model, variant))
end

-- `body` gets the program and the states a and b, and returns a's next value.
local function plan_with(body)
  return plan_of({ name = "test", build = function(_, program)
    local a, b = program:state("a", 1), program:state("b", 1)
    program:initialise({ [a] = 0, [b] = 0 })
    program:advance({ [a] = body(program, a, b), [b] = b() })
  end })
end

local function names(list)
  local result = {}
  for index, item in ipairs(list) do
    result[index] = type(item) == "table" and item.name or item
  end
  return table.concat(result, " ")
end

local function equal(actual, expected)
  if actual ~= expected then
    error(("%s is not %s"):format(tostring(actual), tostring(expected)), 2)
  end
end

-- Constants
equal(rational.text(rational.lift(0.3)), "3/10")
equal(rational.text(rational.lift(-1 / 3)), "-1/3")
equal(rational.lift(math.pi), nil)
equal(rational.lift(1e-30), nil)
equal(S.constant(S.rational(1, 10) + 0.2 - 0.3), 0)
equal(S.constant(S.sum({ S.per_term(1 / 3) * 2, 1 / 3 })), 1)
equal(S.constant(S.if_less(1e-30, 1, S.clamp(7, 0, 2), S.symbol("x"))), 2)
equal(S.constant(0 * S.log(S.symbol("x"))), 0)
equal(S.constant(S.symbol("x")), nil)
assert(math.abs(S.constant(S.rational(1, 9973) ^ 9) * 9973.0 ^ 9 - 1) < 1e-14, "overflow is lost")

-- Identities
local x, y = S.symbol("x"), S.symbol("y")
assert(identity.holds((x ^ 2 - y ^ 2) / (x + y), x - y))
assert(identity.holds(1 / x + 1 / (x + y), (2 * x + y) / (x * (x + y))))
assert(not identity.holds((x + y) ^ 2, x ^ 2 + y ^ 2))
equal(S.constant(S.sum({ S.per_term(1) * (x + y), S.per_term(-1) * x, S.per_term(-1) * y })), 0)
equal(identity.text((x - y / 3) ^ 2), "-2/3 x y + x^2 + 1/9 y^2")

-- Operations: additions, multiplications and divisions, each the least that the formula allows.
local function costs(expected, formula)
  local counts = plan_with(function(program, a, b)
    return formula(a(), b(), program:parameter("p"))
  end).advance.operations
  equal(("%d %d %d"):format(counts.additions, counts.multiplications, counts.divisions), expected)
end
costs("3 3 0", function(a) return 2 * a ^ 3 + 3 * a ^ 2 + 5 * a + 7 end)
costs("0 1 0", function(a, _, p) return 3 * p * a / (1 + S.log(p)) end)
costs("1 1 0", function(a, b) return a / 6 + b / 6 end)
costs("1 0 0", function(a, b) return S.min(a - b, 0) * 1 + 0 * (b - a) end)
costs("0 2 1", function(a, b) return S.max(S.exp(a) / b, S.log(a) / b) end)
costs("0 0 0", function(a, b) return (a + b) - b end)
costs("2 0 0", function(a, b) return S.keep(a + b) - b end)
costs("2 0 0", function(a, b) return S.keep((a + b) + a) end)
costs("2 1 0", function(a, b) return (a + 1) * (b + 1) end)
costs("0 0 0", function(a, b)
  local terms = {}
  for e = -1, 1, 2 do
    terms[#terms + 1] = S.per_term(1 / 2) * a * (S.per_term(e) * b + S.per_term(e) * b ^ 2 / a)
      * S.per_term(e) - a * b / 2 * S.per_term(1) - S.per_term(1 / 2) * (b ^ 2 - a)
  end
  return S.sum(terms)
end)

-- Elimination
local every_feature = dofile("tests/models/every_feature.lua")
local full, bare = plan_of(every_feature, true), plan_of(every_feature, false)
equal(names(full.passes), "cells corners faces1 faces2 advance")
equal(names(full.passes[1].outputs), "value speed hidden")
equal(names(bare.passes[1].outputs), "value hidden")
equal(names(full.passes[3].outputs), "flux energy")
equal(names(bare.passes[3].outputs), "flux")
equal(names(full.parameters), "rate scale")
equal(names(full.wall_inputs) .. ", " .. names(full.wall_memory), "wall_value, last")
equal(#full.passes[1].edges, 12)
equal(#full.passes[2].edges, 0)
equal(#full.passes[3].edges, 4)
equal(names(plan_with(function(program)
  return program:pass("cells", {}):store("open", 1, "mask")({ 1 })
end).passes[1].outputs), "open")
assert(print_set.body(plan_with(function(_, a, b)
  return S.keep(a() * b()) - 1
end)).code:find("vector_keep"), "a kept product may fuse")

-- Parameters that read one key keep their own fallbacks.
local _, fallbacks = print_set.shared_inputs({ parameters = {
  a = { key = "gas.density", fallback = "material.liquid.density", unit = "kg/m^3" },
  b = { key = "gas.density", unit = "kg/m^3" },
} }, "test"):match("declared_sources%[%] = %b{}"):gsub("fallback", "")
equal(fallbacks, 1)

-- Refusals
local function refused(pattern, body)
  local ok, message = pcall(plan_with, body)
  assert(not ok and message:find(pattern), ("expected /%s/, got %s"):format(pattern, message))
end
refused("^the square is x%^2, but must be 2 x", function(program)
  program:identity("the square", x ^ 2, 2 * x)
end)
refused('pass "faces" cannot use the state', function(program, a)
  return program:pass("faces", { 1 }):store("f", a())()
end)
refused("not of an earlier pass", function(program, a)
  local first, second = program:pass("first", {}), program:pass("second", {})
  return first:store("f", second:store("g", a())())()
end)
refused("can only read its own pass", function(program, a)
  local pass = program:pass("cells", {})
  local f = pass:store("f", a())
  pass:boundary(function(side) side:set(f, f({ 1 })) end)
  return f({ 1 })
end)
refused("which no wall remembers", function(program, a)
  local pass = program:pass("cells", {})
  local f = pass:store("f", a())
  pass:boundary(function(side) side:set(f, side.kind == "wall" and side:recall("m") or 0) end)
  return f({ 1 })
end)
refused("only walls and outlets have inputs", function(program)
  program:pass("cells", {}):boundary(function(side) side:input("t") end)
end)
refused("gen_program_test.lua:%d+: the state .a. is read at an offset", function(_, a)
  return 1 + a({ 1 })
end)
refused("gen_program_test.lua:%d+: .*a field: call it", function(_, a, b) return a() + b end)
refused("cannot use a symbol", function() return x end)
refused("cannot use program:input", function(program) return program:input("t") end)
refused("name of a parameter", function(program) return program:parameter("a */") end)
refused("already a state", function(program) program:state("a", 1) end)
refused("exponent must be a whole", function(_, a) return a() ^ 0.5 end)
refused("constant zero", function(_, a) return a() / 0 end)
refused("infinite or not a number", function(_, a) return a() * math.huge end)
refused("use if_less", function(_, a, b) return a() < b() end)
refused("gives no value for the state .a.", function() end)
