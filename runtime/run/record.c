#include "runtime/run/record.h"

#include "runtime/measure/front.h"

#include <math.h>

// A contact line moves about a cell between watches. It can turn sharply, so they come sooner as it
// slows.
enum { WATCH_STEPS = 30, PEAK_STEPS = 6 };
static const double LEAST_GAIN = 0.01; // cells, below which it has stopped

struct record record_begin(const struct snapshot *snapshot) {
    const struct case_spec *spec = snapshot->spec;
    return (struct record){.mirrors = mirrors_find(snapshot),
                           .initial = measure_totals(snapshot),
                           .initial_enclosed_volume =
                               spec->has_gas ? measure_enclosed_volume(snapshot) : 0};
}

void record_watch(struct record *record, const struct snapshot *snapshot, int64_t step) {
    const struct case_spec *spec = snapshot->spec;
    bool nears_peak = false;
    if (spec->has_gas) {
        struct extent extent, footprint;
        measure_extent_and_footprint(snapshot, &extent, &footprint);
        const double diameter = extent_diameter(&extent, &record->mirrors, spec);
        if (diameter > record->max_spread_diameter) {
            record->max_spread_diameter = diameter;
            record->max_spread_time = snapshot->time;
        }
        const double contact = extent_diameter(&footprint, &record->mirrors, spec);
        const double gain = (contact - record->max_contact_diameter) / spec->spacing;
        nears_peak = gain > LEAST_GAIN && gain < 1;
        if (contact > record->max_contact_diameter)
            record->max_contact_diameter = contact;
    }
    record->watch_step =
        step + (int64_t)fmax(nears_peak ? PEAK_STEPS : WATCH_STEPS, (double)step / 1000);
}

static double ratio_or_zero(double part, double whole) {
    return whole == 0 ? 0 : part / whole;
}

// The mass of the start and the drops or, if that is more, what the inlets have let in.
static double mass_scale(const struct record *record, const struct case_spec *spec) {
    double entered = 0;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (spec->boundary[side].type == BOUNDARY_INLET)
            entered += record->row_inflow.mass[side];
    return fmax(record->initial.mass + record->row_inflow.drops_mass, entered);
}

static void measure_budgets(struct record *record, const struct snapshot *snapshot,
                            const struct totals *totals, const struct solver_inflow *inflow,
                            double *values) {
    const double elapsed = snapshot->time - record->row.values[COLUMN_TIME];
    double mass = totals->mass - record->initial.mass - inflow->drops_mass;
    double energy =
        totals->energy - record->initial.energy - inflow->released - inflow->drops_energy;
    bool insulated = inflow->released == 0;
    record->heat_crossed += fabs(inflow->released - record->row_inflow.released);
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const double heat = inflow->energy[side] - record->row_inflow.energy[side];
        values[COLUMN_HEAT_FLOW + side] = ratio_or_zero(heat, elapsed);
        record->heat_crossed += fabs(heat);
        mass -= inflow->mass[side];
        const struct plate *plate = snapshot->plates[side];
        if (plate)
            values[COLUMN_SURFACE_TEMPERATURE + side] = plate_mean_surface_temperature(plate);
        energy -= plate && plate->layers > 0 ? plate->supplied - plate_stored_heat(plate)
                                             : inflow->energy[side];
        insulated &= !series_has(snapshot->spec, (enum column)(COLUMN_HEAT_FLOW + side));
    }
    record->row_inflow = *inflow;
    record->lost_heat = -energy;
    // Where next to no heat crosses, only the heat content is a scale that rounding does not swamp.
    const double content = fmax(record->initial.energy_magnitude, totals->energy_magnitude);
    const bool crossed = !insulated && record->heat_crossed > 1e-9 * content;
    values[COLUMN_MASS_DRIFT] = ratio_or_zero(mass, mass_scale(record, snapshot->spec));
    values[COLUMN_ENERGY_DRIFT] = ratio_or_zero(energy, crossed ? record->heat_crossed : content);
}

static enum status measure_shape(const struct snapshot *snapshot, const struct mirrors *mirrors,
                                 double *values, struct error *error) {
    struct extent extent, footprint;
    measure_extent_and_footprint(snapshot, &extent, &footprint);
    values[COLUMN_HEIGHT] = fmax(extent.high[1], 0);
    values[COLUMN_SPREAD_DIAMETER] = extent_diameter(&extent, mirrors, snapshot->spec);
    values[COLUMN_CONTACT_DIAMETER] = extent_diameter(&footprint, mirrors, snapshot->spec);
    if (series_has(snapshot->spec, COLUMN_FRONT_RADIUS)) {
        struct front front;
        TRY(measure_front(snapshot, mirrors, &front, error));
        values[COLUMN_FRONT_RADIUS] = front.radius;
        values[COLUMN_FRONT_HEIGHT] = front.height;
        values[COLUMN_FRONT_AXIS_HEIGHT] = front.axis_height;
    }
    return STATUS_OK;
}

// Where nothing can make room, both phases have the same mass in a volume.
static double melted_fraction(const struct case_spec *spec, const struct totals *totals) {
    const double ratio = spec->has_flow && case_has_room(spec)
                             ? spec->material.solid.density / spec->material.liquid.density
                             : 1;
    return ratio_or_zero(totals->liquid_volume,
                         totals->liquid_volume + ratio * totals->solid_volume);
}

enum status record_row(struct record *record, const struct snapshot *snapshot,
                       const struct solver_inflow *inflow, struct error *error) {
    const struct totals totals = measure_totals(snapshot);
    struct row row = {{
        [COLUMN_TIME] = snapshot->time,
        [COLUMN_LIQUID_VOLUME] = totals.liquid_volume,
        [COLUMN_SOLID_VOLUME] = totals.solid_volume,
        [COLUMN_GAS_CENTROID_Y] = ratio_or_zero(totals.gas_y, totals.gas_volume),
        [COLUMN_GAS_VELOCITY_Y] = ratio_or_zero(totals.gas_velocity_y, totals.gas_volume),
        [COLUMN_MAX_SPEED] = totals.max_speed,
        [COLUMN_KINETIC_ENERGY] = totals.kinetic_energy,
        [COLUMN_MELTED_FRACTION] = melted_fraction(snapshot->spec, &totals),
        [COLUMN_STORED_ENERGY] = totals.energy - record->initial.energy,
    }};
    measure_budgets(record, snapshot, &totals, inflow, row.values);
    if (snapshot->spec->has_gas)
        TRY(measure_shape(snapshot, &record->mirrors, row.values, error));
    record->row = row;
    return STATUS_OK;
}

void record_results(const struct record *record, const struct case_spec *spec,
                    const struct snapshot *snapshot, double results[RESULT_COUNT]) {
    const double *last = record->row.values;
    results[RESULT_MASS_DRIFT] = last[COLUMN_MASS_DRIFT];
    if (spec->has_heat)
        results[RESULT_ENERGY_DRIFT] = last[COLUMN_ENERGY_DRIFT];
    if (!spec->has_gas || !snapshot)
        return;
    results[RESULT_MAX_SPREAD_DIAMETER] = record->max_spread_diameter;
    results[RESULT_MAX_SPREAD_TIME] = record->max_spread_time;
    if (series_has(spec, COLUMN_CONTACT_DIAMETER))
        results[RESULT_MAX_CONTACT_DIAMETER] = record->max_contact_diameter;
    results[RESULT_MASS_OUTFLOW] = 0;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (spec->boundary[side].type == BOUNDARY_OUTLET)
            results[RESULT_MASS_OUTFLOW] -=
                record->row_inflow.mass[side] / mass_scale(record, spec);
    results[RESULT_HEIGHT] = last[COLUMN_HEIGHT];
    if (isfinite(results[RESULT_FREEZING_TIME]))
        results[RESULT_TIP_ANGLE] = measure_tip_angle(snapshot, &record->mirrors);
    if (!spec->initial_liquid.is_function || spec->train_count > 0)
        return;
    results[RESULT_VOLUME_RATIO] =
        measure_enclosed_volume(snapshot) / record->initial_enclosed_volume;
    results[RESULT_MATERIAL_VOLUME_RATIO] =
        (last[COLUMN_LIQUID_VOLUME] + last[COLUMN_SOLID_VOLUME]) /
        (record->initial.liquid_volume + record->initial.solid_volume);
}
