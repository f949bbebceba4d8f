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
