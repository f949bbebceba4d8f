-- Puts a resolved case on another grid, or gives it a shorter step, whatever its parameters are.
-- `eulbfs converge` asks for that with the settings converge.cells and converge.step.
-- luacheck: std luajit

local boundary = require("runtime.case.boundary")
local check = require("runtime.case.check")
local resolve_domain = require("runtime.case.domain")

local resolution = {}

local FACTORS = {
  cells = check.number_that("a factor from 0.1 to 10",
    function(x) return x >= 0.1 and x <= 10 end),
  step = check.number_that("a factor from 0.01 to 1",
    function(x) return x >= 0.01 and x <= 1 end),
}

local LEAST_MULTIPLE = 4 -- of the coarsest grid that fits, to leave room for two coarser grids
local LEEWAY = 0.08 -- by which a factor may be missed, for counts that refinement can halve
local THIN = 8 -- cells
local FEWEST_ON_A_LEVEL = 8

local function round(x)
  return math.floor(x + 0.5)
end

--- Takes the factors out of the settings.
---@param settings string[]
---@return string[] others
---@return { cells: number?, step: number? } factors
function resolution.split(settings)
  local others, factors = {}, {}
  for _, setting in ipairs(settings) do
    local name, word = setting:match("^converge%.(%w*)=(.*)$")
    local key = name and "--set converge." .. name
    if not name then
      others[#others + 1] = setting
    elseif not FACTORS[name] then
      check.fail(key, "there are only converge.cells and converge.step")
    elseif factors[name] then
      check.fail(key, "is given twice")
    else
      factors[name] = FACTORS[name](tonumber(word) or word, key)
    end
  end
  return others, factors
end

local function is_placed_function(entry)
  return entry.placed and type(entry.value) == "function"
end

-- Whether the side leaves the fields free to be the same all along its normal.
-- A wall's drag has no profile across a single cell.
local function is_passive(side, count, case)
  if side.type == "inlet" or side.type == "outlet" then return false end
  if side.type == "wall" and count > 1 and case.flow and not case.numerics.quasi_static then
    return false
  end
  for name, value in next, side do
    if name == "contact_angle" then
      if value.advancing ~= 90 or value.receding ~= 90 then return false end
    elseif value and name ~= "type" and name ~= "nucleation_undercooling" then
      return false
    end
  end
  return true
end

-- Compares the function in each cell across `axis`, along a diagonal of the other axes.
local function varies_along(entry, axis, case)
  local size, cells = case.domain.size, case.domain.cells
  local function sample(share, cell)
    local point = {}
    for other = 1, #size do point[other] = share * size[other] end
    point[axis] = (cell - 0.5) * size[axis] / cells[axis]
    local normal = entry.side and math.ceil(entry.side / 2)
    if normal then point[normal] = entry.side % 2 == 1 and 0 or size[normal] end
    if entry.timed then table.insert(point, 1, share * (case.stop.time or 0)) end
    local _, u, v, w = pcall(entry.value, unpack(point))
    if type(u) == "table" then u, v, w = unpack(u) end
    return ("%s %s %s"):format(tostring(u), tostring(v), tostring(w))
  end
  for station = 0.5, 64 do
    for cell = 2, cells[axis] do
      if sample(station / 64, cell) ~= sample(station / 64, 1) then return true end
    end
  end
  return false
end

-- A thin axis along which nothing happens keeps its count, and its length follows the spacing.
local function is_idle(case, entries, axis)
  local cells = case.domain.cells
  local is_thin = cells[axis] < THIN and cells[axis] < math.max(unpack(cells))
  for index = 2 * axis - 1, 2 * axis do
    if not (is_thin and is_passive(case.boundary[boundary.SIDES[index]], cells[axis], case)) then
      return false
    end
  end
  for _, entry in ipairs(entries) do
    if is_placed_function(entry) and varies_along(entry, axis, case) then return false end
  end
  return true
end

local function common_divisor(cells, axes)
  local divisor = 0
  for _, axis in ipairs(axes) do
    local other = cells[axis]
    while other > 0 do divisor, other = other, divisor % other end
  end
  return divisor
end

-- Counts such as 35 x 71 fit no coarser grid of squares. These are the multiples of `multiple`
-- near them that change the domain's shape least. The `exact` axis keeps its length.
local function divisible_counts(cells, axes, multiple)
  local best, best_exact, least = nil, nil, math.huge
  for _, exact in ipairs(axes) do
    for offset = -2, 2 do
      local ratio = math.max(round(cells[exact] / multiple) + offset, 1) * multiple / cells[exact]
      local counts, harm = { unpack(cells) }, math.abs(math.log(ratio)) / 4
      for _, axis in ipairs(axes) do
        counts[axis] = math.max(round(cells[axis] * ratio / multiple), 1) * multiple
        harm = harm + math.abs(math.log(counts[axis] / (cells[axis] * ratio)))
      end
      if harm < least - 1e-9 then best, best_exact, least = counts, exact, harm end
    end
  end
  return best, best_exact
end

-- Near `factor` times `divisor`, and as often divisible by two as that is, if it can be.
local function scaled_divisor(divisor, factor)
  local wanted = divisor * factor
  local chosen, grain = math.max(round(wanted), 1), 2
  while divisor % grain == 0 do
    local near = round(wanted / grain) * grain
    if math.abs(near - wanted) <= LEEWAY * wanted then chosen = near end
    grain = 2 * grain
  end
  return chosen
end

local function scaled_domain(case, entries, factor)
  local domain, axes = case.domain, {}
  for axis = 1, #domain.size do
    if not is_idle(case, entries, axis) then axes[#axes + 1] = axis end
  end
  local multiple = LEAST_MULTIPLE
  for _, axis in ipairs(axes) do multiple = math.min(multiple, domain.cells[axis]) end
  local cells, exact = { unpack(domain.cells) }, axes[1]
  if common_divisor(cells, axes) < multiple then
    cells, exact = divisible_counts(cells, axes, multiple)
  end
  local divisor = common_divisor(cells, axes)
  for _, axis in ipairs(axes) do
    cells[axis] = cells[axis] / divisor * scaled_divisor(divisor, factor)
  end
  local size = {}
  for axis, length in ipairs(domain.size) do
    size[axis] = cells[axis] * domain.size[exact] / cells[exact]
    if math.abs(size[axis] / length - 1) < 1e-9 then size[axis] = length end
  end
  return resolve_domain({ size = size, cells = cells, geometry = domain.geometry })
end

-- The function on a domain whose axes are longer by the factors `stretch`.
local function stretched(entry, stretch)
  local given, a, b, c = entry.value, stretch[1], stretch[2], stretch[3]
  if entry.timed and c then return function(t, x, y, z) return given(t, x / a, y / b, z / c) end end
  if entry.timed then return function(t, x, y) return given(t, x / a, y / b) end end
  if c then return function(x, y, z) return given(x / a, y / b, z / c) end end
  return function(x, y) return given(x / a, y / b) end
end

-- Shapes, sides and probes stretch with the domain, so that what touched a side still does.
local function move_to(domain, case, entries)
  local stretch, is_stretched = {}, false
  for axis, length in ipairs(domain.size) do
    stretch[axis] = length / case.domain.size[axis]
    is_stretched = is_stretched or stretch[axis] ~= 1
  end
  case.domain = domain
  if not is_stretched then return end
  for _, entry in ipairs(entries) do
    if is_placed_function(entry) then entry.value = stretched(entry, stretch) end
  end
  for _, probe in next, case.probes do
    local at = {}
    for axis, factor in ipairs(stretch) do at[axis] = probe.at[axis] * factor end
    probe.at = at
  end
end

local function fitting_levels(cells, levels)
  for _, count in ipairs(cells) do
    while count > 1 and levels > 1
        and (count % 2 ^ (levels - 1) ~= 0 or count / 2 ^ (levels - 1) < FEWEST_ON_A_LEVEL) do
      levels = levels - 1
    end
  end
  return levels
end

--- Changes the case and its entries in place.
---@param factors { cells: number?, step: number? }
---@param case table
---@param entries table[] from values.list
function resolution.apply(factors, case, entries)
  local numerics = case.numerics
  if factors.cells then
    move_to(scaled_domain(case, entries, factors.cells), case, entries)
    numerics.levels = numerics.levels and fitting_levels(case.domain.cells, numerics.levels)
  end
  if factors.step then
    numerics.safety = numerics.safety * factors.step
    if numerics.quasi_static then numerics.compression = numerics.compression * factors.step end
    -- Steps end on rows, which may be all that limits them.
    case.output.rows_between = math.ceil(1 / factors.step) - 1
  end
end

return resolution
