#include "runtime/run/audit.h"

#include "runtime/measure/ranges.h"
#include "runtime/measure/shape.h"
#include "runtime/measure/solid.h"
#include "runtime/measure/totals.h"
#include "runtime/solver/surfaces.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A look costs about one step on one thread. What it seeks lasts far longer than these gaps.
enum { FEWEST_STEPS_BETWEEN = 250, LOOKS_PER_AGE = 20 };
// Solid that a wall melts free may soon be gone.
enum { FEWEST_STEPS_IF_MELTING = 20, LOOKS_PER_AGE_IF_MELTING = 100 };
static const double LARGEST_ENERGY_DRIFT = 0.01;
// Of the heat content. Where next to no heat crosses, rounding may be a large share of what does.
static const double NEGLIGIBLE_HEAT = 1e-5;
static const double LARGEST_DRIFT = 0.01;
// Of the gas, which takes up all of the method's compression. It is 1% of a bubble's diameter.
static const double LARGEST_BUBBLE_DRIFT = 0.03;
// The share of curvature's surplus that is the error of interpolating between cells, at a width
// of 4.
static const double CURVATURE_DOUBT = 0.2;
// Of the material's volume. The last pocket of a drop or film that freezes from a wall is smaller.
static const double LARGEST_SEALED_CHANGE = 0.0025;
// A steady flow keeps its volume under any pressure, so only a large one tells of a fault.
static const double LARGEST_COMPRESSION = 0.5;
static const double LARGEST_MACH = 0.3;     // of the root mean square speed
static const double NEGLIGIBLE_SKIN = 0.01; // cells

// The volume inside C = 1/2 less what the mass budget gives, relative to the start; 0 if that is
// within the limit. The budget fixes the sum of C, with freezing and outflow, so it is the surplus
// of that sum which must stay. A change of curvature may excuse a change of it, but never adds to
// it.
static double excessive_drift(struct audit *audit, const struct snapshot *snapshot,
                              bool of_bubbles) {
    const struct totals totals = measure_totals(snapshot);
    const double enclosed = measure_enclosed_volume(snapshot);
    const double surplus = totals.liquid_volume + totals.solid_volume - enclosed;
    // Curvature's part goes as the square of the profile's width, so a quarter is left at half of
    // it.
    const double curvature_surplus = 4 * (measure_sharpened_volume(snapshot) - enclosed);
    if (audit->volume <= 0) {
        audit->volume = of_bubbles ? totals.gas_volume : enclosed;
        audit->surplus = surplus;
        audit->curvature_surplus = curvature_surplus;
        return 0;
    }
    if (case_has_side(snapshot->spec, BOUNDARY_INLET))
        audit->volume = fmax(audit->volume, of_bubbles ? totals.gas_volume : enclosed);
    const double gain = audit->surplus - surplus;
    const double unexplained = gain + curvature_surplus - audit->curvature_surplus;
    const double drift = fmin(fmax(unexplained, fmin(gain, 0)), fmax(gain, 0));
    const double limit = fmax((of_bubbles ? LARGEST_BUBBLE_DRIFT : LARGEST_DRIFT) * audit->volume,
                              CURVATURE_DOUBT * fabs(curvature_surplus));
    return fabs(drift) > limit ? drift / audit->volume : 0;
}

// Sound from an impact squeezes the liquid for a moment, so a drift must last for two looks.
static void check_volume(struct audit *audit, const struct snapshot *snapshot,
                         const struct setup_description *description, bool is_last) {
    const double before = audit->drift;
    const bool of_bubbles = description->gas_is_bubbles;
    audit->drift = excessive_drift(audit, snapshot, of_bubbles);
    if (is_last ? audit->drift == 0 : before * audit->drift <= 0)
        return;
    const char *remedy =
        "Refine domain.cells, or try model = \"allen_cahn\", which keeps it better";
    if (audit->warnings.text[WARNING_SEALED_LIQUID][0])
        remedy = "The liquid that is sealed in may be the cause; otherwise refine domain.cells";
    else if (strcmp(snapshot->spec->model, "allen_cahn") == 0)
        remedy = "Refine domain.cells, or lower numerics.mach";
    (void)snprintf(audit->warnings.text[WARNING_VOLUME_DRIFT], WARNING_SIZE,
                   "the volume %s C = 1/2 has drifted from what the mass budget gives: by t = %.3g "
                   "s it is %.1f%% too %s, so sizes and shapes are off. %s",
                   of_bubbles ? "of the gas outside" : "inside", snapshot->time,
                   100 * fabs(audit->drift), (audit->drift > 0) != of_bubbles ? "large" : "small",
                   remedy);
}

static enum status check_sealed_liquid(const struct snapshot *snapshot, char *warning,
                                       struct error *error) {
    const struct case_spec *spec = snapshot->spec;
    const double change = fabs(spec->material.liquid.density / spec->material.solid.density - 1);
    // The set-up has warned of a domain that has no room at all.
    if (change == 0 || !case_has_room(spec))
        return STATUS_OK;
    struct sealed_liquid sealed;
    TRY(measure_sealed_liquid(snapshot, &sealed, error));
    if (sealed.share * change > LARGEST_SEALED_CHANGE)
        (void)snprintf(
            warning, WARNING_SIZE,
            "liquid is sealed in by solid at t = %.3g s, near %s: %.0f%% of the "
            "material. The solid cannot bulge or crack, so that liquid's change of "
            "volume is lost, and the final volume and shape will be wrong. Keep part of "
            "the surface above the melting point, or give the solid the liquid's density",
            snapshot->time, label_place(spec, sealed.at).text, 100 * sealed.share);
    return STATUS_OK;
}

static enum status check_loose_solid(const struct snapshot *snapshot,
                                     const struct solid_setting *setting, char *warning,
                                     struct error *error) {
    struct loose_solid loose;
    TRY(measure_loose_solid(snapshot, setting, &loose, error));
    if (loose.mover != SOLID_RESTS)
        (void)snprintf(warning, WARNING_SIZE,
                       "solid is attached to no wall at t = %.3g s, near %s, and %s should move "
                       "it. Solid does not move in this model, so the run shows it held in place. "
                       "Let it touch a wall, or end the run before then with stop.time",
                       snapshot->time, label_place(snapshot->spec, loose.at).text,
                       loose.mover == SOLID_GRAVITY ? "gravity" : "its own speed or the flow");
    return STATUS_OK;
}

// A slow surface can freeze as soon as it passes the centres of the cells beside the wall.
static void check_hovering_solid(const struct snapshot *snapshot, char *warning) {
    const struct case_spec *spec = snapshot->spec;
    const struct mirrors mirrors = mirrors_find(snapshot);
    const struct extent base = measure_frozen_base(snapshot);
    const double frozen = extent_diameter(&base, &mirrors, spec);
    if (frozen < 2 * spec->numerics.interface_width * spec->spacing)
        return;
    const struct extent footprint = measure_footprint(snapshot);
    const double wetted = extent_diameter(&footprint, &mirrors, spec);
    if (wetted < frozen / 2)
        (void)snprintf(warning, WARNING_SIZE,
                       "the surface has frozen less than a cell above the bottom at t = %.3g s. "
                       "The solid's base is %.3g m wide, but contact_diameter reads %.3g m. The "
                       "gas in the gap is not resolved, and slows the freezing. Compare with a "
                       "lower contact angle",
                       snapshot->time, frozen, wetted);
}

// A cut cell holds less of a skin than a whole one, and keeps the gas that a drop traps.
static enum status check_thin_solid(struct solver *solver, const struct record *record,
                                    char *warning, struct error *error) {
    const struct case_spec *spec = solver_snapshot(solver)->spec;
    struct surface *surfaces;
    const enum status status = solver_surfaces(solver, &surfaces, error);
    double cooled_area = 0;
    for (size_t body = 0; status == STATUS_OK && body < spec->body_count; body++)
        if (surfaces[body].figures[SURFACE_HEAT_FLOW] < 0)
            cooled_area += surfaces[body].figures[SURFACE_WETTED_AREA];
    free(surfaces);
    const double *values = record->row.values;
    const double solid = values[COLUMN_SOLID_VOLUME], cell_thick = cooled_area * spec->spacing;
    if (solid > NEGLIGIBLE_SKIN * cell_thick && solid < cell_thick)
        (void)snprintf(warning, WARNING_SIZE,
                       "the solid on the bodies is only %.2g cells thick at t = %.3g s, so there "
                       "may be up to 40%% too little of it. Refine domain.cells, or make the "
                       "surface a side of the domain",
                       solid / cell_thick, values[COLUMN_TIME]);
    return status;
}

// An inlet delivers its flow against any pressure, so a way that narrows compresses the liquid.
static void check_compression(const struct snapshot *snapshot,
                              const struct setup_description *description, double sound_speed,
                              char *warning) {
    const double stiffness = snapshot->spec->material.liquid.density * sound_speed * sound_speed;
    const double share = measure_pressure_excess(snapshot, description->base_pressure) / stiffness;
    if (share > LARGEST_COMPRESSION)
        (void)snprintf(
            warning, WARNING_SIZE,
            "the inlet's pressure compresses the liquid by %.0f%% at t = %.3g s, so less "
            "of it gets through than enters. If solid has blocked the way, drive the "
            "flow by the pressure on two outlets; otherwise lower numerics.mach",
            100 * share, snapshot->time);
}

// Only RK3 and the quasi-static mode keep the speed of sound that the set-up chose.
static void check_mach(const struct snapshot *snapshot, double sound_speed, char *warning) {
    const struct totals totals = measure_totals(snapshot);
    const double moving = totals.mass + snapshot->spec->gas.density * totals.gas_volume;
    const double mach = sqrt(2 * totals.kinetic_energy / moving) / sound_speed;
    if (mach > LARGEST_MACH)
        (void)snprintf(
            warning, WARNING_SIZE,
            "the flow is at Mach %.2g at t = %.3g s, far faster than the set-up expected, "
            "and so is compressible. The split step follows such a flow; a part that drives it can "
            "also state its speed, with program:drive",
            mach, snapshot->time);
}

static void check_energy(const struct record *record, char *warning) {
    const double drift = record->row.values[COLUMN_ENERGY_DRIFT];
    const double scale = fmax(record->heat_crossed, record->initial.energy_magnitude);
    if (fabs(drift) > LARGEST_ENERGY_DRIFT && fabs(record->lost_heat) > NEGLIGIBLE_HEAT * scale)
        (void)snprintf(
            warning, WARNING_SIZE,
            "the energy budget is off by %.1f%% at t = %.3g s: heat has %s that no side "
            "or source accounts for, so temperatures and freezing times are off. "
            "Lower numerics.mach or numerics.compression; a part must add its heat in heat_source",
            100 * fabs(drift), record->row.values[COLUMN_TIME],
            drift > 0 ? "appeared" : "vanished");
}

void audit_check_ranges(struct audit *audit, const struct snapshot *snapshot) {
    const struct case_spec *spec = snapshot->spec;
    char *warning = audit->warnings.text[WARNING_BEYOND_RANGE];
    for (size_t n = 0; n < spec->range_count && !warning[0]; n++) {
        const struct case_range *range = &spec->ranges[n];
        const double found = measure_beyond_range(snapshot, range);
        if (!isnan(found))
            (void)snprintf(warning, WARNING_SIZE,
                           "%s is known from %.4g to %.4g degrees, but is needed at %.4g by t = "
                           "%.3g s. A value "
                           "from within that range stands in; give a table that reaches further",
                           range->key, range->low, range->high, found, snapshot->time);
    }
}

static int64_t step_after(int64_t step, int64_t fewest, int64_t looks_per_age) {
    return step + (step / looks_per_age > fewest ? step / looks_per_age : fewest);
}

enum status audit_look(struct audit *audit, const struct snapshot *snapshot,
                       const struct setup_description *description, double sound_speed,
                       int64_t step, bool is_last, struct error *error) {
    const struct case_spec *spec = snapshot->spec;
    audit->thorough_step = step_after(step, FEWEST_STEPS_BETWEEN, LOOKS_PER_AGE);
    audit_check_ranges(audit, snapshot);
    if (!spec->has_flow)
        return STATUS_OK;
    char *sealed = audit->warnings.text[WARNING_SEALED_LIQUID];
    char *loose = audit->warnings.text[WARNING_LOOSE_SOLID];
    char *hovering = audit->warnings.text[WARNING_HOVERING_SOLID];
    if (spec->material.freezes && !sealed[0])
        TRY(check_sealed_liquid(snapshot, sealed, error));
    if (spec->material.freezes && !loose[0])
        TRY(check_loose_solid(snapshot, &description->solid_setting, loose, error));
    if (spec->material.freezes && spec->has_gas && !hovering[0] &&
        spec->boundary[SIDE_BOTTOM].type == BOUNDARY_WALL)
        check_hovering_solid(snapshot, hovering);
    if (spec->has_gas && !audit->warnings.text[WARNING_VOLUME_DRIFT][0])
        check_volume(audit, snapshot, description, is_last);
    if (case_has_side(spec, BOUNDARY_INLET) && !audit->warnings.text[WARNING_COMPRESSION][0])
        check_compression(snapshot, description, sound_speed,
                          audit->warnings.text[WARNING_COMPRESSION]);
    if (!audit->warnings.text[WARNING_MACH][0] && spec->numerics.mach == 0)
        check_mach(snapshot, sound_speed, audit->warnings.text[WARNING_MACH]);
    return STATUS_OK;
}

static enum status look_at_solver(struct audit *audit, struct solver *solver,
                                  const struct setup_description *description, bool is_last,
                                  struct error *error) {
    if (audit->drops != solver_drops(solver)) // each brings its own surplus
        audit->volume = audit->drift = 0;
    audit->drops = solver_drops(solver);
    solver_warn_of_functions(solver, audit->warnings.text[WARNING_FAST_FUNCTION], WARNING_SIZE);
    char *shut = audit->warnings.text[WARNING_SHUT_INLET];
    const double share = shut[0] ? 0 : solver_shut_inflow(solver);
    if (share > LARGEST_DRIFT)
        (void)snprintf(
            shut, WARNING_SIZE,
            "solid covers an inlet at t = %.3g s, and keeps out %.0f%% of its flow. Warm the sides "
            "beside the inlet, or drive the flow by the pressure on two outlets",
            solver_time(solver), 100 * share);
    char *shortcut = audit->warnings.text[WARNING_SHORTCUT];
    if (!shortcut[0] && solver_shortcut_fault(solver))
        (void)snprintf(shortcut, WARNING_SIZE, "at t = %.3g s: %s", solver_time(solver),
                       solver_shortcut_fault(solver));
    return audit_look(audit, solver_snapshot(solver), description, solver_sound_speed(solver),
                      solver_steps(solver), is_last, error);
}

enum status audit_follow(struct audit *audit, struct solver *solver,
                         const struct setup_description *description, struct error *error) {
    const int64_t step = solver_steps(solver);
    char *loose = audit->warnings.text[WARNING_LOOSE_SOLID];
    if (step < audit->due_step)
        return STATUS_OK;
    if (step >= audit->thorough_step)
        TRY(look_at_solver(audit, solver, description, false, error));
    else if (!loose[0])
        TRY(check_loose_solid(solver_snapshot(solver), &description->solid_setting, loose, error));
    const int64_t soon = step_after(step, FEWEST_STEPS_IF_MELTING, LOOKS_PER_AGE_IF_MELTING);
    const bool may_come_free = description->solid_setting.may_melt_free && !loose[0];
    audit->due_step = may_come_free && soon < audit->thorough_step ? soon : audit->thorough_step;
    return STATUS_OK;
}

enum status audit_close(struct audit *audit, struct solver *solver,
                        const struct setup_description *description, const struct record *record,
                        struct error *error) {
    const struct case_spec *spec = solver_snapshot(solver)->spec;
    char *skin = audit->warnings.text[WARNING_HOVERING_SOLID];
    if (spec->has_heat)
        check_energy(record, audit->warnings.text[WARNING_ENERGY_DRIFT]);
    if (spec->has_flow && spec->has_gas && spec->material.freezes && !skin[0])
        TRY(check_thin_solid(solver, record, skin, error));
    return look_at_solver(audit, solver, description, true, error);
}
