// Sound in N leapfrog sub-steps of h = 1 / N, from rest at s = 0 to s = 1:
//   z'' = 2 K (S - div U* + div(Y grad z)),   Q'' = 2 z,   K = rho c^2 step.
// The model integrates the first equation twice by hand and follows Q alone. Here z is followed
// too.
#include "tests/reference/pieces.h"

static const double LEAD = 0.08; // both equations take z this share of a sub-step later

static double stiffness(const struct point *cell) {
    return here(cell, DENSITY) * square(cell->given->sound_speed) * cell->given->step;
}

// S: the volume that this step's conduction adds in a unit of time, by freezing.
static double expected_dilation(const struct point *cell, const struct state *state) {
    const struct given *given = cell->given;
    struct state conducted = *state;
    conducted.energy += state->heating;
    const double formed = ref_state_phases(given, &conducted).solid - here(cell, SOLID);
    return ref_dilation((1 - given->density_ratio) * formed, here(cell, MATERIAL)) / given->step;
}

// -Y grad of a cell field.
static double yielded(const struct point *point, int32_t axis, int32_t pressure) {
    const struct face face = bare_face(point, axis);
    return on_face(point, YIELD, axis, 0) * ref_push(&face, pressure);
}

static double yielded_outflow(const struct point *cell, int32_t pressure) {
    const struct point right = next_along(cell, 0), above = next_along(cell, 1);
    return divergence(cell, yielded(cell, 0, pressure), yielded(&right, 0, pressure),
                      yielded(cell, 1, pressure), yielded(&above, 1, pressure));
}

// Q runs a sub-step ahead: the z that has just been found gives the next Q.
static void feel(const struct given *given, double felt, double felt_rise, double *out) {
    const double emitted = out[EMITTED] + LEAD * out[EMITTED_RISE];
    out[FELT_RISE] = felt_rise + 2 * emitted / square(given->sub_steps);
    out[FELT] = felt + out[FELT_RISE];
}

// A leapfrog from rest takes half of the acceleration first. That leaves Q at 0 for s = h.
void ref_first_sub_step(const struct point *cell, const struct state *state, double *out) {
    const double excess = expected_dilation(cell, state) - outflow(cell, DRIVEN_VELOCITY);
    out[EMISSION] = 2 * stiffness(cell) * excess;
    out[EMITTED] = out[EMITTED_RISE] = out[EMISSION] / square(cell->given->sub_steps) / 2;
    feel(cell->given, 0, 0, out);
}

void ref_next_sub_step(const struct point *cell, double *out) {
    const double escaping =
        yielded_outflow(cell, EMITTED) + LEAD * yielded_outflow(cell, EMITTED_RISE);
    const double acceleration = here(cell, EMISSION) - 2 * stiffness(cell) * escaping;
    out[EMISSION] = here(cell, EMISSION);
    out[EMITTED_RISE] = here(cell, EMITTED_RISE) + acceleration / square(cell->given->sub_steps);
    out[EMITTED] = here(cell, EMITTED) + out[EMITTED_RISE];
    feel(cell->given, here(cell, FELT), here(cell, FELT_RISE), out);
}

double ref_sound_correction(const struct face *face) {
    return yielded(face->point, face->axis, FELT + PER_PASS);
}
