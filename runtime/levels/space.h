// The cells of one level, in the domain or on one of its sides. Each level has cells twice as wide
// as the one before.
#ifndef EULBFS_LEVELS_SPACE_H
#define EULBFS_LEVELS_SPACE_H

#include "runtime/base/boxes.h"

enum { SPACE_INSIDE = -1 };

struct space {
    int32_t cells[3];
    bool flat[3]; // the axis has the one index 0 on every level
    bool periodic[3];
    bool revolved; // around x = 0
    int32_t side;  // or SPACE_INSIDE
};

struct space space_coarser(struct space space, int32_t levels);
struct space space_on_side(struct space space, int32_t side);

// The part of the space that some cells touch, in a domain of `cells`.
struct region space_touched(const struct space *space, struct region region,
                            const int32_t cells[3]);

// The same for each box. Those that do not touch it stay in the list, empty.
struct boxes space_touched_by(const struct space *space, struct boxes boxes,
                              const int32_t cells[3]);

// The cells of the next coarser level that hold these.
struct region space_cover(const struct space *space, struct region fine);

// The cells of the next finer level that make up these.
struct region space_split(const struct space *space, struct region coarse);

// The region and `margin` cells around it, as far as there are any. Beyond a periodic side there
// are.
struct region space_around(const struct space *space, struct region region, int32_t margin);

// A region that spans a periodic axis, with `margin` layers of its images.
struct region space_with_images(const struct space *space, struct region region, int32_t margin);

#endif
