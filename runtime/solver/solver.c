// Steps through time.
#include "runtime/solver/internal.h"

#include "runtime/solver/conduction.h"
#include "runtime/solver/follow.h"

#include <math.h>

// A remainder below this fraction of a step is rounding, not time to be stepped through.
static const double NEGLIGIBLE_STEP = 1e-9;

static enum status begin_leg(struct solver *solver, double until, double largest,
                             struct error *error) {
    const double count = ceil((until - solver->time) / largest - NEGLIGIBLE_STEP);
    const bool endless = count >= (double)INT64_MAX;
    const double step = endless ? largest : (until - solver->time) / count;
    const bool is_new_pace = solver_adopt_pace(solver);
    if (step != solver->leg.step || is_new_pace)
        TRY(solver_set_step(solver, step, error));
    solver->leg = (struct solver_leg){.start = solver->time,
                                      .until = until,
                                      .step = step,
                                      .count = endless ? INT64_MAX : (int64_t)count};
    return STATUS_OK;
}

// Plans the rest of the leg anew if the fields have outgrown its step, or would allow a longer one.
static enum status adapt_leg(struct solver *solver, struct error *error) {
    const double step = solver->leg.step;
    const double left = (double)(solver->leg.count - solver->leg.taken) * step;
    double largest;
    TRY(solver_largest_step(solver, solver->leg.until, &largest, error));
    if (solver_pace_is_stale(solver) || step > largest * (1 + NEGLIGIBLE_STEP) ||
        left / largest + 1 < 0.95 * left / step)
        return begin_leg(solver, solver->leg.until, largest, error);
    return STATUS_OK;
}

static enum status take_step(struct solver *solver, struct error *error) {
    struct solver_leg *leg = &solver->leg;
    if (leg->taken > 0 && solver_look_is_due(solver))
        TRY(adapt_leg(solver, error));
    if (solver->steps % FOLLOW_STEPS == 0)
        TRY(follow_fields(solver, leg->step, error));
    enum conduction_outcome outcome = CONDUCTION_DONE;
    do {
        if (outcome == CONDUCTION_TOO_LONG)
            TRY(begin_leg(solver, leg->until, solver->heat_step, error));
        TRY(solver_refresh_inputs(solver, solver->time + leg->step / 2, error));
        if (solver_walls_outrun(solver)) {
            TRY(adapt_leg(solver, error));
            TRY(solver_refresh_inputs(solver, solver->time + leg->step / 2, error));
        }
        if (solver->conduction)
            TRY(conduction_step(solver, leg->step, &outcome, error));
    } while (outcome == CONDUCTION_TOO_LONG);
    bool within_limits = outcome == CONDUCTION_DONE;
    if (solver->spec->has_flow || !solver->conduction) {
        within_limits = levels_step(&solver->levels, solver_flow_step(solver, leg->step));
        solver->work += solver->levels.stages;
    }
    solver_forget_snapshot(solver);
    solver->steps++;
    leg->taken++;
    solver->time =
        leg->taken == leg->count ? leg->until : leg->start + (double)leg->taken * leg->step;
    if (!within_limits)
        return solver_diverged(solver, error);
    solver_watch(solver);
    return STATUS_OK;
}

struct advance {
    struct solver *solver;
    int64_t steps;
    struct error *error;
    enum status status;
};

static void take_steps(void *context) {
    struct advance *advance = context;
    const struct solver_leg *leg = &advance->solver->leg;
    for (int64_t n = 0;
         n < advance->steps && leg->taken < leg->count && advance->status == STATUS_OK; n++)
        advance->status = take_step(advance->solver, advance->error);
}

enum status solver_advance(struct solver *solver, double until, int64_t max_steps,
                           struct error *error) {
    if (!(until > solver->time))
        return STATUS_OK;
    if (until != solver->leg.until) {
        if (until - solver->time <= 2 * NEGLIGIBLE_STEP * setup_step(solver->setup)) {
            solver->time = until;
            return STATUS_OK;
        }
        double largest;
        TRY(solver_largest_step(solver, until, &largest, error));
        TRY(begin_leg(solver, until, largest, error));
    }
    struct advance advance = {solver, max_steps, error, STATUS_OK};
    team_gather(solver->levels.team, take_steps, &advance);
    return advance.status;
}

void solver_gather(struct solver *solver, void (*body)(void *context), void *context) {
    team_gather(solver->levels.team, body, context);
}
