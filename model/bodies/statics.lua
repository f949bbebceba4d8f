-- Fields that the set-up finds for each cell from the bodies, and that keep their values.
local vector = require("model.vector")

local statics = {}

--- @param figures table<string, string> the unit of each figure
--- @param along string[][]? the name and unit of each figure that every axis has
--- @return table<string, Declaration>
function statics.inputs(figures, along)
  local declarations = {}
  for name, unit in pairs(figures) do
    declarations[name] = { key = "setup.body." .. name, unit = unit }
  end
  for _, pair in ipairs(along or {}) do
    for axis, suffix in ipairs(vector.axis_names) do
      declarations[pair[1] .. "_" .. suffix] = { key = "setup.body." .. pair[1], component = axis, unit = pair[2] }
    end
  end
  return declarations
end

--- Adds each name to the state, and to the list of those that start from the input of that name.
--- @param scheme Scheme
--- @param fields table<string, Field|Field[]>
--- @param names string[]
--- @param prefix string?
function statics.declare(scheme, fields, names, prefix)
  scheme.statics = scheme.statics or {}
  for _, short in ipairs(names) do
    local name = (prefix or "") .. short
    fields[name] = scheme.program:state(name, 1e300, { kind = "static", interpolation = "constant" })
    table.insert(scheme.statics, name)
  end
end

--- The same for a figure that each axis has.
--- @param scheme Scheme
--- @param fields table<string, Field|Field[]>
--- @param name string
function statics.declare_along(scheme, fields, name)
  statics.declare(scheme, fields, vector.build(scheme.program.dimensions, function(_, suffix) return suffix end),
    name .. "_")
end

--- @param scheme Scheme
--- @param values table gains the first value of each
function statics.start(scheme, values)
  for _, name in ipairs(scheme.statics) do
    values[name] = scheme.program:input(name)
  end
end

--- @param scheme Scheme
--- @param pass Pass
--- @param name string of a figure that each axis has
--- @return Field[]
function statics.store_along(scheme, pass, name)
  return vector.build(scheme.program.dimensions, function(_, suffix)
    return pass:store(name .. "_" .. suffix, scheme.state[name .. "_" .. suffix]())
  end)
end

return statics
