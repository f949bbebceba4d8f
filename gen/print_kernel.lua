-- Prints one kernel as C: its loop, its stores and its prefetches.
local Graph = require("gen.graph")
local find_branches = require("gen.branches")
local new_addresses = require("gen.addresses")
local precision = require("gen.precision")
local raw = require("gen.raw")
local schedule = require("gen.schedule")
local statements = require("gen.statements")

local FORMS = statements.FORMS
local MOST_OPERATIONS_TWICE = 130

local printer = { literal = statements.literal }

local function form_of_doubles(kernel)
  if kernel.kind == "edge" then
    return kernel.edge.axis == 1 and FORMS.scalar or FORMS.masked
  end
  return kernel.kind == "prepare" and FORMS.scalar or FORMS.vector
end

-- The passes that touch the state are short, and would spend their time waiting for it. In two
-- dimensions, those on the faces of each axis share out the fields, and fetch them a row ahead.
local function fetchers(plan, axis)
  local list = {}
  for _, kernel in ipairs(plan.description.variant.dimensions == 2 and plan.passes or {}) do
    local on_faces = kernel.kind == "staggered" and kernel.pass.stagger_count == 1
    list[#list + 1] = on_faces and kernel.pass.staggered[axis] and kernel or nil
  end
  return list
end

local function is_fetched_for(plan)
  return #fetchers(plan, 1) + #fetchers(plan, 2) > 0
end

local function roots_of(kernel)
  local roots = {}
  for index, output in ipairs(kernel.outputs) do
    roots[index] = output.value
  end
  return roots
end

-- By slot: the static fields that the passes read only in branches, or not at all.
local function find_seldom_read(plan)
  local seldom = {}
  for index, field in ipairs(plan.description.state) do
    seldom[index - 1] = field.kind == "static"
  end
  for _, kernel in ipairs(plan.passes) do
    for node, is_due in pairs(find_branches(plan, kernel, roots_of(kernel)).is_due) do
      if is_due and node.op == "state" then seldom[node.data.field - 1] = false end
    end
  end
  return seldom
end

local function fields_to_fetch(plan, kernel)
  local slots = {}
  for axis = 1, kernel.kind == "staggered" and 2 or 0 do
    plan.seldom_read = plan.seldom_read or find_seldom_read(plan)
    local list = fetchers(plan, axis)
    for slot = 0, #list > 0 and #plan.description.state - 1 or -1 do
      local is_its_turn = list[#list - slot % #list] == kernel
      slots[#slots + 1] = is_its_turn and not plan.seldom_read[slot] and slot
        or nil
    end
  end
  return slots
end

-- A mixed loop passes two vectors of the state at a time.
local function prefetch(format, address, is_mixed)
  local text = format:format(address)
  return { text = is_mixed and text .. " " .. format:format(address .. " + LANES") or text,
    form = not is_mixed and FORMS.vector }
end

local function spread_prefetches(lines, slots, addresses, is_mixed)
  local length = #lines
  for index = #slots, 1, -1 do
    table.insert(lines, 1 + math.floor((index - 1) * length / #slots),
      prefetch("prefetch(%s);", addresses.of_coming(slots[index]), is_mixed))
  end
end

local function store(kernel, output, writer, addresses, is_mixed)
  local form = is_mixed and kernel.pass and FORMS.singles or form_of_doubles(kernel)
  local value = statements.as_value(form, writer.term(output.value, form))
  if kernel.kind == "prepare" then
    return { text = ("constants[%d] = %s;"):format(output.slot, value), form = form }
  end
  local address, c_type = addresses.of_output(output)
  return { form = form, twin_first = is_mixed, text = form.store[c_type]:format(address, value)
    .. " // " .. raw.checked_name(output.name, "a field") }
end

local function lines_of(plan, kernel, addresses)
  local roots, outputs_of = roots_of(kernel), {}
  for _, output in ipairs(kernel.outputs) do
    outputs_of[output.value] = outputs_of[output.value] or {}
    table.insert(outputs_of[output.value], output)
  end
  local _, uses = Graph.walk(roots)
  local precisions = precision.assign(plan, kernel, roots)
  local is_mixed = precisions.is_mixed
  local branches = find_branches(plan, kernel, roots)
  local writer = statements.writer(plan, addresses, form_of_doubles(kernel), precisions,
    branches.skippable, function(node)
      return uses[node] > 1 or outputs_of[node] ~= nil
    end)
  -- Only a pass's own row is sure not to overlap what the kernel reads.
  local stores_early = kernel.kind == "cells" or kernel.kind == "staggered"
  local lines, late = writer.lines, {}
  for _, node in ipairs(schedule(roots)) do
    -- By the last pass, an earlier one has usually fetched the state.
    local is_far = node.op == (kernel.kind == "advance" and "start" or "state")
    if kernel.reads and is_far and branches.is_due[node] and not is_fetched_for(plan) then
      lines[#lines + 1] = prefetch(addresses.ahead(), addresses.of_leaf(node), is_mixed)
    end
    if writer.form_of(node) and branches.is_due[node] then
      writer.term(node, writer.form_of(node))
    end
    for _, output in ipairs(outputs_of[node] or {}) do
      local line = store(kernel, output, writer, addresses, is_mixed)
      if kernel.kind == "advance" and not is_fetched_for(plan) then
        lines[#lines + 1] = prefetch(addresses.ahead(), addresses.of_output(output), is_mixed)
      end
      table.insert(stores_early and lines or late, line)
    end
  end
  for _, line in ipairs(late) do
    lines[#lines + 1] = line
  end
  spread_prefetches(lines, fields_to_fetch(plan, kernel), addresses, is_mixed)
  return lines, is_mixed
end

-- A short kernel with a division spends its time waiting for results. Two vectors, line by line in
-- turn, fill the waits; a long kernel, or one on faces, has no registers to spare for that.
local function wants_two_vectors(kernel)
  local counts = kernel.operations
  return (kernel.kind == "cells" or kernel.kind == "advance") and counts.divisions > 0
    and counts.additions + counts.multiplications + counts.others <= MOST_OPERATIONS_TWICE
end

-- With `second`, the place of the second vector of doubles, each line of doubles gets its twin. A
-- mixed kernel stores the first vector last, since the two may be in one place.
local function add_texts(texts, lines, second, margin)
  for _, line in ipairs(lines) do
    local twin = second and line.form == FORMS.vector and statements.twin(line.text)
    if line.body then
      texts[#texts + 1] = ("if (%s%s) {"):format(line.text, twin and " || " .. twin or "")
      add_texts(texts, line.body, second, "    ")
      texts[#texts + 1] = "}"
    else
      texts[#texts + 1] = margin .. line.text
      if twin then table.insert(texts, #texts + (line.twin_first and 0 or 1), margin .. twin) end
    end
  end
end

local function texts_of(lines, second)
  local texts = {}
  add_texts(texts, lines, second, "")
  if table.concat(texts, "\n"):gsub(" //[^\n]*", ""):find("%f[%w_]j%f[^%w_]") then
    table.insert(texts, 1, ("const ptrdiff_t j = %s;"):format(second))
  end
  return texts
end

local function indented(lines, depth)
  local margin = ("    "):rep(depth)
  return #lines == 0 and "" or margin .. table.concat(lines, "\n" .. margin) .. "\n"
end

local function loop(header, body)
  return ("    for (%s) {\n%s    }\n"):format(header, indented(body, 2))
end

local function loops_of(kernel, lines, is_mixed)
  local whole = "ptrdiff_t i = 0, count = call->count; i < count; "
  if is_mixed then
    return loop(whole .. "i += SINGLE_LANES", texts_of(lines, "high_half(i, count)"))
  elseif wants_two_vectors(kernel) then
    return "    ptrdiff_t i = 0, count = call->count;\n"
      .. loop("; i + LANES < count; i += 2 * LANES", texts_of(lines, "i + LANES"))
      .. loop("; i < count; i += LANES", texts_of(lines))
  end
  return loop(whole .. (form_of_doubles(kernel) == FORMS.scalar and "i++" or "i += LANES"),
    texts_of(lines))
end

local function prepare(plan, kernel, lines)
  local texts = texts_of(lines)
  if #texts > 0 and plan.mixed then
    texts[#texts + 1] = ("narrow_constants(constants, %d);"):format(#kernel.outputs)
  end
  return "(const double *parameters, double *constants) {\n"
    .. indented(#texts > 0 and {} or { "(void)constants;" }, 1)
    .. indented(#plan.parameters > 0 and {} or { "(void)parameters;" }, 1)
    .. indented(texts, 1) .. "}\n"
end

---The function's parameters and body, without its name.
---@param plan table
---@param kernel Kernel
---@return string
function printer.kernel(plan, kernel)
  local addresses = new_addresses(plan, kernel)
  local lines, is_mixed = lines_of(plan, kernel, addresses)
  if kernel.kind == "prepare" then
    return prepare(plan, kernel, lines)
  end
  table.sort(addresses.declarations)
  return ("(const struct kernel_%scall *call) {\n"):format(kernel.kind == "edge" and "edge_" or "")
    .. indented(addresses.declarations, 1) .. loops_of(kernel, lines, is_mixed) .. "}\n"
end

return printer
