// A case together with its solver. Any failure ends the test.
#ifndef EULBFS_TESTS_TRIAL_H
#define EULBFS_TESTS_TRIAL_H

#include "runtime/measure/totals.h"
#include "runtime/solver/solver.h"
#include "tests/unit/case_fixture.h"

struct trial {
    struct case_spec *spec;
    struct solver *solver;
};

// A whole case. `settings` ends with NULL, or is NULL.
static inline struct case_spec *must_load_text(const char *text, const char *const *settings) {
    size_t count = 0;
    while (settings && settings[count])
        count++;
    struct case_spec *spec = NULL;
    struct error error;
    cr_assert_eq(case_load_text("test.lua", text, strlen(text), settings, count, &spec, &error),
                 STATUS_OK, "%s", error.message);
    return spec;
}

// Takes over the spec.
static inline struct trial trial_start(struct case_spec *spec, struct solver_options options) {
    struct trial trial = {.spec = spec};
    struct error error;
    cr_assert_eq(solver_create(spec, &options, &trial.solver, &error), STATUS_OK, "%s",
                 error.message);
    return trial;
}

// The fixture's case after two changes, on one thread.
static inline struct trial trial_changed(const char *change, const char *more) {
    char text[1536];
    (void)snprintf(text, sizeof text, "%s %s", change, more);
    return trial_start(must_load(text, NULL), (struct solver_options){.threads = 1});
}

// `change` edits the fixture's case, which has lost its gas and its cold wall.
static inline struct trial trial_open(const char *change) {
    return trial_changed("c.gas = nil c.initial.liquid = nil c.boundary = {}", change);
}

static inline void trial_step(const struct trial *trial, double until, int64_t max_steps) {
    struct error error;
    cr_assert_eq(solver_advance(trial->solver, until, max_steps, &error), STATUS_OK, "%s",
                 error.message);
}

static inline void trial_advance(const struct trial *trial, double until) {
    trial_step(trial, until, INT64_MAX);
}

// Opens it, and advances to the case's stop time.
static inline struct trial trial_run(const char *change) {
    const struct trial trial = trial_open(change);
    trial_advance(&trial, trial.spec->stop_time);
    return trial;
}

static inline void trial_close(const struct trial *trial) {
    solver_free(trial->solver);
    case_free(trial->spec);
}

static inline double trial_at(const struct trial *trial, enum quantity quantity, int32_t i,
                              int32_t j) {
    return snapshot_at(solver_snapshot(trial->solver), quantity, i, j, 0);
}

static inline struct totals trial_totals(const struct trial *trial) {
    return measure_totals(solver_snapshot(trial->solver));
}

#endif
