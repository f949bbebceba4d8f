# A resumed run leaves the files of one that was never stopped, or says why it cannot.
fixtures=$(cd "$(dirname "$0")/../fixtures" && pwd)
. "$(dirname "$0")/folder_helpers.sh"

# The contact line has hysteresis, so the wall's memory matters, and the wall's temperature varies.
cat > sliding.lua <<'LUA'
local p = parameters { time = 6, cooling = 2, cells = 24, checkpoint = 600, radius = 0.8 }
return {
  domain = { size = { 2 * mm, 2 * mm }, cells = { p.cells, p.cells } },
  material = "water",
  gas = "air",
  gravity = { 5, -9.81 },
  initial = { liquid = sphere { center = { 1 * mm, 0 }, radius = p.radius * mm }, temperature = 1 },
  boundary = {
    left = "periodic", right = "periodic", top = "outlet",
    bottom = {
      temperature = function(t) return math.max(1 - p.cooling * t / ms, -5) end,
      contact_angle = { advancing = 85, receding = 60 },
    },
  },
  stop = { time = p.time * ms },
  output = { every = 0.5 * ms, series_every = 0.1 * ms, checkpoint = p.checkpoint },
}
LUA

timeless() { grep -Ev '"(threads|[a-z]*_seconds|settings|inputs)"' "$1/summary.json"; }

# expect_same FOLDER [PATTERN of files that may differ]
expect_same() {
    diff -r -x 'checkpoint.h5*' -x summary.json -x report.html -x '.eulbfs-*' -x "${2:-}" whole "$1" > said ||
        fail "$1 differs from the whole run: $(head -5 said)"
    diff <(timeless whole) <(timeless "$1") > said || fail "$1 has another summary: $(cat said)"
}

expect 0 '' run sliding.lua --threads 1 --out whole

expect 0 '' run sliding.lua --threads 1 --out extended --set time=0.3
cp -r extended early
expect 0 '' run sliding.lua --threads 3 --out extended --resume
expect_same extended '*.png' # time stamps and colour bars follow the stop time
expect 0 'finished' run sliding.lua --threads 1 --out extended --resume
expect_same extended '*.png'

for signal in INT TERM; do
    "$program" run sliding.lua --threads 1 --out $signal --quiet &
    wait_for $signal/checkpoint.h5
    kill -s $signal $! 2> /dev/null || true
    wait $! || true
    expect 0 '' run sliding.lua --threads 2 --out $signal --resume
    expect_same $signal
done

RANDOM=11
resume=()
for _ in 1 2 3 4 5 6; do
    "$program" run sliding.lua --threads 1 --out killed "${resume[@]}" --quiet --set checkpoint=0.02 &
    resume=(--resume)
    wait_for killed/checkpoint.h5
    sleep "0.$((RANDOM % 2))$((3 + RANDOM % 7))"
    kill -9 $! 2> /dev/null || true
    wait $! 2> /dev/null || true
    expect_whole killed
done
expect 0 '' run sliding.lua --threads 1 --out killed --resume
expect_same killed

# Rows and frames from after the checkpoint are taken back, even if the run now stops before them.
cp -r whole rewound
cp early/checkpoint.h5 rewound
expect 0 '' run sliding.lua --threads 1 --out rewound --resume --set time=0.3
[ "$(ls early)" = "$(ls rewound)" ] || fail "late frames remain"
cmp early/series.csv rewound/series.csv
cmp early/fields.pvd rewound/fields.pvd

cp -r early kept
refuse() {
    local pattern=$1
    shift
    expect 2 "$pattern" run sliding.lua --resume --out early "$@"
}
refuse 'domain.cells was \[24, 24\], and is now \[32, 32\]' --set cells=32
refuse 'boundary.bottom.temperature was a function' --set cooling=2.001
refuse 'initial.liquid was a function' --set radius=0.8001
refuse '--kernels was generated' --kernels reference
refuse 'stop.time is 0.0001 s, but .* is already at 0.0003 s' --set time=0.1
expect 2 'there is no checkpoint' run sliding.lua --resume --out nowhere
[ ! -e nowhere ] || fail 'a refused resume made a folder'
diff -r kept early || fail "a refusal changed the folder"

size=$(wc -c < kept/checkpoint.h5)
for place in 3 30 520 $((size / 3)) $((size / 2)) $((size - 1)); do
    cp kept/checkpoint.h5 early
    byte=$(od -An -tu1 -j $place -N 1 early/checkpoint.h5)
    printf "\\$(printf %o $((byte ^ 4)))" |
        dd of=early/checkpoint.h5 bs=1 seek=$place conv=notrunc 2> /dev/null
    refuse 'checkpoint.h5 is damaged'
done
for length in 0 600 $((size - 1)); do
    head -c $length kept/checkpoint.h5 > early/checkpoint.h5
    refuse 'checkpoint.h5 is damaged'
done
LC_ALL=C sed '1s/format 4/format 5/' kept/checkpoint.h5 > early/checkpoint.h5
refuse 'has format 5'
cp kept/checkpoint.h5 early
head -n 3 kept/series.csv > early/series.csv
refuse 'series.csv has lost rows'

# A disk that fills during a checkpoint leaves the one before it.
cp kept/series.csv early
(ulimit -f $((size / 2048)) && expect 1 'cannot write early/checkpoint.h5: ' run sliding.lua --resume --out early)
cmp kept/checkpoint.h5 early/checkpoint.h5
[ ! -e early/checkpoint.h5.part ] || fail "the unfinished checkpoint was left behind"

# A checkpoint of format 1, written after 1 s, goes on by itself. Its wall draws 100 kW/m^2.
mkdir old
cp "$fixtures/format_1.h5" old/checkpoint.h5
expect 0 '' run "$fixtures/format_1.lua" --set time=2 --resume --out old
near "$(column old/series.csv time | head -n 1)" 1.25 1e-12
near "$(column old/series.csv heat_flow_bottom | head -n 1)" -40 1e-9
near "$(result old energy_drift)" 0 1e-12

# One of a drop that is a part frozen: its ice stays, grows as the root of time, and the budgets still close.
mkdir drop
cp "$fixtures/format_1_drop.h5" drop/checkpoint.h5
expect 0 '' run "$fixtures/format_1_drop.lua" --resume --out drop --threads 1 # takes no step
near "$(column drop/series.csv frozen)" 1 0.01
stored=$(column drop/series.csv solid_volume)
expect 0 '' run "$fixtures/format_1_drop.lua" --set time=0.1 --resume --out drop --threads 1
near "$(result drop mass_drift)" 0 1e-12
near "$(result drop energy_drift)" 0 1e-4
near "$(last drop solid_volume) / $stored" 'sqrt(2)' 0.1

# One whose unit of time has since become six times as long. The speed is the one that it held.
mkdir metal
cp "$fixtures/format_1_metal.h5" metal/checkpoint.h5
expect 0 '' run "$fixtures/format_1_metal.lua" --resume --out metal --threads 1 # takes no step
near "$(column metal/series.csv lid)" 2.80431854619e-4 1e-15
expect 0 '' run "$fixtures/format_1_metal.lua" --set time=0.4 --resume --out metal --threads 1
near "$(result metal energy_drift)" 0 1e-4

# One of a drop in viscous air, which has other units now too. It falls on as it did.
mkdir thrown
cp "$fixtures/format_1_thrown.h5" thrown/checkpoint.h5
expect 0 '' run "$fixtures/format_1_thrown.lua" --resume --out thrown --threads 1 # takes no step
near "$(column thrown/series.csv fall)" -0.999119648411977 1e-12
expect 0 '' run "$fixtures/format_1_thrown.lua" --set time=3e-6 --resume --out thrown --threads 1
near "$(last thrown height)" 67e-6 0.1e-6

# Format 2, with levels: it goes on with RK3. Its own release gave 6.97e-12 m^3 of ice and a height of
# 0.8062 mm for the later stop, but found no ice thinner than a cell.
mkdir impact
cp "$fixtures/format_2_impact.h5" impact/checkpoint.h5
expect 0 '' run "$fixtures/format_2_impact.lua" --set time=0.0015 --resume --out impact --threads 1
expect 0 '' run "$fixtures/format_2_impact.lua" --set time=0.002 --resume --out impact --threads 1
holds "$(last impact solid_volume) > 6.97e-12 && $(last impact solid_volume) < 6.97e-12 / 0.42"
near "$(last impact height)" 8.06198062298e-4 4e-6
near "$(result impact mass_drift)" 0 1e-12
! grep -q sub_steps impact/summary.json || fail "a run of RK3 went on with another stepper"

# And with a user's source of heat, which the budget counts from there on.
mkdir source
cp "$fixtures/format_2_source.h5" source/checkpoint.h5
expect 0 '' run "$fixtures/format_2_source.lua" --set time=1 --resume --out source --threads 1
near "$(last source downstream)" 20.991532002 1e-8

# Format 4, as version 0.3 stored it. It opens whole, and goes on with its budgets.
mkdir latest
cp "$fixtures/format_4_drop.h5" latest/checkpoint.h5
expect 0 '' run "$fixtures/format_2_impact.lua" --set time=0.002 --resume --out latest --threads 1
holds "$(column latest/series.csv time | head -1) >= 0.0014"
near "$(result latest mass_drift)" 0 1e-12
near "$(result latest energy_drift)" 0 1e-3
