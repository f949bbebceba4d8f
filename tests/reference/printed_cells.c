// The cell values that step (2) of section 2.5 interpolates, and their ghosts.
#include "tests/reference/printed.h"

void ref_printed_cells(const struct point *point, const struct state *state, double *out) {
    const struct given *given = point->given;
    out[MATERIAL] = ref_printed_order(given, state);
    const struct mixture cell = ref_printed_mixture(given, out[MATERIAL], state->energy);
    out[FROZEN] = cell.frozen;
    out[DENSITY] = cell.density;
    out[VISCOSITY] = cell.viscosity;
    out[ENTHALPY] = state->energy;
    out[TEMPERATURE] = cell.temperature;
    out[SENSIBLE] = cell.capacity * cell.temperature;
    out[PRESSURE] = state->pressure;
    for (int32_t axis = 0; axis < 2; axis++)
        out[VELOCITY_X + axis] = state->momentum[axis] / (cell.density * CS2);
    if (has(given, FLOW | GAS))
        ref_surface_store(out[MATERIAL], out);
}

// Open: the sides are those of the other models, without inlets, plates or crystals.
void ref_printed_ghost(struct edge *edge, double *ghost) {
    double *normal = &ghost[VELOCITY_X + edge->axis];
    double *tangential = &ghost[VELOCITY_X + 1 - edge->axis];
    if (edge->kind == KERNEL_OUTLET)
        ghost[PRESSURE] =
            -ghost[PRESSURE] - ghost[DENSITY] * square(max(edge->inward * *normal, 0));
    else
        *normal = -*normal;
    if (edge->kind != KERNEL_WALL)
        return;
    *tangential = 2 * edge->wall.velocity[1 - edge->axis] - *tangential;
    edge->inflow = 0; // which wetting would take for an inlet's
    edge->surface_temperature = edge->wall.temperature;
    if (edge->wall.isothermal > 0)
        ghost[TEMPERATURE] = edge->wall.temperature;
    if (has(edge->given, FLOW | GAS))
        ref_surface_ghost(edge, ghost);
}

// Open: the lattice's own stencil, and around an axis the term (1 / r) dC/dr.
static double laplacian_of_order(const struct point *cell) {
    double sum = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const double neighbour = at(cell, MATERIAL, (int32_t)E[alpha][0], (int32_t)E[alpha][1]);
        sum += 2 * W[alpha] * (neighbour - here(cell, MATERIAL)) / CS2;
    }
    if (has(cell->given, AXISYMMETRIC))
        sum += slope(cell, MATERIAL, 0) / cell->position[0];
    return sum;
}

// The chemical potential under (40), over sigma, which may be 0.
void ref_printed_shape(const struct point *cell, double *out) {
    const double width = cell->given->interface_width, c = here(cell, MATERIAL);
    const double beta = 12 / width, kappa = 3 * width / 2;
    out[POTENTIAL] = 2 * beta * c * (c - 1) * (2 * c - 1) - kappa * laplacian_of_order(cell);
}
