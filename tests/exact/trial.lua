-- One problem, turned one way: its case file, its run, and the comparison with its answers.
local files = require("tests.validation.driver.files")
local kit = require("tests.exact.kit")
local numbers = require("tests.validation.driver.numbers")
local Result = require("tests.validation.driver.result")
local shapes = require("runtime.case.shapes")
local snapshot = require("tests.exact.snapshot")

---@class Problem
---@field [1] string its name
---@field [2] fun(frame: table): table, Answer[] the case, in which `domain` may be left out
---@field tests string the keys on which the answers depend; NEAR, FAR and LOW stand for those sides
---@field facing string a key of FACINGS
---@field cells integer along the frame
---@field width? integer cells across it

---@class Answer
---@field [1] string a column, a result, or a probe's field, which may also be "velocity"
---@field [2] number|number[] the exact value at the end
---@field at? number[] where to probe; in a cell's centre the last snapshot must agree too
---@field less? number[] a second point, whose value is subtracted
---@field height_at? number|number[] in place of `at`
---@field result? boolean whether it is a result of summary.json
---@field deviation? fun(entry: table): number for "outline" or "substrate_SIDE": of each point
---@field within? number the allowed deviation, as a fraction of the value
---@field plus_minus? number the same in the value's unit

local trial = {}

-- Near sides in 2D and in 3D. A run in 3D takes far longer to start.
local FACINGS = {
  everywhere = { { 1, 2, 3, 4 }, { 1, 2, 3, 4, 5, 6 } },
  ["each side"] = { { 1, 2, 3, 4 }, { 5, 6 } },
  ["each axis"] = { { 1, 4 }, { 5 } },
  ["each axis in 2D"] = { { 1, 4 }, {} },
  ["up and down"] = { { 3, 4 }, { 3 } },
  up = { { 3 }, { 3 } },
  ["up in 2D"] = { { 3 }, {} },
}

local GLOBALS = kit.with(kit.with(_G, shapes), {
  mm = 1e-3, um = 1e-6, ms = 1e-3, kelvin = function(value) return value - 273.15 end,
})

-- The program and this driver both evaluate a problem, so that its functions need no translation.
local CASE = [[
local kit = (function() %s end)()
local problem = (function() %s end)()(kit)[%d]
local frame = kit.frame(%d, %d, problem.cells, problem.width)
local case = problem[2](frame)
case.domain = case.domain or frame.domain
case.output = kit.with({ every = case.stop.time, series_every = case.stop.time / 4 }, case.output)
case.probes = { %s }
return case
]]

local function literal(point)
  return type(point) == "table" and "{ " .. table.concat(point, ", ") .. " }" or point
end

-- A velocity becomes its components, each with the tolerance of the whole.
local function scalar_answers(answers)
  local scalars = {}
  for _, answer in ipairs(answers) do
    local values, square = type(answer[2]) == "table" and answer[2] or { answer[2] }, 0
    for _, value in ipairs(values) do
      square = square + value ^ 2
    end
    for axis, value in ipairs(values) do
      scalars[#scalars + 1] = kit.with(answer, {
        answer[1] .. (#values > 1 and "_" .. ("xyz"):sub(axis, axis) or ""), value,
        plus_minus = answer.plus_minus or answer.within * math.sqrt(square),
      })
    end
  end
  return scalars
end

local function probes_of(answers)
  local probes = {}
  for index, answer in ipairs(answers) do
    for _, key in ipairs { "at", "less" } do
      probes[#probes + 1] = answer[key]
        and ("%s%d = { field = %q, at = %s }"):format(key, index, answer[1], literal(answer[key]))
    end
    probes[#probes + 1] = answer.height_at
      and ("at%d = { height_at = %s }"):format(index, literal(answer.height_at))
  end
  return table.concat(probes, ", ")
end

---@param file string in tests/exact/problems/, without ".lua"
---@return table[] trials
function trial.plan(file)
  local path, trials = "tests/exact/problems/" .. file .. ".lua", {}
  local source, kit_source = assert(files.read(path)), assert(files.read("tests/exact/kit.lua"))
  local problems = assert(load(source, "@" .. path, "t", GLOBALS))()(kit)
  for index, problem in ipairs(problems) do
    for dimensions = 2, 3 do
      for _, near in ipairs(FACINGS[problem.facing][dimensions - 1]) do
        local frame = kit.frame(near, dimensions, problem.cells, problem.width)
        local case, answers = problem[2](frame)
        case.domain, answers = case.domain or frame.domain, scalar_answers(answers)
        assert(#answers > 0, problem[1] .. " has no answer")
        trials[#trials + 1] = {
          name = ("%s-%s-%dd"):format(problem[1], frame.near, dimensions),
          case = case, answers = answers,
          tests = problem.tests:gsub("%u+", function(side)
            return "boundary." .. frame[side:lower()]
          end),
          text = CASE:format(kit_source, source, index, near, dimensions, probes_of(answers)),
        }
      end
    end
  end
  return trials
end

local function compare(planned, result)
  local complaints = {}
  for index, answer in ipairs(planned.answers) do
    local function expect(source, value)
      local close = math.abs(value - answer[2]) <= answer.plus_minus
      complaints[#complaints + 1] = not close and ("%s in %s is %.6g, not %.6g +- %.2g")
        :format(answer[1], source, value, answer[2], answer.plus_minus) or nil
    end
    if answer.deviation then
      local side = answer[1]:match("^substrate_(.*)")
      local entries = side and snapshot.substrate(result.folder, side) or result:outline()
      expect("its worst point", numbers.largest(numbers.map(entries, answer.deviation)))
    elseif answer.result then
      expect("summary.json", result:figure(answer[1]))
    elseif answer.at or answer.height_at then
      local base = answer.less and result:last("less" .. index) or 0
      expect("probe at" .. index, result:last("at" .. index) - base)
      local cell = answer.at and snapshot.cell(result.folder, answer[1], answer.at)
      if cell then expect("the last snapshot", cell - base) end
    else
      expect("series.csv", result:last(answer[1]))
    end
  end
  return complaints
end

---@return string[] complaints
function trial.run(planned, program, folder)
  local out = folder .. "/" .. planned.name
  files.write(out .. ".lua", planned.text)
  files.shell(("out=%s; rm -rf \"$out\"; %s run %s"):format(files.quote(out), files.quote(program),
    '"$out.lua" --out "$out" --threads 1 --quiet > "$out.log" 2>&1'))
  local finished, complaints = pcall(function() return compare(planned, Result.load(out)) end)
  return finished and complaints or { complaints }
end

return trial
