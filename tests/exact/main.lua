-- Runs the problems of tests/exact/problems/ and compares what they write with exact answers.
-- Usage, from the project's root: main.lua PROGRAM FOLDER [PREFIX of FILE/PROBLEM]
local coverage = require("tests.exact.coverage")
local files = require("tests.validation.driver.files")
local trial = require("tests.exact.trial")

local program, folder, only = arg[1], arg[2], arg[3] or ""
local passed, failed, covered = 0, 0, {}
io.stdout:setvbuf("line")

local function record(name, complaints)
  if #complaints == 0 then
    passed = passed + 1
  else
    failed = failed + 1
    print(("FAIL %s\n  %s"):format(name, table.concat(complaints, "\n  ")))
  end
end

for _, file in ipairs(files.modules("tests/exact/problems")) do
  for _, planned in ipairs(trial.plan(file)) do
    if (file .. "/" .. planned.name):find(only, 1, true) == 1 then
      record(file .. "/" .. planned.name, trial.run(planned, program, folder .. "/" .. file))
      coverage.add(covered, planned)
    end
  end
end
if only == "" then record("coverage", coverage.gaps(covered, program, folder)) end

print(("Exact tests: %d passed, %d failed"):format(passed, failed))
os.exit(passed > 0 and failed == 0 and 0 or 1)
