#include "tests/unit/rig.h"

#include "runtime/kernels/repeat.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double SEEDED = 1.05; // what `seeded` tends to in a cell with solid

static const struct {
    const char *name;
    double value;
} defaults[] = {{"step", 0.8},
                {"sub_steps", 3},
                {"sound_speed", 0.9},
                {"grid_speed", 0.45},
                {"material_speed", 0.004},
                {"crystal_step", 1.1},
                {"pool_level", 7.3},
                {"pool_gain", 3},
                {"liquid_viscosity", 0.03},
                {"gas_viscosity", 4e-5},
                {"gas_density", 1e-3},
                {"liquid_conductivity", 0.02},
                {"solid_conductivity", 0.06},
                {"gas_conductivity", 3e-5},
                {"solid_capacity", 0.45},
                {"gas_capacity", 4e-4},
                {"latent_heat", 73},
                {"solidus", -0.7},
                {"liquidus", 0.4},
                {"nucleation_temperature", -5},
                {"crystal_speed_0", 0.02},
                {"crystal_speed_1", 3e-3},
                {"crystal_speed_2", 2e-4},
                {"solid_start", -0.3},
                {"flow_speed", 0.06},
                {"surface_speed", 0.01},
                {"density_ratio", 0.917},
                {"slush", 0.12},
                {"supercooled", 0},
                {"gas_starts_moving", 1},
                {"surface_tension", 2e-3},
                {"interface_width", 3.7},
                {"mobility", 0.05},
                {"expansion_0", -7e-3},
                {"expansion_1", 2e-3},
                {"expansion_2", -1e-4},
                {"gas_expansion", 3e-3},
                {"gas_expansion_1", -5e-4},
                {"gas_expansion_2", 4e-5},
                {"running", 1},
                {"gravity_x", 1e-5},
                {"gravity_y", -4e-5},
                {"gravity_z", 2e-5},
                {"ambient_x", 1e-8},
                {"ambient_y", -4e-8},
                {"ambient_z", 2e-8},
                {"whole_step", 1.3},
                {"solid_cosine", 0.95},
                {"dendrite_speed_0", 1e-3},
                {"dendrite_speed_1", 4e-4},
                {"dendrite_speed_2", 3e-5}};

struct rig_kind rig_kind(int32_t index) {
    static const struct rig_kind planar[RIG_RK3_KIND_COUNT / 2] = {
        {"eulbfs", {2, .heat = true}},
        {"eulbfs", {2, .heat = true, .gas = true}},
        {"eulbfs", {2, .flow = true}},
        {"eulbfs", {2, .heat = true, .flow = true}},
        {"eulbfs", {2, .gas = true, .flow = true}},
        {"eulbfs", {2, .heat = true, .gas = true, .flow = true}},
        {"allen_cahn", {2, .gas = true, .flow = true}},
        {"allen_cahn", {2, .heat = true, .gas = true, .flow = true}}};
    const bool splits = index >= RIG_RK3_KIND_COUNT; // as the last kinds can, which have flow
    struct rig_kind kind = planar[(index - splits * (RIG_KIND_COUNT - RIG_RK3_KIND_COUNT)) / 2];
    kind.variant.split = splits;
    kind.variant.axisymmetric = index % 2;
    return kind;
}

struct rig rig_borrow(const struct kernel_set *set, struct grid grid) {
    if (set->variant.axisymmetric) {
        grid.sides[0] = GRID_SYMMETRY;
        grid.sides[1] = grid.sides[1] == GRID_PERIODIC ? GRID_WALL : grid.sides[1];
    }
    struct rig rig = {
        .set = set, .grid = grid, .cell_count = grid.cells[0] * grid.cells[1] * grid.cells[2]};
    struct error error;
    rig.team = team_create(1);
    cr_assert_eq(engine_create(rig.set, &grid, rig.team, &rig.engine, &error), STATUS_OK, "%s",
                 error.message);
    for (size_t index = 0; index < sizeof defaults / sizeof *defaults; index++)
        rig_set(&rig, defaults[index].name, defaults[index].value);
    for (int32_t index = 0; index < rig.set->parameters.count; index++) {
        const char *name = rig.set->parameters.names[index];
        cr_assert(rig.parameters[index] != 0 || strcmp(name, "supercooled") == 0 ||
                      strcmp(name, "pool_weight") == 0 || strcmp(name, "unmoved") == 0 ||
                      strcmp(name, "quasi_static") == 0,
                  "the rig has no value for the parameter %s", name);
    }
    return rig;
}

struct rig rig_borrow_sub_steps(const struct kernel_set *set, struct grid grid, int32_t sub_steps) {
    struct kernel_set *lengthened =
        repeat_pass(set, sub_steps - (int32_t)kernel_trait(set, "sub_steps", sub_steps));
    cr_assert(lengthened);
    struct rig rig = rig_borrow(lengthened, grid);
    rig.lengthened = lengthened;
    rig_set(&rig, "sub_steps", sub_steps);
    return rig;
}

struct rig rig_open(struct rig_kind kind, struct grid grid, bool reference) {
    char path[] = "rig", model[32];
    (void)snprintf(model, sizeof model, "%s", kind.model);
    const struct case_spec spec = {
        .path = path,
        .model = model,
        .dimensions = kind.variant.dimensions,
        .axisymmetric = kind.variant.axisymmetric,
        .has_heat = kind.variant.heat,
        .has_gas = kind.variant.gas,
        .has_flow = kind.variant.flow,
        .numerics = {.stepper = kind.variant.split ? STEPPER_SPLIT : STEPPER_RK3,
                     .precision = kind.variant.mixed ? PRECISION_MIXED : PRECISION_DOUBLE}};
    struct kernels kernels;
    struct error error;
    cr_assert_eq(kernels_open(&spec, reference, &kernels, &error), STATUS_OK, "%s", error.message);
    struct rig rig = rig_borrow(kernels.set, grid);
    rig.kernels = kernels;
    return rig;
}

void rig_close(struct rig *rig) {
    engine_free(rig->engine);
    team_free(rig->team);
    free(rig->lengthened);
    kernels_close(&rig->kernels);
}

bool rig_step(struct rig *rig, double duration) {
    if (!rig->set->variant.split)
        return engine_step(rig->engine, duration);
    engine_field(rig->engine, ENGINE_STATE, 0); // the test may have written there
    const struct engine_blend whole = {ENGINE_STATE, ENGINE_STATE, ENGINE_SECOND_SPARE, 1,
                                       duration,     true};
    const bool within_limits = engine_blend(rig->engine, whole, (struct face_watcher){0});
    engine_swap(rig->engine);
    return within_limits;
}

struct rig_label rig_label(const struct rig *rig) {
    const struct kernel_variant *variant = &rig->set->variant;
    const char *geometry = variant->axisymmetric ? "axisymmetric" : "planar";
    struct rig_label label;
    (void)snprintf(label.text, sizeof label.text, "%s %s%s%s%s%s", rig->set->model,
                   variant->dimensions == 3 ? "3D" : geometry, variant->heat ? " heat" : "",
                   variant->gas ? " gas" : "", variant->flow ? " flow" : "",
                   variant->split ? " split" : "");
    return label;
}

void rig_set(struct rig *rig, const char *name, double value) {
    const int32_t index = kernel_find_name(&rig->set->parameters, name);
    if (index >= 0)
        rig->parameters[index] = value;
    engine_set_parameters(rig->engine, rig->parameters);
}

double rig_get(const struct rig *rig, const char *name, double otherwise) {
    const int32_t index = kernel_find_name(&rig->set->parameters, name);
    return index < 0 ? otherwise : rig->parameters[index];
}

void rig_cell(const struct rig *rig, int32_t number, int32_t cell[3]) {
    for (int32_t axis = 0; axis < 3; axis++) {
        cell[axis] = number % rig->grid.cells[axis];
        number /= rig->grid.cells[axis];
    }
}

int32_t rig_number(const struct rig *rig, const int32_t cell[3]) {
    return cell[0] + rig->grid.cells[0] * (cell[1] + rig->grid.cells[1] * cell[2]);
}

double rig_volume(const struct rig *rig, int32_t number) {
    return rig->set->variant.axisymmetric ? number % rig->grid.cells[0] + 0.5 : 1;
}

static ptrdiff_t place(const struct rig *rig, int32_t number) {
    int32_t cell[3];
    rig_cell(rig, number, cell);
    return layout_index(engine_layout(rig->engine), cell[0], cell[1], cell[2]);
}

double *rig_at(struct rig *rig, enum engine_buffer buffer, int32_t field, int32_t number) {
    return engine_field(rig->engine, buffer, field) + place(rig, number);
}

double *rig_state(struct rig *rig, const char *name, int32_t number) {
    const int32_t field = kernel_find_name(&rig->set->state, name);
    return field < 0 ? NULL : rig_at(rig, ENGINE_STATE, field, number);
}

void rig_observe(struct rig *rig) {
    for (int32_t field = 0; field < rig->set->observed.count; field++)
        rig->observations[field] = (struct observation){.scale = 1};
    engine_observe(rig->engine, rig->observations);
}

double rig_seen(const struct rig *rig, const char *name, int32_t number) {
    const int32_t field = kernel_find_name(&rig->set->observed, name);
    return field < 0 ? NAN : rig->observations[field].values[place(rig, number)];
}

static void set_wall_point(struct rig *rig, int32_t side, ptrdiff_t point, const char *name,
                           double value) {
    const struct boundary *boundary = engine_boundary(rig->engine, side);
    const int32_t input = kernel_find_name(&rig->set->wall_inputs, name);
    if (boundary->inputs && input >= 0)
        boundary->inputs[input * boundary->count + point] = value;
}

void rig_set_wall(struct rig *rig, int32_t side, const char *name, double value) {
    for (ptrdiff_t point = 0; point < engine_boundary(rig->engine, side)->count; point++)
        set_wall_point(rig, side, point, name, value);
}

static void set_state(struct rig *rig, const char *name, int32_t number, double value) {
    double *state = rig_state(rig, name, number);
    if (state)
        *state = value;
}

// The state (49) of the model `paper`, by (5) to (7).
static void fill_printed(struct rig *rig, int32_t number, struct rig_content content) {
    const double material = rig->set->variant.gas ? content.material : 1;
    const double frozen = rig->set->variant.heat ? content.frozen : 0;
    const double ratio = rig_get(rig, "density_ratio", 1);
    const double warm = frozen == 0 ? content.temperature : rig_get(rig, "liquidus", 0);
    const double cold = frozen == 1 ? content.temperature : rig_get(rig, "solidus", 0);
    const double as_liquid = warm + rig_get(rig, "latent_heat", 0) / ratio;
    const double as_solid = cold * rig_get(rig, "solid_capacity", 0) / ratio;
    const double fluid = material + (1 - material) * rig_get(rig, "gas_density", 0);
    const double density = (1 - frozen) * fluid + frozen * ratio;
    set_state(rig, "energy", number, (1 - frozen) * as_liquid + frozen * as_solid);
    set_state(rig, "material", number, material);
    set_state(rig, "pressure", number, content.pressure);
    set_state(rig, "momentum_x", number, density * content.velocity[0] / 3);
    set_state(rig, "momentum_y", number, density * content.velocity[1] / 3);
    set_state(rig, "momentum_z", number, density * content.velocity[2] / 3);
}

void rig_fill(struct rig *rig, int32_t number, struct rig_content content) {
    if (strcmp(rig->set->model, "paper") == 0) {
        fill_printed(rig, number, content);
        return;
    }
    const struct kernel_variant *variant = &rig->set->variant;
    const double material = variant->gas ? content.material : 1;
    const double frozen = variant->heat ? content.frozen : 0;
    const double ratio = variant->gas ? rig_get(rig, "density_ratio", 1) : 1;
    const double mass = material / (1 - frozen + frozen / ratio), solid = mass / ratio;

    const double gas = rig_get(rig, "gas_capacity", 0);
    const double warm = frozen == 0 ? content.temperature : rig_get(rig, "liquidus", 0);
    const double cold = frozen == 1 ? content.temperature : rig_get(rig, "solidus", 0);
    const double as_liquid = (mass + (1 - mass) * gas) * warm;
    const double as_solid = (solid * rig_get(rig, "solid_capacity", 0) + (1 - solid) * gas) * cold -
                            solid * rig_get(rig, "latent_heat", 0);
    const double density = material + (1 - material) * rig_get(rig, "gas_density", 0);
    set_state(rig, "energy", number, (1 - frozen) * as_liquid + frozen * as_solid);
    set_state(rig, "seeded", number, frozen > rig_get(rig, "slush", 0) ? SEEDED : 0);
    set_state(rig, "filling_wait", number, 0);
    set_state(rig, "skin_share", number, 0);
    set_state(rig, "wetted_depth", number, 0);
    set_state(rig, "material", number, mass);
    set_state(rig, "pressure", number, content.pressure);
    set_state(rig, "momentum_x", number, density * content.velocity[0]);
    set_state(rig, "momentum_y", number, density * content.velocity[1]);
    set_state(rig, "momentum_z", number, density * content.velocity[2]);
}

// Knuth's linear congruential generator for MMIX.
double rig_uniform(uint64_t *seed, double low, double high) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * ldexp((double)(*seed >> 11), -53);
}

// A partly solid cell is never within rounding of full: there the logit would magnify that
// rounding a billion times.
static double scattered_material(uint64_t *seed, double frozen) {
    const double choice = rig_uniform(seed, 0, 1);
    if (choice < 0.1)
        return 0;
    if (choice < 0.15)
        return -rig_uniform(seed, 0, 1e-5);
    if (choice < 0.3)
        return pow(10, rig_uniform(seed, -6, -1));
    if (choice < 0.7)
        return rig_uniform(seed, 0.01, 0.99);
    return choice < 0.85 && frozen == 0 ? 1 : rig_uniform(seed, 1.0001, 1.01);
}

static double scattered_frozen(uint64_t *seed) {
    const double choice = rig_uniform(seed, 0, 1);
    if (choice < 0.4)
        return 0;
    if (choice < 0.55)
        return rig_uniform(seed, 0, 0.2);
    if (choice < 0.8)
        return rig_uniform(seed, 0.2, 0.99);
    return choice < 0.85 ? rig_uniform(seed, 0.998, 1) : 1;
}

static double now_and_then(uint64_t *seed, double low, double high) {
    return rig_uniform(seed, 0, 1) < 0.3 ? rig_uniform(seed, low, high) : 0;
}

// Bare, partly crossed by crystals, and crossed.
static double scattered_seeds(uint64_t *seed) {
    const double choice = rig_uniform(seed, 0, 1);
    if (choice < 0.35)
        return 0;
    if (choice < 0.5)
        return rig_uniform(seed, 0, 1);
    return choice < 0.6 ? 1 : rig_uniform(seed, 1, 1.3);
}

void rig_scatter(struct rig *rig, uint64_t seed) {
    for (int32_t number = 0; number < rig->cell_count; number++) {
        struct rig_content content = {.frozen = scattered_frozen(&seed)};
        content.material = scattered_material(&seed, content.frozen);
        content.temperature = rig_uniform(&seed, 1, 20) * (content.frozen == 1 ? -1 : 1);
        content.pressure = rig_uniform(&seed, -1e-4, 1e-4);
        for (int32_t axis = 0; axis < 3; axis++)
            content.velocity[axis] = rig_uniform(&seed, -0.05, 0.05);
        rig_fill(rig, number, content);
        set_state(rig, "seeded", number, scattered_seeds(&seed));
        set_state(rig, "filling_wait", number, pow(now_and_then(&seed, 0, 1), 4));
        set_state(rig, "skin_share", number, now_and_then(&seed, 0, 0.7));
        set_state(rig, "wetted_depth", number, now_and_then(&seed, 17, 29));
    }
}

static const char *const VELOCITIES[] = {"velocity_x", "velocity_y", "velocity_z"};

static void scatter_wall_point(struct rig *rig, int32_t side, ptrdiff_t point, uint64_t *seed) {
    const double isothermal = rig_uniform(seed, 0, 1) < 0.6;
    const double advancing = rig_uniform(seed, -0.95, 0.6);
    const double receding = advancing + rig_uniform(seed, 0, 0.35);
    const double friction = fmax(rig_uniform(seed, -20, 50), 0);
    set_wall_point(rig, side, point, "isothermal", isothermal);
    set_wall_point(rig, side, point, "temperature", rig_uniform(seed, -3, 3));
    set_wall_point(rig, side, point, "heat_flux",
                   (1 - isothermal) * rig_uniform(seed, -2e-4, 2e-4));
    set_wall_point(rig, side, point, "nucleation_temperature", rig_uniform(seed, -3, 0.4));
    set_wall_point(rig, side, point, "crystal_speed", fmax(rig_uniform(seed, -0.2, 0.9), 0));
    set_wall_point(rig, side, point, "advancing_cosine", advancing);
    set_wall_point(rig, side, point, "receding_cosine", receding);
    set_wall_point(rig, side, point, "equilibrium_cosine", rig_uniform(seed, advancing, receding));
    set_wall_point(rig, side, point, "line_friction", friction);
    set_wall_point(rig, side, point, "velocity_x", rig_uniform(seed, -0.02, 0.02));
    set_wall_point(rig, side, point, "velocity_y", rig_uniform(seed, -0.02, 0.02));
    set_wall_point(rig, side, point, "velocity_z", rig_uniform(seed, -0.02, 0.02));
    set_wall_point(rig, side, point, VELOCITIES[side / 2], 0);
    set_wall_point(rig, side, point, "distance", rig_uniform(seed, -3, 3));
    set_wall_point(rig, side, point, "material", rig_uniform(seed, 0, 1));
    set_wall_point(rig, side, point, "pressure", rig_uniform(seed, -1e-6, 1e-6));
    set_wall_point(rig, side, point, "entry_loss", rig_uniform(seed, 0, 1) < 0.5);
    set_wall_point(rig, side, point, "resistance", fmax(rig_uniform(seed, -40, 80), 0));
    set_wall_point(rig, side, point, "lets_through", point % 4 > 0);
    set_wall_point(rig, side, point, "first_material", point % 3 == 0);
}

void rig_scatter_walls(struct rig *rig, uint64_t seed) {
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++)
        for (ptrdiff_t point = 0; point < engine_boundary(rig->engine, side)->count; point++)
            scatter_wall_point(rig, side, point, &seed);
}

void rig_scatter_inlets(struct rig *rig, uint64_t seed) {
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++)
        for (ptrdiff_t point = 0; point < engine_boundary(rig->engine, side)->count; point++)
            set_wall_point(rig, side, point, VELOCITIES[side / 2],
                           (side % 2 ? -1 : 1) * fmax(rig_uniform(&seed, -0.02, 0.01), 0));
}

void rig_scatter_heating(struct rig *rig, uint64_t seed) {
    for (int32_t number = 0; number < rig->cell_count; number++) {
        const double *material = rig_state(rig, "material", number);
        set_state(rig, "heating", number,
                  rig_uniform(&seed, -0.1, 0.1) * (material ? *material : 1));
    }
}

void rig_initialise(struct rig *rig, rig_input value, void *context) {
    const struct kernel_names *names = &rig->set->initial_inputs;
    double inputs[RIG_MOST * KERNEL_PITCH] = {0};
    for (int32_t number = 0; number < rig->cell_count; number++) {
        int32_t cell[3];
        rig_cell(rig, number, cell);
        const double position[3] = {cell[0] + 0.5, cell[1] + 0.5, cell[2] + 0.5};
        for (ptrdiff_t input = 0; input < names->count; input++)
            inputs[input * KERNEL_PITCH] = value(names->names[input], position, context);
        engine_set_cells(rig->engine, cell, 1, engine_find_start(rig->engine, cell, 1, inputs));
    }
}

double rig_worse(double a, double b) {
    return isnan(a) || a > b ? a : b;
}
