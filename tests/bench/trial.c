#include "tests/bench/trial.h"

#include "runtime/base/clock.h"
#include "runtime/kernels/kernels.h"
#include "tests/bench/machine.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum { TURNS = 20, CELL_STEPS_A_TURN = 1000000 };

static double cell_count(const struct trial *trial) {
    return (double)trial->block[0] * trial->block[1] * trial->block[2];
}

// The mean of the ranks' cell counts, on which they all agree.
static double domain_share(const struct trial *trial) {
    const int32_t *cells = trial->spec->cells;
    return (double)cells[0] * cells[1] * cells[2] / ranks_count(trial->ranks);
}

static enum status count_operations(struct trial *trial, struct error *error) {
    struct kernels kernels;
    TRY(kernels_open(trial->spec, trial->reference, &kernels, error));
    for (int32_t pass = 0; pass < kernels.set->pass_count; pass++) {
        const struct kernel_operations *const counts = &kernels.set->passes[pass].operations;
        trial->operations.additions += counts->additions;
        trial->operations.multiplications += counts->multiplications;
        trial->operations.divisions += counts->divisions;
        trial->operations.others += counts->others;
    }
    kernels_close(&kernels);
    return STATUS_OK;
}

static enum status start(struct trial *trial, struct error *error) {
    char text[4][64];
    for (int32_t axis = 0; axis < 3; axis++)
        snprintf(text[axis], sizeof text[axis], "n%c=%d", "xyz"[axis], trial -> cells[axis]);
    snprintf(text[3], sizeof text[3], "model=%s", trial->model);
    const char *const settings[] = {text[0],
                                    text[1],
                                    text[2],
                                    text[3],
                                    trial->periodic ? "periodic=true" : "periodic=false",
                                    trial->axisymmetric ? "axisymmetric=true"
                                                        : "axisymmetric=false"};
    TRY(case_load("tests/bench/layers.lua", settings, 6, &trial->spec, error));
    TRY(count_operations(trial, error));

    const struct solver_options options = {.ranks = trial->ranks,
                                           .threads = trial->threads,
                                           .reference = trial->reference,
                                           .unbalanced = true};
    const double before = machine_resident_bytes();
    TRY(solver_create(trial->spec, &options, &trial->solver, error));
    trial->stages = solver_sub_steps(trial->solver) > 0 ? 1 : 3;
    // Memory counts once it is touched, and a run takes snapshots too.
    const struct range *own = solver_snapshot(trial->solver)->blocks.own.along;
    TRY(solver_advance(trial->solver, trial->spec->stop_time, 1, error));
    for (int32_t axis = 0; axis < 3; axis++)
        trial->block[axis] = range_length(own[axis]);
    trial->bytes_a_cell = (machine_resident_bytes() - before) / cell_count(trial);
    return STATUS_OK;
}

struct stepwise {
    struct trial *trial;
    int64_t steps;
    struct error *error;
    enum status status;
};

static void time_each_step(void *context) {
    struct stepwise *turn = context;
    struct trial *trial = turn->trial;
    for (int64_t step = 0; step < turn->steps && turn->status == STATUS_OK; step++) {
        ranks_any(trial->ranks, false); // all start together
        const double started = clock_seconds();
        turn->status = solver_advance(trial->solver, trial->spec->stop_time, 1, turn->error);
        const double seconds = ranks_max(trial->ranks, clock_seconds() - started);
        trial->rate = fmax(trial->rate, cell_count(trial) / seconds);
    }
}

static enum status take_turn(struct trial *trial, struct error *error) {
    // A rank that waited in MPI would keep its core busy.
    if (!ranks_first(trial->beside)) {
        nanosleep(&(struct timespec){.tv_nsec = 250000000}, NULL);
        return STATUS_OK;
    }
    const double share = trial->reference ? 0.1 : 1;
    const int64_t steps = (int64_t)ceil(share * CELL_STEPS_A_TURN / domain_share(trial));
    struct stepwise turn = {trial, steps, error, STATUS_OK};
    solver_gather(trial->solver, time_each_step, &turn);
    return turn.status;
}

static enum status race(struct trial *trials, size_t count, double *fma_peak, struct error *error) {
    for (size_t index = 0; index < count; index++)
        TRY(start(&trials[index], error));
    *fma_peak = 0;
    for (int32_t turn = 0; turn < TURNS; turn++) {
        *fma_peak = fmax(*fma_peak, machine_fma_peak());
        for (size_t index = 0; index < count; index++)
            TRY(take_turn(&trials[index], error));
    }
    return STATUS_OK;
}

enum status trials_run(struct trial *trials, size_t count, double *fma_peak, struct error *error) {
    const enum status status = race(trials, count, fma_peak, error);
    for (size_t index = 0; index < count; index++) {
        if (trials[index].solver)
            solver_free(trials[index].solver);
        if (trials[index].spec)
            case_free(trials[index].spec);
        trials[index].solver = NULL;
        trials[index].spec = NULL;
    }
    return status;
}
