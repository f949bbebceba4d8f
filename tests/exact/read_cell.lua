-- Reads one cell of a run's last snapshot.
local ffi = require("ffi")
local files = require("tests.validation.driver.files")

local LENGTH_BYTES = 8 -- before each array

local function cell_index(text, point)
  local spacing = tonumber(text:match('Spacing="(%S+)'))
  local counts = { text:match('WholeExtent="0 (%d+) 0 (%d+) 0 (%d+)"') }
  local index = 0
  for axis = #point, 1, -1 do
    local cell = math.floor(point[axis] / spacing)
    if math.abs(point[axis] / spacing - cell - 0.5) > 1e-6 then return nil end
    index = index * counts[axis] + cell
  end
  return index
end

---@param folder string
---@param field string as a probe names it
---@param point number[]
---@return number? value nil unless the point is a cell's centre and snapshots hold such a field
return function(folder, field, point)
  local last = assert(files.read(folder .. "/fields.pvd")):match('.*"(fields_%d+%.vti)"')
  local text = assert(files.read(folder .. "/" .. last))
  local index = cell_index(text, point)
  if not index or field == "speed" then return nil end
  local array, axis = field:match("^(velocity)_(.)$")
  local components, offset = text:match(
    'Name="' .. (array or field) .. '" NumberOfComponents="(%d)" format="appended" offset="(%d+)"')
  assert(offset, last .. " has no " .. field)
  index = index * components + (axis and ("xyz"):find(axis) - 1 or 0)
  local start = text:match('<AppendedData encoding="raw">_()') + offset + LENGTH_BYTES + 4 * index
  local value = ffi.new("float[1]")
  ffi.copy(value, text:sub(start, start + 3), 4)
  return value[0]
end
