# A refined run writes what a uniform one does, resumes to the bit, and refuses levels that it cannot have.
two_drops=$PWD/tests/fixtures/two_drops.lua
. "$(dirname "$0")/folder_helpers.sh"

cat > hit.lua <<'LUA'
local p = parameters { time = 0.4, levels = 0, cells = 96, model = "allen_cahn", outlines = false }
local h = 0.04 * mm
return {
  model = p.model,
  domain = { size = { p.cells * h, 96 * h }, cells = { p.cells, 96 }, geometry = "axisymmetric" },
  material = "water",
  gas = "air",
  initial = { liquid = sphere { center = { 0, 13 * h }, radius = 11 * h }, velocity = { 0, -1 }, temperature = 5 },
  boundary = {
    top = "outlet",
    bottom = {
      temperature = -20, contact_angle = { advancing = 100, receding = 60 },
      substrate = p.model ~= "paper" and { material = "steel", thickness = 1 * mm },
    },
  },
  numerics = { levels = p.levels, mach = 0.15 }, -- so that a uniform grid takes no longer steps
  stop = { time = p.time * ms },
  output = { every = 0.2 * ms, series_every = 0.05 * ms, show_levels = p.outlines },
  probes = { air = { field = "temperature", at = { 70 * h, 60 * h } } },
}
LUA
levels() { sed -n 's/^    "levels": \([0-9]*\),/\1/p' "$1/summary.json"; }

expect 0 'Levels of the grid +3' check hit.lua
expect 0 '' run hit.lua --threads 1 --out whole
expect 0 '' run hit.lua --out uniform --set levels=1
[ "$(levels whole) $(levels uniform)" = '3 1' ] || fail "the runs had $(levels whole) and $(levels uniform) levels"
near "$(result whole mass_drift)" 0 1e-13
for name in max_spread_diameter height; do
    near "$(result whole $name) / $(result uniform $name)" 1 0.005
done
for name in solid_volume kinetic_energy air; do
    near "$(last whole $name) / $(last uniform $name)" 1 0.005
done
[ "$(wc -c < whole/fields_0002.vti)" = "$(wc -c < uniform/fields_0002.vti)" ] || fail "the fields have other cells"

# The boxes move both before and after the checkpoint.
expect 0 '' run hit.lua --threads 2 --out extended --set time=0.2
expect 0 '' run hit.lua --threads 3 --out extended --resume
diff -r -x 'checkpoint.h5*' -x summary.json -x report.html -x '.eulbfs-*' -x '*.png' whole extended > said ||
    fail "the resumed run differs: $(head -5 said)"

expect 0 '' run hit.lua --out plain --set time=0.001
expect 0 '' run hit.lua --out outlined --set time=0.001 --set outlines=true
! cmp -s plain/frame_0000.png outlined/frame_0000.png || fail "no level was outlined"

# Two drops part, and each takes a box along. The checkpoint falls after that.
expect 0 '' run "$two_drops" --threads 1 --out pair --set apart=62
expect 0 '' run "$two_drops" --out pair-uniform --set apart=62 --set levels=1
near "$(result pair mass_drift)" 0 1e-13
for name in height liquid_volume kinetic_energy heat_flow_bottom; do
    near "$(last pair $name) / $(last pair-uniform $name)" 1 0.005
done
expect 0 '' run "$two_drops" --threads 2 --out pair-extended --set apart=62 --set time=0.0018
expect 0 '' run "$two_drops" --threads 3 --out pair-extended --set apart=62 --resume
diff -r -x 'checkpoint.h5*' -x summary.json -x report.html -x '.eulbfs-*' -x '*.png' pair pair-extended > said ||
    fail "the resumed pair differs: $(head -5 said)"

expect 0 'Levels of the grid +1' check hit.lua --set cells=95
expect 0 'Levels of the grid +1' check film
! grep -q 'If fine cells' said || fail "a uniform grid's memory cannot grow"
# The most that a refined grid takes is more than a uniform one does.
megabytes() { awk -v row="$1" '$0 ~ row && $NF == "MB" { print $(NF - 1) }' said; }
expect 0 'Memory' check hit.lua --set levels=1
uniform=$(megabytes Memory)
expect 0 'If fine cells fill the domain' check hit.lua
awk -v first="$(megabytes Memory)" -v uniform="$uniform" -v most="$(megabytes 'If fine')" \
    'BEGIN { exit !(0 < first && first < uniform && uniform < most) }' || fail "memory: $(cat said)"
expect 2 'hit.lua: numerics.levels: these domain.cells allow at most 2; 3 levels need multiples of 4' \
    check hit.lua --set cells=94 --set levels=3
expect 2 'numerics.levels.*a whole number from 1' check hit.lua --set levels=2.5
expect 2 'numerics.levels: the model paper runs on a uniform grid only' check hit.lua --set levels=2 --set model=paper
sed 's/^return {$/& numerics = { levels = 2 },/' slab.lua > dry.lua
expect 0 'numerics.levels.*has no effect' check dry.lua
