-- Runs the groups of tests/validation/groups/ and prints each result beside its answer.
-- `make validate` calls it from the project's root, with options as NAME=VALUE.
local files = require("tests.validation.driver.files")
local launch = require("tests.validation.driver.launch")
local report = require("tests.validation.driver.report")
local Suite = require("tests.validation.driver.suite")

local GROUPS = files.modules("tests/validation/groups")
local CHOICES = {
  tier = { "quick", "full" }, mode = { "run", "check", "judge" },
  stepper = { "any", "rk3" }, precision = { "any", "mixed", "double" },
}

local function refuse(message, ...)
  io.stderr:write("validate: ", message:format(...), "\n")
  os.exit(2)
end

local function require_choice(option, value, choices)
  for _, choice in ipairs(choices) do
    if choice == value then return end
  end
  refuse("%s=%s is not one of: %s", option, value, table.concat(choices, ", "))
end

-- From a list such as 7,20-25.
local function read_seeds(list)
  local seeds = {}
  for entry in (list .. ","):gmatch("([^,]*),") do
    local first, last = entry:match("^([1-9]%d*)%-([1-9]%d*)$")
    first = tonumber(first or entry:match("^[1-9]%d*$"))
    last = tonumber(last or first)
    if not first or last < first then refuse("seeds=%s is not a list such as 7,20-25", list) end
    for seed = first, last do
      seeds[#seeds + 1] = seed
    end
  end
  return seeds
end

local function read_options()
  local options = {
    program = "build/eulbfs", out = "build/validate", tier = "quick", mode = "run", jobs = "2",
    only = table.concat(GROUPS, ","), model = "", stepper = "any", precision = "any",
    seeds = "",
  }
  for _, word in ipairs(arg) do
    local name, value = word:match("^(%a+)=(.+)$")
    if not options[name] then refuse("unknown option '%s'", word) end
    options[name] = value
  end
  for name, choices in pairs(CHOICES) do
    require_choice(name, options[name], choices)
  end
  if not options.jobs:match("^[1-9]%d*$") then refuse("jobs must be a whole number above 0") end
  options.seeds = options.seeds ~= "" and read_seeds(options.seeds) or nil
  if options.model == "" then
    options.model = nil
  else
    options.out = options.out .. "/" .. options.model:match("([^/]*)$"):gsub("%.lua$", "")
  end
  for _, key in ipairs({ "stepper", "precision" }) do
    options.out = options.out .. (options[key] == "any" and "" or "/" .. options[key])
  end
  return options
end

local options = read_options()
local suites, runs = {}, {}
for name in options.only:gmatch("[^, ]+") do
  require_choice("only", name, GROUPS)
  local suite = Suite.new(name, options)
  require("tests.validation.groups." .. name)(suite)
  suites[#suites + 1] = suite
  for _, run in ipairs(suite.runs) do
    runs[#runs + 1] = run
  end
end

if options.mode == "check" then os.exit(launch.check(runs, options) and 0 or 1) end
if options.mode == "run" then launch.run(runs, options) end
for _, suite in ipairs(suites) do
  suite:judge()
end
os.exit(report.write(suites, options.out) and 0 or 1)
