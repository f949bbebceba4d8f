// What follows from the passes' `reads`: when each pass runs, how long its rows are kept, and how
// far beyond a tile it is needed.
#ifndef EULBFS_GRID_SCHEDULE_H
#define EULBFS_GRID_SCHEDULE_H

#include "runtime/base/error.h"
#include "runtime/grid/grid.h"
#include "runtime/kernels/rows.h"

enum { SCHEDULE_MAX_PASSES = 32, SCHEDULE_MAX_DEPTH = 16 };

// A sweep streams along the last axis. A slice is what a tile has at one index of that axis: a
// row in two dimensions, and a plane of rows along the `across` axis in three.
struct schedule {
    const struct kernel_set *set;
    struct grid grid;
    int32_t stream, across;
    int32_t lead[SCHEDULE_MAX_PASSES];  // slices ahead of the last pass
    int32_t depth[SCHEDULE_MAX_PASSES]; // slices kept
    int32_t halo[3];                    // of the state
    int32_t shared_halo[3]; // what that is, or would be, along an axis that is cut among ranks
    int32_t widest_tile;
};

struct tile_pass {
    struct range needed[3];   // empty if nothing reads the pass
    struct range computed[3]; // the rest of `needed` is ghost cells
};

struct tile {
    struct range cells[3];
    struct tile_pass passes[SCHEDULE_MAX_PASSES];
};

enum status schedule_make(const struct kernel_set *set, const struct grid *grid,
                          struct schedule *schedule, struct error *error);

// A read's offset along y or z. It is 0 along a periodic axis of one cell, where all rows are
// equal.
int32_t schedule_offset(const struct schedule *schedule, const struct kernel_read *read,
                        int32_t axis);

// Whether the tile needs points more than `layers` beyond a shared side. Near a physical side
// opposite, mirror images can carry a lopsided stencil further than it reaches by itself.
bool schedule_overreaches(const struct schedule *schedule, const struct tile *tile,
                          const int32_t layers[3]);

void schedule_tile(const struct schedule *schedule, const struct range cells[3], struct tile *tile);

// The points from one row of a pass's plane to the next. A row's overrun may reach into the next
// one, which is written later.
static inline int32_t schedule_row_length(const struct schedule *schedule, const struct tile *tile,
                                          int32_t pass) {
    return rows_round_up(schedule->set, range_length(tile->passes[pass].needed[0]));
}

#endif
