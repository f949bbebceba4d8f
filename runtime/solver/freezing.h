// Watches the liquid run out, to find the moment at which it does.
#ifndef EULBFS_SOLVER_FREEZING_H
#define EULBFS_SOLVER_FREEZING_H

#include "runtime/solver/snapshot.h"

static const double FREEZING_RESOLUTION = 2e-4; // relative

struct freezing {
    int64_t due_step;                     // of the next watch
    double unfrozen_cells, unfrozen_step; // at the latest
    double outer_cells; // the liquid left in the surface's outer half, once there is no other
    double initial_unfrozen_cells;
    double time;          // NaN while there is liquid, or if there never was
    double end_of_liquid; // NaN until the diffuse surface's outer half has frozen too
};

// Returns the share of its last step that the next may take if it is to resolve the moment. The
// watch at step 0 begins anew.
double freezing_watch(struct freezing *freezing, const struct snapshot *snapshot, int64_t step);

// Whether the last of the liquid is freezing, as of the latest watch.
bool freezing_is_ending(const struct freezing *freezing);

#endif
