-- A drop on an upright wall holds at 90% of the force that hysteresis can bear, and slides at 110%.

-- The drop's descent in cells, from the rise of the gas around it.
local function descent(result, from, to)
  local domain = result.summary.inputs.domain
  local liquid = result:first("liquid_volume")
  local gas = domain.size[1] * domain.size[2] - liquid
  local rise = result:at("gas_centroid_y", to) - result:at("gas_centroid_y", from)
  return rise * gas / liquid * domain.cells[2] / domain.size[2]
end

local function plan(suite, load, cells)
  local run = suite:run(("load%g-%d"):format(load, cells), {
    case = "hysteresis", set = { load = load, cells = cells }, slow = cells > 12,
  })
  suite:check({ run }, function(result)
    local time = result:figure("time")
    local moved = descent(result, time * 2 / 3, time)
    local name = ("load %g, %d cells a radius: cells slid in the last third"):format(load, cells)
    suite:row(load < 1 and { name, math.abs(moved), below = 0.1 } or { name, moved, above = 1 })
  end)
end

return function(suite)
  for _, cells in ipairs(suite:by_tier({ 12 }, { 20, 32 })) do
    if cells == 32 then plan(suite, 0.5, cells) end
    plan(suite, 0.9, cells)
    plan(suite, 1.1, cells)
  end
end
