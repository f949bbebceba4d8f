#include "runtime/run/record.h"

#include "runtime/measure/front.h"

#include <math.h>

// A contact line moves about a cell in this many steps, and far less as it turns.
enum { WATCH_STEPS = 40 };
static const double LAST_LIQUID = 0.06; // of the first; it makes the flanks that give a tip's angle
// The material is frozen when the cells from C = 1/2 are. But the surface's outer half holds most
// of a cell's depth of it, so the time is that at which the cells from this C have followed, if
// they do.
static const double CORE = 0.5, OUTER = 0.2;
// The surface's outer half freezes a little later, and mist in a warm gas may never do.
static const double TRACE_OF_LIQUID = 1e-5, LONGEST_AFTERMATH = 1.25;

struct record record_begin(const struct snapshot *snapshot) {
    const struct case_spec *spec = snapshot->spec;
    return (struct record){.mirrors = mirrors_find(snapshot),
                           .initial = measure_totals(snapshot),
                           .initial_enclosed_volume =
                               spec->has_gas ? measure_enclosed_volume(snapshot) : 0,
                           .initial_unfrozen_cells =
                               spec->material.freezes ? measure_unfrozen_cells(snapshot, CORE) : 0,
                           .freezing_time = NAN,
                           .end_of_liquid = NAN};
}

static bool liquid_is_gone(const struct record *record, const struct snapshot *snapshot) {
    if (!snapshot->spec->has_gas || snapshot->time >= LONGEST_AFTERMATH * record->freezing_time)
        return true;
    const struct totals totals = measure_totals(snapshot);
    return totals.liquid_volume <= TRACE_OF_LIQUID * totals.solid_volume;
}

// A quarter of the steps that the liquid would last at its present rate. A cell that the surface
// rises into adds to the liquid, even when little is left.
static double steps_to_wait(double before, double now, double steps) {
    return now < before ? now / (before - now) * steps / 4 : fmax(now, 1);
}

static double watch_outer_half(struct record *record, const struct snapshot *snapshot,
                               double steps) {
    const double before = record->outer_cells;
    record->outer_cells = measure_unfrozen_cells(snapshot, OUTER);
    if (record->outer_cells > 0)
        return steps_to_wait(before, record->outer_cells, steps);
    record->freezing_time = snapshot->time;
    return INFINITY;
}

// Returns the steps until it must look again, which is ever sooner as the liquid runs out.
static double watch_freezing(struct record *record, const struct snapshot *snapshot, double step) {
    const double unfrozen = measure_unfrozen_cells(snapshot, CORE);
    const double steps = step - record->unfrozen_step;
    double wait = INFINITY;
    if (unfrozen > 0) {
        record->freezing_time = record->end_of_liquid = NAN;
        record->outer_cells = 0;
        wait = steps_to_wait(record->unfrozen_cells, unfrozen, steps);
    } else if (record->unfrozen_cells > 0 || (step == 0 && snapshot->spec->stop_frozen)) {
        record->freezing_time = snapshot->time;
        wait = watch_outer_half(record, snapshot, steps);
    } else if (record->outer_cells > 0 && isnan(record->end_of_liquid)) {
        wait = watch_outer_half(record, snapshot, steps);
    }
    if (isfinite(record->freezing_time) && isnan(record->end_of_liquid) &&
        liquid_is_gone(record, snapshot))
        record->end_of_liquid = snapshot->time;
    record->unfrozen_cells = unfrozen;
    record->unfrozen_step = step;
    return wait;
}

double record_watch(struct record *record, const struct snapshot *snapshot, int64_t step) {
    const struct case_spec *spec = snapshot->spec;
    if (spec->has_gas) {
        struct extent extent, footprint;
        measure_extent_and_footprint(snapshot, &extent, &footprint);
        const double diameter = extent_diameter(&extent, &record->mirrors, spec);
        if (diameter > record->max_spread_diameter) {
            record->max_spread_diameter = diameter;
            record->max_spread_time = snapshot->time;
        }
        const double contact = extent_diameter(&footprint, &record->mirrors, spec);
        if (contact > record->max_contact_diameter)
            record->max_contact_diameter = contact;
    }
    double wait = fmax(WATCH_STEPS, (double)step / 1000);
    double steps_left = INFINITY;
    if (spec->material.freezes) {
        steps_left = watch_freezing(record, snapshot, (double)step);
        wait = fmin(fmin(wait, (double)step), fmax(steps_left, FREEZING_RESOLUTION * (double)step));
    }
    record->watch_step = step + (int64_t)fmax(wait, 1);
    return steps_left < 1 ? steps_left : INFINITY;
}

bool record_is_ending(const struct record *record) {
    return record->unfrozen_cells > 0 &&
           record->unfrozen_cells < LAST_LIQUID * record->initial_unfrozen_cells;
}

static double ratio_or_zero(double part, double whole) {
    return whole == 0 ? 0 : part / whole;
}

// The initial mass or, if that is more, what the inlets have let in.
static double mass_scale(const struct record *record, const struct case_spec *spec) {
    double entered = 0;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (spec->boundary[side].type == BOUNDARY_INLET)
            entered += record->row_inflow.mass[side];
    return fmax(record->initial.mass, entered);
}

static void measure_budgets(struct record *record, const struct snapshot *snapshot,
                            const struct totals *totals, const struct solver_inflow *inflow,
                            double *values) {
    const double elapsed = snapshot->time - record->row.values[COLUMN_TIME];
    double mass = totals->mass - record->initial.mass;
    double energy = totals->energy - record->initial.energy;
    bool insulated = true;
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
    results[RESULT_FREEZING_TIME] = record->freezing_time;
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
    if (isfinite(record->freezing_time))
        results[RESULT_TIP_ANGLE] = measure_tip_angle(snapshot, &record->mirrors);
    if (!spec->initial_liquid.is_function)
        return;
    results[RESULT_VOLUME_RATIO] =
        measure_enclosed_volume(snapshot) / record->initial_enclosed_volume;
    results[RESULT_MATERIAL_VOLUME_RATIO] =
        (last[COLUMN_LIQUID_VOLUME] + last[COLUMN_SOLID_VOLUME]) /
        (record->initial.liquid_volume + record->initial.solid_volume);
}
