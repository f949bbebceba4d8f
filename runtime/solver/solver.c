// Steps through time.
#include "runtime/solver/internal.h"

#include "runtime/setup/arrivals.h"
#include "runtime/solver/arrivals.h"
#include "runtime/solver/conduction.h"
#include "runtime/solver/follow.h"

#include <math.h>

// A remainder below this fraction of a step is rounding, not time to be stepped through.
static const double NEGLIGIBLE_STEP = 1e-9;

static enum status begin_leg(struct solver *solver, double until, double largest,
                             struct error *error) {
    const double count = fmax(ceil((until - solver->time) / largest - NEGLIGIBLE_STEP), 1);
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
static enum status adapt_leg(struct solver *solver, double until, struct error *error) {
    const double step = solver->leg.step;
    const double left = (double)(solver->leg.count - solver->leg.taken) * step;
    double largest;
    TRY(solver_largest_step(solver, until, &largest, error));
    if (until != solver->leg.until || solver_pace_is_stale(solver) ||
        step > largest * (1 + NEGLIGIBLE_STEP) || left / largest + 1 < 0.95 * left / step)
        return begin_leg(solver, until, largest, error);
    return STATUS_OK;
}

// Sets the inputs for the middle of the next step. If the case's functions jump or bend within it,
// that step becomes a shorter leg of its own, which no pause can interrupt.
static enum status meet_inputs(struct solver *solver, struct step_end *end, struct error *error) {
    const struct solver_leg *leg = &solver->leg;
    TRY(solver_look_ahead(solver, leg->step, error));
    *end = marks_end_step(&solver->setup->sampling->marks, solver->time, leg->step);
    const double slack = NEGLIGIBLE_STEP * leg->step + 1e-11 * solver->time;
    if (end->time < leg->until - slack)
        TRY(begin_leg(solver, end->time, end->time - solver->time, error));
    return solver_refresh_inputs(solver, solver->time + leg->step / 2, error);
}

static enum status take_step(struct solver *solver, struct error *error) {
    struct solver_leg *leg = &solver->leg;
    const double until = leg->until;
    struct step_end end;
    if (leg->taken > 0 && solver_look_is_due(solver))
        TRY(adapt_leg(solver, until, error));
    if (solver->steps % FOLLOW_STEPS == 0)
        TRY(follow_fields(solver, leg->step, error));
    enum conduction_outcome outcome = CONDUCTION_DONE;
    do {
        if (outcome == CONDUCTION_TOO_LONG)
            TRY(begin_leg(solver, until, solver->heat_step, error));
        TRY(meet_inputs(solver, &end, error));
        if (solver_walls_outrun(solver)) {
            TRY(adapt_leg(solver, until, error));
            TRY(meet_inputs(solver, &end, error));
        }
        if (solver->conduction)
            TRY(conduction_step(solver, leg->step, &outcome, error));
    } while (outcome == CONDUCTION_TOO_LONG);
    bool within_limits = outcome == CONDUCTION_DONE;
    if ((solver->spec->has_flow && !solver->arrivals.rests) || !solver->conduction) {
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
    if (solver_watch(solver))
        arrivals_watch_rest(solver);
    // What a jump sets off is as sudden as the start.
    if (end.time < solver->time + leg->step / 2)
        solver_shorten_step(solver, 2 * end.next_piece);
    return solver_watch_shortcuts(solver, error);
}

struct advance {
    struct solver *solver;
    double until;
    int64_t steps;
    struct error *error;
    enum status status;
};

static enum status take_legs(struct solver *solver, double until, int64_t steps,
                             struct error *error) {
    for (int64_t n = 0; n < steps && until > solver->time; n++) {
        if (solver->may_restart && shortcuts_yield(&solver->shortcuts))
            return STATUS_OK;
        const double slack = 2 * NEGLIGIBLE_STEP * setup_step(solver->setup);
        if (until != solver->leg.until && until - solver->time <= slack) {
            solver->time = until;
            return STATUS_OK;
        }
        const double rounding = slack + 1e-12 * solver->time;
        TRY(arrivals_admit(solver, rounding, error));
        const double arrival = arrivals_next(solver->spec, solver->arrivals.until);
        const double end = arrival < (1 - 1e-13) * until ? arrival : until;
        if (end != solver->leg.until) {
            double largest;
            TRY(solver_largest_step(solver, end, &largest, error));
            TRY(begin_leg(solver, end, largest, error));
        }
        TRY(take_step(solver, error));
    }
    return STATUS_OK;
}

static void take_steps(void *context) {
    struct advance *advance = context;
    advance->status = take_legs(advance->solver, advance->until, advance->steps, advance->error);
}

enum status solver_advance(struct solver *solver, double until, int64_t max_steps,
                           struct error *error) {
    struct advance advance = {solver, until, max_steps, error, STATUS_OK};
    team_gather(solver->levels.team, take_steps, &advance);
    return advance.status;
}

void solver_gather(struct solver *solver, void (*body)(void *context), void *context) {
    team_gather(solver->levels.team, body, context);
}
