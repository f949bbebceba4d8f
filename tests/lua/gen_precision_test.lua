-- Which operations of a mixed kernel are in single precision.
package.path = "./?.lua"
local Graph = require("gen.graph")
local Program = require("gen.program")
local S = require("gen.symbolic")
local make_plan = require("gen.plan")
local precision = require("gen.precision")
local printer = require("gen.print_kernel")

-- `stored` gives a cell field from the state a, and `next` a's new value from a, that field, and
-- the outflow of a flux with this role.
local function plan_of(stored, role, next)
  local variant = { dimensions = 2, mixed = true }
  return make_plan(Program.describe({ name = "test", build = function(_, program)
    local a = program:state("a", 1)
    local cell = program:pass("cells", {}):store("cell", stored(a()))
    local flux = program:pass("faces", { 1 }):store("flux", cell() - cell({ -1 }), role)
    program:initialise({ [a] = 0 })
    program:advance({ [a] = next(a(), cell(), flux({ 1 }) - flux()) })
  end }, variant))
end

-- The kernel's operations, sorted, with "f" after those on floats. A difference counts as a sum.
local function operations(plan, index)
  local kernel, list = plan.passes[index], {}
  local roots = { kernel.outputs[1].value }
  local single = precision.assign(plan, kernel, roots).single
  for _, node in ipairs((Graph.walk(roots))) do
    local name = node.op:gsub("-", "+") .. (single[node] and "f" or "")
    list[#list + 1] = #node.args > 0 and name or nil
  end
  table.sort(list)
  return table.concat(list, " ")
end

local function equal(actual, expected)
  if actual ~= expected then
    error(("%s is not %s"):format(tostring(actual), tostring(expected)), 2)
  end
end

local function same(a)
  return a
end

local function balance(a, _, outflow)
  return a - outflow
end

local function with_source(a, cell, outflow)
  return a + S.keep(S.sqrt(cell) - S.abs(outflow))
end

local function cells(stored)
  return operations(plan_of(stored, "flux", balance), 1)
end

-- Sums of the state are double, and what is slow and only stored is not.
equal(cells(function(a) return S.log(a / (1 - a)) end), "+ /f logf")
equal(cells(function(a) return 1 - S.sqrt(a) end), "+ sqrt")
equal(cells(function(a) return 1 - S.sqrt(S.rounded(a)) end), "+f roundedf sqrtf")

-- Guards keep their meaning.
equal(cells(function(a) return 1 / S.max(a, 1e-30) ^ 2 end), "* / max")
equal(cells(function(a) return S.log(a + 1e-300) end), "+ log")
local guarded = plan_of(function(a) return S.max(S.rounded(a), 1e-300) end, "flux", balance)
assert(printer.kernel(guarded, guarded.passes[1]):find("(float)1.175", 1, true))

-- Rows are floats, but the fluxes of what is conserved are summed as doubles.
equal(operations(plan_of(same, "flux", balance), 2), "+f")
equal(operations(plan_of(same, "flux", balance), 3), "+ +")
equal(operations(plan_of(same, "mass_flux", with_source), 3), "+ + + abs sqrtf")
equal(operations(plan_of(same, "flux", with_source), 3), "+ +f +f absf sqrtf")

-- A change over the step does not take its old value from a row.
local growing = plan_of(S.sqrt, "flux", function(a, cell, outflow)
  return a + S.abs(S.sqrt(a - outflow) - cell)
end)
equal(operations(growing, 3), "+ + + + abs sqrt sqrt")
