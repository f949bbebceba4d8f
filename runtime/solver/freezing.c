#include "runtime/solver/freezing.h"

#include "runtime/measure/totals.h"

#include <math.h>

enum { USUAL_WAIT = 40 };               // steps
static const double LAST_LIQUID = 0.06; // of the first; it makes the flanks that give a tip's angle
// The material is frozen when the cells from C = 1/2 are. But the surface's outer half holds most
// of a cell's depth of it, so the time is that at which the cells from this C have followed, if
// they do.
static const double CORE = 0.5, OUTER = 0.2;
// The surface's outer half freezes a little later, and mist in a warm gas may never do.
static const double TRACE_OF_LIQUID = 1e-5, LONGEST_AFTERMATH = 1.25;

static bool liquid_is_gone(const struct freezing *freezing, const struct snapshot *snapshot) {
    if (!snapshot->spec->has_gas || snapshot->time >= LONGEST_AFTERMATH * freezing->time)
        return true;
    const struct totals totals = measure_totals(snapshot);
    return totals.liquid_volume <= TRACE_OF_LIQUID * totals.solid_volume;
}

// A quarter of the steps that the liquid would last at its present rate. A cell that the surface
// rises into adds to the liquid, even when little is left.
static double steps_to_wait(double before, double now, double steps) {
    return now < before ? now / (before - now) * steps / 4 : fmax(now, 1);
}

static double watch_outer_half(struct freezing *freezing, const struct snapshot *snapshot,
                               double steps) {
    const double before = freezing->outer_cells;
    freezing->outer_cells = measure_unfrozen_cells(snapshot, OUTER);
    if (freezing->outer_cells > 0)
        return steps_to_wait(before, freezing->outer_cells, steps);
    freezing->time = snapshot->time;
    return INFINITY;
}

// Solid that a side or a part of the user's own may melt has its freezing still to come.
static bool ends_if_solid_at_start(const struct case_spec *spec) {
    const uint64_t *own_model = spec->model_digest.words;
    return spec->stop_frozen && !case_may_warm(spec) && !own_model[0] && !own_model[1];
}

// Returns the steps until it must look again, which is ever sooner as the liquid runs out.
static double watch_freezing(struct freezing *freezing, const struct snapshot *snapshot,
                             double step) {
    const double unfrozen = measure_unfrozen_cells(snapshot, CORE);
    const double steps = step - freezing->unfrozen_step;
    double wait = INFINITY;
    if (unfrozen > 0) {
        freezing->time = freezing->end_of_liquid = NAN;
        freezing->outer_cells = 0;
        wait = steps_to_wait(freezing->unfrozen_cells, unfrozen, steps);
    } else if (freezing->unfrozen_cells > 0 ||
               (step == 0 && ends_if_solid_at_start(snapshot->spec))) {
        // A domain that has yet to fill, or has drained, is not frozen.
        if (measure_totals(snapshot).solid_volume > 0) {
            freezing->time = snapshot->time;
            wait = watch_outer_half(freezing, snapshot, steps);
        }
    } else if (freezing->outer_cells > 0 && isnan(freezing->end_of_liquid)) {
        wait = watch_outer_half(freezing, snapshot, steps);
    }
    if (isfinite(freezing->time) && isnan(freezing->end_of_liquid) &&
        liquid_is_gone(freezing, snapshot))
        freezing->end_of_liquid = snapshot->time;
    freezing->unfrozen_cells = unfrozen;
    freezing->unfrozen_step = step;
    return wait;
}

double freezing_watch(struct freezing *freezing, const struct snapshot *snapshot, int64_t step) {
    if (step == 0)
        *freezing =
            (struct freezing){.initial_unfrozen_cells = measure_unfrozen_cells(snapshot, CORE),
                              .time = NAN,
                              .end_of_liquid = NAN};
    const double age = (double)step, steps_left = watch_freezing(freezing, snapshot, age);
    const double wait =
        fmin(fmin(fmax(USUAL_WAIT, age / 1000), age), fmax(steps_left, FREEZING_RESOLUTION * age));
    freezing->due_step = step + (int64_t)fmax(wait, 1);
    return steps_left < 1 ? steps_left : INFINITY;
}

bool freezing_is_ending(const struct freezing *freezing) {
    return freezing->unfrozen_cells > 0 &&
           freezing->unfrozen_cells < LAST_LIQUID * freezing->initial_unfrozen_cells;
}
