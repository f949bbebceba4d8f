-- The table of results: aligned on the terminal, and as Markdown in table.md.
local files = require("tests.validation.driver.files")

local report = {}
local HEADER = { "What", "Ours", "Answer", "Off by", "Paper", "Experiment", "Allowed", "Verdict" }

local function figure(value)
  return value and ("%.5g"):format(value) or ""
end

local function deviation(row)
  if not row.target then return "" end
  if row.plus_minus then return ("%+.3g"):format(row[2] - row.target) end
  return ("%+.3f%%"):format(100 * (row[2] / row.target - 1))
end

local function limit(row)
  return row.within and ("%g%%"):format(100 * row.within)
    or row.plus_minus and ("+-%g"):format(row.plus_minus)
    or row.below and ("< %.5g"):format(row.below)
    or row.above and ("> %.5g"):format(row.above)
    or ""
end

local function verdict_of(row)
  return row.passed == nil and "" or row.passed and "ok" or row.is_known_miss and "known" or "MISS"
end

-- What is said below the table.
local function note_of(row)
  if not row.known or row.passed == nil then return row.problem end
  local recorded = figure(row.known.value)
  return row.is_known_miss and ("Known miss: %s. Cause: %s"):format(row[1], row.known.cause)
    or row.passed and ("Now met: %s, on record as a miss at %s"):format(row[1], recorded)
    or ("Worse than the known miss: %s, on record at %s"):format(row[1], recorded)
end

local function entries_of(row)
  local verdict = verdict_of(row)
  if row.problem then return { "no result (see below)", "", "", "", "", "", "", verdict } end
  return {
    row[1], figure(row[2]), figure(row.target), deviation(row), figure(row.paper),
    figure(row.experiment), limit(row), verdict,
  }
end

local function aligned(lines)
  local widths, text = {}, {}
  for _, entries in ipairs(lines) do
    for column, entry in ipairs(entries) do
      widths[column] = math.max(widths[column] or 0, #entry)
    end
  end
  for index, entries in ipairs(lines) do
    local padded = {}
    for column, entry in ipairs(entries) do
      local padding = (" "):rep(widths[column] - #entry)
      padded[column] = column == 1 and entry .. padding or padding .. entry
    end
    text[index] = table.concat(padded, "  "):gsub(" +$", "")
  end
  return table.concat(text, "\n")
end

local function markdown(lines)
  local text = {}
  for index, entries in ipairs(lines) do
    text[index] = "| " .. table.concat(entries, " | ") .. " |"
  end
  table.insert(text, 2, "|---" .. ("|--:"):rep(#HEADER - 1) .. "|")
  return table.concat(text, "\n")
end

---@param suites Suite[] already judged
---@param folder string
---@return boolean passed whether every miss is a known one
function report.write(suites, folder)
  local counts, mended, pages = { ok = 0, known = 0, MISS = 0, [""] = 0 }, 0, {}
  for _, suite in ipairs(suites) do
    local lines, notes = { HEADER }, {}
    for _, row in ipairs(suite.rows) do
      lines[#lines + 1] = entries_of(row)
      local verdict, note = verdict_of(row), note_of(row)
      notes[#notes + 1] = note and "\n" .. note
      counts[verdict] = counts[verdict] + 1
      mended = mended + (row.known and row.passed and 1 or 0)
    end
    print(("\n== %s\n%s%s"):format(suite.name, aligned(lines), table.concat(notes)))
    pages[#pages + 1] = ("## %s\n\n%s\n%s"):format(
      suite.name, markdown(lines), table.concat(notes, "\n") .. (notes[1] and "\n" or ""))
  end
  files.write(folder .. "/table.md", table.concat(pages, "\n"))
  local known = counts.known + mended == 0 and ""
    or (", %d known to miss, %d no longer so"):format(counts.known, mended)
  print(("\nValidation: %d met, %d missed%s. Output, plots and table.md are in %s/"):format(
    counts.ok, counts.MISS, known, folder))
  return counts.MISS == 0
end

return report
