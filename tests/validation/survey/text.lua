-- Writes a case as a file, turned to face any side. A value that turns with the case is made by
-- one of the functions below, and a new key needs nothing else to turn.
local text = {}

text.SIDES = { "left", "right", "bottom", "top", "back", "front" }

---For each of the upright axes, the axis that it becomes: negative if it is reversed.
---@alias Turn integer[]

local function marked(kind)
  return function(value) return { turns_as = kind, value = value } end
end

---Each takes a list with an entry for each upright axis; a third is ignored in 2D.
text.vector, text.extent, text.point = marked("vector"), marked("extent"), marked("point")

---Each takes a formula, or a list of them for a vector. X, Y and Z are the upright position in
---cells, and T is the time as a share of the original `stop.time`.
text.of_place, text.of_time, text.of_both = marked("place"), marked("time"), marked("both")

---A side's function that makes no use of its time.
text.of_side = marked("side")

---@param turn Turn
---@param side string upright
---@return string side that it becomes
function text.side(turn, side)
  for index = 1, 2 * #turn do
    if text.SIDES[index] == side then
      local axis = turn[math.ceil(index / 2)]
      local is_low = (index % 2 == 1) == (axis > 0)
      return text.SIDES[2 * math.abs(axis) - (is_low and 1 or 0)]
    end
  end
  error("no side " .. side)
end

local function turned(turn, list, reverse)
  local entries = {}
  for axis, target in ipairs(turn) do
    entries[math.abs(target)] = target > 0 and list[axis] or reverse(list[axis], axis)
  end
  return entries
end

local function function_text(mark, sketch, turn)
  local arguments, names, values = {}, {}, {}
  if mark.turns_as == "side" then
    arguments[1] = "_"
  elseif mark.turns_as ~= "place" then
    arguments[1], names[1], values[1] = "t", "T", ("t / %.12g"):format(sketch.duration)
  end
  for axis, target in ipairs(mark.turns_as ~= "time" and turn or {}) do
    arguments[#arguments + 1] = ("xyz"):sub(axis, axis)
    names[#names + 1] = ("XYZ"):sub(axis, axis)
    values[#names] = ("%s%s / %.12g"):format(target < 0 and sketch.cells[axis] .. " - " or "",
      ("xyz"):sub(math.abs(target), math.abs(target)), sketch.dx)
  end
  local formula = mark.value
  if type(formula) == "table" then
    formula = turned(turn, formula, function(part) return "-(" .. part .. ")" end)
    formula = "{ " .. table.concat(formula, ", ") .. " }"
  end
  return ("function(%s) local %s = %s; return %s end"):format(table.concat(arguments, ", "),
    table.concat(names, ", "), table.concat(values, ", "), formula)
end

local function literal(value, sketch, turn, indent)
  if type(value) == "string" then return ("%q"):format(value) end
  if type(value) == "number" then return ("%.12g"):format(value) end
  if type(value) == "boolean" then return tostring(value) end
  local reverse = ({
    vector = function(part) return 0 - part end,
    extent = function(part) return part end,
    point = function(part, axis) return sketch.cells[axis] * sketch.dx - part end,
  })[value.turns_as]
  if reverse then return literal(turned(turn, value.value, reverse), sketch, turn, indent) end
  if value.turns_as then return function_text(value, sketch, turn) end

  local entries, inner = {}, indent .. "  "
  for key, entry in pairs(value) do
    entries[type(key) == "number" and key or #entries + 1] =
      (type(key) == "string" and key .. " = " or "") .. literal(entry, sketch, turn, inner)
  end
  if #entries == 0 then return "{}" end
  if not value[1] then table.sort(entries) end
  local line = "{ " .. table.concat(entries, ", ") .. " }"
  if #line < 90 then return line end
  return "{\n" .. inner .. table.concat(entries, ",\n" .. inner) .. ",\n" .. indent .. "}"
end

---@param sketch Sketch
---@param turn Turn
---@param changes table<string, table> keys to replace in the case's sections
---@return string
function text.case(sketch, turn, changes)
  local case = {}
  for key, value in pairs(sketch.case) do
    case[key] = value
  end
  for section, keys in pairs(changes) do
    case[section] = {}
    for _, source in ipairs { sketch.case[section], keys } do
      for key, value in pairs(source) do
        case[section][key] = value
      end
    end
  end
  case.boundary = {}
  for side, keys in pairs(sketch.case.boundary) do
    case.boundary[text.side(turn, side)] = keys
  end
  return ("-- %s\nreturn %s\n"):format(sketch.title, literal(case, sketch, turn, ""))
end

return text
