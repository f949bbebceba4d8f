# What a run writes, against exact answers.
. "$(dirname "$0")/folder_helpers.sh"

expect 0 'freezing_time' run slab.lua --threads 1
series=out/slab/series.csv
[ "$(result out/slab status)" = finished ] || fail "the status is wrong"
[ "$(head -1 $series)" = time,liquid_volume,solid_volume,heat_flow_bottom,mass_drift,energy_drift,middle,melted_fraction,stored_energy ] ||
    fail "the header is $(head -1 $series)"
[ "$(wc -l < $series)" -gt 200 ] || fail "too few rows"
near "$(column $series time | tail -1)" "$(result out/slab freezing_time)" 0
near "$(column $series solid_volume | tail -1)" 4e-7 1e-15
near "$(column $series heat_flow_bottom | tail -1)" -40 1e-6
near "$(result out/slab energy_drift)" 0 1e-9
# The latent heat takes 3 s. Cooling the ice takes less than the 0.5 s of a linear profile.
near "$(result out/slab freezing_time)" 3.4 0.1
expect_whole out/slab

# The moment of freezing does not depend on the rows. Here a step is 0.1% of it.
expect 0 '' run slab.lua --set rows=2 --out sparse --threads 1 --quiet
[ ! -s said ] || fail "--quiet said $(cat said)"
near "$(result sparse freezing_time)" "$(result out/slab freezing_time)" 0.007

expect 0 '' run slab.lua --set geometry=axisymmetric --set time=1 --out round --threads 1
near "$(last round heat_flow_bottom)" "-1e5 * atan2(0, -1) * 16e-8" 1e-9
[ -z "$(result round freezing_time)" ] || fail "it froze too soon"

expect 0 '' run drop.lua --threads 1
series=out/drop/series.csv
[ "$(column $series time | xargs)" = "0 3e-05 6e-05 9e-05 0.0001" ] || fail "rows are off their times"
[ "$(grep -o 'timestep="[^"]*' out/drop/fields.pvd | cut -c 11- | xargs)" = "0 4e-05 8e-05 0.0001" ] ||
    fail "snapshots are off their times"
[ -e out/drop/frame_0003.png ] && [ -s out/drop/report.html ] || fail "a picture is missing"
near "$(column $series height | head -1)" 1.25e-3 1e-6
# Extrapolating a curved surface to the wall errs by 0.75 spacing^2 / radius.
near "$(column $series contact_diameter | head -1)" 2.5e-3 4.2e-6
near "$(column $series flank | head -1)" 1e-3 2e-6
near "$(result out/drop max_spread_diameter)" 2.5e-3 2e-5
near "$(result out/drop volume_ratio)" 1 0.01
near "$(awk -F, 'NR == 10 { print sqrt($1^2 + $2^2) }' out/drop/outline.csv)" 1.25e-3 1e-5

# A run that diverges keeps what it has.
expect 3 'diverged.* x = ' run burst.lua --threads 1
[ "$(result out/burst status)" = diverged ] && [ -s out/burst/report.html ] || fail "no account of it"
near "$(last out/burst time)" 0.03 0
[ -e out/burst/frame_0001.png ] || fail "no picture of it"
expect_whole out/burst
