// A solver's life: planning, allocating, what happens before time starts, and freeing.
#include "runtime/solver/start.h"

#include "runtime/grid/split.h"
#include "runtime/kernels/repeat.h"
#include "runtime/setup/step.h"
#include "runtime/solver/arrivals.h"
#include "runtime/solver/body_walls.h"
#include "runtime/solver/conduction.h"
#include "runtime/solver/follow.h"
#include "runtime/solver/plates.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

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
        TRY(kernels_open(&solver->planned, options->reference, &solver->kernels, error));
    struct setup *setup = NULL;
    TRY(setup_create(&solver->planned, solver->kernels.set, options->sub_steps, &setup, error));
    solver->setup = setup;
    const int32_t fewest = (int32_t)kernel_trait(solver->kernels.set, "sub_steps", 0);
    const struct kernel_set *set = solver->stepping =
        repeat_pass(solver->kernels.set, solver->setup->scales.sub_steps - fewest);
    if (!set)
        return fail_out_of_memory(error);
    const struct grid domain = refinement_domain(solver->spec);
    struct error cause;
    const enum status cut = split_domain(set, &domain, options->ranks, block, &cause);
    solver->has_thin_blocks = cut == STATUS_BAD_INPUT && setup->scales.sub_steps > 0;
    TRY(refuse_cells(solver, cut, &cause, error));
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
    const struct kernel_set *set = solver->stepping;
    assert(set); // the ranks have agreed that every plan stands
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
        ranks, kernels_open(&solver->planned, options->reference, &solver->kernels, error), error));
    struct grid block = {0};
    struct nest nest;
    TRY(ranks_agree(ranks, plan(solver, options, &block, error), error));
    if (!options->nest)
        TRY(follow_first_nest(solver->setup, &block.blocks, &nest, error));
    TRY(ranks_agree(ranks, prepare(solver, options, options->nest ? options->nest : &nest, error),
                    error));
    solver->pace = (struct solver_pace){.set = step_first_pace(solver->setup),
                                        .seen = step_first_pace(solver->setup)};
    TRY(solver_initialise(solver, error));
    solver->arrivals.until = -1;

    if (!options->unbalanced) {
        solver->leg.step = setup_step(solver->setup);
        TRY(arrivals_admit(solver, 0, error));
        solver->arrivals.mass = solver->arrivals.energy = 0; // they are part of the start
        TRY(solver_balance(solver, error));
        TRY(solver_settle(solver, options, error));
        TRY(solver_open_inlets(solver, error));
    }

    solver->time = 0;
    solver->steps = 0;
    solver->leg = (struct solver_leg){.step = setup_step(solver->setup)};
    solver->heat_step = solver->setup->scales.clock.shortest;
    solver_forget_snapshot(solver);
    TRY(solver_enter_phase(solver, SETUP_RUNNING, solver->leg.step, error));
    solver->freezing = (struct freezing){.time = NAN, .end_of_liquid = NAN};
    solver_watch(solver);
    return solver_watch_shortcuts(solver, error);
}

// A solver that failed is left to be looked at and freed.
static enum status create(const struct case_spec *spec, const struct solver_options *options,
                          struct solver **solver, struct error *error) {
    *solver = calloc(1, sizeof **solver);
    if (ranks_allocated(options->ranks, *solver != NULL, error) != STATUS_OK) {
        free(*solver);
        *solver = NULL;
        return STATUS_FAILED;
    }
    (*solver)->spec = spec;
    (*solver)->planned = *spec;
    (*solver)->planned.numerics.bounds = options->bounds;
    if (options->planned_stop > 0)
        (*solver)->planned.stop_time = options->planned_stop;
    if (options->keeps_rk3) {
        (*solver)->planned.numerics.stepper = STEPPER_RK3;
        if (spec->numerics.precision == PRECISION_ANY)
            (*solver)->planned.numerics.precision = PRECISION_DOUBLE;
    }
    (*solver)->may_restart = options->may_restart;
    (*solver)->reference = options->reference;
    return build(*solver, options, error);
}

enum status solver_create(const struct case_spec *spec, const struct solver_options *options,
                          struct solver **solver, struct error *error) {
    enum status status = create(spec, options, solver, error);
    const bool may_choose = spec->numerics.stepper == STEPPER_ANY && options->sub_steps == 0;
    // RK3 has a thinner halo.
    if (status != STATUS_OK && may_choose &&
        ranks_any(options->ranks, *solver && (*solver)->has_thin_blocks)) {
        struct solver_options with_rk3 = *options;
        with_rk3.keeps_rk3 = true;
        solver_free(*solver);
        status = create(spec, &with_rk3, solver, error);
        if (status == STATUS_OK)
            (*solver)->has_thin_blocks = true;
    }
    if (status != STATUS_OK) {
        solver_free(*solver);
        *solver = NULL;
    }
    return status;
}

bool solver_has_thin_blocks(const struct solver *solver) {
    return solver->has_thin_blocks;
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
    body_walls_forget(solver);
    levels_free(&solver->levels);
    free(solver->stepping);
    conduction_free(solver->conduction);
    if (solver->setup)
        setup_free(solver->setup);
    if (solver->kernels.set)
        kernels_close(&solver->kernels);
    free(solver);
}
