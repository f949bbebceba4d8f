-- Surface tension and contact angles, read from the jump in pressure across the surface.
-- luacheck: read globals sphere
return function(kit)
  local DX, TENSION = kit.DX, 0.05
  local LIQUID = kit.with(kit.LIQUID, { viscosity = 0.05 })
  local MATERIAL = { liquid = LIQUID, surface_tension = TENSION }

  local function drop(name, geometry, facing, quasi_static)
    return {
      name, cells = 16, facing = facing, tests = "material.surface_tension domain.geometry",
      function(f)
        local radius, size, cells, centre, corner, sides = 10 * DX, {}, {}, {}, {}, {}
        for axis = 1, f.dimensions do
          size[axis], cells[axis], centre[axis], corner[axis] = f.length, 16, 0, f.length
          sides[kit.SIDES[2 * axis - 1]] = "symmetry"
        end
        local curvatures = geometry == "planar" and f.dimensions - 1 or 2
        return {
          domain = { size = size, cells = cells, geometry = geometry }, boundary = sides,
          material = MATERIAL, gas = kit.GAS, numerics = { quasi_static = quasi_static },
          initial = {
            liquid = sphere { center = centre, radius = radius }, temperature = quasi_static and 20,
          },
          stop = { time = quasi_static and 0.1 or 2e-4 },
        }, {
          { "pressure", curvatures * TENSION / radius, at = centre, less = corner, within = 0.02 },
        }
      end,
    }
  end

  -- Half of a slot, whose wall is the near side and whose low end holds the liquid. The meniscus
  -- starts as an arc that meets the wall at `start` degrees, and has a jump of tension cos(angle) /
  -- half width in the end. Its line moves toward that angle, so it advances if it starts above it.
  local function meniscus(name, wetting, start, angle, options)
    local tests = (options.tests or ""):gsub("%S+", "NEAR.contact_angle.%0")
      .. (options.settle and "initial.settle" or "")
    return {
      name, cells = 8, width = 24, facing = options.facing or "each side", tests = tests,
      function(f)
        local radius = f.length / math.cos(math.rad(start))
        local arc = f.of_depth(function(depth, offset)
          local along = f.width / 2 + radius - offset
          return radius * (math.sqrt(along ^ 2 + (f.length - depth) ^ 2) / math.abs(radius) - 1)
        end)
        local jump = TENSION / f.length
        local inlet = options.speed and { type = "inlet", velocity = f.across(options.speed) }
        return {
          material = MATERIAL, gas = kit.GAS, initial = { liquid = arc, settle = options.settle },
          boundary = f.sides({ contact_angle = wetting }, "symmetry", inlet or "wall",
            inlet and "outlet" or "wall"),
          stop = { time = options.settle and 1e-4 or options.speed and 0.04 or 0.02 },
        }, {
          { "pressure", jump * math.cos(math.rad(angle)), at = f.point(f.length / 2, f.width),
            less = f.point(f.length / 2, 0), plus_minus = jump * math.rad(2) },
        }
      end,
    }
  end
  local PINNING = { advancing = 115, receding = 70, dynamic = false }

  -- Cox and Voinov's angle. So short a slip length leaves next to nothing to the resolved flow.
  local CAPILLARY, SLIPPING = 2e-3, { advancing = 30, receding = 20, slip_length = 1e-30 }
  local DYNAMIC = math.deg(
    (math.rad(30) ^ 3 + 9 * CAPILLARY * math.log(DX / SLIPPING.slip_length)) ^ (1 / 3))

  return {
    drop("drop", "planar", "up"), drop("revolved_drop", "axisymmetric", "up in 2D"),
    drop("quasi_static_drop", "axisymmetric", "up in 2D", true),
    meniscus("static_angle", 60, 75, 60, { facing = "each axis in 2D" }),
    meniscus("settled_angle", 120, 105, 120, { facing = "each axis in 2D", settle = true }),
    meniscus("equilibrium_angle", { equilibrium = 120, dynamic = false }, 105, 120,
      { tests = "equilibrium" }),
    meniscus("dynamic_angle", SLIPPING, DYNAMIC, DYNAMIC,
      { speed = CAPILLARY * TENSION / LIQUID.viscosity, tests = "advancing slip_length" }),
    meniscus("advancing_angle", PINNING, 130, 115, { facing = "each axis in 2D" }),
    meniscus("receding_angle", PINNING, 55, 70, { tests = "receding dynamic" }),
    meniscus("pinned_line", PINNING, 100, 100, { facing = "each axis in 2D" }),
  }
end
