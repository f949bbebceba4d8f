# What other machines do to a run: launchers, pinned threads, limits, power cuts and stray files.
. "$(dirname "$0")/folder_helpers.sh"
brief=(slab.lua --set time=0.1 --set rows=0.05 --set every=0.02 --threads 1)

SLURM_STEP_NUM_TASKS=2 PMIX_RANK=0 expect 2 'SLURM_STEP_NUM_TASKS is set' run "${brief[@]}"
PMIX_RANK=1 expect 2 'several ranks' sweep slab.lua --set flux=1e5,2e5
SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=1 expect 0 '' run "${brief[@]}" --out whole

SLURM_MEM_PER_NODE=1 expect 2 'this machine or job has 0.00105 GB' run film --set cells=100
SLURM_MEM_PER_CPU=1 SLURM_CPUS_ON_NODE=2 expect 2 'this machine or job has 0.0021 GB' run film --set cells=100

# The list of snapshots grows in place, and is made again from their files.
cp -r whole cut
: > cut/fields.pvd
expect 0 '' run "${brief[@]}" --out cut --resume
cmp whole/fields.pvd cut/fields.pvd || fail "an empty list was not made again"
rm cut/fields_0001.vti
expect 0 '' run "${brief[@]}" --out cut --resume
cmp whole/fields.pvd cut/fields.pvd || fail "the list lost a snapshot with its file"
# The tests themselves may be running under nohup.
env --default-signal=HUP "$program" run "${endless[@]}" --out growing &
wait_for growing/frame_0001.png
ln growing/fields.pvd first.pvd
wait_for "$(later_frame growing 2)"
kill -s HUP $!
wait $! || true
[ growing/fields.pvd -ef first.pvd ] || fail "the list was written anew"
[ "$(result growing status)" = interrupted ] || fail "SIGHUP left no summary"

# Under nohup a run outlives its terminal.
nohup "$program" run "${endless[@]}" --out detached &
wait_for detached/frame_0001.png
kill -s HUP $!
wait_for "$(later_frame detached 10)"
kill $!
wait $! || true

# A shell ends its loop only if the program has died of the signal, which xargs reports as 125.
status=0
echo | xargs sh -c 'echo $$ > pid; exec "$@"' sh "$program" run "${endless[@]}" --out looped 2> /dev/null &
wait_for looped/frame_0001.png
kill -s INT "$(< pid)"
wait $! || status=$?
[ "$status $(result looped status)" = '125 interrupted' ] || fail "SIGINT gave $status"

cp "$(type -P true)" stefan
printf 'warning: domain.cells\n' > conduction
for name in stefan conduction; do
    expect 0 "./$name: is no case file" check $name --threads 1
done
cp slab.lua film
expect 0 'film: 4 x 10' check film --threads 1

cat > walk.lua <<'LUA'
local seen, map = "", {}
for letter in ("qwertyuiopasdfghjklzxcvbnm"):gmatch(".") do map[letter] = true end
for letter in next, map do seen, map[letter] = seen .. letter, nil end
for name, value in next, parameters { b = 2, a = 1 } do seen = seen .. name .. value end
error(seen .. tostring(next(map)))
LUA
expect 2 'abcdefghijklmnopqrstuvwxyza1b2nil' check walk.lua

# Sweeps.
long=(sweep slab.lua --set flux=1e-3 --set time=1e7 --set every=200 --set rows=10 --set probe=a,b)
children() { cat "/proc/$1/task/$1/children"; }
cores_of() { grep Cpus_allowed_list "/proc/$1/status"; }
OMP_PROC_BIND=true OMP_PLACES=threads "$program" "${long[@]}" --threads 2 --out pinned --quiet &
wait_for pinned/probe=b/frame_0001.png
wait_for pinned/probe=a/frame_0001.png
runs=$(children $!)
[ "$(wc -w <<< "$runs")" = 2 ] || fail "the sweep has the runs '$runs'"
for run in $runs; do
    [ "$(cores_of "$run")" = "$(cores_of $$)" ] || fail "a run has $(cores_of "$run")"
done
kill -9 $!
wait $! 2> /dev/null || true
for name in a b; do wait_for pinned/probe=$name/report.html; done
flock pinned/.eulbfs-lock rm pinned/probe=?/summary.json # as if the runs had been killed too
next=$(later_frame pinned/probe=a 1)
"$program" "${long[@]}" --threads 1 --out pinned --quiet &
wait_for "$next"
kill $!
wait $! || true
[ ! -e pinned/probe=a/previous-1 ] || fail "a killed run started over"

cp slab.lua edited.lua
"$program" sweep edited.lua --set flux=2e4,2e5,3e5 --set rows=1e-3 --threads 1 --out edited --quiet &
wait_for edited/flux=2e4
sed -i 's/latent_heat = 3e5/latent_heat = 6e5/' edited.lua
[ ! -e edited/flux=3e5 ] || fail "the edit came too late to test anything"
wait $! || fail "the sweep failed: $(cat edited/sweep.csv)"
grep -q '"latent_heat": 300000' edited/flux=3e5/summary.json || fail "the edit reached a later run"

# Some builds of LuaJIT fail in these two.
if nm -u "$program" | grep -E 'lua_newstate|lua_pushlightuserdata'; then fail "the program calls that"; fi
