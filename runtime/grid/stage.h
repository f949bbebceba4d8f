// One stage, as every thread sees it.
#ifndef EULBFS_GRID_STAGE_H
#define EULBFS_GRID_STAGE_H

#include "runtime/grid/boundary.h"
#include "runtime/grid/schedule.h"

// Sees each run of faces that have fluxes before any other pass does, and may change it.
struct face_watcher {
    void (*see)(const void *context, int32_t pass, const struct kernel_call *call);
    const void *context;
};

struct stage {
    const struct schedule *schedule;
    const struct layout *layout;
    const struct boundary *boundaries; // by side
    const double *constants;
    const double *state, *start;
    double *out;
    double weight;
    double flux_weight; // of this stage's fluxes in the boundaries' `crossed`
    bool ends_step;     // walls remember, and the new state is checked against its limits
    struct face_watcher watcher;
};

// Field `field` at point `n` of the row that a call has written.
static inline double stage_get(const struct kernel_set *set, const struct kernel_call *call,
                               ptrdiff_t field, ptrdiff_t n) {
    (void)set;
    return call->out[field * KERNEL_PITCH + n];
}

static inline void stage_set(const struct kernel_set *set, const struct kernel_call *call,
                             ptrdiff_t field, ptrdiff_t n, double value) {
    (void)set;
    call->out[field * KERNEL_PITCH + n] = value;
}

static inline void stage_run_pass(const struct stage *stage, int32_t index,
                                  const struct kernel_call *call) {
    const struct kernel_pass *pass = &stage->schedule->set->passes[index];
    pass->run(call);
    if (pass->fluxes && stage->watcher.see)
        stage->watcher.see(stage->watcher.context, index, call);
}

#endif
