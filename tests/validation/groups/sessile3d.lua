-- A quarter of a freezing drop in three dimensions, against the axisymmetric run with its cells.

local function compare(suite, cells)
  local function plan(geometry)
    return suite:run(geometry .. "-" .. cells, {
      case = "sessile", set = { cells = cells, geometry = geometry }, slow = geometry == "3d",
      change = { output = { every = 5 } },
    })
  end
  suite:check({ plan("axisymmetric"), plan("3d") }, function(revolved, solid)
    local name = cells .. " cells a radius: "
    suite:row {
      name .. "freezing time, s", solid:figure("freezing_time"),
      target = revolved:figure("freezing_time"), within = 0.02,
    }
    suite:row {
      name .. "final height, mm", solid:last("height") * 1e3,
      target = revolved:last("height") * 1e3, within = 0.02,
    }
  end)
end

return function(suite)
  for _, cells in ipairs(suite:by_tier({ 8 }, { 12, 20 })) do
    compare(suite, cells)
  end
end
