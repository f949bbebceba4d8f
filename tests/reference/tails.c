// The surface's dilute tails: where it is calm, a cell is joined only to its parent, the neighbour
// nearest to the core.
#include "tests/reference/pieces.h"

#include <math.h>

static const double CALM = 1e-3;

static bool is_tail(double spread) {
    return spread < sqrt(0.05);
}

// The parent's spread, or 0 without one.
double ref_parent(const struct point *cell) {
    const double speed = hypot(here(cell, VELOCITY_X), here(cell, VELOCITY_Y));
    if (!is_tail(here(cell, SPREAD)) || speed >= CALM)
        return 0;
    return max(max(at(cell, SPREAD, -1, 0), at(cell, SPREAD, 1, 0)),
               max(at(cell, SPREAD, 0, -1), at(cell, SPREAD, 0, 1)));
}

bool ref_is_joined(const struct face *face) {
    if (on_left(face, SPREAD) < on_right(face, SPREAD))
        return on_right(face, SPREAD) >= on_left(face, PARENT);
    return on_left(face, SPREAD) >= on_right(face, PARENT);
}

bool ref_is_in_tail(const struct face *face) {
    return is_tail(least(face, SPREAD));
}
