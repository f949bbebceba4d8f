-- One group's runs, and the rows of the table that it makes from them.
local files = require("tests.validation.driver.files")
local Result = require("tests.validation.driver.result")
local svg = require("tests.validation.driver.svg")

local CLEARLY_WORSE = 1.1 -- times the error of a known miss

---@class Run
---@field case? string a file of tests/validation/cases/ or cases/, without ".lua"
---@field text? string the case itself, in place of a file
---@field cpu_seconds? integer after which the run is ended
---@field set? table the case's parameters
---@field change? table<string, table> keys to replace in the case's sections, such as `probes`
---@field model? string unless the command line names one
---@field command? string in place of "run"
---@field slow? boolean
---@field folder? string

---A row with no limit is only reported. NaN meets no limit.
---@class Row
---@field [1] string what is measured
---@field [2] number our value
---@field target? number the exact or published value
---@field within? number the allowed deviation, as a fraction of the target
---@field plus_minus? number the allowed deviation, in the value's unit
---@field below? number
---@field above? number
---@field paper? number from Zhou et al.
---@field experiment? number
---@field known? {value: number, cause: string} a miss that is on record
---@field passed? boolean
---@field is_known_miss? boolean whether it misses, but not clearly by more than is on record

---@class Suite
---@field full boolean whether this is the full tier
---@field takes_rk3 boolean whether the command line asks for that stepper
---@field seeds? integer[] the random cases that the command line asks for
---@field runs Run[]
---@field rows Row[]
local Suite = {}
Suite.__index = Suite

---@param name string
---@param options table
---@return Suite
function Suite.new(name, options)
  return setmetatable({
    name = name, folder = options.out .. "/" .. name, full = options.tier == "full",
    takes_rk3 = options.stepper == "rk3", model = options.model, seeds = options.seeds,
    runs = {}, checks = {}, rows = {},
  }, Suite)
end

---@generic T
---@param quick T[]
---@param more T[] what the full tier adds
---@return T[]
function Suite:by_tier(quick, more)
  local chosen = {}
  for _, list in ipairs { quick, self.full and more or {} } do
    for _, entry in ipairs(list) do
      chosen[#chosen + 1] = entry
    end
  end
  return chosen
end

---Plans a run.
---@param name string
---@param run Run
---@return Run
function Suite:run(name, run)
  run.folder = self.folder .. "/" .. name
  run.model = self.model or run.model
  run.slow = run.slow or false
  self.runs[#self.runs + 1] = run
  return run
end

---Plans a call of `check` with the results of `runs`. A run that did not finish is a miss.
---@param runs Run[]
---@param check fun(...: Result)
function Suite:check(runs, check)
  self.checks[#self.checks + 1] = function()
    local results = {}
    for index, run in ipairs(runs) do
      results[index] = Result.load(run.folder)
    end
    check((rawget(table, "unpack") or rawget(_G, "unpack"))(results))
  end
end

---The same for one run that is allowed to diverge, which then gets a row that says so.
---@param run Run
---@param name string
---@param check fun(result: Result)
function Suite:check_unless_diverged(run, name, check)
  self.checks[#self.checks + 1] = function()
    if (files.read(run.folder .. ".log") or ""):find("the run diverged", 1, true) then
      self.rows[#self.rows + 1] = { name .. ": diverges" }
    else
      check(Result.load(run.folder))
    end
  end
end

-- From the target, or else beyond the limit.
local function distance(row, value)
  return math.abs(value - (row.target or row.below or row.above))
end

---@param row Row
function Suite:row(row)
  local value = row[2]
  if row.within then
    row.passed = math.abs(value - row.target) <= row.within * math.abs(row.target)
  elseif row.plus_minus then
    row.passed = math.abs(value - row.target) <= row.plus_minus
  elseif row.below then
    row.passed = value < row.below
  elseif row.above then
    row.passed = value > row.above
  elseif value ~= value then
    row.passed = false
  end
  if row.known and row.passed == false then
    row.is_known_miss = distance(row, value) <= CLEARLY_WORSE * distance(row, row.known.value)
  end
  self.rows[#self.rows + 1] = row
end

---@param name string
---@param plot Plot
function Suite:plot(name, plot)
  files.write(("%s/%s.svg"):format(self.folder, name), svg(plot))
end

---Makes the planned checks, once the runs have ended.
function Suite:judge()
  for _, check in ipairs(self.checks) do
    local completed, problem = pcall(check)
    if not completed then self.rows[#self.rows + 1] = { problem = problem, passed = false } end
  end
end

return Suite
