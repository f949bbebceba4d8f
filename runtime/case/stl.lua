-- The shape that an STL file encloses. runtime/mesh/ does the work.

local check = require("runtime.case.check")
local geometry = require("runtime.case.geometry")

local MOST_VIEWS = 1000

local stl_options = check.record({ file = check.text, scale = check.positive }, { "file" })

---@param data Data
---@param native { make_mesh: function, view_mesh: function } data.c's
---@return fun(options: { file: string, scale: number? }): function
return function(data, native)
  local views, view_count = {}, 0

  -- Copies of a part share one view.
  local function view_of(mesh, name, sides, level)
    local words = { name, level and ("%.17g"):format(level) or "" }
    for side = 1, 6 do words[side + 2] = sides[side] and ("%.17g"):format(sides[side]) or "" end
    local label = table.concat(words, "\n")
    if not views[label] then
      view_count = view_count + 1
      if view_count > MOST_VIEWS then
        data.refuse("stl.file", name, ("meshes may be placed in %d ways"):format(MOST_VIEWS))
      end
      local view, cause = native.view_mesh(mesh, sides, level)
      views[label] = view or data.refuse("stl.file", name, cause)
    end
    return views[label]
  end

  return function(options)
    options = stl_options(options, "stl")
    local name, scale = options.file, options.scale or 1
    local mesh = data:read("stl.file", name, native.make_mesh)
    return geometry.fitting(function(sides)
      local scaled, known = {}, {}
      for side, plane in next, sides do scaled[side] = plane / scale end
      return function(x, y, z, level)
        geometry.check_position(x, y, z)
        local which = z and "3D" or level or 0
        known[which] = known[which] or view_of(mesh, name, scaled, not z and which / scale or nil)
        return scale * known[which](x / scale, y / scale, z and z / scale)
      end
    end)
  end
end
