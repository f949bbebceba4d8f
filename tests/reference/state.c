// What a cell's state means, how it starts, and what users see of it.
#include "tests/reference/pieces.h"

#include <math.h>

// Without gas the material fills the cell whatever its phase.
static struct given filling(const struct given *given) {
    struct given copy = *given;
    copy.density_ratio = 1;
    return copy;
}

struct phases ref_state_phases(const struct given *given, const struct state *state) {
    if (!has(given, HEAT))
        return (struct phases){.material = has(given, GAS) ? state->mass : 1};
    if (has(given, GAS))
        return ref_phases(given, state->mass, state->energy, state->seeded, state->skin);
    const struct given full = filling(given);
    return ref_phases(&full, 1, state->energy, state->seeded, 0);
}

struct cell ref_current(const struct given *given, const struct state *state) {
    struct cell cell = {.phases = ref_state_phases(given, state)};
    cell.density = given->gas_density + max(cell.phases.material, 0) * (1 - given->gas_density);
    for (int32_t axis = 0; axis < 2 && has(given, FLOW); axis++)
        cell.velocity[axis] = state->momentum[axis] / cell.density;
    return cell;
}

// A share of the material is declared solid. The rest is at equilibrium if it is cold enough, and
// otherwise liquid; in a supercooled start the closure turns that liquid into slush.
static void initial_heat(const struct given *given, const struct initial *initial, double material,
                         struct state *state) {
    const struct given own = has(given, GAS) ? *given : filling(given);
    const double temperature = initial->material_temperature, declared = initial->solid;
    const bool supercooled = given->supercooled > 0;
    const bool settled = !supercooled && temperature < given->solid_start;
    const double frozen = settled ? ref_frozen_at(&own, temperature) : 0;
    const double slush =
        supercooled ? ref_phases(&own, 1, ref_liquid_energy(&own, 1, temperature), 1, 0).frozen : 0;
    const double share = declared + (1 - declared) * (frozen + slush);
    state->mass = material / (1 - share + share / own.density_ratio);
    state->seeded = declared > 0 || frozen > 0 || (supercooled && material > 0.5) ? 1 : 0;

    const double solid_temperature = min(temperature, given->solidus);
    const double rest = settled ? ref_energy(&own, state->mass, temperature)
                                : ref_liquid_energy(&own, state->mass, temperature);
    state->energy =
        declared * ref_solid_energy(&own, state->mass, solid_temperature) + (1 - declared) * rest;

    // So far the gas in the cell has the material's temperature.
    const double shared = declared * solid_temperature + (1 - declared) * temperature;
    state->energy += (1 - material) * given->gas_capacity * (initial->gas_temperature - shared);
}

struct state ref_initialise(const struct given *given, const struct initial *initial) {
    double material = 1;
    if (has(given, GAS)) // equation (61)
        material = 1 / (1 + exp(-clamp(4 * initial->distance / given->interface_width, -100, 100)));
    struct state state = {.mass = material};
    if (has(given, HEAT))
        initial_heat(given, initial, material, &state);

    const double moving = material + (1 - material) * given->gas_density * given->gas_starts_moving;
    const struct phases phases = ref_state_phases(given, &state);
    for (int32_t axis = 0; axis < 2; axis++)
        state.momentum[axis] = ref_freedom(given, &phases) * moving * initial->velocity[axis];
    return state;
}

double ref_pool_pressure(const struct point *point, double material) {
    const struct given *given = point->given;
    return ref_step(material) * given->pool_weight * (given->pool_level - point->position[1]);
}

struct observed ref_observe(const struct point *point, const struct state *state) {
    const struct given *given = point->given;
    const struct cell cell = ref_current(given, state);
    struct observed seen = {.material = cell.phases.material,
                            .solid = cell.phases.solid,
                            .temperature = cell.phases.temperature,
                            .energy = state->energy,
                            .pressure = state->pressure + dot(given->ambient, point->position),
                            .velocity = {cell.velocity[0], cell.velocity[1]}};
    if (has(given, HEAT | GAS | FLOW))
        seen.pressure =
            state->pressure + given->pool_gain * (dot(given->ambient, point->position) +
                                                  ref_pool_pressure(point, seen.material));
    seen.mass = has(given, GAS) ? state->mass : 1 - (1 - given->density_ratio) * seen.solid;
    seen.density = seen.mass + given->gas_density * (1 - seen.material);
    if (!has(given, GAS))
        seen.mass += has(given, SPLIT) ? state->packed : state->pressure / CS2;
    return seen;
}
