// The bodies' shapes taken together. Depths are in cells, and positive inside.
#ifndef EULBFS_BODIES_SHAPES_H
#define EULBFS_BODIES_SHAPES_H

#include "runtime/case/case.h"

struct depths {
    double any, wall;        // in any body, and in one that does not conduct
    double nearest;          // the distance to any body's surface, also within another
    double in_conductor;     // in `conductor`
    int32_t held, conductor; // the body of each kind that the point is in or nearest to, or -1
};

// At points in metres.
enum status bodies_depths(const struct case_spec *spec, size_t count, const double (*points)[3],
                          struct depths *depths, struct error *error);

// The body that the point is in, or nearest to.
static inline int32_t depths_owner(const struct depths *depths) {
    return depths->wall >= 0 || depths->wall >= depths->any ? depths->held : depths->conductor;
}

#endif
