-- Writes the kernels that are built into the program. From the project's root:
--   luajit gen/main.lua [DIRECTORY]
-- Files that would not change are left alone, so that make does not compile them again.
package.path = "./?.lua"
local Program = require("gen.program")
local make_plan = require("gen.plan")
local print_set = require("gen.print_set")

-- Tracing costs LuaJIT more than it saves here.
if package.loaded.jit then
  package.loaded.jit.off()
end

local MODELS = { "eulbfs", "allen_cahn" }
local COMMAND = "luajit gen/main.lua"
-- Heat, flow, and the split step.
local PHYSICS = { { true, true }, { true, false }, { false, true }, { true, true, true },
  { false, true, true } }
local directory = arg[1] or "generated"

local function read(path)
  local file = io.open(path, "rb")
  return file and file:read("*a"), file and file:close()
end

local function write(name, text)
  local path = directory .. "/" .. name
  if read(path) ~= text then
    local file = assert(io.open(path, "wb"))
    assert(file:write(text))
    assert(file:close())
  end
end

local function variants()
  local list = {}
  for _, axisymmetric in ipairs({ false, true }) do
    for _, gas in ipairs({ false, true }) do
      for _, physics in ipairs(PHYSICS) do
        list[#list + 1] = { dimensions = 2, axisymmetric = axisymmetric, gas = gas,
          heat = physics[1], flow = physics[2], split = physics[3], mixed = physics[3] }
      end
    end
  end
  return list
end

local files, file_of_text, symbols = {}, {}, {}
for _, name in ipairs(MODELS) do
  for _, variant in ipairs(variants()) do
    local body = print_set.body(make_plan(Program.describe(require("model." .. name), variant)))
    local text, set_name = body.code .. body.members, print_set.name(name, variant)
    if not file_of_text[text] then
      files[#files + 1] = { name = set_name .. ".c", body = body, descriptors = {} }
      file_of_text[text] = files[#files]
    end
    symbols[#symbols + 1] = "kernels_" .. set_name
    table.insert(file_of_text[text].descriptors,
      { symbol = symbols[#symbols], model = name, variant = variant })
  end
end

local written = {}
for _, file in ipairs(files) do
  write(file.name, print_set.file(file.body, COMMAND, file.descriptors))
  written[file.name] = true
end
-- The last table names the files of the last run, some of which may now be spare.
for name in (read(directory .. "/table.c") or ""):gmatch("&kernels_([%w_]+)") do
  if not written[name .. ".c"] then
    os.remove(directory .. "/" .. name .. ".c")
  end
end
write("inputs.c", print_set.shared_inputs(require("model.inputs"), "built_in_inputs", COMMAND))
write("scales.c", print_set.shared_inputs(require("model.scales"), "built_in_scales", COMMAND))
write("table.c", print_set.built_in(symbols, COMMAND))
