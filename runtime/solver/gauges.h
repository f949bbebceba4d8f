// The fields that steer the levels' boxes, and how much each may bend between cells.
#ifndef EULBFS_SOLVER_GAUGES_H
#define EULBFS_SOLVER_GAUGES_H

#include "runtime/solver/internal.h"

enum { GAUGES_MOST = 4 + PATCH_MOST_FIELDS };

// A wall that the field meets: the ghost cell's value is `offset` plus `slope` times its
// neighbour's.
struct gauge_wall {
    bool is_known;
    double offset, slope;
};

// A field of one level, laid out as its snapshot's. A weight makes a second difference 1 at the
// tolerance.
struct gauge {
    const double *values;
    double weight, finer_weight; // for the level's own box, and for the next finer one
    struct gauge_wall walls[SIDE_COUNT];
};

struct gauges {
    int32_t count;
    struct gauge at[NEST_MOST_LEVELS][GAUGES_MOST];
};

// The levels' snapshots must be current. Collective.
void gauges_find(const struct solver *solver, struct gauges *gauges);

#endif
