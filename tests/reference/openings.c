// Outlets, and inlets, which are walls that the fluid comes through.
#include "tests/reference/pieces.h"

void ref_outlet_ghost(const struct edge *edge, double *ghost) {
    const double inflow = max(edge->inward * ghost[VELOCITY_X + edge->axis], 0);
    const double loss = edge->wall.entry_loss * ghost[DENSITY] * square(inflow) / 2;
    ghost[PRESSURE] = 2 * (edge->wall.pressure - loss) - ghost[PRESSURE];
    if (inflow > 0 && edge->wall.isothermal > 0)
        ghost[TEMPERATURE] = edge->wall.temperature;
}

double ref_inlet_cosine(const struct edge *edge, double depth, double cosine) {
    const bool enters = edge->inward * edge->wall.velocity[edge->axis] > 0;
    return enters ? clamp(2 * (edge->wall.distance - depth), -1, 1) : cosine;
}

void ref_inlet_fluxes(const struct edge *edge, double *face) {
    const struct given *given = edge->given;
    const struct wall *wall = &edge->wall;
    const double volume = wall->velocity[edge->axis], share = has(given, GAS) ? wall->material : 1;
    const double density = share + (1 - share) * given->gas_density;
    const double capacity = share * given->liquid_capacity + (1 - share) * given->gas_capacity;
    face[VOLUME_FLUX] = face[CARRIER_FLUX] = volume;
    face[MASS_FLUX] = share * volume;
    face[MOMENTUM_FLUX_X] += density * volume * wall->velocity[0];
    face[MOMENTUM_FLUX_Y] += density * volume * wall->velocity[1];
    face[ENERGY_FLUX] = capacity * volume * wall->temperature;
}
