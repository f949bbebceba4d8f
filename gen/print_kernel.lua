-- Prints one kernel as C, in the vocabulary of runtime/kernels/vector.h.
local Graph = require("gen.graph")
local rational = require("gen.rational")
local raw = require("gen.raw")
local schedule = require("gen.schedule")

local LONGEST_INLINED = 56
local MOST_OPERATIONS_TWICE = 130
local PRECEDENCE = { ["+"] = 1, ["-"] = 1, ["*"] = 2, ["/"] = 2 }

local printer = {}

---A C literal of type double.
---@param value number
---@return string
function printer.literal(value)
  if math.abs(value) == math.huge then
    return "DBL_MAX"
  end
  local text = rational.decimal(value)
  return text:find("[.e]") and text or text .. ".0"
end

-- Row kernels work on whole vectors. Edge kernels must stop at their count: across x that is a
-- single point, so they are scalar there, and along x they mask their last vector.
local STYLES = {
  rows = { type = "vector", load = "load(%s)", store = "store(%s, %s);", step = "i += LANES" },
  masked = { type = "vector", load = "load_some(%s, count - i)", step = "i += LANES",
    store = "store_some(%s, %s, count - i);" },
  scalar = { type = "double", load = "*(%s)", store = "*(%s) = %s;", step = "i++" },
}

local function style_of(kernel)
  if kernel.kind == "edge" then
    return kernel.edge.axis == 1 and STYLES.scalar or STYLES.masked
  end
  return kernel.kind == "prepare" and STYLES.scalar or STYLES.rows
end

-- Gives addresses, and notes which members of the call they need.
local function new_addresses(plan, kernel)
  local self, declared = { declarations = {} }, {}
  local function member(c_type, name, source)
    if not declared[name] then
      declared[name] = true
      table.insert(self.declarations, ("%s%s = call->%s;"):format(c_type, name, source or name))
    end
    return name
  end
  local function input(name, source)
    return member("const double *const ", name, source)
  end
  local function address(base, slot, stride, x)
    stride = slot > 0 and (stride and member("const ptrdiff_t ", stride) or "PITCH")
    return base .. " + i" .. (stride and (" + %d * %s"):format(slot, stride) or "")
      .. (x and x ~= 0 and (" %s %d"):format(x < 0 and "-" or "+", math.abs(x)) or "")
  end
  function self.of_leaf(node)
    local op, data = node.op, node.data
    if op == "load" then
      local slot = plan.slots[plan.description.field_of(node)]
      local row = kernel.kind ~= "edge" and ("%d"):format(kernel.read_of[node.label].slot)
      local base = row and input("row" .. row, "rows[" .. row .. "]") or input("inner")
      return address(base, slot, nil, data.x)
    elseif op == "state" or op == "start" then
      return address(input(op), data.field - 1, "state_stride")
    elseif op == "input" then
      return address(input("state"), plan.initial_inputs.slot[node.label], "state_stride")
    elseif op == "wall_input" then
      return address(input("inputs"), plan.wall_inputs.slot[node.label], "wall_stride")
    elseif op == "memory" then
      return address(input("memory"), plan.wall_memory.slot[node.label], "wall_stride")
    end
  end
  function self.of_coming(slot)
    local stride = slot > 0 and member("const ptrdiff_t ", "state_stride")
    return member("const uintptr_t ", "coming") .. ", i"
      .. (stride and (" + %d * %s"):format(slot, stride) or "")
  end
  function self.of_output(output)
    if output.remembered then
      return address(member("double *const ", "next_memory"), output.slot, "wall_stride")
    end
    local base = member("double *const ", kernel.kind == "edge" and "outer" or "out")
    return address(base, output.slot, not kernel.pass and "out_stride" or nil)
  end
  -- The text of a leaf that is not loaded, and whether it is a plain double.
  function self.of_uniform(node)
    if node.op == "real" then
      local text = printer.literal(node.value)
      return node.value < 0 and "(" .. text .. ")" or text, true
    elseif node.op == "hoisted" then
      return ("%s[%d]"):format(input("k", "constants"), plan.slots[node]), true
    elseif node.op == "parameter" then
      return ("parameters[%d]"):format(plan.parameters.slot[node.label]), true
    elseif node.op == "weight" then
      return member("const double ", "weight"), true
    end
    assert(node.op == "coordinate", "an expression holds an unknown leaf")
    local axis = node.data.axis
    local source = ("position[%d]"):format(axis - 1)
      .. (kernel.pass and kernel.pass.staggered[axis] and " - 0.5" or "")
    local name = member("const double ", ({ "x", "y", "z" })[axis], source)
    return axis == 1 and "vector_count_from(x + (double)i)" or name, axis ~= 1
  end
  return self
end

-- A term is {text, precedence, scalar}.
local function as_value(style, term)
  return term.scalar and style.type == "vector" and ("splat(%s)"):format(term.text) or term.text
end

local function operation(style, node, terms)
  local a, b, precedence = terms[node.args[1]], terms[node.args[2]], PRECEDENCE[node.op]
  if precedence then
    local left = (a.precedence or 3) < precedence and "(" .. a.text .. ")" or a.text
    local right = (b.precedence or 3) <= precedence and "(" .. b.text .. ")" or b.text
    return { text = ("%s %s %s"):format(left, node.op, right), precedence = precedence,
      scalar = a.scalar and b.scalar }
  elseif node.op == "negate" then
    return { text = (a.precedence and "-(%s)" or "-%s"):format(a.text), precedence = 1,
      scalar = a.scalar }
  end
  local args = {}
  for index, arg in ipairs(node.args) do
    args[index] = as_value(style, terms[arg])
  end
  local prefix = style.type == "vector" and "vector" or "scalar"
  return { text = ("%s_%s(%s)"):format(prefix, node.op, table.concat(args, ", ")) }
end

-- The passes that touch the state are short, and would spend their time waiting for it. In two
-- dimensions, the long ones on faces fetch it for them a row ahead.
local function fetches_for_others(plan, kernel)
  return kernel.kind == "staggered" and kernel.pass.stagger_count == 1
    and plan.description.variant.dimensions == 2
end

local function is_fetched_for(plan)
  for _, kernel in ipairs(plan.passes) do
    if fetches_for_others(plan, kernel) then
      return true
    end
  end
  return false
end

local function spread_prefetches(lines, field_count, addresses)
  local length = #lines
  for slot = field_count - 1, 0, -1 do
    table.insert(lines, 1 + math.floor(slot * length / field_count),
      ("prefetch(%s);"):format(addresses.of_coming(slot)))
  end
end

local function statements_of(plan, kernel, style, addresses)
  local roots, outputs_of = {}, {}
  for index, output in ipairs(kernel.outputs) do
    roots[index], outputs_of[output.value] = output.value, outputs_of[output.value] or {}
    table.insert(outputs_of[output.value], output)
  end
  -- Only a pass's own row is sure not to overlap what the kernel reads.
  local stores_early = kernel.kind == "cells" or kernel.kind == "staggered"
  local lines, late, terms, temporaries = {}, {}, {}, 0
  local _, uses = Graph.walk(roots)
  for _, node in ipairs(schedule(roots)) do
    local address, term = addresses.of_leaf(node), {}
    if address then
      term.text = style.load:format(address)
      -- By the last pass, an earlier one has usually fetched the state.
      local is_far = node.op == (kernel.kind == "advance" and "start" or "state")
      if kernel.reads and is_far and not is_fetched_for(plan) then
        lines[#lines + 1] = ("prefetch_ahead(%s);"):format(address)
      end
    elseif #node.args > 0 then
      term = operation(style, node, terms)
    else
      term.text, term.scalar = addresses.of_uniform(node)
      term.is_name = term.scalar
    end
    local wants_name = uses[node] > 1 or outputs_of[node] or #term.text > LONGEST_INLINED
    if wants_name and not term.is_name then
      lines[#lines + 1] = ("const %s t%d = %s;"):format(style.type, temporaries,
        as_value(style, term))
      term, temporaries = { text = "t" .. temporaries }, temporaries + 1
    end
    terms[node] = term
    for _, output in ipairs(outputs_of[node] or {}) do
      if kernel.kind == "advance" then
        lines[#lines + 1] = ("prefetch_ahead(%s);"):format(addresses.of_output(output))
      end
      table.insert(stores_early and lines or late, kernel.kind == "prepare"
        and ("constants[%d] = %s;"):format(output.slot, term.text)
        or style.store:format(addresses.of_output(output), as_value(style, term))
          .. " // " .. raw.checked_name(output.name, "a field"))
    end
  end
  for _, line in ipairs(late) do
    lines[#lines + 1] = line
  end
  if fetches_for_others(plan, kernel) then
    spread_prefetches(lines, #plan.description.state, addresses)
  end
  return lines
end

-- A short kernel with a division spends its time waiting for results. Two vectors, line by line in
-- turn, fill the waits; a long kernel, or one on faces, has no registers to spare for that.
local function wants_two_vectors(kernel)
  local counts = kernel.operations
  return (kernel.kind == "cells" or kernel.kind == "advance") and counts.divisions > 0
    and counts.additions + counts.multiplications + counts.others <= MOST_OPERATIONS_TWICE
end

-- Follows each line with its twin for the vector at j.
local function with_twins(lines)
  local both = { "const ptrdiff_t j = i + LANES;" }
  for _, line in ipairs(lines) do
    local twin = line:gsub(" //.*", ""):gsub("%f[%w_]t(%d)", "u%1"):gsub("%f[%w_]i%f[^%w_]", "j")
    both[#both + 1] = line
    both[#both + 1] = twin
  end
  return both
end

local function indented(lines, depth)
  local margin = ("    "):rep(depth)
  return #lines == 0 and "" or margin .. table.concat(lines, "\n" .. margin) .. "\n"
end

---The function's parameters and body, without its name.
---@param plan table
---@param kernel Kernel
---@return string
function printer.kernel(plan, kernel)
  local style, addresses = style_of(kernel), new_addresses(plan, kernel)
  local lines = statements_of(plan, kernel, style, addresses)
  if kernel.kind == "prepare" then
    return "(const double *parameters, double *constants) {\n"
      .. indented(#lines > 0 and {} or { "(void)constants;" }, 1)
      .. indented(#plan.parameters > 0 and {} or { "(void)parameters;" }, 1)
      .. indented(lines, 1) .. "}\n"
  end
  table.sort(addresses.declarations)
  local function loop(header, body)
    return ("    for (%s) {\n%s    }\n"):format(header, indented(body, 2))
  end
  local loops = loop("ptrdiff_t i = 0, count = call->count; i < count; " .. style.step, lines)
  if wants_two_vectors(kernel) then
    loops = "    ptrdiff_t i = 0, count = call->count;\n"
      .. loop("; i + LANES < count; i += 2 * LANES", with_twins(lines))
      .. loop("; i < count; " .. style.step, lines)
  end
  return ("(const struct kernel_%scall *call) {\n"):format(kernel.kind == "edge" and "edge_" or "")
    .. indented(addresses.declarations, 1) .. loops .. "}\n"
end

return printer
