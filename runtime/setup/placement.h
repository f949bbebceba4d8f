// Looks for bodies that are misplaced, or that the grid cannot hold.
#ifndef EULBFS_SETUP_PLACEMENT_H
#define EULBFS_SETUP_PLACEMENT_H

#include "runtime/setup/surfaces.h"

struct flaw {
    bool is_found;
    double size, place[3]; // at its worst
};

struct body_flaws {
    struct flaw thin, narrow; // a part and a gap of under a cell; sizes are in metres
    struct flaw sloped;       // the shape is no distance; the size is its slope
};

enum status placement_find_flaws(const struct case_spec *spec, const struct body_surface *surface,
                                 struct body_flaws *flaws, struct error *error);

// Refuses a body that misses the domain, or whose shape is far from being a distance.
enum status placement_check(const struct case_spec *spec, const struct body_surface *surfaces,
                            struct error *error);

// The corners of the box around a surface that has points.
void surface_bounds(const struct body_surface *surface, double low[3], double high[3]);

#endif
