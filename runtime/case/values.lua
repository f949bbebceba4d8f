-- The initial and side values of a case and its gravity, each a constant or a function: lists
-- them for the C side, and samples them so that a faulty function is caught before the run.
-- luacheck: std luajit

local boundary = require("runtime.case.boundary")
local check = require("runtime.case.check")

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

local ANGLES = { "advancing", "receding", "equilibrium" }

-- The least and the most that a function may return, and what is said of any other value.
local function range_of(key, name)
  if name:find("temperature") then return -273.15, math.huge, "below absolute zero" end
  if name == "contact_resistance" or name == "nucleation_delay" then
    return 0, math.huge, "but must give 0 or more"
  end
  if key:find(".contact_angle.", 1, true) then
    return 1e-300, 180 - 1e-13, "but must give an angle in degrees, above 0 and below 180"
  end
  return -math.huge, math.huge
end

-- Calls `add` for each value of one side or wall that may be a function.
local function list_wall(add, prefix, wall, own, flags)
  for _, name in ipairs({ "temperature", "heat_flux", "velocity", "pressure" }) do
    add(prefix .. name, wall[name], flags())
  end
  add(prefix .. "substrate.temperature", wall.substrate and wall.substrate.temperature, flags())
  add(prefix .. "contact_resistance", wall.contact_resistance, flags())
  add(prefix .. "nucleation_delay", wall.nucleation_delay, { thermal = true })
  add(prefix .. "flux_law", wall.flux_law, { placed = true, with_surface = true,
    label = prefix .. "heat_flux" })
  local angles = wall.contact_angle or {}
  for _, name in ipairs(ANGLES) do
    local entry = flags()
    entry.label = angles.advancing == angles.equilibrium and prefix .. "contact_angle" or nil
    add(prefix .. "contact_angle." .. name, angles[name], entry)
  end
  for _, name in ipairs(check.keys(own.wall)) do
    add(prefix .. name, wall[name], flags(), own.wall[name])
  end
end

local function depth_or(value)
  if type(value) == "boolean" then return value and EVERYWHERE or -EVERYWHERE end
  return value
end

--- Each entry has the `key`, the `value` as given, its `components` (1 or 3), the `least` it may
--- be and the `most`, its `label` in messages, and for a side its `side`, from 1. evaluate.c
--- describes the flags.
---@param own Own
---@return table[] entries in a fixed order, and also by key
function values.list(case, own)
  local entries = {}
  local function add(key, value, flags, declaration)
    if value == nil then return end
    local entry, name = flags or { placed = true }, key:match("[^.]*$")
    entry.key, entry.name, entry.value = key, name, depth_or(value)
    entry.components = (name == "velocity" or name == "gravity") and 3 or 1
    entry.least, entry.most, entry.complaint = range_of(key, name)
    entry.label = entry.label or key
    if declaration then
      entry.complaint, entry.least, entry.most = own.range(declaration)
      entry.complaint, entry.components, entry.own = "but must give " .. entry.complaint, 1, true
    end
    entry.dimensions, entry.index = #case.domain.size, #entries + 1
    entries[entry.index], entries[key] = entry, entry
  end
  for _, name in ipairs({ "liquid", "temperature", "velocity", "gas_temperature", "solid" }) do
    add("initial." .. name, case.initial[name])
  end
  for _, name in ipairs(check.keys(own.initial)) do
    add("initial." .. name, case.initial[name], nil, own.initial[name])
  end
  for index, side_name in ipairs(boundary.SIDES) do
    local side, prefix = case.boundary[side_name] or {}, "boundary." .. side_name .. "."
    local function flags()
      return { side = index, placed = true, timed = true, enters = side.type == "inlet" }
    end
    list_wall(add, prefix, side, own, flags)
    add(prefix .. "liquid", side.liquid, { side = index, placed = true })
  end
  for _, name in ipairs(check.keys(case.bodies or {})) do
    local body, prefix = case.bodies[name], "bodies." .. name .. "."
    add(prefix .. "shape", body.shape)
    list_wall(add, prefix, body, own, function() return { placed = true, timed = true } end)
    if body.material then entries[prefix .. "temperature"].timed = nil end
  end
  add("gravity", case.gravity, { timed = true, axial = case.domain.geometry == "axisymmetric" })
  return entries
end

--- The entries, and every number, list of numbers and switch of these tables, sorted by key.
---@param entries table[]
---@param tables table<string, table> by the first part of their keys
---@return { key: string }[]
function values.by_key(entries, tables)
  local list = { unpack(entries) }
  local function add(key, value)
    if type(value) == "table" and value[1] == nil then
      for name, item in next, value do add(key .. "." .. name, item) end
    elseif not entries[key] and type(value) ~= "string" then
      local number = type(value) == "boolean" and (value and 1 or 0)
      list[#list + 1] = { key = key, value = number or value }
    end
  end
  for name, value in next, tables do add(name, value) end
  table.sort(list, function(a, b) return a.key < b.key end)
  return list
end

local function digest(numbers, hash)
  local digits = {}
  for index, number in ipairs(numbers) do digits[index] = ("%.6e"):format(number + 0) end
  for _, code in ipairs({ table.concat(digits):byte(1, -1) }) do
    hash = (hash * 257 + code) % 4294967291
  end
  return hash
end

--- Gives each entry the set of its `samples` at time 0, the `lowest` and `highest` of them, and
--- the last as `at_start`.
---@param evaluate fun(entry: table, time: number, ...: number): number checks what it returns
---@param cold number the temperature at which to sample a function of that
---@return table<function, string> labels that tell one function from another by its samples
function values.sample(entries, domain, evaluate, cold)
  local labels = {}
  for _, entry in ipairs(entries) do
    local value, hash = entry.value, 0
    entry.lowest, entry.highest, entry.samples = math.huge, -math.huge, {}
    for _, point in ipairs(entry.with_surface and {} -- its heat_flux stands for it
        or type(value) == "function" and sample_points(domain, entry.side) or { {} }) do
      local numbers = type(value) == "function"
        and { evaluate(entry, entry.thermal and cold or 0, unpack(point)) }
        or type(value) == "table" and value or { value }
      entry.lowest = math.min(entry.lowest, unpack(numbers))
      entry.highest = math.max(entry.highest, unpack(numbers))
      entry.samples[numbers[1]], entry.at_start, entry.last_point = true, numbers, point
      hash = digest(numbers, hash)
    end
    if type(value) == "function" then labels[value] = ("function %08x"):format(hash) end
  end
  return labels
end

return values
