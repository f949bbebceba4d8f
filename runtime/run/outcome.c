#include "runtime/run/outcome.h"

#include "runtime/measure/attached.h"
#include "runtime/measure/totals.h"

#include <math.h>

// In capillary times. A drop that bounces leaves after about 2.4, and one that tears after up to 5.
static const double SETTLED = 6, EARLIEST_VERDICT = 3;
static const double GRAZE = 0.3; // a shorter absence is no rebound
static const double LOOKS_PER_CAPILLARY_TIME = 25;
static const double LEAST_CHANGE = 0.005; // of the mass that was thrown
static const double LONGEST_FLIGHT = 5;   // times the whole run that was expected

static double fraction_of(const struct outcome *outcome) {
    return fmin(outcome->left / outcome->landed, 1);
}

// A drop may start with a speed, but already on the wall.
static void begin(struct outcome *outcome, const struct case_spec *spec, double mass,
                  double attached) {
    const bool is_thrown = spec->train_count > 0 ||
                           (spec->initial_velocity.given && !spec->initial_velocity.is_function);
    outcome->attached = attached;
    outcome->airborne = mass - attached;
    if (outcome->airborne <= LEAST_CHANGE * mass)
        outcome->airborne = outcome->landed = is_thrown && !spec->initial_solid.given ? mass : 0;
    if (spec->train_count > 0 && spec->initial_liquid.is_function && outcome->landed > 0)
        outcome->airborne = outcome->landed = 0;
}

static void note_change(struct outcome *outcome, double change, double thrown, double time,
                        double capillary_time) {
    if (change > 0 && outcome->left > 0 && time - outcome->leaving < GRAZE * capillary_time) {
        const double returned = fmin(change, outcome->left);
        outcome->left -= returned;
        outcome->largest_leaving = fmin(outcome->largest_leaving, outcome->left);
        change -= returned;
    }
    if (change < 0) {
        outcome->left -= change;
        outcome->leaving = time;
        if (-change > outcome->largest_leaving) {
            outcome->largest_leaving = -change;
            outcome->contact_time = time - outcome->landing;
        }
    } else if (fmin(change, thrown - outcome->landed) > LEAST_CHANGE * thrown) {
        outcome->landed = fmin(outcome->landed + change, thrown);
        outcome->landing = time;
    }
}

static bool is_known(const struct outcome *outcome, const struct solver *solver, double thrown,
                     double capillary_time) {
    const double time = outcome->time;
    if (outcome->landed < (1 - WHOLE_DROP_MARGIN / fmax((double)outcome->drops, 1)) * thrown)
        return false;
    return isfinite(solver_freezing(solver)->time) ||
           time - outcome->landing > SETTLED * capillary_time ||
           (fraction_of(outcome) > 1 - WHOLE_DROP_MARGIN &&
            time - outcome->leaving > GRAZE * capillary_time);
}

enum status outcome_watch(struct outcome *outcome, struct solver *solver,
                          const struct setup_description *description, struct error *error) {
    if (outcome->due_step < 0 || solver_steps(solver) < outcome->due_step)
        return STATUS_OK;
    const struct snapshot *snapshot = solver_snapshot(solver);
    const struct case_spec *spec = snapshot->spec;
    const bool is_first = outcome->due_step == 0;
    outcome->due_step = -1;
    if (!spec->has_gas || !spec->has_flow || spec->numerics.quasi_static ||
        description->gas_is_bubbles)
        return STATUS_OK;
    double share;
    TRY(measure_attached_share(snapshot, &share, error));
    const double mass = measure_totals(snapshot).mass, attached = share * mass;
    if (is_first)
        begin(outcome, spec, mass, attached);
    const double thrown =
        outcome->airborne + (spec->train_count > 0 ? solver_inflow(solver).drops_mass : 0);
    const double change = attached - outcome->attached, before = outcome->time;
    outcome->is_known &= outcome->drops == solver_drops(solver);
    outcome->drops = solver_drops(solver);
    outcome->time = snapshot->time;
    outcome->attached = attached;
    if (!outcome->is_known && thrown > 0) {
        if (fabs(change) > LEAST_CHANGE * thrown / fmax((double)outcome->drops, 1))
            note_change(outcome, change, thrown, (before + snapshot->time) / 2,
                        description->capillary_time);
        outcome->is_known = is_known(outcome, solver, thrown, description->capillary_time);
    }
    const double steps =
        description->capillary_time / LOOKS_PER_CAPILLARY_TIME / solver_step_size(solver);
    if (spec->train_count > 0 || (thrown > 0 && !outcome->is_known))
        outcome->due_step = solver_steps(solver) + (int64_t)fmin(fmax(steps, 10), 1000);
    return STATUS_OK;
}

bool outcome_ends_run(const struct outcome *outcome, const struct solver *solver,
                      const struct setup_description *description) {
    const bool is_current = outcome->drops == solver_drops(solver) && !solver_awaits_drops(solver);
    return is_current &&
           (outcome->is_known || solver_time(solver) > LONGEST_FLIGHT * description->duration);
}

void outcome_results(const struct outcome *outcome, const struct setup_description *description,
                     double results[RESULT_COUNT]) {
    const bool has_lasted =
        outcome->time - outcome->landing > EARLIEST_VERDICT * description->capillary_time;
    if (outcome->landed == 0 || !(outcome->is_known || has_lasted || outcome->drops > 1 ||
                                  fraction_of(outcome) > WHOLE_DROP_MARGIN))
        return;
    results[RESULT_REBOUND_FRACTION] = fraction_of(outcome);
    if (fraction_of(outcome) > WHOLE_DROP_MARGIN)
        results[RESULT_CONTACT_TIME] = outcome->contact_time;
}
