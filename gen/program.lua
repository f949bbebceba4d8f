-- What a model's `build` writes to: it records the state, the passes and their boundaries as raw
-- expressions. docs/generator.md describes each method.
local fields = require("gen.fields")
local identity = require("gen.identity")
local inputs = require("gen.inputs")
local raw = require("gen.raw")

local graph, lift, checked_name = raw.graph, raw.lift, raw.checked_name

local LARGEST_OFFSET = 4
local COUNTED_ROLES = { mass_flux = true, energy_flux = true } -- summed over the sides

---@class Variant
---@field dimensions integer
---@field axisymmetric boolean
---@field heat boolean
---@field gas boolean
---@field flow boolean
---@field bodies boolean? the case has some
---@field conductors boolean? some of them conduct heat
---@field delay boolean? a wall has a nucleation delay
---@field varying integer? a bit for each property that depends on temperature
---@field split boolean? asks for a whole step in one stage
---@field mixed boolean? asks for the passes' rows in single precision

local Program = {}

---In the order of enum kernel_edge.
Program.EDGE_KINDS = { "wall", "symmetry", "outlet" }

local function refuse(format, ...)
  error(format:format(...), 3)
end

local function is_axis(axis, dimensions)
  return type(axis) == "number" and axis == math.floor(axis) and axis >= 1 and axis <= dimensions
end

local function append_named(list, item, what)
  checked_name(item.name, what)
  for _, other in ipairs(list) do
    if other.name == item.name then
      error(('there is already %s named "%s"'):format(what, item.name), 3)
    end
  end
  item.index = #list + 1
  list[item.index] = item
  return item
end

-- The model gets an empty handle, and the record behind it stays with the generator.
local function handle_of(description, record, read)
  local function call(_, offset)
    local steps = {}
    for axis = 1, 3 do
      local step = offset == nil and 0 or type(offset) == "table" and (offset[axis] or 0)
      if type(step) ~= "number" or step ~= math.floor(step) or math.abs(step) > LARGEST_OFFSET then
        refuse('"%s" is read at an offset that is not a list of whole numbers from -%d to %d',
          record.name, LARGEST_OFFSET, LARGEST_OFFSET)
      elseif step ~= 0 and axis > description.variant.dimensions then
        refuse('"%s" is read at an offset along z in two dimensions', record.name)
      elseif step ~= 0 and not record.pass then
        refuse('the state "%s" is read at an offset: store it in a pass first', record.name)
      end
      steps[axis] = step == 0 and 0 or math.floor(step)
    end
    return read(steps[1], steps[2], steps[3])
  end
  local handle = setmetatable({}, { __call = call, __metatable = "field" })
  description.records[handle] = record
  return handle
end

local function state_leaf(op, record)
  return graph:leaf(op, record.index .. " " .. record.name, { field = record.index })
end

local function new_side(description, pass, edge)
  local side = { axis = edge.axis, inward = edge.inward, kind = edge.kind }
  local function wall_name(name, what, plural)
    if edge.kind == "symmetry" then
      error(("only walls and outlets have %s, and this side's kind is symmetry"):format(plural), 3)
    end
    return checked_name(name, what)
  end
  function side.set(_, field, value)
    local record = description.records[field]
    if not record or record.pass ~= pass then
      refuse('a boundary of the pass "%s" can only set the fields of that pass', pass.name)
    end
    edge.values[record.index] = lift(value)
  end
  function side.input(_, name)
    return graph:leaf("wall_input", wall_name(name, "a wall input", "inputs"))
  end
  function side.recall(_, name)
    return graph:leaf("memory", wall_name(name, "a wall memory", "memory"))
  end
  function side.remember(_, name, value)
    local memory = { name = wall_name(name, "a wall memory", "memory"), value = lift(value) }
    append_named(edge.memories, memory, "a wall memory")
  end
  return side
end

-- Cell passes have an edge at every side; face passes at the two sides that their faces make up.
local function edges_of(axes, dimensions)
  local edges = {}
  for axis = 1, dimensions do
    if #axes == 0 or (#axes == 1 and axes[1] == axis) then
      for high = 0, 1 do
        for index, kind in ipairs(Program.EDGE_KINDS) do
          edges[#edges + 1] = {
            side = 2 * (axis - 1) + high, axis = axis, inward = 1 - 2 * high, kind = kind,
            kind_slot = index - 1, values = {}, memories = {},
          }
        end
      end
    end
  end
  return edges
end

local function new_pass(description, record)
  local pass = {}
  function pass.store(_, name, value, role)
    local counted = COUNTED_ROLES[role] and not record[role] and record.stagger_count == 1
    local is_flux = counted or role == "flux" and record.stagger_count == 1
    if role ~= nil and role ~= "mask" and not is_flux then
      refuse('the role of "%s" must be nil, "mask" or, once each in a pass on faces, "mass_flux" '
        .. 'or "energy_flux"; any other flux there is a "flux"', tostring(name))
    end
    local field = {
      name = name, value = lift(value), pass = record, role = role, is_flux = is_flux,
    }
    append_named(record.fields, field, "a field")
    if counted then
      record[role] = field
    end
    local function read(x, y, z)
      local data = { pass = record.index, field = field.index, x = x, y = y, z = z }
      return graph:leaf("load", table.concat({ record.index, field.index, x, y, z }, " "), data)
    end
    field.here = read(0, 0, 0)
    return handle_of(description, field, read)
  end
  function pass.boundary(_, define)
    for _, edge in ipairs(record.edges) do
      define(new_side(description, record, edge))
    end
  end
  return pass
end

local function values_by_state(description, values, method)
  if type(values) ~= "table" or description[method] then
    error(("program:%s is called once, with a table from state fields to values"):format(method), 3)
  end
  local list = {}
  for handle, value in pairs(values) do
    local record = description.records[handle]
    if not record or record.pass then
      error(("a key of program:%s is not a state field"):format(method), 3)
    end
    list[record.index] = { name = record.name, value = lift(value, 3) }
  end
  description[method] = list
end

local function add_declarations(program, description)
  function program.parameter(_, name)
    return graph:leaf("parameter", checked_name(name, "a parameter"))
  end
  function program.input(_, name)
    return graph:leaf("input", checked_name(name, "an input"))
  end
  function program.declare(_, declarations)
    if type(declarations) ~= "table" then
      refuse("program:declare takes a table of parameters, initial, wall and observed")
    end
    inputs.add(description.declared, declarations)
  end
  function program.limit_step(_, reason, longest)
    if type(reason) ~= "string" or #reason > 80 or not reason:find("^[%w ',.()-]+$") then
      refuse("a limit on the step needs a reason of up to 80 letters, digits and spaces")
    elseif not lift(longest).uniform then
      refuse('the limit "%s" can depend on parameters only', reason)
    end
    table.insert(description.limits, { name = reason, value = lift(longest) })
  end
  function program.drive(_, speed)
    if not lift(speed).uniform then
      refuse("the speed that a part can drive can depend on parameters only")
    end
    table.insert(description.speeds, { value = lift(speed) })
  end
  function program.trait(_, name, value)
    value = lift(value).value or refuse('the trait "%s" must be a number', tostring(name))
    append_named(description.traits, { name = name, value = value }, "a trait")
  end
  function program.coordinate(_, axis)
    if not is_axis(axis, description.variant.dimensions) then
      refuse("a coordinate's axis must be from 1 to %d", description.variant.dimensions)
    end
    return graph:leaf("coordinate", ("%d"):format(axis), { axis = math.floor(axis) })
  end
  function program.state(_, name, limit, declaration)
    if type(limit) ~= "number" or limit ~= limit or limit <= 0 then
      refuse('the state "%s" needs a positive limit', tostring(name))
    end
    local record = append_named(description.state, fields.record(name, declaration), "a state")
    record.limit = limit
    return handle_of(description, record, function()
      return state_leaf("state", record)
    end)
  end
  function program.probe(_, label, is_expected)
    if not program.probing then
      return graph.one
    end
    local factor = graph:leaf("parameter", "probe " .. tostring(label))
    if not description.probes[factor.label] then
      description.probes[factor.label] = true
      table.insert(description.probes,
        { label = tostring(label), name = factor.label, is_expected = is_expected })
    end
    return factor
  end
  function program.identity(_, label, actual, expected)
    actual, expected = lift(actual), lift(expected)
    if not identity.holds(actual, expected) then
      description.on_disproof()
      error(("%s is %s, but must be %s"):format(tostring(label), identity.text(actual),
        identity.text(expected)), 0)
    end
    table.insert(description.identities, { label = tostring(label), value = actual })
  end
end

local function add_kernels(program, description)
  function program.pass(_, name, axes, manner)
    local record = { name = name, staggered = { false, false, false }, fields = {} }
    axes = axes or {}
    if manner ~= nil and (manner ~= "repeated" or #axes > 0 or #description.passes == 0) then
      refuse('only a pass over cells that follows another can have a manner, which is "repeated"')
    end
    record.repeats = manner and description.passes[#description.passes]
    for _, axis in ipairs(axes) do
      if not is_axis(axis, description.variant.dimensions) or record.staggered[axis] then
        refuse("a pass is staggered along distinct axes from 1 to %d",
          description.variant.dimensions)
      end
      record.staggered[axis] = true
    end
    record.stagger_count, record.edges = #axes, edges_of(axes, description.variant.dimensions)
    return new_pass(description, append_named(description.passes, record, "a pass"))
  end
  function program.blend(_, field, euler)
    local record = description.records[field]
    if not record or record.pass then
      refuse("program:blend takes a state field and its value after an Euler step")
    end
    local start = state_leaf("start", record)
    return start + program.weight() * (graph:apply("keep", { lift(euler) }) - start)
  end
  function program.weight()
    return graph:leaf("weight", "weight")
  end
  function program.advance(_, values)
    values_by_state(description, values, "advance")
    for index, state in ipairs(description.state) do
      local kept, given = state_leaf("state", state), description.advance[index]
      if state.kind ~= "advanced" and given and given.value ~= kept then
        error(('the state "%s" is %s, and cannot be advanced'):format(state.name, state.kind), 0)
      elseif state.kind ~= "advanced" then
        description.advance[index] = { name = state.name, value = kept }
      end
    end
  end
  function program.initialise(_, values)
    values_by_state(description, values, "initialise")
  end
  function program.observe(_, values, interpolations)
    if type(values) ~= "table" then
      refuse("program:observe takes a table from names to values")
    end
    local names = {}
    for name in pairs(values) do
      names[#names + 1] = checked_name(name, "an observed field")
    end
    table.sort(names)
    for _, name in ipairs(names) do
      local field = fields.record(name, { interpolation = (interpolations or {})[name] })
      field.value = lift(values[name])
      append_named(description.observe, field, "an observed field")
    end
  end
end

---Runs a model's `build`.
---@param model {name: string, build: function}
---@param variant Variant
---@param options {probing: boolean?, on_disproof: function?}? `probing` makes each `program:probe`
---an unknown, for gen.dependence; `on_disproof` is called before a false identity is refused
---@return table description its `field_of` gives the stored field that a "load" leaf reads
function Program.describe(model, variant, options)
  if type(model) ~= "table" or type(model.build) ~= "function" then
    error("a model file must return a table with a name and a function build(self, program)", 0)
  end
  options = options or {}
  local description = {
    name = checked_name(model.name, "the model"), variant = variant, records = {},
    state = {}, passes = {}, traits = {}, identities = {}, observe = {},
    declared = inputs.new(), limits = {}, speeds = {}, probes = {},
    on_disproof = options.on_disproof or function() end,
  }
  function description.field_of(load)
    return description.passes[load.data.pass].fields[load.data.field]
  end
  local program = { model = model, probing = options.probing }
  for key, value in pairs(variant) do
    program[key] = value
  end
  add_declarations(program, description)
  add_kernels(program, description)
  model:build(program)
  if #description.state == 0 then
    error("the model declares no state", 0)
  end
  for _, method in ipairs({ "initialise", "advance" }) do
    for index, state in ipairs(description.state) do
      if not (description[method] or {})[index] then
        error(('program:%s gives no value for the state "%s"'):format(method, state.name), 0)
      end
    end
  end
  return description
end

return Program
