-- Reads a run's last snapshot.
local ffi = require("ffi")
local files = require("tests.validation.driver.files")

local snapshot = {}
local LENGTH_BYTES = 8 -- before each array

local function read_last(folder, prefix)
  local last = assert(files.read(folder .. "/fields.pvd")):match('.*"(' .. prefix .. '_%d+%.vt.)"')
  return assert(files.read(folder .. "/" .. last))
end

local function float_at(text, offset, index)
  local start = text:match('<AppendedData encoding="raw">_()') + offset + LENGTH_BYTES + 4 * index
  local value = ffi.new("float[1]")
  ffi.copy(value, text:sub(start, start + 3), 4)
  return value[0]
end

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
function snapshot.cell(folder, field, point)
  local text = read_last(folder, "fields")
  local index = cell_index(text, point)
  if not index or field == "speed" then return nil end
  local array, axis = field:match("^(velocity)_(.)$")
  local components, offset = text:match(
    'Name="' .. (array or field) .. '" NumberOfComponents="(%d)" format="appended" offset="(%d+)"')
  assert(offset, "the last snapshot has no " .. field)
  return float_at(text, offset, index * components + (axis and ("xyz"):find(axis) - 1 or 0))
end

---@param folder string
---@return number speed the largest in a cell that is mostly liquid
function snapshot.liquid_speed(folder)
  local text = read_last(folder, "fields")
  local function reader(name)
    local offset = text:match('Name="' .. name
      .. '" NumberOfComponents="%d" format="appended" offset="(%d+)"')
    return function(index) return float_at(text, offset, index) end
  end
  local velocity, liquid, body = reader("velocity"), reader("liquid_fraction"),
    reader("body_fraction")
  local columns, rows = text:match('WholeExtent="0 (%d+) 0 (%d+)')
  local largest = 0
  for cell = 0, columns * rows - 1 do
    if liquid(cell) > 1 / 2 and body(cell) < 1 / 2 then
      largest = math.max(largest, math.sqrt(velocity(3 * cell) ^ 2 + velocity(3 * cell + 1) ^ 2))
    end
  end
  return largest
end

---@param folder string
---@param side string
---@return { x: number, y: number, z: number, temperature: number }[] cells of its substrate
function snapshot.substrate(folder, side)
  local text, centres, cells = read_last(folder, "substrate_" .. side), {}, {}
  for axis, edges in text:gmatch('Name="([xyz])" format="ascii">([^<]*)') do
    local list, last = {}, nil
    for edge in edges:gmatch("%S+") do
      list[#list + 1], last = last and (last + edge) / 2, edge
    end
    centres[axis] = #list > 0 and list or { 0 }
  end
  for _, z in ipairs(centres.z) do
    for _, y in ipairs(centres.y) do
      for _, x in ipairs(centres.x) do
        cells[#cells + 1] = { x = x, y = y, z = z, temperature = float_at(text, 0, #cells) }
      end
    end
  end
  return cells
end

return snapshot
