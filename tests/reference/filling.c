// A cell that the surface is advancing into waits until it has filled, before it freezes.
#include "tests/reference/pieces.h"

static const double THIN = 0.1, FULL = 0.9; // values of C
static const double CREEP = 0.1, OVER = 0.001;

bool ref_waits(double wait) {
    return wait > OVER;
}

bool ref_is_frost(const struct point *cell) {
    return here(cell, SOLID) <= THIN / 2 && here(cell, MATERIAL) <= 0.5;
}

static bool soaks(double wait, double solid, double skin) {
    return ref_waits(wait) && solid > THIN / 2 && skin <= 0;
}

bool ref_conducts(const struct face *face) {
    return !soaks(on_left(face, WAIT), on_left(face, SOLID), on_left(face, SKIN)) &&
           !soaks(on_right(face, WAIT), on_right(face, SOLID), on_right(face, SKIN));
}

double ref_wait(const struct point *cell, const struct state *state, double ripe, double inflow) {
    const struct given *given = cell->given;
    const double c = here(cell, MATERIAL);
    const bool has_crystals = ripe > given->slush && state->seeded > 0 && !ref_is_frost(cell);
    if (given->flow_speed * given->running <= 0 || c <= THIN || c >= FULL ||
        (has_crystals && state->wetted <= 0))
        return 0;
    const double slope = ref_steepness(given) * c * (1 - c); // of C across the profile
    const double excess = inflow - CREEP * given->flow_speed * slope;
    if (!ref_waits(state->wait))
        return excess > 0;
    const double left = state->wait + given->step * excess * given->interface_width / CREEP;
    return ref_waits(left) ? min(left, 1) : 0;
}
