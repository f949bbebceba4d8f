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

// A plate, and where this block's points of its wall lie on it.
struct solver_plate {
    struct plate *plate; // NULL unless the wall is a real plate
    size_t *faces;
    double *flux;
};

struct solver {
    const struct case_spec *spec;
    struct case_spec planned; // the set-up's copy, with the stop time that the scales are for
    bool reference;
    struct kernels kernels;
    struct setup *setup;
    struct grid grid;
    struct engine *engine;
    struct conduction *conduction; // NULL unless heat has its own clock
    struct solver_plate plates[SIDE_COUNT];

    double time;
    int64_t steps;
    double work;
    struct solver_leg leg;
    double heat_step; // the longest that conduction may take next
    bool careful;
    double gravity[3];

    enum setup_phase phase;
    double *parameters;
    double (*wall_points[SIDE_COUNT])[3]; // in metres; NULL unless the side is a wall or an outlet
    bool side_varies[SIDE_COUNT], walls_vary; // the latter on any rank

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

// The flow's part in a step of `step` seconds: all of it, unless the heat's clock paces it.
double solver_flow_step(const struct solver *solver, double step);

// The number of steps after which the largest one must be found anew; 0 if it never changes.
int64_t solver_steps_between_looks(const struct solver *solver);

// For a step that goes no further than `until`.
enum status solver_largest_step(struct solver *solver, double until, double *largest,
                                struct error *error);

// Asks again for gravity and the wall inputs, if they are functions.
enum status solver_refresh_inputs(struct solver *solver, double time, struct error *error);

// Locates the walls' points and fills the state from the case's initial values.
enum status solver_initialise(struct solver *solver, struct error *error);

// The message and status for a step after which engine_step returned false.
enum status solver_diverged(const struct solver *solver, struct error *error);

#endif
