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
    bool touches[SIDE_COUNT], touches_body;
};

struct drops {
    size_t count;
    struct drop *each; // the caller frees it, even after a failure
    bool has_buried;   // liquid that bodies cover wholly, which is not listed
    double buried[3];  // the heart of such a piece
};

// Samples every `stride`-th cell, or about a million points of a larger grid. Gas that is open to
// an outlet is listed as infinitely thick.
enum status drops_find(const struct case_spec *spec, double stride, struct drops *drops,
                       struct error *error);

// The diameter of the largest ball in the material or in the gas, whichever is smaller, whatever
// the grid. A domain that starts empty takes it from its inlets. 0 if there is none.
enum status drops_length(const struct case_spec *spec, const struct drops *drops, double *length,
                         struct error *error);

// The speed along the normal with which free flight takes a drop to a wall, or to its image in a
// symmetry plane. 0 if it does not get there during the run.
double drop_impact_speed(const struct case_spec *spec, const struct drop *drop, int32_t side);

// The width that the drop covers at rest on a wall, inside which its angle is `angle` degrees.
// INFINITY if it will not get there, or would be no cap.
double drop_wetted_width(const struct case_spec *spec, const struct drop *drop, int32_t side,
                         double angle);

#endif
