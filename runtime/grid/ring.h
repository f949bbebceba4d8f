// The live slices of one pass in one thread, and the call that fills the newest.
#ifndef EULBFS_GRID_RING_H
#define EULBFS_GRID_RING_H

#include "runtime/grid/edges.h"

// Where one of a pass's reads finds its first row in the current tile.
struct source {
    char *const *slice;
    ptrdiff_t offset, row_size; // in bytes
};

struct ring {
    char *slices[SCHEDULE_MAX_DEPTH]; // newest first, at the tile's first x and first row needed
    ptrdiff_t row_size;               // in bytes
    double first_position;            // along x
    // Along a steady row: the points in a piece, the extra ones in the first, and those to come.
    int32_t piece, head_start, left;
    struct edge_end ends[2];
    struct source sources[KERNEL_MAX_READS];
    struct kernel_call call;
};

// Makes the oldest slice the newest.
static inline void ring_turn(struct ring *ring, int32_t depth) {
    char *recycled = ring->slices[depth - 1];
    for (int32_t age = 0; age < depth; age++) {
        char *older = ring->slices[age];
        ring->slices[age] = recycled;
        recycled = older;
    }
}

#endif
