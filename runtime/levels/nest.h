// Where the levels lie: some boxes each, well apart, and inside those of the next coarser level.
#ifndef EULBFS_LEVELS_NEST_H
#define EULBFS_LEVELS_NEST_H

#include "runtime/levels/space.h"

enum {
    NEST_MOST_LEVELS = 8,
    NEST_LONGEST_REACH = 4, // of a stage, in cells, that the boxes leave room for
    // A box keeps this many of its level's cells from the others, from the finer boxes in it, and
    // from a side that it does not touch. That is room for both levels' stencils.
    NEST_CLEARANCE = 2 * NEST_LONGEST_REACH
};

// Level 0 is the finest. Boxes are in their own level's cells. The last level is the whole domain.
struct nest {
    int32_t count;
    struct boxes at[NEST_MOST_LEVELS];
};

// Here and below, `space` is the finest level's. Each halving must leave whole cells, and enough.
int32_t nest_most_levels(const struct space *space);

// The smallest boxes that hold the cells that each level needs, which may be none. Two are merged
// unless keeping them apart saves much.
struct nest nest_around(const struct space *space, const struct nest *needed);

bool nest_holds(const struct space *space, const struct nest *nest, const struct nest *needed);

// Whether the boxes keep all the rules that nest_around does.
bool nest_is_sound(const struct space *space, const struct nest *nest);

// A level's boxes, with holes where the next finer level covers them.
struct area nest_area(const struct space *space, const struct nest *nest, int32_t level);

// The time of a stage, over that of the uniform grid.
double nest_work(const struct space *space, const struct nest *nest);

// The cells that are stored, on all levels: each has room for the hull of its boxes.
double nest_cells(const struct nest *nest);

#endif
