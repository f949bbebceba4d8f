-- The built-in materials have the published values that docs/cases.md tabulates.
local files = require("tests.validation.driver.files")
local materials = require("runtime.case.materials")

local water, hexadecane = materials.water, materials.hexadecane
local COLUMNS = {
  { water.liquid, water }, { water.solid }, { hexadecane.liquid, hexadecane }, { hexadecane.solid },
  { materials.air },
}

local function parse(entry)
  local per_kelvin, inverse = entry:match("^(%S+) ΔT$"), entry:match("^1/(%S+)$")
  return inverse and 1 / tonumber(inverse) or tonumber(per_kelvin or entry)
end

local listing = assert(files.read("docs/cases.md")):match("### Built%-in materials\n\n(.-)\n\n")
local compared = 0
for key, entries in listing:gmatch("\n| `([%a_]+)` |([^\n]*)") do
  local column = 0
  for entry in entries:gmatch("%s*(.-)%s*|") do
    column = column + 1
    local published, holders = parse(entry), COLUMNS[column]
    if published then
      local value = holders[1][key] or holders[2][key]
      if key == "crystal_speed" then value = value[1] == 0 and #value == 2 and value[2] end
      assert(value == published,
        ("%s in column %d is %s, not %s"):format(key, column, tostring(value), entry))
      compared = compared + 1
    end
  end
end
assert(compared >= 28, "the table was not read")
