// Runs a whole case from its text, for tests against exact solutions.
#ifndef EULBFS_TESTS_EXACT_H
#define EULBFS_TESTS_EXACT_H

#include "runtime/measure/totals.h"
#include "runtime/solver/solver.h"
#include "tests/unit/case_fixture.h"

struct trial {
    struct case_spec *spec;
    struct solver *solver;
    const struct snapshot *now;
};

static inline void trial_advance(struct trial *trial, double time) {
    struct error error;
    cr_assert_eq(solver_advance(trial->solver, time, INT64_MAX, &error), STATUS_OK, "%s",
                 error.message);
    trial->now = solver_snapshot(trial->solver);
}

// `change` edits the fixture's case, which has lost its gas and its cold wall.
static inline struct trial trial_open(const char *change) {
    char text[1536];
    (void)snprintf(text, sizeof text, "c.gas = nil c.initial.liquid = nil c.boundary = {} %s",
                   change);
    struct trial trial = {.spec = must_load(text, NULL)};
    struct error error;
    cr_assert_eq(
        solver_create(trial.spec, &(struct solver_options){.threads = 1}, &trial.solver, &error),
        STATUS_OK, "%s", error.message);
    trial.now = solver_snapshot(trial.solver);
    return trial;
}

// To the case's stop time.
static inline struct trial trial_run(const char *change) {
    struct trial trial = trial_open(change);
    trial_advance(&trial, trial.spec->stop_time);
    return trial;
}

static inline void trial_close(struct trial *trial) {
    solver_free(trial->solver);
    case_free(trial->spec);
}

static inline double trial_at(const struct trial *trial, enum quantity quantity, int32_t i,
                              int32_t j) {
    return snapshot_at(trial->now, quantity, i, j, 0);
}

#endif
