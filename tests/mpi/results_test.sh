# Any number of ranks and threads writes the same files as a process that is alone.
two_drops=$PWD/tests/fixtures/two_drops.lua wire=$PWD/tests/fixtures/wire.lua
source "$(dirname "$0")/helpers.sh"

# same_on NAME "RANKS:THREADS..." WORD...
same_on() {
    local name=$1 layouts=$2 layout
    shift 2
    expect 0 'The run finished' run "$@" --out "$name" --threads 1
    for layout in $layouts; do
        on_ranks "${layout%:*}" 0 'The run finished' run "$@" --out "$name-$layout" --threads "${layout#*:}"
        expect_same "$name" "$name-$layout"
        [ "$(result "$name-$layout" ranks)" = "${layout%:*}" ] || fail "$layout ran on other ranks"
    done
}

same_on tall '1:1 2:2 3:1' slide.lua --set sides=wall
same_on wide '4:1' slide.lua --set nx=61 --set ny=7 # too low for any cut but along x
same_on solid '4:1' slide.lua --set nx=17 --set ny=11 --set nz=13 --set steps=2
same_on duct '4:1' duct.lua
same_on deep '4:1' duct.lua --set nz=12 --set rows=1
same_on wire '3:1' "$wire" # some rank has none of the cells whose values change

# A refined grid, whose boxes move, and whose coarsest level is too small for three ranks to share.
sed 's/^  stop = /  numerics = { levels = 3 },\n&/; s/-0.05, z/-0.5, z/; s/bottom = .*/bottom = { temperature = -20 },/' slide.lua > fine.lua
same_on fine '2:2 3:1' fine.lua --set nx=96 --set ny=32 --set steps=20
# Two drops with a box each, and a rank between them.
same_on pair '3:1' "$two_drops" --set apart=100 --set time=0.0006

# Settling, and the moment of freezing, follow from sums.
cat > rest.lua <<'LUA'
return {
  domain = { size = { 1.1 * mm, 1.3 * mm }, cells = { 11, 13 }, geometry = "axisymmetric" },
  material = materials.water:with { latent_heat = 3000 },
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { liquid = cap { diameter = 1.1 * mm, angle = 90 }, temperature = 0, settle = true },
  boundary = { bottom = { temperature = -30, contact_angle = 85 }, top = "outlet" },
  numerics = { quasi_static = true },
  stop = { frozen = true, time = 1 },
  output = { every = 1, series_every = 0.005 },
}
LUA
same_on rest '2:1' rest.lua
[ -n "$(result rest freezing_time)" ] || fail "the drop did not freeze"

# A checkpoint passes from one process to three ranks to two, as if nothing had happened.
relay=(run slide.lua --set sides=wall --out relay)
expect 0 'The run finished' "${relay[@]}" --set steps=1
on_ranks 3 0 'The run finished' "${relay[@]}" --set steps=2 --resume
on_ranks 2 0 'The run finished' "${relay[@]}" --resume
rm tall/*.png relay/*.png # their time stamps have digits to suit the stop
expect_same tall relay
