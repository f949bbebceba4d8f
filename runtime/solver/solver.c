#include "runtime/solver/start.h"

#include "runtime/grid/split.h"
#include "runtime/solver/conduction.h"
#include "runtime/solver/follow.h"
#include "runtime/solver/plates.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// A remainder below this fraction of a step is rounding, not time to be stepped through.
static const double NEGLIGIBLE_STEP = 1e-9;

static enum status refuse_cells(const struct solver *solver, enum status status,
                                const struct error *cause, struct error *error) {
    if (status == STATUS_OK)
        return STATUS_OK;
    return fail(error, status, "%s: cannot run on these domain.cells: %s", solver->spec->path,
                cause->message);
}

// This rank's own set-up, and its block of the uniform grid.
static enum status plan(struct solver *solver, const struct solver_options *options,
                        struct grid *block, struct error *error) {
    if (!solver->kernels.set)
        TRY(kernels_open(solver->spec, options->reference, &solver->kernels, error));
    const struct kernel_set *set = solver->kernels.set;
    const struct grid domain = refinement_domain(solver->spec);
    struct error cause;
    TRY(refuse_cells(solver, split_domain(set, &domain, options->ranks, block, &cause), &cause,
                     error));
    TRY(setup_create(&solver->planned, set, &solver->setup, error));
    // The start would take long to find on a grid that is far too large.
    struct grid share = *block;
    for (int32_t axis = 0; axis < share.dimensions && solver->setup->refinement.levels > 1; axis++)
        share.cells[axis] = (int32_t)ceil(
            share.cells[axis] * pow(solver->setup->refinement.cells, 1.0 / share.dimensions));
    return refuse_cells(solver,
                        engine_check(set, &share, setup_balance_fields(solver->setup), &cause),
                        &cause, error);
}

// This rank's own preparations.
static enum status prepare(struct solver *solver, const struct solver_options *options,
                           const struct nest *nest, struct error *error) {
    const struct kernel_set *set = solver->kernels.set;
    const struct grid domain = refinement_domain(solver->spec);
    struct error cause;
    TRY(refuse_cells(solver,
                     levels_create(&solver->levels, set, &domain, nest, options->ranks,
                                   options->threads, &cause),
                     &cause, error));
    for (int32_t level = 0; level < nest->count; level++)
        solver->at[level].setup = setup_on_level(solver->setup, level, &solver->at[level].spec);
    TRY(conduction_create(solver, error));
    TRY(plates_create(solver, error));
    solver->parameters = calloc((size_t)set->parameters.count + 1, sizeof *solver->parameters);
    solver->observations = calloc((size_t)set->observed.count + 1, sizeof *solver->observations);
    if (!solver->parameters || !solver->observations)
        return fail_out_of_memory(error);
    return STATUS_OK;
}

static enum status build(struct solver *solver, const struct solver_options *options,
                         struct error *error) {
    const struct ranks *ranks = options->ranks;
    // If kernels must be compiled, the first rank leaves them in the cache for the others.
    TRY(RANKS_ON_FIRST(
        ranks, kernels_open(solver->spec, options->reference, &solver->kernels, error), error));
    struct grid block = {0};
    struct nest nest;
    TRY(ranks_agree(ranks, plan(solver, options, &block, error), error));
    if (!options->nest)
        TRY(follow_first_nest(solver->setup, &block.blocks, &nest, error));
    TRY(ranks_agree(ranks, prepare(solver, options, options->nest ? options->nest : &nest, error),
                    error));
    TRY(solver_initialise(solver, error));

    if (!options->unbalanced) {
        TRY(solver_balance(solver, error));
        TRY(solver_settle(solver, options, error));
        TRY(solver_open_inlets(solver, error));
    }

    solver->time = 0;
    solver->steps = 0;
    solver->leg = (struct solver_leg){.step = setup_step(solver->setup)};
    solver->heat_step = solver->setup->scales.clock.shortest;
    solver_forget_snapshot(solver);
    return solver_enter_phase(solver, SETUP_RUNNING, solver->leg.step, error);
}

enum status solver_create(const struct case_spec *spec, const struct solver_options *options,
                          struct solver **solver, struct error *error) {
    *solver = calloc(1, sizeof **solver);
    if (ranks_allocated(options->ranks, *solver != NULL, error) != STATUS_OK) {
        free(*solver);
        *solver = NULL;
        return STATUS_FAILED;
    }
    (*solver)->spec = spec;
    (*solver)->planned = *spec;
    if (options->planned_stop > 0)
        (*solver)->planned.stop_time = options->planned_stop;
    (*solver)->reference = options->reference;
    const enum status status = build(*solver, options, error);
    if (status != STATUS_OK) {
        solver_free(*solver);
        *solver = NULL;
    }
    return status;
}

void solver_free(struct solver *solver) {
    if (!solver)
        return;
    for (int32_t level = 0; level < NEST_MOST_LEVELS; level++)
        for (int32_t side = 0; side < SIDE_COUNT; side++)
            free(solver->at[level].wall_points[side]);
    view_close(&solver->whole);
    free(solver->parameters);
    free(solver->observations);
    plates_free(solver);
    levels_free(&solver->levels);
    conduction_free(solver->conduction);
    if (solver->setup)
        setup_free(solver->setup);
    if (solver->kernels.set)
        kernels_close(&solver->kernels);
    free(solver);
}

static enum status describe_violation(const struct solver *solver, struct violation worst,
                                      struct error *error) {
    double at[3];
    for (int32_t axis = 0; axis < 3; axis++)
        at[axis] = (worst.cell[axis] + 0.5) * solver->spec->spacing;
    char depth[32] = "";
    if (solver->spec->dimensions == 3)
        (void)snprintf(depth, sizeof depth, ", z = %.4g m", at[2]);
    char when[96] = "before time started";
    if (solver->phase == SETUP_RUNNING)
        (void)snprintf(when, sizeof when, "at t = %.6g s (step %" PRId64 ")", solver->time,
                       solver->steps);
    return fail(error, STATUS_DIVERGED,
                "%s: the run diverged %s: the field '%s' %s at x = %.4g m, y = %.4g m%s. Try a "
                "smaller numerics.safety, a smaller numerics.mach, or more cells",
                solver->spec->path, when, solver->kernels.set->state.names[worst.field],
                isnan(worst.value) ? "is not a number" : "left its range", at[0], at[1], depth);
}

// On this rank, at one of the domain's finest cells. The finest level with any counts.
static struct violation find_violation(const struct solver *solver) {
    struct violation worst = {.field = -1};
    bool found = false;
    for (int32_t level = 0; level < solver->levels.nest.count && !found; level++) {
        const struct level *own = &solver->levels.at[level];
        worst = engine_worst_violation(own->engine);
        for (int32_t axis = 0; axis < 3; axis++)
            worst.cell[axis] = (own->grid.offset[axis] + worst.cell[axis]) << level;
        found = ranks_any(solver_ranks(solver), worst.field >= 0);
    }
    return worst;
}

// Of equally bad values it names the first, as one rank would.
enum status solver_diverged(const struct solver *solver, struct error *error) {
    const struct ranks *ranks = solver_ranks(solver);
    const struct violation worst = find_violation(solver);
    double order = worst.field;
    for (int32_t axis = 2; axis >= 0; axis--)
        order = order * solver->spec->cells[axis] + worst.cell[axis];
    if (worst.severity < ranks_max(ranks, worst.severity))
        order = INFINITY;
    const bool is_worst = order == ranks_min(ranks, order);
    return ranks_agree(ranks, is_worst ? describe_violation(solver, worst, error) : STATUS_OK,
                       error);
}

static enum status begin_leg(struct solver *solver, double until, double largest,
                             struct error *error) {
    const double count = ceil((until - solver->time) / largest - NEGLIGIBLE_STEP);
    const bool endless = count >= (double)INT64_MAX;
    const double step = endless ? largest : (until - solver->time) / count;
    if (step != solver->leg.step)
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
    if (step > largest * (1 + NEGLIGIBLE_STEP) || left / largest + 1 < 0.95 * left / step)
        return begin_leg(solver, solver->leg.until, largest, error);
    return STATUS_OK;
}

static enum status take_step(struct solver *solver, struct error *error) {
    struct solver_leg *leg = &solver->leg;
    const int64_t between_looks = solver_steps_between_looks(solver);
    if (between_looks > 0 && leg->taken > 0 && leg->taken % between_looks == 0)
        TRY(adapt_leg(solver, error));
    if (solver->steps % FOLLOW_STEPS == 0)
        TRY(follow_fields(solver, leg->step, error));
    enum conduction_outcome outcome = CONDUCTION_DONE;
    do {
        if (outcome == CONDUCTION_TOO_LONG)
            TRY(begin_leg(solver, leg->until, solver->heat_step, error));
        TRY(solver_refresh_inputs(solver, solver->time + leg->step / 2, error));
        if (solver->conduction)
            TRY(conduction_step(solver, leg->step, &outcome, error));
    } while (outcome == CONDUCTION_TOO_LONG);
    bool within_limits = outcome == CONDUCTION_DONE;
    if (solver->spec->has_flow || !solver->conduction) {
        within_limits = levels_step(&solver->levels, solver_flow_step(solver, leg->step));
        solver->work += 3;
    }
    solver_forget_snapshot(solver);
    solver->steps++;
    leg->taken++;
    solver->time =
        leg->taken == leg->count ? leg->until : leg->start + (double)leg->taken * leg->step;
    return within_limits ? STATUS_OK : solver_diverged(solver, error);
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

double solver_time(const struct solver *solver) {
    return solver->time;
}

double solver_step_size(const struct solver *solver) {
    return solver->leg.step;
}

int64_t solver_steps(const struct solver *solver) {
    return solver->steps;
}

double solver_work(const struct solver *solver) {
    return solver->work;
}

int32_t solver_levels(const struct solver *solver) {
    return solver->levels.nest.count;
}

int32_t solver_threads(const struct solver *solver) {
    return team_size(solver->levels.team);
}
