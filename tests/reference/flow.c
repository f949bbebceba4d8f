// Volume and momentum through a face: steps (3) to (5) for the distribution f.
#include "tests/reference/pieces.h"

// Equation (56) is linear in the equilibrium, so its pressure and its velocity are summed apart.
double ref_push(const struct face *face, int32_t pressure) {
    double streamed = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++)
        streamed +=
            E[alpha][face->axis] * f_eq(alpha, ref_nearby(face, pressure, alpha), 0, AT_REST);
    return streamed / (CS2 * STREAMING_TIME);
}

double ref_force(const struct face *face) {
    const struct given *given = face->given;
    const int32_t axis = face->axis;
    const double tension = has(given, GAS) ? ref_surface_force(face) : 0;
    const double gravity = given->gravity[axis] * mean(face, WEIGHT) - given->ambient[axis];
    return ref_push(face, PRESSURE) + tension + gravity;
}

double ref_acceleration(const struct face *face) {
    return least(face, OPEN) * ref_force(face) / mean(face, DENSITY);
}

double ref_resting_velocity(const struct face *face) {
    const double density = mean(face, DENSITY);
    const double velocity[2] = {mean(face, VELOCITY_X), mean(face, VELOCITY_Y)};
    double momentum = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++)
        momentum += E[alpha][face->axis] * f_eq(alpha, 0, density, velocity) / CS2;
    return momentum / density;
}

double ref_face_velocity(const struct face *face, double acceleration) {
    const double density = mean(face, DENSITY);
    double momentum = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++)
        momentum +=
            E[alpha][face->axis] * f_eq(alpha, 0, density, face->around[alpha].velocity) / CS2;
    double streamed = momentum / density;
    streamed -= STREAMING_TIME * mean(face, HOOP_STRAIN) * mean(face, VELOCITY_X + face->axis);
    return least(face, OPEN) * streamed + STREAMING_TIME * acceleration;
}

// The part of (33) that is odd in the velocity, over the face's density.
static double strain(const struct face *face, int32_t alpha) {
    const double *forward = face->around[alpha].velocity;
    const double backward[2] = {-forward[0], -forward[1]};
    const double density = mean(face, DENSITY);
    return (f_eq(alpha, 0, density, forward) - f_eq(alpha, 0, density, backward)) / (2 * density);
}

// The pressure of (56) that comes from that part.
static double compression(const struct face *face) {
    double pressure = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++)
        pressure += strain(face, alpha);
    return pressure;
}

double ref_compression_rate(const struct face *face) {
    return compression(face) / (STREAMING_TIME * CS2) - mean(face, HOOP_STRAIN);
}

double ref_damped_density(const struct face *face) {
    return 2 / (1 / on_left(face, DENSITY) + 1 / on_right(face, DENSITY));
}

double ref_damping(const struct face *face) {
    return ref_damped_density(face) * STREAMING_TIME * CS2 * ref_compression_rate(face);
}

static double second_moment(const struct face *face, int32_t component, const double velocity[2]) {
    double moment = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++)
        moment += E[alpha][face->axis] * E[alpha][component] *
                  f_eq(alpha, 0, mean(face, DENSITY), velocity);
    return moment / CS2;
}

// The face moves with the mass that crosses it, and carries the velocity `upwind`. Across the face,
// the product of the two is a difference of squares.
double ref_convection(const struct face *face, double mass, int32_t component, double upwind) {
    const int32_t axis = face->axis;
    double velocity[2], lag[2] = {0, 0};
    ref_crossing(face, mass / mean(face, DENSITY), velocity);
    if (component != axis) {
        velocity[component] = upwind;
        return second_moment(face, component, velocity);
    }
    lag[axis] = (upwind - velocity[axis]) / 2;
    velocity[axis] += lag[axis];
    return second_moment(face, component, velocity) - second_moment(face, component, lag);
}

// Equations (35), (37) and (53).
double ref_viscous_flux(const struct face *face, double viscosity, int32_t component) {
    const double relaxation = viscosity / (CS2 * STREAMING_TIME); // tau - 1/2
    const double predicted = compression(face);

    double stress = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const double change = f_eq(alpha, predicted, 0, AT_REST) - strain(face, alpha);
        stress += E[alpha][face->axis] * E[alpha][component] * relaxation * change / CS2;
    }
    if (component != face->axis)
        stress += viscosity * max(on_left(face, GRIP), on_right(face, GRIP)) *
                  (on_right(face, VELOCITY_X + component) - on_left(face, VELOCITY_X + component));
    return -stress;
}

double ref_carried_momentum(const struct face *face, const struct transport *transport,
                            int32_t component) {
    const double mass = ref_mixture(transport, 1, face->given->gas_density);
    return ref_convection(face, mass, component, ref_upwind(face, VELOCITY_X + component, mass));
}
