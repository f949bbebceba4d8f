// Enthalpy through a face: steps (3) to (5) for the distribution h.
#include "tests/reference/pieces.h"

double ref_heat_flux(const struct face *face, const struct transport *transport) {
    const struct given *given = face->given;
    double capacity[2] = {0, 0}; // its flux
    capacity[face->axis] = ref_mixture(transport, given->liquid_capacity, given->gas_capacity) +
                           (given->solid_capacity - given->liquid_capacity) * transport->solid;
    const double temperature = ref_bounded(face, TEMPERATURE, capacity[face->axis]);

    // The conductivities are in Kirchhoff's potential, which leaves tau a diffusivity of 1.
    const double contact = transport->contact;
    const double molten =
        ref_across_surface(given, contact, given->liquid_conductivity, given->gas_conductivity);
    const double seeded = max(least(face, SEEDED), 0); // cold liquid conducts as liquid
    const double gain =
        seeded * ref_core(contact) * (given->solid_conductivity - given->liquid_conductivity);
    const double tau = 0.5 + 1 / (CS2 * STREAMING_TIME);

    double flux = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const struct surrounding *there = &face->around[alpha];
        const double potential = molten * there->temperature + gain * there->chill;
        const double before = h_eq(alpha, 0, 0, potential, AT_REST);
        const double equilibrium = h_eq(alpha, 0, temperature, 0, capacity);
        flux += E[alpha][face->axis] * starred(equilibrium, tau, -before);
    }
    return flux - given->latent_heat * transport->solid;
}

double ref_wall_heat_flux(const struct edge *edge, double flux) {
    return 2 * flux + edge->inward * edge->wall.heat_flux;
}
