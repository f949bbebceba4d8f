# Substrates and openings in a whole run: its files, its budgets, resuming, and its warning.
. "$(dirname "$0")/folder_helpers.sh"

whole=(run duct.lua --out whole --threads 1)
expect 0 'The run finished' "${whole[@]}"
near "$(result whole mass_drift)" 0 1e-12
near "$(result whole energy_drift)" 0 1e-3
near "$(column whole/series.csv surface_temperature_bottom | head -n 1)" -20 1e-12
near "$(column whole/series.csv surface_temperature_top | head -n 1)" -5 1e-12
grep -q 'part="1" .*substrate_bottom_0002.vtr' whole/fields.pvd || fail "the substrate is not listed"
expect_whole whole

# Stopped halfway and resumed on more threads, it writes the same files.
expect 0 '' run duct.lua --set rows=2 --out halves --threads 1
expect 0 '' run duct.lua --out halves --threads 3 --resume
diff -rq -x summary.json -x report.html -x checkpoint.h5 -x '*.png' -x '.*' whole halves >&2 ||
    fail "the resumed run differs"
expect 2 'substrate.thickness was' run duct.lua --set thickness=1e-3 --out halves --resume
expect 2 'gravity was a function' run duct.lua --set shake=3 --out halves --resume

expect 0 '' "${whole[@]}"
[ -e whole/previous-1/substrate_bottom_0000.vtr ] || fail "the earlier substrate was not kept"

expect 2 'the model paper does not read it' check duct.lua --set model=paper

cat > plug.lua <<'LUA'
return {
  domain = { size = { 1 * mm, 0.4 * mm }, cells = { 10, 4 } },
  material = "water",
  initial = { temperature = 0, solid = function(x) return x - 0.6 * mm end },
  boundary = { left = { type = "inlet", velocity = { 0.01, 0 } }, right = "outlet" },
  stop = { time = 0.1 },
}
LUA
expect 0 "inlet's pressure compresses the liquid" run plug.lua --threads 1
