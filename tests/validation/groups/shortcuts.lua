-- Random small cases must give the same results without shortcuts, turned to face another side,
-- and with another stop.time and series_every. tests/validation/survey/ draws and compares them.
local compare = require("tests.validation.survey.compare")
local draw = require("tests.validation.survey.draw")
local known = require("tests.validation.survey.known")
local numbers = require("tests.validation.driver.numbers")

local FULL_SEEDS = 500
local TOLERANCE, MOST_WARNED = 0.02, 0.1
local CHAOS = 0.002 -- the change of a result, when the step changes by a millionth
local CPU_SECONDS = 30 -- a hundred times what a run should take

-- Whether each has acted, from the summaries of the runs with and without shortcuts.
local SHORTCUTS = {
  { "refinement", function(given) return given.setup.levels > 1 end },
  { "a level pool", function(given) return given.setup.surface_slowing end },
  { "quasi-static mode", function(given) return (given.setup.time_compression or 1) > 1 end },
  {
    "long steps of conduction",
    function(given, plain)
      return given.steps < 0.8 * plain.steps
        and not (given.setup.surface_slowing or given.inputs.numerics.quasi_static)
    end,
  },
}

-- One for the largest difference, and one for each other that is too large.
local function add_rows(suite, label, differences, is_excused, chaotic)
  for index, difference in ipairs(differences) do
    local name = ("  %s: %s %.4g, given %.4g"):format(
      label, difference.name, difference.other, difference.given)
    local differs = difference.share >= TOLERANCE
    if differs and is_excused then
      suite:row { name .. ", with a warning, %", 100 * difference.share }
    elseif differs and chaotic[difference.name] then
      suite:row { name .. ", chaotic, %", 100 * difference.share }
    elseif differs or index == 1 then
      suite:row {
        name .. ", %", 100 * difference.share, below = 100 * TOLERANCE,
        known = known.misses[label],
      }
    end
  end
end

local function plan(suite, seed, counts)
  local sketch, variants = draw.seed(seed)
  local runs = numbers.map(variants, function(variant)
    return suite:run(("%03d-%s"):format(seed, variant.name),
      { text = variant.text, cpu_seconds = CPU_SECONDS })
  end)
  suite:check({}, function() suite:row { sketch.title } end)
  if known.diverges[seed] then
    return suite:check_unless_diverged(runs[1], "  known miss, " .. known.diverges[seed], function()
      suite:row { "  no longer diverges: remove it from known.lua", 0, above = 0 }
    end)
  end
  local chaotic, is_nudged = {}, variants[#variants].name == "nudged"
  if is_nudged then
    suite:check({ runs[1], runs[#runs] }, function(given, other)
      for _, difference in ipairs(compare.runs(sketch, given, other, variants[1].turn)) do
        chaotic[difference.name] = difference.share > CHAOS
      end
    end)
  end
  for index = 2, #runs - (is_nudged and 1 or 0) do
    suite:check({ runs[1], runs[index] }, function(given, other)
      -- Only a run that takes shortcuts can warn of one.
      local is_excused = compare.warns_of_shortcut(given)
        or variants[index].name ~= "plain" and compare.warns_of_shortcut(other)
      counts.warned[seed] = is_excused or counts.warned[seed]
      is_excused = is_excused or compare.warns_of_fault(given) or compare.warns_of_fault(other)
      add_rows(suite, seed .. " " .. variants[index].name,
        compare.runs(sketch, given, other, variants[index].turn), is_excused, chaotic)
      for _, shortcut in ipairs(variants[index].name == "plain" and SHORTCUTS or {}) do
        if shortcut[2](given.summary, other.summary) then
          counts[shortcut] = (counts[shortcut] or 0) + 1
        end
      end
    end)
  end
end

return function(suite)
  if suite.takes_rk3 or suite.model then return end -- each case chooses its own
  local seeds = suite.seeds
    or numbers.list(suite.full and FULL_SEEDS or draw.QUICK_SEEDS, function(seed) return seed end)
  local counts, is_sample = { warned = {} }, #seeds >= draw.QUICK_SEEDS
  for _, seed in ipairs(seeds) do
    plan(suite, seed, counts)
  end
  suite:check({}, function()
    for _, shortcut in ipairs(SHORTCUTS) do
      local is_due = is_sample and (suite.full or shortcut[1] ~= "a level pool") -- which is rare
      suite:row { "cases with " .. shortcut[1], counts[shortcut] or 0, above = is_due and 0 or nil }
    end
    local warned = 0
    for _, seed in ipairs(seeds) do
      warned = warned + (counts.warned[seed] and 1 or 0)
    end
    suite:row {
      ("cases of %d that warn of a shortcut"):format(#seeds), warned,
      below = is_sample and math.floor(MOST_WARNED * #seeds) + 1 or nil,
    }
  end)
end
