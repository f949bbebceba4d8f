# Supercooled liquid on a cold wall freezes at the speed of its crystals, and not a cell at a time.
. "$(dirname "$0")/folder_helpers.sh"

# Crystals that start from a wall push supercooled water aside by 9% of the 15% that they freeze, at 0.25 m/s.
cat > cold.lua <<'LUA'
local p = parameters { stepper = "split" }
return {
  domain = { size = { 1.5 * mm, 1.5 * mm }, cells = { 32, 32 }, geometry = "axisymmetric" },
  material = materials.water:with { nucleation_undercooling = 30 }, gas = "air", numerics = { stepper = p.stepper },
  initial = { liquid = sphere { center = { 0, 0 }, radius = 0.9 * mm }, temperature = -12 },
  boundary = { bottom = { temperature = -12 }, top = "outlet" },
  stop = { time = 0.5 * ms }, output = { every = 0.5 * ms },
}
LUA
for stepper in split rk3; do
    expect 0 '' run cold.lua --out $stepper --threads 1 --set stepper=$stepper
    most=$(column $stepper/series.csv kinetic_energy | sort -g | tail -n 1)
    holds "$most < 1.53e-6 * (3 * 0.09 * 0.15 * 0.25)^2 / 2" "the liquid was struck"
done

# Solid that is denser than its liquid draws liquid in. That must not keep crystals out of the cell.
cat > wax.lua <<'LUA'
return {
  domain = { size = { 0.852 * mm, 0.852 * mm }, cells = { 24, 24 } }, gravity = { 0, -0.0089 },
  material = { crystal_speed = 0.00425, latent_heat = 47400, melting_temperature = 18, nucleation_undercooling = 5.6,
    liquid = { conductivity = 0.15, density = 774, heat_capacity = 2310, viscosity = 2.65e-5 },
    solid = { conductivity = 0.15, density = 833, heat_capacity = 1800 }, surface_tension = 2.44e-6 },
  gas = { conductivity = 0.000754, density = 0.975, heat_capacity = 1710, viscosity = 1.07e-7 },
  initial = { liquid = sphere { center = { 0, -0.1465 * mm }, radius = 0.474 * mm }, temperature = 14.05 },
  boundary = { left = "symmetry", bottom = { temperature = 9.62, nucleation_undercooling = 3.9, contact_angle = 72 } },
  numerics = { interface_width = 5, mobility = 1.5 }, stop = { time = 2, frozen = true }, output = { every = 2 },
}
LUA
expect 0 '' run wax.lua --out wax --threads 1
near "$(result wax freezing_time)" 1 1 # heat crosses the drop in about a second

# The first pressure in a closed box keeps its level: 2 sigma / R within the drop, and about 0 outside.
cat > boxed.lua <<'LUA'
return {
  model = "allen_cahn", domain = { size = { 4.56 * mm, 4.56 * mm }, cells = { 24, 24 }, geometry = "axisymmetric" },
  material = { crystal_speed = 0.388, latent_heat = 13800, melting_temperature = 232, surface_tension = 0.833,
    liquid = { conductivity = 30, density = 6980, heat_capacity = 250, viscosity = 0.169 },
    solid = { conductivity = 60, density = 7200, heat_capacity = 230 } },
  gas = { conductivity = 1.56, density = 38.9, heat_capacity = 229, viscosity = 0.00156 }, gravity = { 0, -24.3 },
  initial = { liquid = sphere { center = { 0, 0.3375388 * mm }, radius = 1.6234702 * mm }, supercooled = true,
    temperature = 227.06, gas_temperature = 247.4 },
  boundary = { bottom = { contact_angle = 102, temperature = 227.06 } }, numerics = { quasi_static = true },
  probes = { gas = { field = "pressure", at = { 4 * mm, 4 * mm } } }, stop = { time = 1 * ms },
}
LUA
expect 0 '' run boxed.lua --out boxed --threads 1
near "$(last boxed gas)" 0 '2 * 0.833 / 0.0016'
