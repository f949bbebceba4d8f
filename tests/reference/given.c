#include "tests/reference/given.h"

#include "tests/reference/pieces.h"

#include <string.h>

struct member {
    const char *name; // NULL ends a list
    size_t offset;
    int32_t needs, lacks; // options
};

// The generator sorts all names but the state's. A name that the models have in different
// variants is listed once for each.
static const struct member parameter_members[] = {
    {"ambient_x", offsetof(struct given, ambient[0]), FLOW, 0},
    {"ambient_y", offsetof(struct given, ambient[1]), FLOW, 0},
    {"crystal_speed_0", offsetof(struct given, crystal_speed[0]), HEAT, PRINTED},
    {"crystal_speed_1", offsetof(struct given, crystal_speed[1]), HEAT, PRINTED},
    {"crystal_speed_2", offsetof(struct given, crystal_speed[2]), HEAT, PRINTED},
    {"crystal_step", offsetof(struct given, crystal_step), HEAT, PRINTED},
    {"dendrite_speed_0", offsetof(struct given, dendrite_speed[0]), HEAT, PRINTED},
    {"dendrite_speed_1", offsetof(struct given, dendrite_speed[1]), HEAT, PRINTED},
    {"dendrite_speed_2", offsetof(struct given, dendrite_speed[2]), HEAT, PRINTED},
    {"density_ratio", offsetof(struct given, density_ratio), HEAT, PRINTED},
    {"density_ratio", offsetof(struct given, density_ratio), HEAT | FLOW | PRINTED, 0},
    {"expansion_0", offsetof(struct given, expansion[0]), HEAT | FLOW, PRINTED},
    {"expansion_1", offsetof(struct given, expansion[1]), HEAT | FLOW, PRINTED},
    {"expansion_2", offsetof(struct given, expansion[2]), HEAT | FLOW, PRINTED},
    {"flow_speed", offsetof(struct given, flow_speed), HEAT | GAS | FLOW, PRINTED},
    {"gas_capacity", offsetof(struct given, gas_capacity), HEAT | GAS, 0},
    {"gas_conductivity", offsetof(struct given, gas_conductivity), HEAT | GAS, 0},
    {"gas_density", offsetof(struct given, gas_density), GAS, 0},
    {"gas_expansion", offsetof(struct given, gas_expansion[0]), HEAT | GAS | FLOW, PRINTED},
    {"gas_expansion_1", offsetof(struct given, gas_expansion[1]), HEAT | GAS | FLOW, PRINTED},
    {"gas_expansion_2", offsetof(struct given, gas_expansion[2]), HEAT | GAS | FLOW, PRINTED},
    {"gas_starts_moving", offsetof(struct given, gas_starts_moving), GAS | FLOW, 0},
    {"gas_viscosity", offsetof(struct given, gas_viscosity), GAS | FLOW, 0},
    {"gravity_x", offsetof(struct given, gravity[0]), FLOW, 0},
    {"gravity_y", offsetof(struct given, gravity[1]), FLOW, 0},
    {"grid_speed", offsetof(struct given, grid_speed), SPLIT, 0},
    {"interface_width", offsetof(struct given, interface_width), GAS, 0},
    {"latent_heat", offsetof(struct given, latent_heat), HEAT, 0},
    {"liquid_conductivity", offsetof(struct given, liquid_conductivity), HEAT, 0},
    {"liquid_viscosity", offsetof(struct given, liquid_viscosity), FLOW, 0},
    {"liquidus", offsetof(struct given, liquidus), HEAT, 0},
    {"material_speed", offsetof(struct given, material_speed), SPLIT | GAS, 0},
    {"mobility", offsetof(struct given, mobility), GAS | FLOW, 0},
    {"nucleation_temperature", offsetof(struct given, nucleation_temperature), HEAT, PRINTED},
    {"pool_gain", offsetof(struct given, pool_gain), HEAT | GAS | FLOW, PRINTED},
    {"pool_level", offsetof(struct given, pool_level), HEAT | GAS | FLOW, PRINTED},
    {"pool_weight", offsetof(struct given, pool_weight), HEAT | GAS | FLOW, PRINTED},
    {"quasi_static", offsetof(struct given, quasi_static), SPLIT | HEAT | GAS, 0},
    {"running", offsetof(struct given, running), HEAT | FLOW, PRINTED},
    {"slush", offsetof(struct given, slush), HEAT, PRINTED},
    {"solid_capacity", offsetof(struct given, solid_capacity), HEAT, 0},
    {"solid_conductivity", offsetof(struct given, solid_conductivity), HEAT, 0},
    {"solid_cosine", offsetof(struct given, solid_cosine), HEAT | GAS | FLOW, PRINTED},
    {"solid_start", offsetof(struct given, solid_start), HEAT, PRINTED},
    {"solidus", offsetof(struct given, solidus), HEAT, 0},
    {"sound_speed", offsetof(struct given, sound_speed), SPLIT, 0},
    {"step", offsetof(struct given, step), 0, 0},
    {"sub_steps", offsetof(struct given, sub_steps), SPLIT, 0},
    {"supercooled", offsetof(struct given, supercooled), HEAT, 0},
    {"surface_speed", offsetof(struct given, surface_speed), GAS | FLOW, ALLEN_CAHN | PRINTED},
    {"surface_tension", offsetof(struct given, surface_tension), GAS | FLOW, 0},
    {"unmoved", offsetof(struct given, unmoved), HEAT | GAS | FLOW, PRINTED},
    {"whole_step", offsetof(struct given, whole_step), HEAT | GAS, PRINTED},
    {0}};

static const struct member state_members[] = {
    {"energy", offsetof(struct state, energy), HEAT, 0},
    {"material", offsetof(struct state, mass), GAS, 0},
    {"seeded", offsetof(struct state, seeded), HEAT, PRINTED},
    {"filling_wait", offsetof(struct state, wait), HEAT | GAS, PRINTED},
    {"skin_share", offsetof(struct state, skin), HEAT | GAS, PRINTED},
    {"pressure", offsetof(struct state, pressure), FLOW, 0},
    {"momentum_x", offsetof(struct state, momentum[0]), FLOW, 0},
    {"momentum_y", offsetof(struct state, momentum[1]), FLOW, 0},
    {"heating", offsetof(struct state, heating), HEAT | FLOW, PRINTED},
    {"packed", offsetof(struct state, packed), SPLIT, GAS},
    {"wetted_depth", offsetof(struct state, wetted), HEAT | GAS | FLOW, PRINTED},
    {0}};

static const struct member initial_members[] = {
    {"distance", offsetof(struct initial, distance), GAS, 0},
    {"gas_temperature", offsetof(struct initial, gas_temperature), HEAT | GAS, PRINTED},
    {"material_temperature", offsetof(struct initial, material_temperature), HEAT, PRINTED},
    {"solid", offsetof(struct initial, solid), HEAT, PRINTED},
    {"temperature", offsetof(struct initial, temperature), HEAT | PRINTED, 0},
    {"velocity_x", offsetof(struct initial, velocity[0]), FLOW, 0},
    {"velocity_y", offsetof(struct initial, velocity[1]), FLOW, 0},
    {0}};

static const struct member wall_members[] = {
    {"advancing_cosine", offsetof(struct wall, advancing_cosine), GAS | FLOW, 0},
    {"crystal_speed", offsetof(struct wall, crystal_speed), HEAT | GAS | FLOW, PRINTED},
    {"distance", offsetof(struct wall, distance), GAS | FLOW, PRINTED},
    {"entry_loss", offsetof(struct wall, entry_loss), FLOW, PRINTED},
    {"equilibrium_cosine", offsetof(struct wall, equilibrium_cosine), GAS | FLOW, 0},
    {"first_material", offsetof(struct wall, first_material), GAS | FLOW, PRINTED},
    {"heat_flux", offsetof(struct wall, heat_flux), HEAT, FLOW | PRINTED},
    {"heat_flux", offsetof(struct wall, heat_flux), HEAT | PRINTED, 0},
    {"isothermal", offsetof(struct wall, isothermal), HEAT, 0},
    {"lets_through", offsetof(struct wall, lets_through), GAS | FLOW, PRINTED},
    {"line_friction", offsetof(struct wall, line_friction), GAS | FLOW, 0},
    {"material", offsetof(struct wall, material), GAS | FLOW, PRINTED},
    {"nucleation_temperature", offsetof(struct wall, nucleation_temperature), HEAT, PRINTED},
    {"pressure", offsetof(struct wall, pressure), FLOW, PRINTED},
    {"receding_cosine", offsetof(struct wall, receding_cosine), GAS | FLOW, 0},
    {"resistance", offsetof(struct wall, resistance), HEAT, PRINTED},
    {"temperature", offsetof(struct wall, temperature), HEAT, 0},
    {"velocity_x", offsetof(struct wall, velocity[0]), FLOW, 0},
    {"velocity_y", offsetof(struct wall, velocity[1]), FLOW, 0},
    {0}};

static const struct member memory_members[] = {
    {"cosine", offsetof(struct memory, cosine), GAS | FLOW, 0},
    {"curvature", offsetof(struct memory, curvature), GAS | FLOW, PRINTED},
    {"depth", offsetof(struct memory, depth), GAS | FLOW, 0},
    {"jump", offsetof(struct memory, jump), GAS | FLOW, PRINTED},
    {"lead", offsetof(struct memory, lead), HEAT | GAS | FLOW, PRINTED},
    {"shut", offsetof(struct memory, shut), HEAT | FLOW, PRINTED},
    {"slope", offsetof(struct memory, slope), HEAT | GAS | FLOW, PRINTED},
    {"speed", offsetof(struct memory, speed), GAS | FLOW, PRINTED},
    {"started", offsetof(struct memory, started), GAS | FLOW, 0},
    {0}};

static const struct member observed_members[] = {
    {"density", offsetof(struct observed, density), 0, 0},
    {"energy", offsetof(struct observed, energy), HEAT, 0},
    {"mass", offsetof(struct observed, mass), 0, 0},
    {"material", offsetof(struct observed, material), 0, 0},
    {"pressure", offsetof(struct observed, pressure), FLOW, 0},
    {"solid", offsetof(struct observed, solid), 0, 0},
    {"temperature", offsetof(struct observed, temperature), HEAT, 0},
    {"velocity_x", offsetof(struct observed, velocity[0]), FLOW, 0},
    {"velocity_y", offsetof(struct observed, velocity[1]), FLOW, 0},
    {0}};

static const struct member *const lists[LIST_COUNT] = {
    [PARAMETERS] = parameter_members, [STATE] = state_members,
    [INITIAL] = initial_members,      [WALL] = wall_members,
    [MEMORY] = memory_members,        [OBSERVED] = observed_members};

static bool is_present(const struct member *member, int32_t options) {
    return (options & member->needs) == member->needs && (options & member->lacks) == 0;
}

struct kernel_names ref_names(enum list list, int32_t options, const char *names[MOST_NAMES]) {
    int32_t count = 0;
    for (const struct member *member = lists[list]; member->name; member++)
        if (is_present(member, options))
            names[count++] = member->name;
    return (struct kernel_names){count, names};
}

void ref_state_limits(int32_t options, double limits[MOST_NAMES]) {
    const double fastest = options & SPLIT ? 1e3 : 1;
    const struct state largest = {.energy = 1e12,
                                  .mass = 10,
                                  .pressure = 1e3 * square(fastest),
                                  .momentum = {2 * fastest, 2 * fastest},
                                  .seeded = 10,
                                  .wait = 10,
                                  .skin = 10,
                                  .wetted = 1e3,
                                  .heating = 1e12,
                                  .packed = 1e12};
    ref_pack(STATE, options, &largest, limits, 1);
}

void ref_unpack(enum list list, int32_t options, const double *values, ptrdiff_t stride, void *to) {
    for (const struct member *member = lists[list]; member->name; member++)
        memset((char *)to + member->offset, 0, sizeof *values);
    ptrdiff_t index = 0;
    for (const struct member *member = lists[list]; member->name; member++)
        if (is_present(member, options))
            memcpy((char *)to + member->offset, &values[stride * index++], sizeof *values);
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
    if (!has(&given, HEAT) || (has(&given, PRINTED) && !has(&given, FLOW)))
        given.density_ratio = 1;
    // Diffusion to four neighbours, 1.25 times as fast in a light cell, takes 0.9 of its limit.
    if (has(&given, SPLIT))
        given.mobility = min(given.mobility, 0.9 * 2 / (8 * 1.25) * given.grid_speed);
    return given;
}
