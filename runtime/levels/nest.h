// Where the levels lie: one box each, inside that of the next coarser level.
#ifndef EULBFS_LEVELS_NEST_H
#define EULBFS_LEVELS_NEST_H

#include "runtime/levels/space.h"

enum {
    NEST_MOST_LEVELS = 8,
    NEST_LONGEST_REACH = 4 // of a stage, in cells, that the boxes leave room for
};

// Level 0 is the finest. Each box is in its own level's cells, and the last is the whole domain.
struct nest {
    int32_t count;
    struct region boxes[NEST_MOST_LEVELS];
};

// Here and below, `space` is the finest level's. Each halving must leave whole cells, and enough.
int32_t nest_most_levels(const struct space *space);

// The smallest boxes that hold the cells that each level needs, which may be none.
struct nest nest_around(const struct space *space, const struct nest *needed);

bool nest_holds(const struct space *space, const struct nest *nest, const struct nest *needed);

// Whether nest_around could have made it.
bool nest_is_sound(const struct space *space, const struct nest *nest);

// The cells of a level that the next finer one covers.
struct region nest_covered(const struct space *space, const struct nest *nest, int32_t level);

// The time of a stage, over that of the uniform grid.
double nest_work(const struct space *space, const struct nest *nest);

// The cells that are stored, on all levels.
double nest_cells(const struct nest *nest);

#endif
