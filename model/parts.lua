-- A model is a sum of parts: heat, gas, flow, and any that it adds. Each is a table of the functions
-- below, all optional, and each pass calls those of the parts that its variant has.

--- @alias ExpectedRate fun(name: string, field: Field, rate: Expression, is_held: (fun(side: Side): boolean)?)

--- @class Part
--- @field parameters table<string, Declaration>? likewise `initial`, `wall` and `observed`
--- @field refinable boolean? an added part allows coarser levels only if it says so
--- @field splits boolean? its fields and limits suit the split step: see `parts.can_split`
--- @field prepare (fun(scheme: Scheme))? sets traits and limits on the step, or refuses the variant
--- @field declare (fun(scheme: Scheme, state: table<string, Field|Field[]>))? adds state fields
--- @field start (fun(scheme: Scheme, values: table))? their first values, under the same names
--- @field closure (fun(scheme: Scheme, given: Given, values: table))? changes `given` for a cell's phases
--- @field properties (fun(scheme: Scheme, given: Given, at: fun(field: Field): Expression))? and for the rest
--- @field store (fun(scheme: Scheme, pass: Pass, cell: Phases, fields: table))? adds fields of cells
--- @field ghost (fun(scheme: Scheme, side: Side, fields: table))? sets them beyond a side
--- @field buoyancy (fun(scheme: Scheme, cell: Phases): Expression)? the share by which its liquid is lighter
--- @field force (fun(scheme: Scheme, face: Face): Expression)? per volume, along the face's normal
--- @field heat_source (fun(scheme: Scheme): Expression)? per volume
--- @field expect (fun(scheme: Scheme, rate: ExpectedRate))? tells the split step how carried fields change
--- @field fluxes (fun(scheme: Scheme, pass: Pass, face: Face, transport: Transport, fields: table))?
--- @field close (fun(scheme: Scheme, side: Side, fields: table))? sets the fluxes through a side
--- @field advance (fun(scheme: Scheme, values: table))? the state after an Euler step
--- @field settle (fun(scheme: Scheme, values: table, blended: table))? amends it once all have advanced
--- @field observe (fun(scheme: Scheme, cell: Phases, seen: table<string, Expression>))?
local parts = {}

local MEMBERS = "advance buoyancy close closure declare expect fluxes force ghost heat_source initial observe observed "
  .. "parameters prepare properties refinable settle splits start store wall"

--- Refuses a member that no pass would ever read.
--- @param part Part
function parts.check(part)
  if type(part) ~= "table" then
    error("adding takes a part, which is a table of functions", 3)
  end
  for name in pairs(part) do
    if not (" " .. MEMBERS .. " "):find(" " .. tostring(name) .. " ", 1, true) then
      error(("a part has no member '%s'; its members are %s"):format(tostring(name), MEMBERS:gsub(" ", ", ")), 3)
    end
  end
end

--- Fields, properties and limits that were meant for RK3 may not suit one Euler step. Nor can a part take
--- it that gives one of its parameters' names another meaning.
--- @param part Part
--- @return boolean
function parts.can_split(part)
  for name in pairs(part.parameters or {}) do
    if require("model.inputs").of_split[name] then
      return false
    end
  end
  if part.splits ~= nil then
    return part.splits
  end
  return not (part.declare or part.properties or part.prepare)
end

--- @param scheme Scheme
--- @param member string
--- @return boolean # whether any part that the model adds has it
function parts.any_added(scheme, member)
  for _, part in ipairs(scheme.model.added or {}) do
    if part[member] then
      return true
    end
  end
  return false
end

-- The variant without flow works on the same memory, so the flow's fields come last.
local function list(scheme)
  local found = {}
  local has_own_solid = scheme.crystals and scheme.crystals.wall == require("model.crystals").wall
    and scheme.program.gas and scheme.can and scheme.can.parts and scheme.can.heat_clock
  local function add(wanted, part)
    found[#found + 1] = wanted and part or nil
  end
  add(scheme.program.heat, require("model.parts.heat"))
  add(scheme.program.gas, require("model.parts.gas"))
  add(scheme.crystals, require("model.parts.nucleation"))
  add(scheme.crystals and scheme.program.gas, require("model.parts.filling"))
  add(has_own_solid, require("model.parts.skin"))
  add(scheme.crystals and scheme.program.delay, require("model.parts.delay"))
  add(scheme.program.bodies, require("model.bodies.cells"))
  add(scheme.program.conductors, require("model.bodies.conductors"))
  add(scheme.program.bodies and scheme.varying and next(scheme.varying), require("model.bodies.varying"))
  for _, part in ipairs(scheme.model.added or {}) do
    add(true, part)
  end
  add(scheme.program.flow, require("model.parts.flow"))
  add(scheme.program.flow and has_own_solid, require("model.interface.own_solid"))
  add(scheme.program.flow and scheme.program.bodies, require("model.bodies.flow"))
  return found
end

--- Calls each part's function of that name, and sums what they return.
--- @param scheme Scheme
--- @param name string
--- @return Expression|number
function parts.call(scheme, name, ...)
  local total = 0
  for _, part in ipairs(list(scheme)) do
    total = total + (part[name] and part[name](scheme, ...) or 0)
  end
  return total
end

local function amended(scheme, name, argument)
  local given = setmetatable({}, { __index = scheme.given })
  parts.call(scheme, name, given, argument)
  return next(given) and setmetatable({ given = given }, { __index = scheme }) or scheme
end

--- The scheme with the properties that hold on a face or, without one, in the cell.
--- @param scheme Scheme
--- @param face Face?
--- @return Scheme
function parts.at(scheme, face)
  return amended(scheme, "properties", function(field) return face and face:mean(field) or field() end)
end

--- The scheme with which a state of these values is split into phases.
--- @param scheme Scheme
--- @param values table
--- @return Scheme
function parts.closing(scheme, values)
  return amended(scheme, "closure", values)
end

--- Calls `visit` with each field of the state, and its entry in a table that has the state's shape.
--- @param scheme Scheme
--- @param values table
--- @param visit fun(field: Field, value: Expression?)
function parts.each_field(scheme, values, visit)
  local names = {}
  for name in pairs(scheme.state) do
    table.insert(names, name)
  end
  table.sort(names)
  for _, name in ipairs(names) do
    local field = scheme.state[name]
    if getmetatable(field) == "field" then
      visit(field, values[name])
    else
      for axis, component in ipairs(field) do
        visit(component, values[name] and values[name][axis])
      end
    end
  end
end

return parts
