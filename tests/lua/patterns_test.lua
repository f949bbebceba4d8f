-- The sandbox's own pattern matcher must agree with the built-in one.

local file = assert(io.open("runtime/script/patterns.lua"))
local code, replaced = file:read("*a"):gsub("LONGEST_SEARCH = 1e8", "LONGEST_SEARCH = -1")
file:close()
assert(replaced == 1, "cannot turn the built-in matcher off")
local patterns = assert(load(code))()

local random = require("tests.lua.random")(1)
local function pick(list)
  return list[math.floor(random() * #list) + 1]
end

local function joined(list, lengths)
  local parts = {}
  for index = 1, pick(lengths) do parts[index] = pick(list) end
  return table.concat(parts)
end

local function listed(...)
  local words = { ... }
  for index = 1, select("#", ...) do words[index] = tostring(words[index]) end
  return table.concat(words, "|")
end

local function outcomes(library, text, pattern, from)
  local matches = {}
  for first, second in library.gmatch(text, pattern) do
    matches[#matches + 1] = listed(first, second)
  end
  return listed(
    listed(library.find(text, pattern, from)),
    listed(library.find(text, pattern, from, true)),
    listed(library.match(text, pattern, from)),
    listed(library.gsub(text, pattern, "<%0%1%%>")),
    listed(library.gsub(text, pattern, { a = "A", b = false }, 2)),
    listed(library.gsub(text, pattern, listed)),
    table.concat(matches, ";"))
end

local ITEMS = {
  "a", "b", ".", "a*", "b+", ".-", "a?", "[ab]", "[^a]*", "%d+", "%s-", "[%]a-c]+", "%(", "(a*)",
  "()", "(.(b?))", "%b()", "%f[%w]", "%f[^a]", "(.)%1",
}
local CHARACTERS = { "a", "a", "b", "b", "1", " ", "(", ")", "]", "." }

for _ = 1, 5000 do
  local text = joined(CHARACTERS, { 0, 1, 3, 6, 10 })
  local pattern = pick({ "", "", "^" }) .. joined(ITEMS, { 1, 2, 3 }) .. pick({ "", "", "$" })
  local from = pick({ 1, 1, 2, -2, 20 })
  local expected = outcomes(string, text, pattern, from)
  local actual = outcomes(patterns, text, pattern, from)
  assert(actual == expected, listed(text, pattern, from) .. "\n" .. actual .. "\n" .. expected)
end
