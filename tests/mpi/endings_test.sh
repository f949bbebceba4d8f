# Whatever ends a run on one rank ends it on all, with one message and the usual exit status.
source "$(dirname "$0")/helpers.sh"

on_ranks 2 2 'nowhere.lua' run nowhere.lua
on_ranks 3 2 'no 3 blocks .* use 2 ranks' run slab.lua

# A launcher that MPI cannot see would start separate copies.
SLURM_STEP_NUM_TASKS=2 expect 2 'MPI cannot see the others' run slab.lua

# The wall's function fails at one point, which only the last rank has.
on_ranks 3 2 'boundary.bottom.temperature' run slide.lua --set nx=61 --set ny=7 --set hole=1e-9
expect_whole out/slide

# Only the first rank meets a file that it cannot replace.
expect 0 '' run slide.lua --out blocked --set steps=2
mkdir blocked/checkpoint.h5.part
on_ranks 2 1 'cannot write blocked/checkpoint.h5' run slide.lua --out blocked --resume
expect_whole blocked

sed 's/numerics = {/& stepper = "rk3",/' burst.lua > thin.lua
expect 3 'diverged.* x = ' run thin.lua --out alone
on_ranks 4 3 'eulbfs: .*diverged' run thin.lua --out together
expect_same alone together

# Blocks of four cells suit only RK3. The solver takes it, and says so, unless the case forbids it.
on_ranks 4 3 'warning: .* too thin for the split step' run burst.lua --out thin
cmp alone/series.csv thin/series.csv || fail "thin blocks did not give RK3's results"
sed -i 's/"rk3"/"split"/' thin.lua
on_ranks 4 2 'no 4 blocks .* 5 cells thick' run thin.lua

sed -i 's/{ 8, 8 }/{ 10, 10 }/' burst.lua
expect 3 'diverged.* x = ' run burst.lua --out split-alone
on_ranks 4 3 'eulbfs: .*diverged' run burst.lua --out split-together
expect_same split-alone split-together

endless=(slab.lua --set flux=1e-3 --set time=1e4 --set every=0.2 --set rows=0.1 --quiet)

# A signal to the last rank alone stops them all at the same step, with a checkpoint.
timeout 25 "$mpirun" -n 2 bash -c 'echo $$ > "pid${OMPI_COMM_WORLD_RANK:-$PMI_RANK}"; exec "$@"' \
    rank "$program" run "${endless[@]}" --out stopped > said 2>&1 < /dev/null &
wait_for stopped/frame_0001.png
kill -TERM "$(cat pid1)"
wait $! && fail "an interrupted run ended with status 0"
[ "$(result stopped status)" = interrupted ] || fail "no account of the signal: $(cat said)"
expect_whole stopped

# So does SIGUSR1 to the launcher.
reached=$(result stopped time)
next=$(later_frame stopped 1)
"$mpirun" -n 2 "$program" run "${endless[@]}" --out stopped --resume > said 2>&1 < /dev/null &
wait_for "$next"
kill -USR1 $!
wait_for stopped/summary.json
wait $! && fail "an interrupted run ended with status 0"
awk "BEGIN { exit !($(result stopped time) > $reached) }" || fail "the run did not go on"
