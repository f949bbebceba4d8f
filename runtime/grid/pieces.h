// The way through a wide two-dimensional tile, for rows far enough from its top and bottom that
// every pass just computes. The passes take turns on short pieces of their rows, so that each finds
// what the others wrote still in the first-level cache.
#ifndef EULBFS_GRID_PIECES_H
#define EULBFS_GRID_PIECES_H

#include "runtime/grid/ring.h"

// Sets each aimed ring's piece and head start, and returns the last pass's rows that qualify.
struct range pieces_plan(const struct schedule *schedule, const struct tile *tile,
                         struct ring *rings);

// Advances every pass by a row, the last to row `y`. Returns false if the state left its limits.
bool pieces_advance(struct ring *rings, struct edge_row *row, int32_t y);

#endif
