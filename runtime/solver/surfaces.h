// What each body's surface exchanges with the fluid at one moment, in SI units: per metre of depth
// if planar, the full turn if axisymmetric.
#ifndef EULBFS_SOLVER_SURFACES_H
#define EULBFS_SOLVER_SURFACES_H

#include "runtime/base/error.h"

enum surface_figure {
    SURFACE_HEAT_FLOW, // into the fluid
    SURFACE_FORCE,     // on the body; one for each axis
    SURFACE_WETTED_AREA = SURFACE_FORCE + 3,
    SURFACE_FIGURE_COUNT
};

struct surface {
    double figures[SURFACE_FIGURE_COUNT];
};

struct solver;

// Collective. One for each of the case's bodies, which the caller frees, even after a failure.
enum status solver_surfaces(struct solver *solver, struct surface **surfaces, struct error *error);

#endif
