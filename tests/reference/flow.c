// Volume and momentum through a face: steps (3) to (5) for the distribution f.
#include "tests/reference/pieces.h"

// Equation (56) is linear in the equilibrium, so its pressure and its velocity are summed apart.
double ref_acceleration(const struct face *face) {
    const struct given *given = face->given;
    const int32_t axis = face->axis;
    double streamed = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++)
        streamed += E[alpha][axis] * f_eq(alpha, face->around[alpha].pressure, 0, AT_REST);
    const double push = streamed / (CS2 * STREAMING_TIME);
    const double tension = has(given, GAS) ? ref_surface_force(face) : 0;
    const double gravity = given->gravity[axis] * mean(face, WEIGHT) - given->ambient[axis];
    return least(face, OPEN) * (push + tension + gravity) / mean(face, DENSITY);
}

double ref_face_velocity(const struct face *face, double acceleration) {
    double streamed = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++)
        streamed += E[alpha][face->axis] * f_eq(alpha, 0, 1, face->around[alpha].velocity) / CS2;
    streamed -= STREAMING_TIME * mean(face, HOOP_STRAIN) * mean(face, VELOCITY_X + face->axis);
    return least(face, OPEN) * streamed + STREAMING_TIME * acceleration;
}

// The part of (33) that is odd in the velocity, at unit density.
static double strain(const struct face *face, int32_t alpha) {
    const double *forward = face->around[alpha].velocity;
    const double backward[2] = {-forward[0], -forward[1]};
    return (f_eq(alpha, 0, 1, forward) - f_eq(alpha, 0, 1, backward)) / 2;
}

// The pressure of (56) that comes from that part.
static double compression(const struct face *face) {
    double pressure = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++)
        pressure += strain(face, alpha);
    return pressure;
}

double ref_damping(const struct face *face) {
    const double density = 2 / (1 / on_left(face, DENSITY) + 1 / on_right(face, DENSITY));
    return density * (compression(face) - STREAMING_TIME * CS2 * mean(face, HOOP_STRAIN));
}

// Equations (35), (37) and (53). The equilibrium carries the upwind velocity on the mass flux.
double ref_momentum_flux(const struct face *face, const struct transport *transport,
                         int32_t component) {
    const struct given *given = face->given;
    const int32_t axis = face->axis;
    double mass[2] = {0, 0};
    mass[axis] = ref_mixture(transport, 1, given->gas_density);
    const double carried = ref_upwind(face, VELOCITY_X + component, mass[axis]);
    const double viscosity = ref_viscosity(given, transport->contact);
    const double relaxation = viscosity / (CS2 * STREAMING_TIME); // tau - 1/2
    const double predicted = compression(face);

    double flux = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const double change = f_eq(alpha, predicted, 0, AT_REST) - strain(face, alpha);
        flux += E[alpha][axis] *
                (f_eq(alpha, 0, carried, mass) - E[alpha][component] * relaxation * change);
    }
    return flux / CS2;
}
