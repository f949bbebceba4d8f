// The separate drops, bubbles and layers that a case starts with.
#ifndef EULBFS_SETUP_DROPS_H
#define EULBFS_SETUP_DROPS_H

#include "runtime/case/case.h"

// Lengths are in metres.
struct drop {
    bool is_gas;
    bool is_bounded;  // a true drop or bubble: no layer, and not what surrounds the others
    double thickness; // twice the distance from its heart to the surface
    double heart[3];  // the point that lies deepest in it
    double velocity[3];
    double volume; // as meshed
    bool touches[SIDE_COUNT];
};

struct drops {
    size_t count;
    struct drop *each; // the caller frees it, even after a failure
};

// Samples every `stride`-th cell, or about a million points of a larger grid. Gas that is open to
// an outlet is listed as infinitely thick.
enum status drops_find(const struct case_spec *spec, double stride, struct drops *drops,
                       struct error *error);

// The width that the drop covers at rest on a wall, inside which its angle is `angle` degrees.
// INFINITY if it will not get there, or would be no cap.
double drop_wetted_width(const struct case_spec *spec, const struct drop *drop, int32_t side,
                         double angle);

#endif
