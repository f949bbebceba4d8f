// Outlets, and inlets, which are walls that the fluid comes through.
#include "tests/reference/pieces.h"

#include <math.h>

static const double NEAR = 0.003, ARRIVED = 0.01, HOLD = 0.2, FADING = 1.0 / 16;

static double last_depth(const struct memory *memory) {
    return memory->depth - memory->cosine / 2;
}

static bool is_crossed(const struct edge *edge, double material, double least) {
    return edge->memory.started * edge->wall.lets_through *
               fabs(material - edge->wall.first_material) >
           least;
}

// Must see the memory before ref_leaving_cosine changes it.
static double borne_pressure(struct edge *edge, const double *cell) {
    const struct given *given = edge->given;
    struct memory *memory = &edge->memory;
    const double outflow = -edge->inward * cell[VELOCITY_X + edge->axis];
    if (!is_crossed(edge, cell[MATERIAL], ARRIVED)) {
        memory->jump = 0;
        memory->speed = max(outflow, 0);
        return 0;
    }
    const double before = ref_step(1 / (1 + exp(-ref_steepness(given) * last_depth(memory))));
    const double curvature = fabs(memory->jump) / max(given->surface_tension, 1e-30);
    const double fading = min(FADING * given->step * fabs(outflow) * curvature, 1);
    memory->jump += given->surface_tension * memory->curvature * (cell[SMOOTHED] - before) -
                    fading * memory->jump;
    memory->speed = max(memory->speed + fading * (outflow - memory->speed), 0);
    const double wanted = cell[PRESSURE] - edge->wall.pressure +
                          HOLD * cell[DENSITY] * (outflow - memory->speed) / given->step;
    const double ends[2] = {-memory->jump / 2, 1.5 * memory->jump};
    return clamp(wanted, min(ends[0], ends[1]), max(ends[0], ends[1]));
}

double ref_leaving_cosine(struct edge *edge, double depth, double material) {
    struct memory *memory = &edge->memory;
    const double carried = memory->cosine -
                           edge->given->step * edge->arrival_speed * memory->cosine -
                           (depth - last_depth(memory));
    memory->cosine = is_crossed(edge, material, NEAR) ? clamp(carried, -1, 1) : 0;
    memory->depth = depth + memory->cosine / 2;
    memory->started = 1;
    return memory->cosine;
}

void ref_outlet_ghost(struct edge *edge, double *ghost) {
    edge->arrival_speed = edge->memory.speed;
    const double borne = has(edge->given, GAS) ? borne_pressure(edge, ghost) : 0;
    const double inflow = max(edge->inward * ghost[VELOCITY_X + edge->axis], 0);
    const double loss = edge->wall.entry_loss * ghost[DENSITY] * square(inflow) / 2;
    ghost[PRESSURE] = 2 * (edge->wall.pressure + borne - loss) - ghost[PRESSURE];
    if (inflow > 0 && edge->wall.isothermal > 0)
        ghost[TEMPERATURE] = edge->wall.temperature;
}

double ref_inlet_cosine(const struct edge *edge, double depth, double cosine) {
    const bool enters = edge->inward * edge->inflow > 0;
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
