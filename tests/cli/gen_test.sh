# eulbfs gen, users' models and the cache of compiled kernels.
set -euo pipefail
program=$1 root=$PWD
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
cd "$work"
export XDG_CACHE_HOME=$work/cache

fail() {
    echo "gen_test: $*" >&2
    exit 1
}

# expect STATUS PATTERN COMMAND...
expect() {
    local wanted=$1 pattern=$2 status=0
    shift 2
    "$@" >log 2>&1 || status=$?
    [ "$status" = "$wanted" ] && grep -qE -- "$pattern" log ||
        fail "$* gave status $status, not $wanted with /$pattern/: $(tail -n 5 log)"
}

refused() {
    printf '%s\n' "$2" >bad.lua
    expect 2 "$1" "$program" gen bad.lua
}

# Compilers that note each call, and that spoil one coefficient.
real_compiler=${CC:-cc}
printf '#!/bin/sh\necho >>%s/calls\nexec %s "$@" -O0 -DVECTOR_PORTABLE\n' "$work" "$real_compiler" >counting
cat >spoiling <<EOF
#!/bin/sh
for word; do case \$word in *.c) sed -i 's/0\.3333333333333333/0.33333333333/' "\$word" ;; esac; done
exec $work/counting "\$@"
EOF
chmod +x counting spoiling
calls() { wc -l <calls; }

# The shipped model's kernels agree with the model, and are those of generated/.
expect 0 'sum of ex ey f = 1/3 density velocity_x velocity_y' "$program" gen eulbfs --axisymmetric --verify
grep -q '^Verified: [0-9]* values' log || fail "the default model was not verified"
kernels() { sed -e 1d -e '/^const struct kernel_set/,$d' "$1"; }
grep -q '^No kernel depends on the term "sensible velocity^2" of the equilibrium h' log &&
    ! grep -q 'No kernel.*potential' log || fail "the terms that are left out are not those listed"
name=eulbfs_axisymmetric_heat_gas_flow
cmp <(kernels out/kernels/$name.c) <(kernels "$root/generated/${name}_split_mixed.c") || fail "$name differs"
expect 0 '^Wrote' "$program" gen eulbfs --axisymmetric --stepper rk3
cmp <(kernels out/kernels/$name.c) <(kernels "$root/generated/$name.c") || fail "$name differs with RK3"
expect 2 'choose mixed or double' "$program" gen eulbfs --precision half

export CC=$work/counting
mkdir -p "my models/parts"
cp "$root/tests/models/every_feature.lua" "my models/parts/all.lua"
model="my models/mine; \$(x).lua"
printf '\357\273\277return require("parts.all")\r\n' >"$model"
expect 0 '^Verified' "$program" gen "$model" --verify --dimensions 3 --out deep/er
[ -s deep/er/every_feature_3d_heat_gas_flow.c ] || fail "--out wrote nothing"
expect 1 '"flux" of "faces1" is .* in the kernel, but' env CC="$work/spoiling" "$program" gen "$model" --verify --dimensions 2
sed 's/0.33333333333\//0.333\//' spoiling >spoiling_floats && chmod +x spoiling_floats
expect 0 '^Verified' "$program" gen "$model" --verify --dimensions 2 --precision mixed
expect 1 '"flux" of "faces1" is .* in the kernel, but' env CC="$work/spoiling_floats" "$program" gen "$model" --verify --dimensions 2 --precision mixed

# Runs that start at once all succeed, and leave one whole entry.
rm -r cache calls
for run in 1 2 3 4; do
    "$program" gen "$model" --verify --dimensions 2 >race$run 2>&1 &
    racers[run]=$!
done
for run in 1 2 3 4; do wait "${racers[run]}" || fail "a racing run failed: $(cat race$run)"; done
[ "$(ls cache/eulbfs | wc -l)" = 1 ] || fail "the race left $(ls cache/eulbfs)"

# compiles COUNT WHY [OPTION...]
compiles() {
    local before
    before=$(calls)
    expect 0 '^Verified' "$program" gen "$model" --verify --dimensions 2 "${@:3}"
    [ $(($(calls) - before)) = "$1" ] || fail "$2 did not compile $1 times"
}
compiles 0 "a second run"
truncate -s 5000 cache/eulbfs/*.so
compiles 1 "a damaged entry"
compiles 1 "another variant" --no-flow
sed -i 's/2 \* rate/3 * rate/' "my models/parts/all.lua"
compiles 1 "a change to a required file"
CC="$CC -DOTHER" compiles 1 "another compiler command"
XDG_CACHE_HOME=$work/log/not-a-folder compiles 1 "a cache that cannot be made"

# A library that cannot be loaded from the cache stands for a full disk, or one that runs no code.
printf '#!/bin/sh\n%s "$@" || exit\nfor word; do case $word in */cache/*.so) : > "$word" ;; esac; done\n' \
    "$CC" > "$work/cramped"
chmod +x "$work/cramped"
mkdir cache/eulbfs/eulbfs-build-killed
touch cache/eulbfs/{eulbfs-build-killed/log,unused-0.so,notes}
touch -d '31 days ago' cache/eulbfs/*
compiles 0 "an old entry"
CC=$work/cramped compiles 2 "a cache that holds nothing"
[ "$(ls cache/eulbfs | sed 's/-.*//' | xargs)" = 'every_feature_planar_heat_gas_flow notes' ] ||
    fail "the cache keeps $(ls cache/eulbfs)"

expect 1 "need a C compiler, but 'no-such-compiler'" env CC=no-such-compiler "$program" gen "$model" --verify --dimensions 2
expect 1 "the C compiler 'false' failed" env CC=false "$program" gen "$model" --verify --dimensions 2
[ -z "$(find cache -name 'eulbfs-build-*')" ] || fail "a build folder was left behind"

# A case runs on a user's model. Conduction is the same on five velocities as on nine.
cp "$root/model/d2q5.lua" "my models"
for choice in eulbfs d2q5.lua; do
    cat >"my models/case.lua" <<EOF
return { model = "$choice", material = "water", flow = false,
  domain = { size = { 1 * mm, 1 * mm }, cells = { 10, 10 } }, initial = { temperature = 5 },
  boundary = { bottom = { temperature = -20 }, left = { temperature = -10 } }, stop = { time = 0.2 } }
EOF
    "$program" run "my models/case.lua" --quiet --threads 1 --out "run_$choice"
done
ice() { awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == "solid_volume") c = i } END { print $c }' "$1/series.csv"; }
awk -v a="$(ice run_eulbfs)" -v b="$(ice run_d2q5.lua)" 'BEGIN { exit !(a > 0 && (a - b) ^ 2 < 1e-18 * a ^ 2) }' ||
    fail "the user's model froze another volume"

# Without a variant's options, --verify covers each variant that the model changes, and no other.
cat >fifteen.lua <<'LUA'
local lattice = require("model.lattice")
return require("model.eulbfs"):with { lattice_3d = lattice.new { name = "D3Q15", shells = {
  { weight = 2 / 9, velocities = lattice.shell(3, 0) }, { weight = 1 / 9, velocities = lattice.shell(3, 1) },
  { weight = 1 / 70, velocities = lattice.shell(3, 3) } } } }
LUA
expect 2 'D3Q15: sum of w is 316/315, but must be 1 .with --dimensions 3' "$program" gen fifteen.lua --verify
! grep -q Verified log || fail "a model with wrong weights was called verified"
cat >some.lua <<'LUA'
local default = require("model.eulbfs")
return { name = "some", build = function(_, program)
  if program.dimensions == 3 then error("it is flat", 0) end
  if not program.gas then
    return default:build(setmetatable({ model = default }, { __index = program }))
  end
  local field = program:state("field", 1)
  program:initialise { [field] = 0 }
  program:advance { [field] = field() / 3 }
end }
LUA
expect 0 'no variant with --dimensions 3 --no-gas: it is flat' "$program" gen some.lua --verify
verified=$(sed -n 's/^Verified.*(some_\(.*\))$/\1/p' log | xargs)
[ "$verified" = "$(echo {planar,axisymmetric}_{heat_gas_flow,heat_gas,gas_flow})" ] ||
    fail "these variants were verified: $verified"

refused 'bad.lua.*D2Q5: sum of ex ex ey ey w is 0, but must be 1/9' \
    'return require("model.eulbfs"):with { lattice_2d = require("model.lattices.d2q5") }'
refused '^eulbfs: bad.lua:1: .*near' 'return {{'' x y'
refused 'must return a table with a name' 'return 3'
refused 'the name of the model is' 'return require("model.eulbfs"):with { name = "a\";b" }'
refused "bad.lua:1: .*global 'os'" 'os.remove("log")'
refused 'require takes a name' 'require("../bad")'
refused "cannot read the module 'gen.print_set'" 'require("gen.print_set")'
refused "'bad' requires itself" 'require("bad")'
refused 'compiled Lua' $'\033LJ'
expect 2 'missing.lua: cannot read the model' "$program" gen missing.lua
expect 2 'neither a shipped model nor a path' "$program" gen eulbs
expect 2 'neither a shipped model nor a path.* d2q5, ' "$program" gen solid
expect 2 'needs a model' "$program" gen
expect 2 'choose 2 or 3' "$program" gen eulbfs --dimensions 4
expect 2 'needs two dimensions' "$program" gen eulbfs --dimensions 3 --axisymmetric
