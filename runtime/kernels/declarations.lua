-- What a model adds to a case, as text. The case has a sandbox of its own, which reads it back.
-- luacheck: std luajit
local Graph = require("gen.graph")

local LEAVES = { parameter = "parameters", input = "initial", wall_input = "wall" }

local function literal(value)
  if type(value) ~= "table" then
    local formats = { string = "%q", number = "%.17g" }
    return (formats[type(value)] or "%s"):format(value)
  end
  local items = {}
  for key, item in pairs(value) do
    items[#items + 1] = ("[%s] = %s"):format(literal(key), literal(item))
  end
  return "{" .. table.concat(items, ", ") .. "}"
end

local function add_values(roots, list)
  for _, item in ipairs(list) do
    roots[#roots + 1] = item.value
  end
end

-- The names of each kind of input that some expression holds.
local function find_used(descriptions)
  local roots, used = {}, { parameters = {}, initial = {}, wall = {} }
  for _, description in ipairs(descriptions) do
    for _, list in ipairs({ "advance", "initialise", "observe" }) do
      add_values(roots, description[list])
    end
    for _, pass in ipairs(description.passes) do
      add_values(roots, pass.fields)
      for _, edge in ipairs(pass.edges) do
        add_values(roots, edge.memories)
        for _, value in pairs(edge.values) do
          roots[#roots + 1] = value
        end
      end
    end
  end
  for _, node in ipairs((Graph.walk(roots))) do
    if LEAVES[node.op] then
      used[LEAVES[node.op]][node.label] = true
    end
  end
  return used
end

---@param descriptions table[] of the variants that a run compiles; the first is the case's own
---@param warnings string[] about the model
---@return string literal of a table that runtime/case/own.lua describes
return function(descriptions, warnings)
  local used = find_used(descriptions)
  local own = { observed = {}, warnings = warnings }
  for kind, names in pairs(used) do
    own[kind] = {}
    for _, description in ipairs(descriptions) do
      for _, input in ipairs(description.declared[kind]) do
        local sides = input.sides and { unpack(input.sides) }
        own[kind][input.name] = input.is_own and {
          unit = input.unit, default = input.default, least = input.least, most = input.most,
          optional = input.optional, sides = sides, is_used = names[input.name] or false,
        } or nil
      end
    end
  end
  for index, field in ipairs(descriptions[1].observe) do
    local declared = descriptions[1].declared.observed[field.name]
    own.observed[index] = { name = field.name, unit = declared and declared.unit }
  end
  return literal(own)
end
