// A cell that the surface is advancing into waits until it has filled, before it freezes.
#include "tests/reference/pieces.h"

static const double THIN = 0.1, FULL = 0.9; // values of C
static const double CREEP = 0.1, OVER = 0.001;

bool ref_waits(double wait) {
    return wait > OVER;
}

bool ref_conducts(const struct face *face) {
    const bool waits = ref_waits(on_left(face, WAIT)) || ref_waits(on_right(face, WAIT));
    const bool is_solid = on_left(face, SOLID) > max(on_left(face, MATERIAL), THIN) / 2 ||
                          on_right(face, SOLID) > max(on_right(face, MATERIAL), THIN) / 2;
    return !(waits && is_solid);
}

double ref_wait(const struct point *cell, const struct state *state, double ripe, double inflow) {
    const struct given *given = cell->given;
    const double c = here(cell, MATERIAL);
    const bool has_crystals = ripe > given->slush && state->seeded > 0;
    if (given->flow_speed * given->running <= 0 || c <= THIN || c >= FULL ||
        (has_crystals && state->wetted <= 0))
        return 0;
    const double slope = ref_steepness(given) * c * (1 - c); // of C across the profile
    if (inflow > CREEP * given->flow_speed * slope)
        return 1;
    const double left = state->wait - given->step * given->flow_speed;
    return ref_waits(left) ? left : 0;
}
