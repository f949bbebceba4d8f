// Steps (5) and (6): the balance (52) with the sources (51), as one stage of (58).
#include "tests/reference/pieces.h"

// A field on the cell's low face (0) or high face (1) along `axis`.
static double on_face(const struct point *cell, int32_t field, int32_t axis, int32_t high) {
    return along(cell, field + axis * PER_PASS, axis, high, 0);
}

static double outflow(const struct point *cell, int32_t field) {
    return divergence(cell, on_face(cell, field, 0, 0), on_face(cell, field, 0, 1),
                      on_face(cell, field, 1, 0), on_face(cell, field, 1, 1));
}

static double momentum_rate(const struct point *cell, int32_t axis, double expansion) {
    const struct given *given = cell->given;
    const double acceleration =
        (on_face(cell, ACCELERATION, axis, 0) + on_face(cell, ACCELERATION, axis, 1)) / 2;
    const double damping = on_face(cell, DAMPING, axis, 1) - on_face(cell, DAMPING, axis, 0);
    const double filler_density = has(given, GAS) ? given->gas_density : 1;
    double rate = here(cell, DENSITY) * acceleration - outflow(cell, MOMENTUM_FLUX_X + axis) -
                  damping + filler_density * expansion * here(cell, VELOCITY_X + axis);
    if (has(given, AXISYMMETRIC) && axis == 0) {
        const double viscosity = ref_viscosity(given, clamp(here(cell, MATERIAL), 0, 1));
        rate -= 2 * viscosity * here(cell, HOOP_STRAIN) / cell->position[0];
    }
    return rate;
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
    if (has(given, HEAT))
        euler.seeded = ref_seeded(cell, state->seeded, ref_state_phases(given, &euler).ripe,
                                  -outflow(cell, MASS_FLUX));

    struct state next = {.heating = state->heating};
    if (has(given, FLOW)) {
        const struct phases after = ref_state_phases(given, &euler);
        const double formed = after.solid - here(cell, SOLID) + step * outflow(cell, SOLID_FLUX);
        const double growth = (1 - given->density_ratio) * formed;
        euler.energy -= filler_heat * growth;
        const double excess = ref_dilation(growth, here(cell, MATERIAL)) - step * expansion;
        euler.pressure += here(cell, DENSITY) * CS2 * excess;
        next.pressure = blend(start->pressure, weight, euler.pressure);
        for (int32_t axis = 0; axis < 2; axis++) {
            euler.momentum[axis] += step * momentum_rate(cell, axis, expansion);
            euler.momentum[axis] *= ref_freedom(given, &after);
            next.momentum[axis] = blend(start->momentum[axis], weight, euler.momentum[axis]);
        }
    }
    next.mass = blend(start->mass, weight, euler.mass);
    next.energy = blend(start->energy, weight, euler.energy);
    next.seeded = ref_blend_seeds(given, state->seeded, blend(start->seeded, weight, euler.seeded),
                                  euler.seeded, weight);
    return next;
}
