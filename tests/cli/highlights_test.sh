# The closing lines lead with what matters for the kind of case.
. "$(dirname "$0")/folder_helpers.sh"

# leads NAMES WORD...: the run's closing lines have just these results, and then the drifts.
leads() {
    expect 0 '' run "${@:2}" --threads 1
    local names
    names=$(sed -n '/^The run /,$s/^  \([a-z_]*\) .*/\1/p' said | grep -v _drift | xargs)
    [ "$names" = "$1" ] || fail "${*:2} closes with $names"
}

leads 'freezing_time height volume_ratio tip_angle' film --set cells=12
leads 'solid_volume height contact_diameter' <(sed 's/^  stop/  numerics = { quasi_static = true },\n&/' drop.lua) --out resting
leads 'max_spread_diameter max_spread_time max_contact_diameter height' \
    impact --set cells=16 --set freezing=false --set time=0.002
leads 'gas_centroid_y gas_velocity_y' bubble --set cells=24
leads 'solid_volume heat_flow_bottom' slab.lua --set time=0.1
