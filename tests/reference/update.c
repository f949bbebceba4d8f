// Steps (5) and (6): the balance (52) with the sources (51), as one stage of (58).
#include "tests/reference/pieces.h"

static double cell_viscosity(const struct point *cell) {
    return ref_viscosity(cell->given, clamp(here(cell, MATERIAL), 0, 1));
}

double ref_outflow_force(const struct point *cell, int32_t flux, int32_t pressure, int32_t axis) {
    double force = on_face(cell, pressure, axis, 0) - on_face(cell, pressure, axis, 1) -
                   outflow(cell, flux + axis);
    if (has(cell->given, AXISYMMETRIC) && axis == 0)
        force -= 2 * cell_viscosity(cell) * here(cell, HOOP_STRAIN) / cell->position[0];
    return force;
}

static double momentum_rate(const struct point *cell, int32_t axis) {
    const struct given *given = cell->given;
    const double acceleration =
        (on_face(cell, ACCELERATION, axis, 0) + on_face(cell, ACCELERATION, axis, 1)) / 2;
    const bool has_carrier = has(given, SPLIT) && !has(given, GAS);
    const double expansion = outflow(cell, has_carrier ? CARRIER_FLUX : VOLUME_FLUX);
    const double filler_density = has(given, GAS) ? given->gas_density : 1;
    const double rate = here(cell, DENSITY) * acceleration +
                        ref_outflow_force(cell, MOMENTUM_FLUX_X, DAMPING, axis) +
                        filler_density * expansion * here(cell, VELOCITY_X + axis);
    if (!has(given, SPLIT | AXISYMMETRIC) || axis != 0)
        return rate;
    // Half of the hoop stress is that of the new velocity.
    const double decay =
        2 * cell_viscosity(cell) / (here(cell, DENSITY) * square(cell->position[0]));
    return rate / (1 + given->step * decay / 2);
}

static double blend(double start, double weight, double euler) {
    return start + weight * (euler - start);
}

struct state ref_update(const struct point *cell, const struct state *state,
                        const struct state *start, double weight) {
    const struct given *given = cell->given;
    const double step = given->step, expansion = outflow(cell, VOLUME_FLUX);
    const double filler_capacity = has(given, GAS) ? given->gas_capacity : given->liquid_capacity;
    const double filler_heat = filler_capacity * here(cell, TEMPERATURE);

    struct state euler = *state;
    euler.mass -= step * outflow(cell, MASS_FLUX);
    euler.energy += step * (filler_heat * expansion - outflow(cell, ENERGY_FLUX)) + state->heating;
    const double ripe = ref_state_phases(given, &euler).ripe;
    if (has(given, HEAT | GAS | FLOW)) {
        euler.wait = ref_wait(cell, state, ripe, -outflow(cell, MASS_FLUX));
        euler.skin = ref_skin(cell, -outflow(cell, MASS_FLUX));
        euler.wetted = ref_wetted(cell, state);
    }
    if (has(given, HEAT))
        euler.seeded = ref_seeded(cell, state->seeded, ripe, euler.wait);

    struct state next = {.heating = state->heating,
                         .wait = state->wait,
                         .skin = state->skin,
                         .wetted = euler.wetted};
    if (has(given, FLOW)) {
        const struct phases after = ref_state_phases(given, &euler);
        const double formed = after.solid - here(cell, SOLID) + step * outflow(cell, SOLID_FLUX);
        const double growth = (1 - given->density_ratio) * formed;
        euler.energy -= filler_heat * growth;
        const double excess = ref_dilation(growth, here(cell, MATERIAL)) - step * expansion;
        const double sound_squared = has(given, SPLIT) ? square(given->sound_speed) : CS2;
        euler.pressure += here(cell, DENSITY) * sound_squared * excess;
        euler.packed += excess;
        next.wait = blend(start->wait, weight, euler.wait);
        next.skin = blend(start->skin, weight, euler.skin);
        next.pressure = blend(start->pressure, weight, euler.pressure);
        for (int32_t axis = 0; axis < 2; axis++) {
            euler.momentum[axis] += step * momentum_rate(cell, axis);
            euler.momentum[axis] *= ref_freedom(given, &after);
            next.momentum[axis] = blend(start->momentum[axis], weight, euler.momentum[axis]);
        }
    }
    if (has(given, SPLIT)) // its one stage is the whole step
        return euler;
    next.mass = blend(start->mass, weight, euler.mass);
    next.energy = blend(start->energy, weight, euler.energy);
    next.seeded = ref_blend_seeds(cell, state->seeded, blend(start->seeded, weight, euler.seeded),
                                  euler.seeded, weight);
    return next;
}
