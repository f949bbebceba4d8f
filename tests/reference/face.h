// Values on and around a cell face: steps (1) and (2) of the paper's section 2.5.
#ifndef EULBFS_REFERENCE_FACE_H
#define EULBFS_REFERENCE_FACE_H

#include "tests/reference/equilibria.h"
#include "tests/reference/point.h"

static const double STREAMING_TIME = 0.5; // delta t

// The values at x - e delta t.
struct surrounding {
    double pressure, velocity[2], temperature, chill, order, potential;
};

struct face {
    const struct given *given;
    const struct point *point;
    int32_t axis;
    struct surrounding around[Q];
};

// For what needs no `around`.
static inline struct face bare_face(const struct point *point, int32_t axis) {
    return (struct face){.given = point->given, .point = point, .axis = axis};
}

// Interpolates to the nine surrounding points.
void ref_face_open(struct face *face, const struct point *point, int32_t axis);

// The value at x - e delta t from the two cells' columns alone. It lacks only what is the same in
// opposite directions along the face, which drops out of a push and of a stress.
double ref_nearby(const struct face *face, int32_t field, int32_t alpha);

// Values on the face from the side that `carrier` comes from: third order, and with no new extreme.
// In the split step they are those of half a step later.
double ref_upwind(const struct face *face, int32_t field, double carrier);
double ref_bounded(const struct face *face, int32_t field, double carrier);

// The velocity on the face, given its component across it.
void ref_crossing(const struct face *face, double across, double velocity[2]);

static inline double on_left(const struct face *face, int32_t field) {
    return along(face->point, field, face->axis, -1, 0);
}

static inline double on_right(const struct face *face, int32_t field) {
    return here(face->point, field);
}

static inline double mean(const struct face *face, int32_t field) {
    return (on_left(face, field) + on_right(face, field)) / 2;
}

static inline double least(const struct face *face, int32_t field) {
    return min(on_left(face, field), on_right(face, field));
}

// Equations (16) and (46), with the non-equilibrium part of (13) and (44) from the change in the
// equilibrium over the streaming time.
static inline double starred(double equilibrium, double tau, double change) {
    const double non_equilibrium = -tau * change;
    return equilibrium + (1 - 1 / (2 * tau)) * non_equilibrium;
}

#endif
