# A user's model that replaces a piece with one of release 0.1.0 still runs, and refuses the keys
# that it would ignore. The pieces in tests/models/release_0_1/ are copies of that release's.
pieces=$PWD/tests/models/release_0_1
. "$(dirname "$0")/folder_helpers.sh"
compile_with -O0 -DVECTOR_PORTABLE
cp -R "$pieces" old

# The wall draws a known heat from liquid at its melting point.
cat > layer.lua <<'LUA'
local p = parameters { model = "eulbfs", key = "none" }
local function given(key, value) return p.key == key and value or nil end
return {
  model = p.model,
  domain = { size = { 0.1 * mm, 2 * mm }, cells = { 2, 40 } },
  material = materials.water:with { nucleation_undercooling = given("material", 5) },
  gas = "air",
  initial = {
    liquid = layer { height = 1 * mm }, temperature = 0, settle = false,
    solid = given("solid", true), gas_temperature = given("gas", 5),
  },
  boundary = {
    left = "symmetry", right = "symmetry", top = "outlet",
    bottom = { heat_flux = -1e5, nucleation_undercooling = given("wall", 5) },
  },
  numerics = { quasi_static = true },
  stop = { time = 0.05 },
}
LUA

refuses() { expect 2 "$3: the model .*$1.lua does not read it" check layer.lua --set "model=$1.lua" --set "key=$2"; }

for piece in state cells faces update; do
    echo "return require('model.eulbfs'):with { name = 'old', $piece = require('old.$piece') }" > $piece.lua
    expect 0 '' run layer.lua --set model=$piece.lua --out $piece --threads 1 --quiet
    near "$(last $piece solid_volume)" '1e5 * 0.05 * 1e-4 / (917 * 334000)' 1e-15
done

refuses state solid initial.solid
refuses state gas initial.gas_temperature
refuses update material material.nucleation_undercooling
refuses update wall "a wall's nucleation_undercooling"
for key in solid gas material wall; do
    expect 0 '' check layer.lua --set key=$key --threads 1
done

# A copy of that release's whole model builds its own scheme from today's pieces, and still conducts.
# Neumann's k is 0.172599 for water at 0 C on a wall at -10 C.
sed 's/heat_flux = -1e5/temperature = -10/; s/time = 0.05/time = 1/' layer.lua > cold.lua
expect 0 '' run cold.lua --set model=old/eulbfs.lua --out whole --threads 1 --quiet
near "$(last whole solid_volume) / 1e-4" \
    '2 * 0.172599 * sqrt(2.2 / (917 * 2030))' 4e-6

# A copy of the next release's whole model keeps its inlets and plates, and takes RK3.
cp "$(dirname "$pieces")/release_0_2/eulbfs.lua" whole_0_2.lua
expect 0 '' run duct.lua --set model=whole_0_2.lua --set rows=1 --out whole_0_2 --threads 1 --quiet
near "$(result whole_0_2 mass_drift)" 0 1e-12
! grep -q sub_steps whole_0_2/summary.json || fail "an unknown build took the split step"
