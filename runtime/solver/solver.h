// A case in progress: its fields, and the steps that advance them. With ranks, whatever makes,
// advances or reads the fields is collective, and fails on all ranks alike.
#ifndef EULBFS_SOLVER_SOLVER_H
#define EULBFS_SOLVER_SOLVER_H

#include "runtime/base/error.h"
#include "runtime/case/case.h"
#include "runtime/solver/freezing.h"

struct solver_options {
    const struct ranks *ranks; // that share the grid, or NULL
    int32_t threads;           // 0: as many as the machine has and the grid can use
    bool reference;            // run on the naive reference in place of the generated kernels
    bool unbalanced;           // skip the start-up, for a benchmark or before reading a checkpoint
    // The scales may depend on the stop time, so a resumed run keeps its first. 0: the case's.
    double planned_stop;
    int32_t sub_steps;             // likewise its sub-steps of sound. 0: the solver's choice
    bool keeps_rk3;                // and that stepper, in double precision, if it began so
    bool may_restart;              // the caller heeds solver_must_yield
    struct shortcut_bounds bounds; // that an earlier start of the run has found
    const struct nest *nest;       // of a resumed run; NULL lets the solver choose
    // Told how many periods of its slowest oscillation the liquid has settled for. May be NULL.
    void (*settling)(void *context, double periods);
    void *context;
};

// What has entered the domain through each side since the start, in kg and J (per metre of depth
// if planar).
struct solver_inflow {
    double mass[SIDE_COUNT], energy[SIDE_COUNT];
    double released;                 // by the model's sources of heat
    double drops_mass, drops_energy; // of those that came after the start
};

struct solver;

// Sets the initial fields and balances the pressure. `spec` must outlive the solver.
enum status solver_create(const struct case_spec *spec, const struct solver_options *options,
                          struct solver **solver, struct error *error);

void solver_free(struct solver *solver);

// Whether it takes RK3 only because the ranks' blocks are too thin for the split step.
bool solver_has_thin_blocks(const struct solver *solver);

// Takes at most `max_steps` steps, and stops exactly at `until` seconds if it gets there.
// If the caller may restart, it stops early once a shortcut must yield. STATUS_DIVERGED comes with
// a message that says where, and leaves the fields of that step. After STATUS_FAILED the solver can
// only be freed.
enum status solver_advance(struct solver *solver, double until, int64_t max_steps,
                           struct error *error);

// Why a shortcut has proved too coarse, so that the run must start again with `*bounds` among its
// options. Otherwise NULL, and `*bounds` are the solver's own.
const char *solver_must_yield(const struct solver *solver, struct shortcut_bounds *bounds);

// Whether solver_advance has failed because a drop had no room. The fields are then sound.
bool solver_is_blocked(const struct solver *solver);

// The drops that have arrived, and whether more are to come before the stop time.
int64_t solver_drops(const struct solver *solver);
bool solver_awaits_drops(const struct solver *solver);

// The share of the inlets' flow that solid on them keeps out.
double solver_shut_inflow(const struct solver *solver);

// A warning about a shortcut that cannot yield, or NULL.
const char *solver_shortcut_fault(const struct solver *solver);

// Calls `body` with the solver's threads standing by, so that all its calls of the solver share one
// parallel region. Optional, but much cheaper when other programs want the same cores.
void solver_gather(struct solver *solver, void (*body)(void *context), void *context);

// Valid until the next call of solver_advance. Costs about a tenth of a step.
const struct snapshot *solver_snapshot(struct solver *solver);

// Fills an empty `text` if one of the case's functions could not be followed so far. Collective.
void solver_warn_of_functions(const struct solver *solver, char *text, size_t size);

double solver_time(const struct solver *solver);
const struct freezing *solver_freezing(const struct solver *solver);
int32_t solver_sub_steps(const struct solver *solver);  // 0 unless the step is split
double solver_sound_speed(const struct solver *solver); // now, in m/s
double solver_mach(const struct solver *solver);        // of the speed that sets it
double solver_step_size(const struct solver *solver);   // in seconds
int64_t solver_steps(const struct solver *solver);
double solver_work(const struct solver *solver); // of its steps, as effort.h counts it
int32_t solver_levels(const struct solver *solver);
int32_t solver_threads(const struct solver *solver);
struct solver_inflow solver_inflow(const struct solver *solver);

#endif
