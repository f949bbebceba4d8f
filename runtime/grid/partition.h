// Splits a block among the threads, and each one's share into tiles that fit the cache.
#ifndef EULBFS_GRID_PARTITION_H
#define EULBFS_GRID_PARTITION_H

#include "runtime/grid/schedule.h"

// The core is computed while the halos are on their way from other ranks, and the rim after them.
enum partition_zone { PARTITION_CORE, PARTITION_RIM };

// The time that a box of these cells takes, in arbitrary units.
double partition_work(const int32_t cells[3]);

// How many of `threads` get a share. With 0, as many as the machine has and the grid can keep busy.
int32_t partition_threads(const struct schedule *schedule, int32_t threads);

// One thread's box of the region, which may be empty. Cuts along x fall on multiples of
// KERNEL_OVERRUN, so that rows stay aligned and no tile overruns into another.
struct region partition_box(const struct schedule *schedule, struct region region, int32_t threads,
                            int32_t thread);

// Returns the number of one thread's tiles in a zone, and plans them unless `tiles` is NULL.
int32_t partition_tiles(const struct schedule *schedule, enum partition_zone zone, int32_t threads,
                        int32_t thread, struct tile *tiles);

#endif
