local files = require("tests.validation.driver.files")
local Result = require("tests.validation.driver.result")

-- An older program would refuse the keys that today's file in cases/ has gained.
local function shipped_case(program, name)
  local text = files.output(files.quote(program) .. " new " .. files.quote(name))
  return text ~= "" and text or os.exit(1)
end

---Runs a case afresh, and ends the program if that fails. The case is `text`, or else the
---program's shipped `case`; `changes` are statements that edit its table, `case`.
---@param run { program: string, folder: string, case: string?, text: string?, changes: string?,
---  settings: string?, threads: integer? }
---@return number processor_seconds, table result
return function(run)
  local path, report = run.folder .. ".lua", run.folder .. ".times"
  files.write(path, ("local case = (function() %s\nend)()\n%s\nreturn case\n"):format(
    run.text or shipped_case(run.program, run.case), run.changes or ""))
  local command = ("%s run %s %s --threads %d --quiet --out %s"):format(files.quote(run.program),
    files.quote(path), run.settings or "", run.threads or 1, files.quote(run.folder))
  if not files.shell(("rm -rf %s && (%s && times > %s)"):format(
    files.quote(run.folder), command, files.quote(report))) then os.exit(1) end
  local total = 0
  for minutes, seconds in files.read(report):gmatch("(%d+)m([%d.,]+)s") do
    total = total + 60 * minutes + seconds:gsub(",", ".")
  end
  return total, Result.load(run.folder)
end
