# The pages build themselves in a browser without an error, and what users wrote stays text.
. "$(dirname "$0")/../cli/folder_helpers.sh"

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --enable-logging=stderr "--user-data-dir=$work/profile")
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)

# shows PAGE TEXT...: each text is in what the page's script has built.
shows() {
    "${CHROMIUM:-chromium}" "${flags[@]}" --dump-dom "file://$work/$1" > page 2> log
    if grep CONSOLE log; then fail "$1 has a script error"; fi
    sed -n '/^<\/script>/h; /^<\/script>/!H; ${x; p}' page > built
    if grep -q '<i>' built; then fail "text became markup in $1"; fi
    for text in "${@:2}"; do
        grep -qF -- "$text" built || fail "$1 does not show $text"
    done
}

printf -- '-- </script><i> <!-- caf\351\n' | cat drop.lua - > '<i>.lua'
expect 0 '' run '<i>.lua' --out drop --threads 1
shows drop/report.html '<h1>&lt;i&gt;' 'src="data:image/png;base64,iVBOR' 'type="range" max="3"' \
    'Height (mm)' 'Probe flank (mm)' 'Final outline' "eulbfs run '&lt;i&gt;.lua'" '&lt;/script&gt;'

sed 's|^  stop.*|& reference = { ["Lab <i>"] = { tip_angle = 139, flank = { { 0, 1 * mm } } },\
    Theory = { liquid_volume = function(t) return t < 5e-5 and 4e-9 or nil end } },|' drop.lua > known.lua
expect 0 '' run known.lua --threads 1
shows out/known/report.html '<th>Lab &lt;i&gt;</th><td>139°</td>' 'h0" stroke="#1c2533"' \
    'Theory</span>' 'download="Volume.svg" href="data:image/svg+xml,%3Csvg'
sed -i 's/t < 5e-5 and 4e-9 or nil/t > 0.9e-4 and t < 0.95e-4 and "late" or 0/' known.lua
expect 0 '' run known.lua --threads 1 --resume
shows out/known/report.html 'liquid_volume: must give a finite number' 'Height (mm)'

# A film's diameter and its air's centroid are folded away, and its outline has both halves.
expect 0 '' run film --set cells=12 --threads 1
shows out/film/report.html '<table><tr class=""><th>Freezing time' '>1.5</text>'
for lesser in 'Max spread time' 'Diameter (' 'Centroid of the gas'; do
    tr -d '\n' < built | grep -q "<summary>Other [a-z]*</summary>.*$lesser" || fail "$lesser is lost"
    if tr -d '\n' < built | sed 's/<details>/\n/g; s/<\/details>/\nshown /g' | sed -n '1p; /^shown /p' |
        grep -qF "$lesser"; then fail "$lesser leads"; fi
done

expect 0 '' sweep slab.lua --set flux=1e5,2e5 --set 'probe=a<i>,b"c"' --set rows=1
shows out/slab-sweep/sweep.html '4 of 4 runs finished' 'Freezing time (s)' 'probe = a&lt;i&gt;' '<circle'

expect 0 '' converge '<i>.lua' --out errors
shows errors/converge.html '5 of 5 runs finished' '<td>flank</td>' 'Height (mm)' 'Cell size (mm)' \
    '<circle' 'notice">12x12: '
