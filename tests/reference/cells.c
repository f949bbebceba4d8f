// The first pass: what faces need to know of each cell, and its ghosts.
#include "tests/reference/pieces.h"

#include <string.h>

static double swell(const double expansion[3], double t) {
    return expansion[0] * t + expansion[1] * t * t / 2 + expansion[2] * t * t * t / 3;
}

static double weight(const struct given *given, const struct cell *cell) {
    const double t = cell->phases.temperature, share = ref_step(cell->phases.material);
    const double liquid = swell(given->expansion, t), gas = swell(given->gas_expansion, t);
    return share * (1 - liquid) + (1 - share) * given->gas_density * (1 - gas);
}

void ref_cells(const struct point *point, const struct state *state, double *out) {
    const struct given *given = point->given;
    const struct cell cell = ref_current(given, state);
    out[MATERIAL] = cell.phases.material;
    out[SOLID] = cell.phases.solid;
    if (has(given, HEAT)) {
        out[TEMPERATURE] = cell.phases.temperature;
        out[CHILL] = ref_chill(given, cell.phases.temperature);
        ref_crystals_store(given, &cell.phases, state->seeded, out);
        out[WAIT] = state->wait;
        out[SKIN] = clamp(state->skin, 0, 1);
    }
    if (has(given, FLOW)) {
        out[DENSITY] = cell.density;
        out[WEIGHT] = weight(given, &cell);
        // The share of a split step for which the cell's faces yield to a force.
        double looseness = 0.2 + 0.8 * ref_freedom(given, &cell.phases);
        if (has(given, SPLIT | HEAT | GAS) && given->quasi_static > 0)
            looseness *= min(max(2 * cell.phases.material, 0.2), 1);
        const double half_crossing = 1 / max(2 * given->sound_speed, 1e-30);
        const double push_time =
            has(given, SPLIT) ? looseness * max(given->step, half_crossing) : STREAMING_TIME;
        out[PRESSURE] = state->pressure + ref_pool_pressure(point, cell.phases.material) +
                        ref_expulsion(given, &cell.phases, state->heating, push_time);
        out[VELOCITY_X] = cell.velocity[0];
        out[VELOCITY_Y] = cell.velocity[1];
        out[HOOP_STRAIN] = has(given, AXISYMMETRIC) ? cell.velocity[0] / point->position[0] : 0;
        out[OPEN] = has(given, HEAT) ? ref_openness(&cell.phases) : 1;
        out[OPEN] = ref_soaks(state, &cell.phases) ? 1 : out[OPEN];
        out[LOOSE] = out[OPEN] * looseness;
        out[GRIP] = has(given, HEAT) ? ref_grip(given, &cell.phases) : 0;
        out[LOAD] = ref_load(given, &cell.phases);
    }
    if (has(given, FLOW | GAS)) {
        out[MOVABLE] = ref_movable(given, &cell.phases);
        out[WET] = ref_soaks(state, &cell.phases) ? 1 : ref_wetness(&cell.phases);
        ref_surface_store(cell.phases.material, out);
        if (has(given, HEAT))
            out[LOGIT] = max(out[LOGIT], ref_wetted_logit(state));
    }
}

static void flow_ghost(struct edge *edge, double *ghost) {
    double *velocity = &ghost[VELOCITY_X];
    if (edge->kind == KERNEL_OUTLET) {
        ref_outlet_ghost(edge, ghost);
        return;
    }
    ghost[OPEN] = ghost[LOOSE] = 0;
    if (edge->kind == KERNEL_SYMMETRY)
        velocity[edge->axis] = -velocity[edge->axis];
    for (int32_t axis = 0; axis < 2 && edge->kind == KERNEL_WALL; axis++)
        velocity[axis] = 2 * edge->wall.velocity[axis] - velocity[axis];
}

void ref_cells_ghost(struct edge *edge, double *ghost) {
    const struct given *given = edge->given;
    if (has(given, HEAT) && edge->kind == KERNEL_WALL) {
        double cell[CELL_FIELDS_END];
        memcpy(cell, ghost, sizeof cell);
        edge->surface_temperature = ref_surface_temperature(edge, ghost);
        const double wall =
            edge->wall.isothermal > 0 ? edge->surface_temperature : ghost[TEMPERATURE];
        ghost[TEMPERATURE] = ref_crystals_wall(edge, wall, ghost);
        ghost[CHILL] = ref_chill(given, ghost[TEMPERATURE]);
        if (has(given, GAS))
            ref_skin_ghost(edge, cell, ghost);
    }
    if (has(given, FLOW))
        flow_ghost(edge, ghost);
    if (has(given, FLOW | GAS)) {
        ghost[WET] = 0;
        ref_surface_ghost(edge, ghost);
    }
}
