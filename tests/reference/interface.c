// Material through a face: steps (3) to (5) for the distribution g, by Cahn-Hilliard or Allen-Cahn.
#include "tests/reference/pieces.h"

static double laplacian(const struct point *cell, int32_t field) {
    double sum = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const double neighbour = at(cell, field, (int32_t)E[alpha][0], (int32_t)E[alpha][1]);
        sum += 2 * W[alpha] * (neighbour - here(cell, field)) / CS2;
    }
    if (has(cell->given, AXISYMMETRIC))
        sum += (at(cell, field, 1, 0) - at(cell, field, -1, 0)) / (2 * cell->position[0]);
    return sum;
}

// The chemical potential under (40) over the surface tension, less what it is on a tanh profile.
double ref_potential(const struct point *cell, double curvature) {
    const double width = cell->given->interface_width, c = here(cell, MATERIAL);
    const double mixed = clamp(c, 0, 1) * (1 - clamp(c, 0, 1));
    const double well = 1 + square(ref_steepness(cell->given)) / 12 * (1 - 12 * mixed);
    return 24 / width * c * (1 - c) * (1 - 2 * c) * well - 1.5 * width * laplacian(cell, MATERIAL) -
           6 * mixed * min(mixed / 0.02, 1) * clamp(curvature, -2 / width, 2 / width);
}

static double cahn_hilliard_flux(const struct face *face, double order, const double velocity[2],
                                 double mobility) {
    const double width = face->given->interface_width;
    const double tau = 0.5 + mobility / ((24 / width + 8 * width) * STREAMING_TIME);
    double flux = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const double before = g_eq(alpha, 0, face->around[alpha].potential, AT_REST);
        flux += E[alpha][face->axis] * starred(g_eq(alpha, order, 0, velocity), tau, -before);
    }
    return flux;
}

static double short_sinh(double x) {
    return x + x * x * x / 6 + x * x * x * x * x / 120;
}

static double allen_cahn_flux(const struct face *face, double order, const double velocity[2],
                              double mobility) {
    if (!ref_is_joined(face))
        mobility = 0;
    const double rise = ref_steepness(face->given) * ref_face_normal(face->point, face->axis, 0);
    double sharpening[2] = {0, 0};
    sharpening[face->axis] =
        mobility * 2 * short_sinh(rise / 2) * on_left(face, SPREAD) * on_right(face, SPREAD);
    const double tau = 0.5 + mobility / (CS2 * STREAMING_TIME);
    double flux = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const double before = allen_cahn_eq(alpha, face->around[alpha].order, AT_REST, AT_REST);
        const double equilibrium = allen_cahn_eq(alpha, order, velocity, sharpening);
        flux += E[alpha][face->axis] * starred(equilibrium, tau, -before);
    }
    return flux;
}

double ref_interface_flux(const struct face *face, double order, double velocity, double mobility) {
    double on_face[2];
    ref_crossing(face, velocity, on_face);
    const struct given *given = face->given;
    if (has(given, ALLEN_CAHN))
        return allen_cahn_flux(face, order, on_face, mobility);

    // In a flow a share of the mobility sharpens as Allen-Cahn does, and alone keeps the tails.
    const double wanted = given->surface_speed * given->interface_width / 2;
    const double share = min(wanted / max(given->mobility, 1e-30), 0.5);
    const double rest = share > 0 && ref_is_in_tail(face) ? 0 : 1 - share;
    return cahn_hilliard_flux(face, order, on_face, rest * mobility) +
           allen_cahn_flux(face, 0, AT_REST, share * mobility);
}
