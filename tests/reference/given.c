#include "tests/reference/given.h"

#include "tests/reference/pieces.h"

#include <string.h>

struct member {
    const char *name; // NULL ends a list
    size_t offset;
    int32_t needs; // options
};

// The generator sorts all names but the state's.
static const struct member parameter_members[] = {
    {"ambient_x", offsetof(struct given, ambient[0]), FLOW},
    {"ambient_y", offsetof(struct given, ambient[1]), FLOW},
    {"crystal_speed_0", offsetof(struct given, crystal_speed[0]), HEAT},
    {"crystal_speed_1", offsetof(struct given, crystal_speed[1]), HEAT},
    {"crystal_speed_2", offsetof(struct given, crystal_speed[2]), HEAT},
    {"density_ratio", offsetof(struct given, density_ratio), HEAT | FLOW},
    {"expansion_0", offsetof(struct given, expansion[0]), HEAT | FLOW},
    {"expansion_1", offsetof(struct given, expansion[1]), HEAT | FLOW},
    {"expansion_2", offsetof(struct given, expansion[2]), HEAT | FLOW},
    {"flow_speed", offsetof(struct given, flow_speed), HEAT | GAS | FLOW},
    {"gas_capacity", offsetof(struct given, gas_capacity), HEAT | GAS},
    {"gas_conductivity", offsetof(struct given, gas_conductivity), HEAT | GAS},
    {"gas_density", offsetof(struct given, gas_density), GAS},
    {"gas_expansion", offsetof(struct given, gas_expansion), HEAT | GAS | FLOW},
    {"gas_starts_moving", offsetof(struct given, gas_starts_moving), GAS | FLOW},
    {"gas_viscosity", offsetof(struct given, gas_viscosity), GAS | FLOW},
    {"gravity_x", offsetof(struct given, gravity[0]), FLOW},
    {"gravity_y", offsetof(struct given, gravity[1]), FLOW},
    {"interface_width", offsetof(struct given, interface_width), GAS},
    {"latent_heat", offsetof(struct given, latent_heat), HEAT},
    {"liquid_conductivity", offsetof(struct given, liquid_conductivity), HEAT},
    {"liquid_viscosity", offsetof(struct given, liquid_viscosity), FLOW},
    {"liquidus", offsetof(struct given, liquidus), HEAT},
    {"mobility", offsetof(struct given, mobility), GAS | FLOW},
    {"nucleation_temperature", offsetof(struct given, nucleation_temperature), HEAT},
    {"slush", offsetof(struct given, slush), HEAT | FLOW},
    {"solid_capacity", offsetof(struct given, solid_capacity), HEAT},
    {"solid_conductivity", offsetof(struct given, solid_conductivity), HEAT},
    {"solid_start", offsetof(struct given, solid_start), HEAT},
    {"solidus", offsetof(struct given, solidus), HEAT},
    {"step", offsetof(struct given, step), 0},
    {"supercooled", offsetof(struct given, supercooled), HEAT},
    {"surface_tension", offsetof(struct given, surface_tension), GAS | FLOW},
    {0}};

static const struct member state_members[] = {
    {"energy", offsetof(struct state, energy), HEAT},
    {"material", offsetof(struct state, mass), GAS},
    {"pressure", offsetof(struct state, pressure), FLOW},
    {"momentum_x", offsetof(struct state, momentum[0]), FLOW},
    {"momentum_y", offsetof(struct state, momentum[1]), FLOW},
    {"seeded", offsetof(struct state, seeded), HEAT},
    {0}};

static const struct member initial_members[] = {
    {"distance", offsetof(struct initial, distance), GAS},
    {"gas_temperature", offsetof(struct initial, gas_temperature), HEAT | GAS},
    {"material_temperature", offsetof(struct initial, material_temperature), HEAT},
    {"solid", offsetof(struct initial, solid), HEAT},
    {"velocity_x", offsetof(struct initial, velocity[0]), FLOW},
    {"velocity_y", offsetof(struct initial, velocity[1]), FLOW},
    {0}};

static const struct member wall_members[] = {
    {"advancing_cosine", offsetof(struct wall, advancing_cosine), GAS | FLOW},
    {"crystal_speed", offsetof(struct wall, crystal_speed), HEAT | GAS | FLOW},
    {"equilibrium_cosine", offsetof(struct wall, equilibrium_cosine), GAS | FLOW},
    {"heat_flux", offsetof(struct wall, heat_flux), HEAT},
    {"isothermal", offsetof(struct wall, isothermal), HEAT},
    {"line_friction", offsetof(struct wall, line_friction), GAS | FLOW},
    {"nucleation_temperature", offsetof(struct wall, nucleation_temperature), HEAT},
    {"receding_cosine", offsetof(struct wall, receding_cosine), GAS | FLOW},
    {"temperature", offsetof(struct wall, temperature), HEAT},
    {"velocity_x", offsetof(struct wall, velocity[0]), FLOW},
    {"velocity_y", offsetof(struct wall, velocity[1]), FLOW},
    {0}};

static const struct member memory_members[] = {
    {"cosine", offsetof(struct memory, cosine), GAS | FLOW},
    {"depth", offsetof(struct memory, depth), GAS | FLOW},
    {"lead", offsetof(struct memory, lead), HEAT | GAS | FLOW},
    {"slope", offsetof(struct memory, slope), HEAT | GAS | FLOW},
    {"started", offsetof(struct memory, started), GAS | FLOW},
    {0}};

static const struct member observed_members[] = {
    {"density", offsetof(struct observed, density), 0},
    {"energy", offsetof(struct observed, energy), HEAT},
    {"mass", offsetof(struct observed, mass), 0},
    {"material", offsetof(struct observed, material), 0},
    {"pressure", offsetof(struct observed, pressure), FLOW},
    {"solid", offsetof(struct observed, solid), 0},
    {"temperature", offsetof(struct observed, temperature), HEAT},
    {"velocity_x", offsetof(struct observed, velocity[0]), FLOW},
    {"velocity_y", offsetof(struct observed, velocity[1]), FLOW},
    {0}};

static const struct member *const lists[LIST_COUNT] = {
    [PARAMETERS] = parameter_members, [STATE] = state_members,
    [INITIAL] = initial_members,      [WALL] = wall_members,
    [MEMORY] = memory_members,        [OBSERVED] = observed_members};

static bool is_present(const struct member *member, int32_t options) {
    return (options & member->needs) == member->needs;
}

struct kernel_names ref_names(enum list list, int32_t options, const char *names[MOST_NAMES]) {
    int32_t count = 0;
    for (const struct member *member = lists[list]; member->name; member++)
        if (is_present(member, options))
            names[count++] = member->name;
    return (struct kernel_names){count, names};
}

void ref_state_limits(int32_t options, double limits[MOST_NAMES]) {
    const struct state largest = {
        .energy = 1e12, .mass = 10, .pressure = 1e3, .momentum = {2, 2}, .seeded = 10};
    ref_pack(STATE, options, &largest, limits, 1);
}

void ref_unpack(enum list list, int32_t options, const double *values, ptrdiff_t stride, void *to) {
    ptrdiff_t index = 0;
    for (const struct member *member = lists[list]; member->name; member++) {
        const double value = is_present(member, options) ? values[stride * index++] : 0;
        memcpy((char *)to + member->offset, &value, sizeof value);
    }
}

void ref_pack(enum list list, int32_t options, const void *from, double *values, ptrdiff_t stride) {
    ptrdiff_t index = 0;
    for (const struct member *member = lists[list]; member->name; member++)
        if (is_present(member, options))
            memcpy(&values[stride * index++], (const char *)from + member->offset, sizeof *values);
}

void ref_remember(int32_t options, const char *name, double value, double *values,
                  ptrdiff_t stride) {
    ptrdiff_t index = 0;
    for (const struct member *member = memory_members; member->name; member++) {
        if (is_present(member, options) && strcmp(member->name, name) == 0)
            values[stride * index] = value;
        index += is_present(member, options);
    }
}

struct given ref_given(int32_t options, const double *parameters) {
    struct given given = {.options = options, .liquid_capacity = 1, .bump_area = ref_bump_area()};
    ref_unpack(PARAMETERS, options, parameters, 1, &given);
    if (!has(&given, HEAT | FLOW))
        given.density_ratio = 1;
    return given;
}
