-- Finds the keys of a case, the probes' fields, the columns and the results that no problem tests.
local files = require("tests.validation.driver.files")
local kit = require("tests.exact.kit")

local coverage = {}

-- These have no exact answer. Each stands for all that is under it.
local EXEMPT = {
  -- They choose what is written, or how the equations are solved.
  "output", "reference", "numerics.compression", "numerics.levels", "numerics.mach",
  "numerics.mobility", "numerics.safety",
  -- Their names and meanings are a model's own.
  "constants",
  -- Solid does not move.
  "material.solid.expansion", "material.solid.viscosity",
  -- They describe the run, not the physics.
  "result.steps", "result.threads", "result.ranks", "result.wall_seconds", "result.step_seconds",
  "result.output_seconds",
}

-- Strings and functions do not count as tables, so `top = "outlet"` is spelt out.
local function value_at(case, path)
  for key in path:gmatch("[^.]+") do
    if type(case) == "string" and key == "type" then case = { type = case } end
    if type(case) ~= "table" then return nil end
    case = case[key]
  end
  return case
end

---Notes what a trial tests. A key that holds one of a list of words counts as "key=word" too.
---@param covered table<string, boolean>
function coverage.add(covered, trial)
  for path in trial.tests:gmatch("%S+") do
    local value = value_at(trial.case, path)
    assert(value ~= nil, ("%s claims to test %s, but does not set it"):format(trial.name, path))
    covered[path] = true
    if type(value) == "string" then covered[path .. "=" .. value] = true end
  end
  for _, answer in ipairs(trial.answers) do
    if answer.at then
      covered["probes.any.at"], covered["probes.any.field=" .. answer[1]] = true, true
    elseif answer.height_at then
      covered["probes.any.height_at"] = true
    else
      covered[(answer.result and "result." or "column.") .. answer[1]] = true
    end
  end
end

local QUESTION = [[
local case = {
  domain = { size = { 1, 1, 1 }, cells = { 1, 1, 1 } }, stop = { time = 1 },
  material = materials.water:with {},
}
local holder, last = { case }, 1
for key in (%q):gmatch("[^.]+") do
  holder[last] = holder[last] or {}
  holder, last = holder[last], key
end
holder[last] = { ["?"] = 1 }
return %s
]]

-- The program lists what may stand at a path when it finds something else there.
local function ask(path, program, folder)
  local file = folder .. "/question.lua"
  files.write(file, QUESTION:format(path, path == "" and "holder[1]" or "case"))
  local said = files.output(files.quote(program) .. " check " .. files.quote(file) .. " 2>&1")
  local keys = said:match("%?: unknown key;.-%(choose from: (.-)%)")
  return keys or said:match("cannot be a table;.-%(choose from: (.-)%)"), keys and "." or "="
end

local function is_exempt(path)
  for _, exempt in ipairs(EXEMPT) do
    if path == exempt then return true end
  end
  return false
end

local function list_keys(path, program, folder, wanted)
  if is_exempt(path) then return end
  if path == "probes" then path = "probes.any" end
  local names, joint = ask(path, program, folder)
  assert(names or path ~= "", "the program did not list the keys of a case")
  if not names then wanted[#wanted + 1] = path end
  for name in (names or ""):gmatch("[^, ]+") do
    if joint == "=" then
      wanted[#wanted + 1] = path .. "=" .. name
    elseif path ~= "boundary" or name == kit.SIDES[1] then
      list_keys(path == "" and name or path .. "." .. name, program, folder, wanted)
    end
  end
end

local function list_outputs(kind, source, wanted)
  local before = #wanted
  for name in assert(files.read(source)):gmatch("%[" .. kind:upper() .. '_[^]]*%] = "(.-)"') do
    wanted[#wanted + 1] = kind .. "." .. name
  end
  assert(#wanted > before, source .. " names no " .. kind)
end

---@return string[] complaints
function coverage.gaps(covered, program, folder)
  local wanted, gaps = {}, {}
  list_keys("", program, folder, wanted)
  list_outputs("column", "runtime/output/series.c", wanted)
  list_outputs("result", "runtime/output/summary.c", wanted)
  for _, name in ipairs(wanted) do
    -- All sides have the keys of the first, but only that one can be the axis.
    local everywhere = name:find("^boundary%.") and not name:find("=axis$")
    for _, side in ipairs(everywhere and kit.SIDES or { kit.SIDES[1] }) do
      local path = name:gsub("^boundary%.%a+", "boundary." .. side)
      if not covered[path] and not is_exempt(path) then
        gaps[#gaps + 1] = path .. " has no problem in tests/exact/problems/"
      end
    end
  end
  return gaps
end

return coverage
