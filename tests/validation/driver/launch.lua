-- Turns runs into case files and shell scripts, and starts them, each on one thread.
local files = require("tests.validation.driver.files")

local launch = {}
local quote = files.quote

local function sorted_keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

local function literal(value)
  if type(value) == "string" then return ("%q"):format(value) end
  if type(value) == "number" then return ("%.15g"):format(value) end
  if type(value) == "boolean" then return tostring(value) end
  local entries = {}
  for index, key in ipairs(sorted_keys(value)) do
    entries[index] = (type(key) == "string" and key .. " = " or "") .. literal(value[key])
  end
  return "{ " .. table.concat(entries, ", ") .. " }"
end

-- The case's own text, on its own line numbers, followed by the run's changes.
local function case_text(run, options)
  local source = run.text or files.read("tests/validation/cases/" .. run.case .. ".lua")
    or assert(files.read("cases/" .. run.case .. ".lua"), run.case)
  local lines = { "local case = (function() " .. source .. "end)()" }
  if run.model then lines[#lines + 1] = "case.model = " .. literal(run.model) end
  for _, section in ipairs(sorted_keys(run.change or {})) do
    lines[#lines + 1] = ("if type(case.@) ~= 'table' then case.@ = {} end"):gsub("@", section)
    for _, key in ipairs(sorted_keys(run.change[section])) do
      local value = literal(run.change[section][key])
      lines[#lines + 1] = ("case.%s.%s = %s"):format(section, key, value)
    end
  end
  for _, key in ipairs({ "stepper", "precision" }) do
    local applies = key == "stepper" and "case.flow ~= false" or "true"
    local change = "if %s then case.numerics = case.numerics or {}; case.numerics.%s = %q end"
    lines[#lines + 1] = options[key] ~= "any" and change:format(applies, key, options[key]) or nil
  end
  return table.concat(lines, "\n") .. "\nreturn case\n"
end

-- Writes the run's case file, and gives the command line that applies `verb` to it.
local function prepare(run, verb, options)
  files.write(run.folder .. ".lua", case_text(run, options))
  local words = { quote(options.program), verb, quote(run.folder .. ".lua") }
  for _, name in ipairs(sorted_keys(run.set or {})) do
    local value = run.set[name]
    value = type(value) == "string" and value or literal(value)
    words[#words + 1] = "--set " .. quote(name .. "=" .. value)
  end
  return table.concat(words, " ")
end

local SCRIPT = [[
run=%s
rm -rf "$run"
started=$(date +%%s)
%s --out "$run" --threads 1 --quiet >"$run.log" 2>&1
status=$?
echo "$run: exit status $status after $(($(date +%%s) - started)) s"
]]

---Starts the slowest runs first, so that the cores finish together.
---@param runs Run[]
---@param options table
function launch.run(runs, options)
  table.sort(runs, function(a, b)
    if a.slow ~= b.slow then return a.slow end
    return a.folder < b.folder
  end)
  local scripts = {}
  for index, run in ipairs(runs) do
    scripts[index] = run.folder .. ".sh"
    local limit = run.cpu_seconds and ("ulimit -t %d\n"):format(run.cpu_seconds) or ""
    files.write(scripts[index],
      limit .. SCRIPT:format(quote(run.folder), prepare(run, run.command or "run", options)))
  end
  print(("%d runs, %s at a time"):format(#runs, options.jobs))
  io.stdout:flush()
  local pool = assert(io.popen("xargs -0 -n 1 -P " .. options.jobs .. " sh", "w"))
  pool:write(table.concat(scripts, "\0"))
  pool:close()
end

---Prints `eulbfs check` for each run, and starts none.
---@param runs Run[]
---@param options table
---@return boolean accepted whether the program accepts them all
function launch.check(runs, options)
  local refused = 0
  for _, run in ipairs(runs) do
    if not files.shell(prepare(run, "check", options)) then refused = refused + 1 end
  end
  print(("%d set-ups, %d refused"):format(#runs, refused))
  return refused == 0
end

return launch
