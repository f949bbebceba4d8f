// What the state (49) means by (5) to (7), how it starts, and what users see of it. Its `energy` is
// H, which is per mass, its `mass` is C, and its `momentum` is rho cs^2 u.
#include "tests/reference/printed.h"

#include <math.h>

// The set-up gives heat capacities and the latent heat per volume.
static double solid_capacity(const struct given *given) {
    return given->solid_capacity / given->density_ratio;
}

static double latent_heat(const struct given *given) {
    return given->latent_heat / given->density_ratio;
}

// Cp,ref, under (8).
double ref_printed_reference_capacity(const struct given *given) {
    return 0.5 * (solid_capacity(given) + given->liquid_capacity);
}

// Hs and Hl, under (6).
static double solidus_enthalpy(const struct given *given) {
    return solid_capacity(given) * given->solidus;
}

static double liquidus_enthalpy(const struct given *given) {
    return given->liquid_capacity * given->liquidus + latent_heat(given);
}

// Equation (7). Not as printed: C is kept from 0 to 1, beyond which the density could be negative.
static double mix(double order, double frozen, double solid, double liquid, double gas) {
    const double c = clamp(order, 0, 1);
    return frozen * solid + (1 - frozen) * c * liquid + (1 - frozen) * (1 - c) * gas;
}

// Open: the solid is as viscous as the liquid.
static struct mixture properties(const struct given *given, double order, double frozen) {
    const double gas_capacity = has(given, GAS) ? given->gas_capacity / given->gas_density : 0;
    return (struct mixture){
        .frozen = frozen,
        .density = mix(order, frozen, given->density_ratio, 1, given->gas_density),
        .viscosity = mix(order, frozen, given->liquid_viscosity, given->liquid_viscosity,
                         given->gas_viscosity),
        .conductivity = mix(order, frozen, given->solid_conductivity, given->liquid_conductivity,
                            given->gas_conductivity),
        .capacity =
            mix(order, frozen, solid_capacity(given), given->liquid_capacity, gas_capacity)};
}

// Equations (5) and (6). Open: without latent heat or a melting range, nothing freezes.
struct mixture ref_printed_mixture(const struct given *given, double order, double enthalpy) {
    if (!has(given, HEAT))
        return properties(given, order, 0);
    const double solidus = solidus_enthalpy(given), liquidus = liquidus_enthalpy(given);
    struct mixture mixture;
    if (enthalpy > liquidus || liquidus <= solidus) {
        mixture = properties(given, order, 0);
        mixture.temperature = given->liquidus + (enthalpy - liquidus) / mixture.capacity;
    } else if (enthalpy < solidus) {
        mixture = properties(given, order, 1);
        mixture.temperature = enthalpy / mixture.capacity;
    } else {
        const double liquid = (enthalpy - solidus) / (liquidus - solidus);
        mixture = properties(given, order, 1 - liquid);
        mixture.temperature = given->solidus + liquid * (given->liquidus - given->solidus);
    }
    return mixture;
}

double ref_printed_order(const struct given *given, const struct state *state) {
    return has(given, GAS) ? state->mass : 1;
}

// The inverse of (6). A supercooled start has the enthalpy of liquid, however cold it is.
static double initial_enthalpy(const struct given *given, double order, double temperature) {
    const double solidus = solidus_enthalpy(given), liquidus = liquidus_enthalpy(given);
    if (temperature >= given->liquidus || given->supercooled > 0 || liquidus <= solidus)
        return liquidus + properties(given, order, 0).capacity * (temperature - given->liquidus);
    if (temperature < given->solidus)
        return solid_capacity(given) * temperature;
    const double liquid = (temperature - given->solidus) / (given->liquidus - given->solidus);
    return solidus + liquid * (liquidus - solidus);
}

struct state ref_printed_initialise(const struct given *given, const struct initial *initial) {
    struct state state = {.mass = 1};
    if (has(given, GAS)) // equation (61)
        state.mass = 0.5 * (1 + tanh(2 * initial->distance / given->interface_width));
    if (has(given, HEAT))
        state.energy = initial_enthalpy(given, state.mass, initial->temperature);
    const double resting = (1 - state.mass) * given->gas_density * (1 - given->gas_starts_moving);
    const double density = ref_printed_mixture(given, state.mass, state.energy).density;
    for (int32_t axis = 0; axis < 2; axis++)
        state.momentum[axis] = (density - resting) * CS2 * initial->velocity[axis];
    return state;
}

// Frozen gas is not shown as solid. The energy is per volume, and 0 in liquid at the melting point.
struct observed ref_printed_observe(const struct point *point, const struct state *state) {
    const struct given *given = point->given;
    const double order = ref_printed_order(given, state);
    const struct mixture cell = ref_printed_mixture(given, order, state->energy);
    return (struct observed){.material = order,
                             .solid = order * cell.frozen,
                             .mass = order * (1 - cell.frozen + given->density_ratio * cell.frozen),
                             .density = cell.density,
                             .temperature = cell.temperature,
                             .energy = cell.density * (state->energy - latent_heat(given)),
                             .pressure = state->pressure + dot(given->ambient, point->position),
                             .velocity = {state->momentum[0] / (cell.density * CS2),
                                          state->momentum[1] / (cell.density * CS2)}};
}
