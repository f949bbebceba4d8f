// The solver's parts, for the files that implement it.
#ifndef EULBFS_SOLVER_INTERNAL_H
#define EULBFS_SOLVER_INTERNAL_H

#include "runtime/grid/engine.h"
#include "runtime/kernels/kernels.h"
#include "runtime/setup/setup.h"
#include "runtime/solver/solver.h"

// The equal steps from `start` to `until`. Keeping them from call to call makes the results
// independent of where `max_steps` or a checkpoint interrupts the way.
struct solver_leg {
    double start, until, step;
    int64_t count, taken;
};

struct solver {
    const struct case_spec *spec;
    struct case_spec planned; // the set-up's copy, with the stop time that the scales are for
    bool reference;
    struct kernels kernels;
    struct setup *setup;
    struct grid grid;
    struct engine *engine;

    double time;
    int64_t steps;
    struct solver_leg leg;

    enum setup_phase phase;
    double *parameters;
    double (*wall_points[SIDE_COUNT])[3]; // in metres; NULL unless the side is a wall
    bool walls_vary;

    struct observation *observations;
    struct snapshot snapshot;
    bool snapshot_is_current;
};

static inline const struct ranks *solver_ranks(const struct solver *solver) {
    return solver->grid.blocks.ranks;
}

// Gives the kernels their parameters for steps of `step` seconds.
enum status solver_set_step(struct solver *solver, double step, struct error *error);

// The same for another phase, whose wall inputs it also sets.
enum status solver_enter_phase(struct solver *solver, enum setup_phase phase, double step,
                               struct error *error);

// Whether the largest step depends on the present flow.
bool solver_adapts(const struct solver *solver);
double solver_largest_step(struct solver *solver);

// Asks again for the wall inputs that are functions.
enum status solver_refresh_walls(struct solver *solver, double time, struct error *error);

// Locates the walls' points and fills the state from the case's initial values.
enum status solver_initialise(struct solver *solver, struct error *error);

// The message and status for a step after which engine_step returned false.
enum status solver_diverged(const struct solver *solver, struct error *error);

#endif
