// The gas that the liquid encloses, as far as its pressure may change.
#ifndef EULBFS_SETUP_BUBBLES_H
#define EULBFS_SETUP_BUBBLES_H

#include "runtime/setup/survey.h"

struct bubbles {
    double rise;      // in metres, from the deepest one to the top of the liquid
    double radius;    // of the largest; the domain's size if they are blown up
    double curvature; // over the radius of the smallest, if an inlet blows gas in
    double share;     // their volume over the liquid's, if no outlet lets either make room
};

// All 0 if there are none, or if the case sets the speed of sound by other means.
enum status bubbles_find(const struct case_spec *spec, const struct survey *survey,
                         struct bubbles *bubbles, struct error *error);

#endif
