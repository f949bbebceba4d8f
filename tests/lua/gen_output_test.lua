-- The shipped models' kernels: the same bytes from either Lua, and no dearer than their ceilings.
package.path = "./?.lua"
local Program = require("gen.program")
local make_plan = require("gen.plan")
local print_set = require("gen.print_set")

if package.loaded.jit then
  package.loaded.jit.off()
end

local function plan_of(model, dimensions, physics)
  return make_plan(Program.describe(require("model." .. model), {
    dimensions = dimensions, axisymmetric = false, heat = physics:find("heat") ~= nil,
    gas = physics:find("gas") ~= nil, flow = physics:find("flow") ~= nil,
    split = physics:find("split") ~= nil, mixed = physics:find("split") ~= nil,
  }))
end

local function source()
  local body = print_set.body(plan_of("eulbfs", 2, "heat gas flow"))
  local mixed = print_set.body(plan_of("eulbfs", 2, "heat gas flow split"))
  return body.code .. body.members .. mixed.code .. mixed.members
end

if arg[1] == "print" then
  io.write(source())
  return
end

-- Operations in one stage, and the divisions among them.
for _, ceiling in ipairs({
  { "eulbfs", 2, "heat", 105, 2 },
  { "eulbfs", 2, "flow", 220, 2 },
  { "eulbfs", 2, "heat gas flow", 990, 23 },
  { "allen_cahn", 2, "heat gas flow", 940, 23 },
  { "eulbfs", 3, "heat gas flow", 1530, 25 },
}) do
  local total, divisions = 0, 0
  for _, pass in ipairs(plan_of(ceiling[1], ceiling[2], ceiling[3]).passes) do
    for _, count in pairs(pass.operations) do
      total = total + count
    end
    divisions = divisions + pass.operations.divisions
  end
  assert(total <= ceiling[4] and divisions <= ceiling[5], ("%s in %dD with %s takes %d operations "
    .. "and %d divisions"):format(ceiling[1], ceiling[2], ceiling[3], total, divisions))
end

-- This process has built other variants first, and the fresh ones have not.
local expected = source()
for _, lua in ipairs({ "luajit", "lua5.4" }) do
  local pipe = assert(io.popen(lua .. " tests/lua/gen_output_test.lua print"))
  assert(pipe:read("*a") == expected, lua .. " prints other kernels")
  pipe:close()
end
