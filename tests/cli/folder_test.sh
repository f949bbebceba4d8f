# No result is lost: not to a second run, a signal, a full disk or a folder that cannot be written.
. "$(dirname "$0")/folder_helpers.sh"
brief=(slab.lua --set time=0.1 --set rows=0.05 --threads 1)

expect 0 '' run "${brief[@]}" --set every=0.05 --out 'a b/é'
cp 'a b/é/summary.json' first.json
echo mine > 'a b/é/notes.txt'
expect 2 '' run "${brief[@]}" --set nothing=1 --out 'a b/é'
expect 0 'earlier results.*previous-1' run "${brief[@]}" --out 'a b/é'
expect 0 'earlier results.*previous-2' run "${brief[@]}" --out 'a b/é'
cmp first.json 'a b/é/previous-1/summary.json'
[ -e 'a b/é/notes.txt' ] && [ ! -e 'a b/é/frame_0002.png' ] || fail "the wrong files moved"

for signal in INT:130 TERM:143; do
    folder=${signal%:*} status=0
    "$program" run "${endless[@]}" --out "$folder" &
    wait_for "$folder/frame_0001.png"
    expect 1 'another run is writing' run "${brief[@]}" --out "$folder"
    kill -s "$folder" $!
    wait $! || status=$?
    [ "$status" = "${signal#*:}" ] || fail "SIG$folder gave the status $status"
    [ "$(result "$folder" status)" = interrupted ] || fail "SIG$folder left no summary"
    expect_whole "$folder"
done

RANDOM=7
for round in 1 2 3 4 5; do
    "$program" run "${endless[@]}" --out "killed$round" &
    wait_for "killed$round/series.csv"
    sleep "0.$((RANDOM % 2))$((RANDOM % 10))"
    kill -9 $!
    wait $! 2> /dev/null || true
    expect_whole "killed$round"
done
expect 0 '' run "${brief[@]}" --out killed5

# A limit on the size of files stands in for a disk that fills during a frame, and during a row.
(ulimit -f 2 && expect 1 'cannot write small/frame_0000.png: ' run "${brief[@]}" --out small)
(ulimit -f 100 && expect 1 'cannot write large/series.csv: ' run slab.lua --set rows=1e-3 --out large)
# With threads a frame is written during the next steps. These fields are smaller than it.
(ulimit -f 6 && expect 1 'cannot write later/frame_0000.png: ' run slab.lua --threads 2 --out later)
expect_whole later
expect_whole small
expect_whole large

touch plain
expect 1 'cannot create the folder plain/out: ' run "${brief[@]}" --out plain/out
mkdir -m 555 closed
[ -w closed ] || expect 1 'cannot write in the folder closed: ' run "${brief[@]}" --out closed
