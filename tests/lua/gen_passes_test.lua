-- Every pass of the optimiser keeps the value of seeded random expressions.
package.path = "./?.lua"
local Expander = require("gen.passes.expand")
local Graph = require("gen.graph")
local new_evaluator = require("gen.evaluate")
local new_random = require("tests.lua.random")
local pipeline = require("gen.pipeline")
local raw = require("gen.raw")
local schedule = require("gen.schedule")
local S = require("gen.symbolic")

if package.loaded.jit then
  package.loaded.jit.off()
end

local CONSTANTS = { 1, -1, 2, -2, 0.5, 3, 1 / 3, -0.3, 4.5, 0, math.pi, -math.sqrt(2) }

local function random_roots(random)
  local function pick(list)
    return list[math.floor(random() * #list) + 1]
  end
  local pool = {}
  for index = 1, 7 do
    pool[index] = raw.graph:leaf(index <= 5 and "symbol" or "parameter", "v" .. index)
  end
  local function any()
    return random() < 0.15 and raw.lift(pick(CONSTANTS)) or pick(pool)
  end
  local function positive()
    return any() ^ 2 + 0.25
  end
  local function moment()
    local a, b, c, d, terms = any(), any(), positive(), any(), {}
    local power, weight = pick({ 0, 1, 2 }), pick({ 1 / 9, math.pi })
    for _, e in ipairs({ { 0, 0 }, { 1, 0 }, { -1, 0 }, { 0, 1 }, { 1, 1 }, { -1, -1 } }) do
      local x, y = S.per_term(e[1]), S.per_term(e[2])
      local u = x * a + y * (b + x * d) / c
      local odd = S.max(x * d, 0) + a / (c + y ^ 2) - (a * a + b * b)
      terms[#terms + 1] = S.per_term(weight * (1 + e[2])) * x ^ power * c * (u + u ^ 2 + odd)
    end
    return S.sum(terms)
  end
  local makers = {
    function() return any() + any() end,
    function() return any() - any() end,
    function() return any() + pick(CONSTANTS) * any() - any() end,
    function() return any() * any() + any() * any() - pick(CONSTANTS) * any() * any() end,
    function() return any() * any() end,
    function() return -any() * any() * any() end,
    function() return any() / pool[pick({ 1, 2, 6 })] end,
    function() return any() / positive() end,
    function() return positive() ^ pick({ -2, -1, 2, 3 }) end,
    function() return pick({ S.min, S.max })(any(), any()) end,
    function() return pick({ S.log, S.sqrt })(positive()) end,
    function() return pick({ S.abs, S.keep })(any()) end,
    function() return S.keep(any() - any() - 2 * any()) + S.keep(any() * any() / positive()) end,
    function() return pick({ S.exp, S.cos })(S.clamp(any(), 0.1, 3)) end,
    function() return S.if_less(any(), any(), any(), -any()) end,
    moment,
  }
  for _ = 1, 22 do
    pool[#pool + 1] = pick(makers)()
  end
  local roots = {}
  for index = 1, 8 do
    roots[index] = pool[#pool + 1 - index]
  end
  return roots
end

local compared, sharp = 0, 0
for seed = 1, 150 do
  local random, point = new_random(seed), {}
  local written = random_roots(random)
  for index = 1, 7 do
    point["v" .. index] = (0.3 + random()) * (random() < 0.4 and -1 or 1)
  end
  local evaluate = new_evaluator(function(leaf)
    return point[leaf.label]
  end)
  local function check(name, roots)
    for index, root in ipairs(roots) do
      local expected, expected_error = evaluate(written[index])
      local actual, actual_error = evaluate(root)
      local tolerance = 64 * (expected_error + actual_error) + 1e-14 * math.abs(expected)
      assert(math.abs(actual - expected) <= tolerance,
        ("seed %d: %s gives %.17g, not %.17g"):format(seed, name, actual, expected))
      compared = compared + 1
      sharp = sharp + (tolerance < 1e-9 * (1 + math.abs(expected)) and 1 or 0)
    end
  end

  local graph, roots = Graph.new(), {}
  local expander = Expander.new(graph)
  for index, root in ipairs(written) do
    roots[index] = expander:import(root)
  end
  check("expand", roots)
  for _, pass in ipairs(pipeline.passes) do
    roots = pass.run(graph, roots)
    check(pass.name, roots)
  end

  local placed = {}
  for _, node in ipairs(schedule(roots)) do
    assert(node.op ~= "add" and node.op ~= "mul" and node.op ~= "parameter", node.op .. " is left")
    assert(not placed[node], "a node is scheduled twice")
    for _, arg in ipairs(node.args) do
      assert(placed[arg], "a node is scheduled before its operand")
    end
    placed[node] = true
  end
  for _, root in ipairs(roots) do
    assert(placed[root], "a result is not scheduled")
  end
end
assert(sharp > 0.98 * compared, "too many comparisons were too loose to mean anything")
