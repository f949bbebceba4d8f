local files = require("tests.validation.driver.files")

---The processor time of a command that writes `folder` afresh. Ends the program if it fails.
---@param command string
---@param folder string
---@return number
return function(command, folder)
  local report = folder .. ".times"
  if not files.shell(("rm -rf %s && (%s && times > %s)"):format(
    files.quote(folder), command, files.quote(report))) then os.exit(1) end
  local total = 0
  for minutes, seconds in files.read(report):gmatch("(%d+)m([%d.,]+)s") do
    total = total + 60 * minutes + seconds:gsub(",", ".")
  end
  return total
end
