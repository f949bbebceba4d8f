-- Prints expressions as statements of C, in the vocabulary of runtime/kernels/vector.h and
-- singles.h.
--
-- Doubles are named t0, t1, ... and lie at the point i. Where a loop takes two vectors of them at a
-- time, each line has a twin for the second, with u0, u1, ... at j. Floats, s0, s1, ..., span both.
local precision = require("gen.precision")
local rational = require("gen.rational")

local LONGEST_INLINED = 56
local PRECEDENCE = { ["+"] = 1, ["-"] = 1, ["*"] = 2, ["/"] = 2 }

---@class Form how one kind of value is written; loads and stores go by the type in memory
---@field type string
---@field prefix string of its functions
---@field letter string of its names
---@field splat string?
---@field load table<string, string>
---@field store table<string, string>

---@class Term
---@field text string
---@field precedence integer?
---@field scalar boolean? a plain number, which operators spread over a vector
---@field is_name boolean?

local statements = {}

---Row kernels work on whole vectors. Edge kernels must stop at their count: across x that is a
---single point, so they are scalar there, and along x they mask their last vector.
---@type table<string, Form>
statements.FORMS = {
  vector = {
    type = "vector", prefix = "vector", letter = "t", splat = "splat(%s)",
    load = { double = "load(%s)", float = "load_widened(%s)" },
    store = { double = "store(%s, %s);" },
  },
  singles = {
    type = "singles", prefix = "singles", letter = "s", splat = "singles_splat(%s)",
    load = { float = "singles_load(%s)" }, store = { float = "singles_store(%s, %s);" },
  },
  masked = {
    type = "vector", prefix = "vector", letter = "t", splat = "splat(%s)",
    load = { double = "load_some(%s, count - i)", float = "load_some_widened(%s, count - i)" },
    store = { double = "store_some(%s, %s, count - i);",
      float = "store_some_narrowed(%s, %s, count - i);" },
  },
  scalar = {
    type = "double", prefix = "scalar", letter = "t",
    load = { double = "*(%s)", float = "(double)*(%s)" },
    store = { double = "*(%s) = %s;", float = "*(%s) = (float)%s;" },
  },
}
local SINGLES = statements.FORMS.singles

---A C literal of type double.
---@param value number
---@return string
function statements.literal(value)
  if math.abs(value) == math.huge then
    return "DBL_MAX"
  end
  local text = rational.decimal(value)
  return text:find("[.e]") and text or text .. ".0"
end

-- As narrow_constant in singles.h. The cast rounds the double, which a suffix would not.
local function single_literal(value)
  local size = math.abs(value)
  local kept = size > 0 and math.min(math.max(size, precision.SMALLEST), precision.LARGEST) or size
  return (value < 0 and "(float)-" or "(float)") .. statements.literal(kept)
end

---The same text for the second vector of doubles.
---@param text string
---@return string
function statements.twin(text)
  return (text:gsub(" //.*", ""):gsub("%f[%w_]t(%d)", "u%1"):gsub("%f[%w_]i%f[^%w_]", "j")
    :gsub("%f[%w_]LOW%f[^%w_]", "HIGH"))
end

---@param form Form
---@param term Term
---@return string text of the form's own type
function statements.as_value(form, term)
  return term.scalar and form.splat and form.splat:format(term.text) or term.text
end
local as_value = statements.as_value

local function operation(form, op, terms)
  local a, b, precedence = terms[1], terms[2], PRECEDENCE[op]
  if precedence then
    local left = (a.precedence or 3) < precedence and "(" .. a.text .. ")" or a.text
    local right = (b.precedence or 3) <= precedence and "(" .. b.text .. ")" or b.text
    return { text = ("%s %s %s"):format(left, op, right), precedence = precedence,
      scalar = a.scalar and b.scalar }
  elseif op == "negate" then
    return { text = (a.precedence and "-(%s)" or "-%s"):format(a.text), precedence = 1,
      scalar = a.scalar }
  end
  local args = {}
  for index, term in ipairs(terms) do
    args[index] = as_value(form, term)
  end
  return { text = ("%s_%s(%s)"):format(form.prefix, op, table.concat(args, ", ")) }
end

-- A leaf that is not loaded.
local function number(plan, addresses, node, single)
  local text
  if node.op == "real" then
    text = single and single_literal(node.value)
      or (node.value < 0 and "(%s)" or "%s"):format(statements.literal(node.value))
  elseif node.op == "hoisted" then
    text = addresses.of_constant(node, single)
  elseif node.op == "parameter" then
    text = ("parameters[%d]"):format(plan.parameters.slot[node.label])
  elseif node.op == "coordinate" and node.data.axis == 1 then
    text = single and "singles_count_from((float)%s + (float)i)"
      or "vector_count_from(%s + (double)i)"
    return { text = text:format(addresses.of_number(node)) }
  else
    text = (single and "(float)" or "") .. addresses.of_number(node)
  end
  return { text = text, scalar = true, is_name = true }
end

---@class Writer
---@field lines {text: string, form: Form, body: table[]?}[] with a body, the text is its condition
---@field term fun(node: Node, form: Form): Term writes what the node needs, if it has not yet
---@field form_of fun(node: Node): Form? nil for a leaf that comes in either precision

---@param plan table
---@param addresses Addresses
---@param doubles Form
---@param precisions Precisions
---@param skippable table<Node, boolean> from gen.branches
---@param wants_name fun(node: Node): boolean
---@return Writer
function statements.writer(plan, addresses, doubles, precisions, skippable, wants_name)
  local self, terms, count = { lines = {} }, { [doubles] = {}, [SINGLES] = {} }, 0
  local lines = self.lines
  local function write(form, format, ...)
    table.insert(lines, { text = format:format(...), form = form })
  end
  local function named(term, form, is_variable)
    local name = form.letter .. count
    count = count + 1
    write(form, "%s%s %s = %s;", is_variable and "" or "const ", form.type, name,
      as_value(form, term))
    return { text = name, is_name = true }
  end
  -- What the branch computes is forgotten at its end.
  local function branched(node, form)
    local function compared(as) return self.term(node.args[1], as), self.term(node.args[2], as) end
    local condition = operation(doubles, "any_less", { compared(doubles) })
    local a, b = compared(form)
    local result, outer = named(self.term(node.args[4], form), form, true), terms
    lines, terms = {}, {}
    for each, known in pairs(outer) do
      terms[each] = setmetatable({}, { __index = known })
    end
    local chosen = operation(form, "if_less", { a, b, self.term(node.args[3], form), result })
    write(form, "%s = %s;", result.text, chosen.text)
    table.insert(self.lines, { text = condition.text, form = doubles, body = lines })
    lines, terms = self.lines, outer
    return result
  end
  -- A float in a line of doubles must read the same in the line's twin.
  local function shared_single(node)
    local term = self.term(node, SINGLES)
    terms[SINGLES][node] = term.is_name and term or named(term, SINGLES)
    return as_value(SINGLES, terms[SINGLES][node])
  end
  local function converted(node, form)
    if form ~= SINGLES then
      return { text = ("widen(%s, LOW)"):format(shared_single(node)) }
    end
    local term = self.term(node, doubles)
    return { scalar = term.scalar, text = term.scalar and ("(float)(%s)"):format(term.text)
      or ("narrow(%s, %s)"):format(term.text, statements.twin(term.text)) }
  end
  local function computed(node, form)
    local args = node.args
    if node.op == "rounded" then
      return self.term(args[1], form)
    elseif skippable[node] then
      return branched(node, form)
    elseif form ~= SINGLES and precisions.compares_singles[node] then
      return { text = ("vector_if_singles_less(%s, %s, %s, %s, LOW)"):format(shared_single(args[1]),
        shared_single(args[2]), as_value(form, self.term(args[3], form)),
        as_value(form, self.term(args[4], form))) }
    end
    local operands = {}
    for index, arg in ipairs(args) do
      operands[index] = self.term(arg, form)
    end
    return operation(form, node.op, operands)
  end
  function self.form_of(node)
    if #node.args > 0 then
      return precisions.single[node] and SINGLES or doubles
    end
    local either = precisions.is_mixed and node.op ~= "state" and node.op ~= "start"
    return not either and doubles or nil
  end
  function self.term(node, form)
    if not terms[form][node] then
      local address, c_type = addresses.of_leaf(node)
      local term = (self.form_of(node) or form) ~= form and converted(node, form)
        or address and { text = form == doubles and addresses.of_whole_flux(node)
          or form.load[c_type]:format(address) }
        or #node.args > 0 and computed(node, form) or number(plan, addresses, node, form == SINGLES)
      local is_named = not term.is_name and (wants_name(node) or #term.text > LONGEST_INLINED)
      if is_named and address and form == SINGLES and not self.form_of(node) then
        term = { text = ("singles_load_once(%s)"):format(address) }
      end
      terms[form][node] = is_named and named(term, form) or term
    end
    return terms[form][node]
  end
  return self
end

return statements
