-- The initial and wall values of a case, each a constant or a function: lists them for the C
-- side, and samples them so that a faulty function is caught before the run.
-- luacheck: std luajit

local boundary = require("runtime.case.boundary")

local values = {}

local SAMPLES_ACROSS = 7
local EVERYWHERE = 1e30 -- the depth in a shape that is given as true

--- Up to SAMPLES_ACROSS cell centres along each axis; on a side, the centres of its faces.
local function sample_points(domain, side)
  local points = { {} }
  for axis, size in ipairs(domain.size) do
    local cells, coordinates, extended = domain.cells[axis], {}, {}
    if side and math.ceil(side / 2) == axis then
      coordinates[1] = side % 2 == 1 and 0 or size
    else
      local count = math.min(cells, SAMPLES_ACROSS)
      for index = 1, count do
        local cell = math.floor((index - 1) * (cells - 1) / math.max(count - 1, 1))
        coordinates[index] = (cell + 0.5) * size / cells
      end
    end
    for _, point in ipairs(points) do
      for _, coordinate in ipairs(coordinates) do
        local longer = { unpack(point) }
        longer[axis] = coordinate
        extended[#extended + 1] = longer
      end
    end
    points = extended
  end
  return points
end

--- Each entry has the `key`, the `value` as given, its `components` (1 or 3), the `least` it may
--- be, and for a wall its `side`, from 1.
---@return table[] entries in a fixed order, and also by key
function values.list(case)
  local entries = {}
  local function add(record, prefix, name, side)
    if not record or not record[name] then return end
    local entry = {
      key = prefix .. "." .. name, name = name, side = side,
      value = record[name] == true and EVERYWHERE or record[name],
      components = name == "velocity" and 3 or 1,
      least = name:find("temperature") and -273.15 or -math.huge,
      dimensions = #case.domain.size, index = #entries + 1,
    }
    entries[entry.index], entries[entry.key] = entry, entry
  end
  for _, name in ipairs({ "liquid", "temperature", "velocity", "gas_temperature", "solid" }) do
    add(case.initial, "initial", name)
  end
  for side, side_name in ipairs(boundary.SIDES) do
    for _, name in ipairs({ "temperature", "heat_flux", "velocity" }) do
      add(case.boundary[side_name], "boundary." .. side_name, name, side)
    end
  end
  return entries
end

local function digest(numbers, hash)
  local digits = {}
  for index, number in ipairs(numbers) do digits[index] = ("%.6e"):format(number + 0) end
  for _, code in ipairs({ table.concat(digits):byte(1, -1) }) do
    hash = (hash * 257 + code) % 4294967291
  end
  return hash
end

--- Gives each entry the set of its `samples` at time 0, and the `lowest` and `highest` of them.
---@param evaluate fun(entry: table, time: number, ...: number): number checks what it returns
---@return table<function, string> labels that tell one function from another by its samples
function values.sample(entries, domain, evaluate)
  local labels = {}
  for _, entry in ipairs(entries) do
    local value, hash = entry.value, 0
    entry.lowest, entry.highest, entry.samples = math.huge, -math.huge, {}
    for _, point in ipairs(type(value) == "function" and sample_points(domain, entry.side)
        or { {} }) do
      local numbers = type(value) == "function" and { evaluate(entry, 0, unpack(point)) }
        or type(value) == "table" and value or { value }
      entry.lowest = math.min(entry.lowest, unpack(numbers))
      entry.highest = math.max(entry.highest, unpack(numbers))
      entry.samples[numbers[1]] = true
      hash = digest(numbers, hash)
    end
    if type(value) == "function" then labels[value] = ("function %08x"):format(hash) end
  end
  return labels
end

return values
