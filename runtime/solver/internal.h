// The solver's parts, for the files that implement it.
#ifndef EULBFS_SOLVER_INTERNAL_H
#define EULBFS_SOLVER_INTERNAL_H

#include "runtime/kernels/kernels.h"
#include "runtime/levels/levels.h"
#include "runtime/setup/setup.h"
#include "runtime/solver/shortcuts.h"
#include "runtime/solver/solver.h"
#include "runtime/solver/view.h"

#include <math.h>

// The equal steps from `start` to `until`. Keeping them from call to call makes the results
// independent of where `max_steps` or a checkpoint interrupts the way.
struct solver_leg {
    double start, until, step;
    int64_t count, taken;
};

// How the step follows the flow.
struct solver_pace {
    struct setup_pace set;  // that the kernels have
    struct setup_pace seen; // at the last look
    double time;            // of that look
    int64_t step, wait;     // its number, and the steps from it to the next
};

// The drops so far.
struct arrivals {
    double until; // the time of the latest; -1 before the first
    int64_t count;
    double mass, energy; // that they have added to the domain
    int64_t rests;       // whether only heat moves until the next
};

struct solver_plate {
    struct plate *plate; // NULL unless the wall is a real plate
    double *flux;        // for each of its faces
};

// The case as one level of the grid sees it.
struct solver_level {
    struct case_spec spec;
    struct setup setup;
    double (*wall_points[SIDE_COUNT])[3]; // in metres; NULL unless the side is a wall or an outlet
    struct snapshot snapshot;
    const double *surface_heat, *surface_friction; // observed with it, in lattice units; or NULL
};

struct solver {
    const struct case_spec *spec;
    struct case_spec planned; // the set-up's copy, with the stop time that the scales are for
    bool reference, may_restart;
    bool has_thin_blocks; // the ranks' are too thin for the split step
    struct kernels kernels;
    struct kernel_set *stepping; // the kernels' set, with all its sub-steps
    struct setup *setup;
    struct levels levels;
    struct solver_level at[NEST_MOST_LEVELS];
    struct conduction *conduction; // NULL unless heat has its own clock
    struct solver_plate plates[SIDE_COUNT];
    struct body_walls *body_walls; // NULL until they are first refreshed

    double time;
    int64_t steps;
    double work;
    struct solver_leg leg;
    struct solver_pace pace;
    bool lacks_sound; // while the start needs a pressure's own impulse
    double heat_step; // the longest that conduction may take next
    struct freezing freezing;
    struct shortcuts shortcuts;
    struct arrivals arrivals;
    bool is_blocked;
    double gravity[3], age; // as the parameters have them

    enum setup_phase phase;
    double *parameters;
    double stage_step, crystal_step; // that conduction's engines have; the first is 0 if none
    bool side_varies[SIDE_COUNT], walls_vary; // the latter on any rank

    struct observation *observations;
    struct view whole;           // the snapshot, if the coarse levels hold material
    bool is_observed, is_viewed; // whether the levels' snapshots and that one are current
};

static inline const struct ranks *solver_ranks(const struct solver *solver) {
    return solver->levels.ranks;
}

// Gives the kernels their parameters for steps of `step` seconds.
enum status solver_set_step(struct solver *solver, double step, struct error *error);

// Gives them to the solver's own engines or to their partners. `room` holds the set's parameters.
enum status solver_set_parameters(const struct solver *solver, const struct levels *levels,
                                  const struct setup_moment *moment, double *room,
                                  struct error *error);

// As solver_set_step for another phase, whose wall inputs it also sets.
enum status solver_enter_phase(struct solver *solver, enum setup_phase phase, double step,
                               struct error *error);

// The flow's part in a step of `step` seconds: all of it, unless the heat's clock paces it.
static inline double solver_flow_step(const struct solver *solver, double step) {
    return solver->setup->scales.clock.paces_flow ? fmin(step, setup_step(solver->setup)) : step;
}

// While the flow rests, nothing is liquid that could recalesce.
static inline double solver_bound_heat_step(const struct solver *solver, double step) {
    struct heat_clock clock = solver->setup->scales.clock;
    clock.longest = solver->arrivals.rests ? INFINITY : clock.longest;
    return clock_bound(&clock, step);
}

// Watches the freezing if that is due, and shortens the next step to find its end. Returns whether
// it was.
bool solver_watch(struct solver *solver);

// Keeps the next step within `longest` seconds, unless that is shorter than the heat's shortest.
void solver_shorten_step(struct solver *solver, double longest);

// Finds the jumps and bends of the case's functions that matter to a step this long. Collective.
enum status solver_look_ahead(const struct solver *solver, double step, struct error *error);
// Lets the shortcuts measure their errors, if that is due.
enum status solver_watch_shortcuts(struct solver *solver, struct error *error);

// Whether the largest step must be found anew before the next.
bool solver_look_is_due(const struct solver *solver);

// Whether the kernels' pace no longer suits the flow, even if the step itself does.
bool solver_pace_is_stale(const struct solver *solver);

// Takes the pace of the last look for the next leg. Returns whether the kernels need it anew.
bool solver_adopt_pace(struct solver *solver);

// Whether the walls' present inputs are too fast for the pace. Collective.
bool solver_walls_outrun(const struct solver *solver);

// For a step that goes no further than `until`.
enum status solver_largest_step(struct solver *solver, double until, double *largest,
                                struct error *error);

// Asks again for gravity and the wall inputs, if they are functions.
enum status solver_refresh_inputs(struct solver *solver, double time, struct error *error);

// Gives new engines their parameters for this step, and their walls' inputs.
enum status solver_adopt_levels(struct solver *solver, double step, struct error *error);

// Brings the levels' snapshots up to date, and returns the finest.
const struct snapshot *solver_observe(struct solver *solver);

// To be called when the state has changed, or its spare buffers.
static inline void solver_forget_snapshot(struct solver *solver) {
    solver->is_observed = solver->is_viewed = false;
}

// Gets the first state of `count` cells along x, with KERNEL_PITCH values for each field.
typedef void solver_start_taker(void *context, int32_t level, const int32_t cell[3], int32_t count,
                                const double (*points)[3], const double *state);

// Passes on the state with which every cell would start in that set-up. Collective.
enum status solver_find_start(struct solver *solver, const struct setup *setup,
                              solver_start_taker *take, void *context, struct error *error);

// Fills the state from the case's initial values.
enum status solver_initialise(struct solver *solver, struct error *error);

// The message and status for a step that has left the state beyond its limits.
enum status solver_diverged(const struct solver *solver, struct error *error);

#endif
