-- Decides which operations of a mixed pass are in single precision.
--
-- Rows hold floats, and so is what is computed from rows alone. What depends on the state is
-- double, and in the last pass so is what depends on a flux: both of a face's cells then get the
-- same amount, to the rounding of doubles.
local Graph = require("gen.graph")
local raw = require("gen.raw")

local precision = {}

precision.SMALLEST, precision.LARGEST = 2 ^ -126, (2 - 2 ^ -23) * 2 ^ 127 -- of normal floats

-- What a value depends on; an operation takes the highest of its operands'.
local NEITHER, ROWS, STATE = 0, 1, 2

-- Operations that do not magnify the rounding of their operands, with whether they are slow.
local TOLERANT = {
  ["/"] = true, sqrt = true, log = true,
  ["*"] = false, min = false, max = false, abs = false, negate = false, if_less = false,
}

local function is_compared(node, index)
  return node.op == "if_less" and index <= 2
end

local function find_sources(order, is_exact)
  local source = {}
  for _, node in ipairs(order) do
    local highest = (node.op == "state" or node.op == "start") and STATE
      or node.op == "load" and (is_exact(node) and STATE or ROWS) or NEITHER
    for index, arg in ipairs(node.args) do
      highest = math.max(highest, math.min(source[arg], is_compared(node, index) and ROWS or STATE))
    end
    source[node] = node.op == "rounded" and math.min(highest, ROWS) or highest
  end
  return source
end

-- A flux is exact unless it serves one field alone, which other rows change too: such a field is
-- not conserved in any case.
local function find_exact_fluxes(description, roots)
  local readers, exact = {}, {}
  for _, root in ipairs(roots) do
    local fields, has_sources = {}, false
    for _, node in ipairs((Graph.walk({ root }))) do
      local field = node.op == "load" and description.field_of(node)
      fields[#fields + 1] = field and field.is_flux and field or nil
      has_sources = has_sources or field and not field.is_flux
    end
    for _, field in ipairs(fields) do
      readers[field] = readers[field] or root
      exact[field] = exact[field] or field.role ~= "flux" or readers[field] ~= root
        or not has_sources
    end
  end
  return exact
end

local function exceeds_floats(order)
  for _, node in ipairs(order) do
    local size = math.abs(node.value or 0)
    if size > 0 and (size < precision.SMALLEST or size > precision.LARGEST) then
      return true
    end
  end
  return false
end

-- Whether a double that only floats need may be computed from rounded operands, and gains by it. A
-- product of two small guards would underflow, so it stays double as a divisor.
local function narrows_early(node, source)
  local doubles = 0
  for _, arg in ipairs(node.args) do
    doubles = doubles + (source[arg] == STATE and 1 or 0)
  end
  local last = node.args[#node.args]
  if TOLERANT[node.op] then
    return last.op ~= "*"
  end
  return TOLERANT[node.op] == false and doubles <= 1
end

---@class Precisions
---@field is_mixed boolean false in kernels that run seldom or at sides, which stay double
---@field single table<Node, boolean> the operations whose results are floats
---@field compares_singles table<Node, boolean> the selections that compare floats

---@param plan table
---@param kernel Kernel
---@param roots Node[] its outputs
---@return Precisions
function precision.assign(plan, kernel, roots)
  if not (plan.mixed and kernel.reads) then
    return { is_mixed = false, single = {}, compares_singles = {} }
  end
  local order, is_last = Graph.walk(roots), kernel.kind == "advance"
  local exact = is_last and find_exact_fluxes(plan.description, roots) or {}
  local source = find_sources(order, function(load)
    return exact[plan.description.field_of(load)]
  end)
  local may_narrow = not exceeds_floats(order)
  local single, compares_singles, needed_double = {}, {}, {}
  for _, root in ipairs(roots) do
    needed_double[root] = is_last
  end
  for place = #order, 1, -1 do
    local node = order[place]
    single[node] = #node.args > 0 and (source[node] == ROWS
      or may_narrow and not needed_double[node] and narrows_early(node, source))
    -- A stored value that equals a constant does so only if both are rounded.
    compares_singles[node] = node.op == "if_less"
      and (single[node] or source[node.args[1]] == ROWS or source[node.args[2]] == ROWS)
    for index, arg in ipairs(node.args) do
      if not (single[node] or compares_singles[node] and is_compared(node, index)) then
        needed_double[arg] = true
      end
    end
  end
  return { is_mixed = true, single = single, compares_singles = compares_singles }
end

local function leaf_kinds(node)
  local kinds = {}
  for _, under in ipairs((Graph.walk({ node }))) do
    kinds[under.op] = true
  end
  return kinds
end

---Where a sum sets a stored function of the cell's state against the state, as in a change over the
---step, the function is computed again. Its rounding would otherwise add up from step to step.
---@param description table from gen.program
---@param value Node raw, of the last pass
---@return Node
function precision.without_stored_state(description, value)
  local function definition(node)
    local data = node.op == "load" and node.data
    local is_here = data and data.x == 0 and data.y == 0 and data.z == 0
    local stored = is_here and description.field_of(node).value
    local kinds = stored and leaf_kinds(stored)
    return kinds and kinds.state and not kinds.load and stored
  end
  return raw.graph:rewrite({ value }, function(node, args)
    local terms, found = {}, false
    for index, arg in ipairs(node.op == "add" and args or {}) do
      terms[index] = definition(arg) or arg
      found = found or terms[index] ~= arg
    end
    return found and leaf_kinds(node).state and raw.graph:rebuild(node, terms) or nil
  end)[1]
end

return precision
