// Step (5) of section 2.5 in a cell: the balance (52) with the sources (51), as one stage of (58).
#include "tests/reference/printed.h"

// Equation (52). Open: around an axis, areas and volumes are those of rings.
static double net_outflow(const struct point *cell, int32_t flux) {
    return divergence(cell, here(cell, flux), at(cell, flux, 1, 0), here(cell, flux + PER_PASS),
                      at(cell, flux + PER_PASS, 0, 1));
}

// F_surf + G + F_IBM of (27). Of the paper's two forms of F_surf, this is that of section 3.5.
static double force(const struct point *cell, int32_t axis, double freezing) {
    const struct given *given = cell->given;
    const double density = here(cell, DENSITY), velocity = here(cell, VELOCITY_X + axis);
    const double surface = -(1 - here(cell, FROZEN)) * here(cell, MATERIAL) *
                           given->surface_tension * slope(cell, POTENTIAL, axis);
    const double gravity = density * given->gravity[axis] - given->ambient[axis];
    const double holding = -density * velocity * freezing;
    return surface + gravity + holding;
}

// Open: what pressure and viscosity add to the radial momentum of a ring.
static double hoop_force(const struct point *cell) {
    const double radius = cell->position[0];
    const double stress = 2 * here(cell, VISCOSITY) * here(cell, VELOCITY_X) / radius;
    return (here(cell, PRESSURE) - stress) / radius;
}

// R(W) of (57). Open: div u is that of the faces' velocities, and dFs/dt is the change of Fs in
// this stage's Euler step.
static struct state residual(const struct point *cell) {
    const struct given *given = cell->given;
    struct state rate = {.energy = here(cell, SENSIBLE) * net_outflow(cell, VOLUME_FLUX) -
                                   net_outflow(cell, ENTHALPY_FLUX)}; // (17)
    if (!has(given, FLOW))
        return rate;

    const double enthalpy = here(cell, ENTHALPY) + given->step * rate.energy;
    const double frozen = ref_printed_mixture(given, here(cell, MATERIAL), enthalpy).frozen;
    const double freezing = (frozen - here(cell, FROZEN)) / given->step;
    const double expansion = (1 - given->density_ratio) * freezing; // (25)

    rate.mass = here(cell, MATERIAL) * expansion - net_outflow(cell, MASS_FLUX); // (47)
    rate.pressure = here(cell, DENSITY) * CS2 * expansion - net_outflow(cell, PRESSURE_FLUX);
    for (int32_t axis = 0; axis < 2; axis++) { // (38)
        rate.pressure += here(cell, VELOCITY_X + axis) * slope(cell, DENSITY, axis) * CS2;
        rate.momentum[axis] =
            CS2 * force(cell, axis, freezing) - net_outflow(cell, MOMENTUM_FLUX_X + axis);
    }
    if (has(given, AXISYMMETRIC))
        rate.momentum[0] += CS2 * hoop_force(cell);
    return rate;
}

// A line of (58), whose weights are 1, 1/4 and 2/3.
static double stage(double start, double value, double change, double weight) {
    return start + weight * (value + change - start);
}

struct state ref_printed_update(const struct point *cell, const struct state *state,
                                const struct state *start, double weight) {
    const struct state rate = residual(cell);
    const double step = cell->given->step;
    struct state next = {.energy = stage(start->energy, state->energy, step * rate.energy, weight),
                         .mass = stage(start->mass, state->mass, step * rate.mass, weight),
                         .pressure =
                             stage(start->pressure, state->pressure, step * rate.pressure, weight)};
    for (int32_t axis = 0; axis < 2; axis++)
        next.momentum[axis] =
            stage(start->momentum[axis], state->momentum[axis], step * rate.momentum[axis], weight);
    return next;
}
