-- The data files that a case reads. Their digests join its inputs, so that checkpoints and sweeps
-- notice a changed file.

local check = require("runtime.case.check")

local MOST_MEBIBYTES, MOST_FILES = 100, 1000

---@class Data
---@field digests table<string, string> of the files read, by name
---@field closed boolean? set once the case's inputs are fixed
local Data = {}
Data.__index = Data

---@param folder string the case file's, empty or ending in a slash
---@param read function data.c's
---@return Data
function Data.new(folder, read)
  local is_piped = folder == "/dev/" or folder:find("^/dev/fd/$") or folder:find("^/proc/.*/fd/$")
  return setmetatable({
    folder = (folder == "" or is_piped) and "." or folder, read_file = read,
    room = MOST_MEBIBYTES * 2 ^ 20, count = 0, digests = {}, parsed = {},
  }, Data)
end

--- Raises an error about the file `name`, which the case gives under `key`.
---@param key string
---@param name string
---@param cause string
function Data.refuse(key, name, cause)
  check.fail(key, '"%s": %s', name, cause)
end

--- Reads and parses a file, once for each `parse`.
---@generic T
---@param key string
---@param name string relative to the case's folder
---@param parse fun(bytes: string): T?, string? gives nil and the cause for a bad file
---@return T
function Data:read(key, name, parse)
  self.parsed[parse] = self.parsed[parse] or {}
  local known = self.parsed[parse]
  if known[name] then return known[name] end
  if name:sub(1, 1) == "/" or ("/" .. name .. "/"):find("/../", 1, true) then
    Data.refuse(key, name, "a case reads only files in its own folder and below; "
      .. "give a path from there, without '..'")
  elseif self.closed then
    Data.refuse(key, name, "files are read as the case loads; move this out of the function")
  elseif self.count == MOST_FILES then
    Data.refuse(key, name, ("a case may read at most %d files"):format(MOST_FILES))
  end
  self.count = self.count + 1
  local bytes, detail = self.read_file(self.folder, name, self.room)
  if not bytes then
    Data.refuse(key, name, detail
      or ("is too large; a case may read %d MiB of data in all"):format(MOST_MEBIBYTES))
  end
  self.room, self.digests[name] = self.room - #bytes, detail
  local result, cause = parse(bytes)
  known[name] = result or Data.refuse(key, name, cause)
  return result
end

return Data
