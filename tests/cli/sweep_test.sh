# A parameter study: its table, and what it runs again.
. "$(dirname "$0")/folder_helpers.sh"
study=(sweep slab.lua --set rows=1 --threads 2 --set 'probe=a,b/../<b>')
table=out/slab-sweep/sweep.csv

expect 2 'list of values' sweep slab.lua --set flux=1
expect 2 'flux.*"much"' "${study[@]}" --set flux=1e5,much
expect 2 'would run twice' "${study[@]}" --set flux=1e5,1e5
[ ! -e out ] || fail "bad input started a run"

expect 0 '\[4/4\]' "${study[@]}" --set flux=1e5,2e5
[ "$(cut -d, -f1-3 $table | xargs)" = "probe,flux,status a,1e5,finished a,2e5,finished \
b/../<b>,1e5,finished b/../<b>,2e5,finished" ] || fail "the table is $(cat $table)"
near "$(column $table freezing_time | sed -n 4p)" \
    "$(result 'out/slab-sweep/probe=b%2F..%2F%3Cb%3E,flux=2e5' freezing_time)" 0
if grep -q '<b>' out/slab-sweep/sweep.html; then fail "a value became markup"; fi

expect 0 '' "${study[@]}" --set flux=1e5,2e5,3e5
[ "$(grep -c skipped said)" = 4 ] && [ "$(grep -c ,finished, $table)" = 6 ] || fail "$(cat said)"

echo '-- edited' >> slab.lua
expect 0 '' "${study[@]}" --set flux=1e5,2e5
if grep -q skipped said; then fail "results of another case were reused"; fi

echo 'return require("model.eulbfs"):with(require("pieces"))' > mine.lua
echo 'return { name = "mine" }' > pieces.lua
sed 's/^return {/& model = "mine.lua",/' slab.lua > own.lua
own=(sweep own.lua --set flux=1e5,2e5 --set time=0.1 --set rows=1 --threads 1)
expect 0 '' "${own[@]}"
expect 0 skipped "${own[@]}"
echo '-- edited' >> pieces.lua
expect 0 '' "${own[@]}"
if grep -q skipped said; then fail "results of another model were reused"; fi

mkdir blocked
touch blocked/flux=1e5
expect 1 '1 of 2 runs did not finish' sweep slab.lua --set flux=1e5,2e5 --set rows=1 --out blocked
[ "$(column blocked/sweep.csv status | xargs)" = "failed finished" ] || fail "$(cat blocked/sweep.csv)"

status=0
"$program" sweep "${endless[@]}" --set probe=a,b --out stopped &
wait_for stopped/probe=a/frame_0001.png
kill $!
wait $! || status=$?
[ "$status $(column stopped/sweep.csv status | xargs)" = "143 interrupted pending" ] ||
    fail "status $status with $(cat stopped/sweep.csv)"

next=$(later_frame stopped/probe=a 1)
"$program" sweep "${endless[@]}" --set probe=a,b --out stopped &
wait_for "$next"
kill $!
wait $! || true
[ ! -e stopped/probe=a/previous-1 ] || fail "an interrupted run started over"
