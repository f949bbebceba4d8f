-- Compares compiled kernels with the model's expressions as written, which no pass has touched.
local new_evaluator = require("gen.evaluate")

local TRIALS = 8
local SAFETY = 64 -- times the estimated rounding error
-- A point whose tolerance is above `loosest` proves nothing. Below `tiny`, floats underflow.
-- The sides of a mixed set compute in double precision, and round only what they store.
local DOUBLE = { loosest = 1e-6, epsilon = 2 ^ -52, tiny = 0, huge = math.huge }
local SINGLE = { loosest = 1e-2, epsilon = 2 ^ -23, tiny = 1e-30, huge = 1e30 }
local UNUSED_INPUT = 0.5

---Runs kernels on made-up inputs; runtime/kernels/verify.c provides it.
---@class Bench
---@field count integer of points in a run
---@field input fun(trial: integer, source: string, field: integer, ...: integer): number
---@field run fun(trial: integer, kind: string, ...: integer): number[], number[] fields, memory

local NAME_LISTS = {
  parameter = "parameters", input = "initial_inputs", wall_input = "wall_inputs",
  memory = "wall_memory",
}

local function leaf_values(plan, kernel, bench, trial, point)
  return function(leaf, evaluate)
    local op, data = leaf.op, leaf.data
    if op == "load" then
      local field = plan.description.field_of(leaf)
      if not plan.slots[field] or plan.is_constant(field) then
        return evaluate(field.value)
      end
      return bench.input(trial, "row", plan.slots[field], point + data.x, data.y, data.z,
        plan.slots[field.pass])
    elseif op == "state" or op == "start" then
      return bench.input(trial, op, data.field - 1, point)
    elseif op == "weight" then
      return bench.input(trial, op, 0)
    elseif op == "coordinate" then
      local staggered = kernel.pass and kernel.pass.staggered[data.axis]
      return bench.input(trial, "position", data.axis - 1) + (data.axis == 1 and point or 0)
        - (staggered and 0.5 or 0)
    end
    local slot = NAME_LISTS[op] and plan[NAME_LISTS[op]].slot[leaf.label]
    return slot and bench.input(trial, op, slot, op == "parameter" and 0 or point) or UNUSED_INPUT
  end
end

local function label(kernel, output)
  local edge = kernel.edge
  return ('"%s" of "%s"'):format(output.name, kernel.name) .. (edge and (" at a %s on the %s side "
    .. "of axis %d"):format(edge.kind, edge.inward > 0 and "low" or "high", edge.axis) or "")
end

local function run(plan, kernel, bench, trial)
  local pass = kernel.kind == "advance" and #plan.passes - 1 or plan.slots[kernel.pass]
  if kernel.edge then
    return bench.run(trial, "edge", pass, kernel.edge.side, kernel.edge.kind_slot)
  end
  return bench.run(trial, pass and "pass" or kernel.kind, pass)
end

local function check_kernel(plan, kernel, bench, result)
  local checked, is_single = {}, plan.mixed and (kernel.pass or kernel.reads) ~= nil
  local format = is_single and SINGLE or DOUBLE
  for trial = 0, TRIALS - 1 do
    local fields, memory = run(plan, kernel, bench, trial)
    for point = 0, bench.count - 1 do
      local evaluate = new_evaluator(leaf_values(plan, kernel, bench, trial, point),
        is_single and not kernel.edge and format.epsilon or nil)
      for _, output in ipairs(kernel.outputs) do
        local results = output.remembered and memory or fields
        local actual = results[output.slot * bench.count + point + 1]
        local expected, rounding = evaluate(output.raw)
        local scale = math.max(1, math.abs(expected))
        if scale < format.huge and SAFETY * rounding < format.loosest * scale then
          local difference = math.abs(actual - expected)
          local agrees = difference <= format.tiny
            + SAFETY * (rounding + format.epsilon * math.abs(expected))
          if not agrees then
            return ("%s is %.17g in the kernel, but %.17g in the model")
              :format(label(kernel, output), actual, expected)
          end
          checked[output], result.values = true, result.values + 1
          result.worst = math.max(result.worst, difference / scale)
        end
      end
    end
  end
  for _, output in ipairs(kernel.outputs) do
    if not checked[output] then
      return label(kernel, output) .. " is undefined at every point tried, so it cannot be checked"
    end
  end
end

---@param plan table
---@param bench Bench
---@return boolean agrees, string message
return function(plan, bench)
  local result = { values = 0, worst = 0 }
  for _, kernel in ipairs(plan.kernels) do
    local fault = check_kernel(plan, kernel, bench, result)
    if fault then
      return false, fault
    end
  end
  return true, ("%d values agree with the model as written; the largest difference is %.1e")
    :format(result.values, result.worst)
end
