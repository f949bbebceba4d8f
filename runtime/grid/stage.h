// One stage, as every thread sees it.
#ifndef EULBFS_GRID_STAGE_H
#define EULBFS_GRID_STAGE_H

#include "runtime/grid/boundary.h"
#include "runtime/grid/schedule.h"
#include "runtime/kernels/rows.h"

#include <string.h>

// Sees each run of faces that have fluxes before any other pass does, and may change it.
struct face_watcher {
    void (*see)(const void *context, int32_t pass, const struct kernel_call *call);
    const void *context;
    bool replaces; // some fluxes, in any rank's block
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
    return rows_get(set, call->out, field, n);
}

static inline void stage_set(const struct kernel_set *set, const struct kernel_call *call,
                             ptrdiff_t field, ptrdiff_t n, double value) {
    const struct kernel_pass *pass = &set->passes[call->pass];
    rows_set(set, call->out, field, n, value);
    if (call->has_remainders && (field == pass->mass_flux || field == pass->energy_flux))
        rows_set(set, call->out, pass->field_count + (field == pass->energy_flux), n,
                 value - rows_get(set, call->out, field, n));
}

static inline void stage_clear_remainders(const struct kernel_set *set,
                                          const struct kernel_call *call) {
    const ptrdiff_t pitch = rows_pitch(set);
    float *first = (float *)call->out + set->passes[call->pass].field_count * pitch;
    for (int32_t n = 0; n < call->count; n += KERNEL_SINGLE_OVERRUN) {
        memset(first + n, 0, KERNEL_SINGLE_OVERRUN * sizeof *first);
        memset(first + pitch + n, 0, KERNEL_SINGLE_OVERRUN * sizeof *first);
    }
}

static inline void stage_show_fluxes(const struct stage *stage, const struct kernel_call *call) {
    const struct kernel_set *set = stage->schedule->set;
    if (call->has_remainders && rows_keep_remainders(set, &set->passes[call->pass]))
        stage_clear_remainders(set, call);
    stage->watcher.see(stage->watcher.context, call->pass, call);
}

#endif
