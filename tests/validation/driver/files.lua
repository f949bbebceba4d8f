-- Files and shell commands.
local files = {}

---@param path string
---@return string? text nil if the file cannot be opened
function files.read(path)
  local file = io.open(path, "rb")
  if not file then return nil end
  local text = file:read("*a")
  file:close()
  return text
end

---@param word string
---@return string quoted for the shell
function files.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

---@param command string
---@return boolean succeeded
function files.shell(command)
  io.stdout:flush()
  local status = os.execute(command)
  return status == true or status == 0
end

---@param command string
---@return string printed on its standard output
function files.output(command)
  local pipe = assert(io.popen(command))
  local printed = pipe:read("*a")
  pipe:close()
  return printed
end

---Creates the file's folder too.
---@param path string
---@param text string
function files.write(path, text)
  assert(files.shell("mkdir -p " .. files.quote(path:match("^(.*)/"))))
  local file = assert(io.open(path, "wb"))
  assert(file:write(text))
  assert(file:close())
end

---@param folder string
---@return string[] names of its Lua files, sorted and without ".lua"
function files.modules(folder)
  local names = {}
  for line in files.output("ls " .. files.quote(folder)):gmatch("[^\n]+") do
    names[#names + 1] = line:match("^(.+)%.lua$")
  end
  table.sort(names)
  return names
end

return files
