-- Materials whose properties follow the temperature, in SI units and degrees Celsius. Each law is a
-- table over the range for which its source holds. "Recalled" means not checked in the source.

local function tabulated(low, high, law)
  local rows = {}
  for index = 0, 60 do
    local temperature = low + (high - low) * index / 60
    rows[index + 1] = { temperature, law(temperature + 273.15) }
  end
  return rows
end

local function powers(terms)
  return function(kelvins)
    local sum = 0
    for _, term in ipairs(terms) do sum = sum + term[1] * (kelvins / 300) ^ term[2] end
    return sum
  end
end

local function metal_viscosity(low, high, constant, slope)
  return tabulated(low, high, function(kelvins) return 1e-3 * 10 ^ (constant + slope / kelvins) end)
end

local ASSAEL =
  "correlations as the thermolib library tabulates them (after Assael et al., J. Phys. "
  .. "Chem. Ref. Data; that attribution is recalled)"
local library = {}

library.real_water = {
  source = "Liquid: IAPWS at 0.1 MPa, from -20 to 99 C. Ice: IAPWS-06, and Yen, CRREL Report "
    .. "81-10, from -100 to 0 C. The crystals' speeds are those of water, and recalled.",
  liquid = {
    density = 999.84,
    viscosity = tabulated(-20, 99, powers {
      { 280.68e-6, -1.9 }, { 511.45e-6, -7.7 }, { 61.131e-6, -19.6 }, { 0.45903e-6, -40 },
    }),
    conductivity = tabulated(-20, 99, powers {
      { 1.663, -1.15 }, { -1.7781, -3.4 }, { 1.1567, -6 }, { -0.432115, -7.6 },
    }),
    heat_capacity = {
      { -20, 4401 }, { -15, 4321 }, { -10, 4272 }, { 0, 4219 }, { 10, 4195 }, { 30, 4180 },
      { 60, 4185 }, { 99, 4214 },
    },
    expansion = {
      { -20, -6.6e-4 }, { -15, -4.49e-4 }, { -10, -2.91e-4 }, { -5, -1.68e-4 }, { 0, -6.78e-5 },
      { 3.98, 0 }, { 10, 8.79e-5 }, { 20, 2.07e-4 }, { 30, 3.03e-4 }, { 50, 4.58e-4 },
      { 70, 5.84e-4 }, { 99, 7.45e-4 },
    },
  },
  solid = {
    density = 916.72,
    conductivity = tabulated(-100, 0, function(kelvins)
      return 9.828 * math.exp(-0.0057 * kelvins)
    end),
    heat_capacity = { { -100, 1383 }, { -50, 1733 }, { 0, 2097 } },
  },
  surface_tension = tabulated(-20, 99, function(kelvins)
    local margin = 1 - kelvins / 647.096
    return 0.2358 * margin ^ 1.256 * (1 - 0.625 * margin)
  end),
  latent_heat = 333430, melting_temperature = 0,
  crystal_speed = { 0, 0.0204 }, dendrite_speed = { 0, 0, 3e-4 }, contact_angle = 12,
}

library.tin = {
  source = "Liquid's density, expansion, viscosity and conductivity: " .. ASSAEL
    .. ", up to 1000 C. Latent heat: CRC Handbook. Heat capacities, tension and the solid, "
    .. "from -70 C, are recalled.",
  liquid = {
    density = 6979, expansion = 0.652 / 6979, heat_capacity = 248,
    viscosity = metal_viscosity(220, 1000, -0.408, 343.4),
    conductivity = { { 220, 27.76 }, { 1000, 46.01 } },
  },
  solid = {
    density = 7180,
    conductivity = { { -70, 73.3 }, { 27, 66.6 }, { 127, 62.2 }, { 232, 59.5 } },
    heat_capacity = { { -70, 215 }, { 27, 227 }, { 127, 243 }, { 232, 260 } },
  },
  surface_tension = { { 220, 0.556 }, { 1000, 0.501 } },
  latent_heat = 60231, melting_temperature = 231.93,
}

library.aluminium = {
  source = "Liquid's density, expansion and viscosity: " .. ASSAEL
    .. ", up to 1000 C. Latent heat: CRC Handbook. The rest, from -70 C, is recalled; the "
    .. "tension is that under a film of oxide.",
  liquid = {
    density = 2377.2, expansion = 0.311 / 2377.2, heat_capacity = 1177,
    viscosity = metal_viscosity(640, 1000, -0.7324, 803.49),
    conductivity = { { 640, 90 }, { 1000, 102 } },
  },
  solid = {
    density = 2550,
    conductivity = { { -70, 237 }, { 127, 240 }, { 327, 231 }, { 527, 218 }, { 661, 209 } },
    heat_capacity = { { -70, 798 }, { 27, 903 }, { 327, 1033 }, { 527, 1146 }, { 661, 1240 } },
  },
  surface_tension = { { 640, 0.874 }, { 1000, 0.818 } },
  latent_heat = 396931, melting_temperature = 660.32,
}

library.gallium = {
  source = "Liquid's density, expansion, viscosity and conductivity: " .. ASSAEL
    .. ", up to 525 C. Latent heat: CRC Handbook. Heat capacities, tension and the solid, which "
    .. "is a mean over its axes, are recalled.",
  liquid = {
    density = 6077, expansion = 0.611 / 6077, heat_capacity = 397,
    viscosity = metal_viscosity(20, 525, -0.4465, 204.03),
    conductivity = { { 20, 27.7 }, { 525, 64.01 } },
  },
  solid = { density = 5904, conductivity = 40.6, heat_capacity = 372 },
  surface_tension = { { 20, 0.712 }, { 525, 0.678 } },
  latent_heat = 80103, melting_temperature = 29.764,
}

library.octadecane = {
  source = "Faden et al., read second hand. Its range is not "
    .. "known here, and is taken as 0 to 80 C. The tension is recalled.",
  liquid = {
    density = 776.86, expansion = 0.674 / 776.86,
    viscosity = tabulated(20, 80, function(kelvins)
      return 1e-3 * math.exp(-5.353 + 2026.013 / kelvins)
    end),
    conductivity = tabulated(20, 80, function(kelvins) return 0.246 - 3.121e-4 * kelvins end),
    heat_capacity = tabulated(20, 80, function(kelvins)
      return 3247 - 8.861 * kelvins + 0.01821 * kelvins ^ 2
    end),
  },
  solid = {
    density = 867.914, conductivity = 0.334,
    heat_capacity = tabulated(0, 28, function(kelvins) return -1029 + 9.797 * kelvins end),
  },
  surface_tension = 0.0277, latent_heat = 236980, melting_temperature = 27.98,
}

library.lauric_acid = {
  source = "Kamkari and Shokouhmand, Int. J. Heat Mass Transfer 78 (2014) 839, read second hand: "
    .. "constants, for 25 to 70 C. The tension is recalled.",
  liquid = {
    density = 885, viscosity = 885 * 6.7e-6, conductivity = 0.14, heat_capacity = 2390,
    expansion = 8.2e-4,
  },
  solid = { density = 940, conductivity = 0.16, heat_capacity = 2180 },
  surface_tension = 0.028, latent_heat = 187210, solidus = 43.5, liquidus = 48.2,
}

return library
