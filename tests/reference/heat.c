// Enthalpy through a face: steps (3) to (5) for the distribution h.
#include "tests/reference/pieces.h"

// Cold liquid without crystals conducts as liquid.
struct conductivities ref_conductivities(const struct given *given, double contact, double seeded) {
    const double liquid = given->liquid_conductivity;
    return (struct conductivities){
        ref_across_surface(given, contact, liquid, given->gas_conductivity),
        max(seeded, 0) * ref_core(contact) * (given->solid_conductivity - liquid)};
}

// With flow, conduction is left to the variant without it.
double ref_heat_flux(const struct face *face, const struct transport *transport) {
    const struct given *given = face->given;
    // The fluid on the face moves with the heat capacity that crosses it.
    const double crossing = ref_mixture(transport, given->liquid_capacity, given->gas_capacity) +
                            (given->solid_capacity - given->liquid_capacity) * transport->solid;
    const double material = has(given, GAS) ? transport->contact : 1;
    const double capacity =
        material * given->liquid_capacity + (1 - material) * given->gas_capacity;
    const double sensible = capacity * ref_bounded(face, TEMPERATURE, crossing);
    double velocity[2];
    ref_crossing(face, crossing / capacity, velocity);

    // The conductivities are in Kirchhoff's potential, which leaves tau a diffusivity of 1.
    struct conductivities of = {0, 0};
    if (!has(given, FLOW) && ref_conducts(face))
        of = ref_conductivities(given, transport->contact, least(face, SEEDED));
    const double tau = 0.5 + 1 / (CS2 * STREAMING_TIME);

    double flux = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const struct surrounding *there = &face->around[alpha];
        const double potential = of.molten * there->temperature + of.gain * there->chill;
        const double before = h_eq(alpha, 0, 0, potential, AT_REST);
        const double equilibrium = h_eq(alpha, 0, sensible, 0, velocity);
        flux += E[alpha][face->axis] * starred(equilibrium, tau, -before);
    }
    return flux - given->latent_heat * transport->solid;
}

double ref_wall_heat_flux(const struct edge *edge, double flux) {
    return 2 * flux + edge->inward * edge->wall.heat_flux;
}
