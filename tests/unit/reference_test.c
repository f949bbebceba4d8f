// The generated kernels against the hand-written reference. A difference is measured against the
// largest magnitude of its field.
#include "runtime/grid/schedule.h"
#include "tests/unit/patience.h"
#include "tests/unit/rig.h"
#include "tests/unit/trial.h"

TestSuite(reference, .timeout = PATIENCE);

static const double TOLERANCE = 1e-12;

struct difference {
    double largest, size;
};

static void include(struct difference *difference, double generated, double reference) {
    difference->largest = rig_worse(difference->largest, fabs(generated - reference));
    difference->size = rig_worse(difference->size, fabs(reference));
}

static void expect_small(struct difference difference, const char *where, const char *what,
                         const char *name) {
    cr_expect(difference.largest <= TOLERANCE * difference.size && isfinite(difference.size),
              "%s: %s %s differs by %.2g of %.2g", where, what, name, difference.largest,
              difference.size);
}

struct pair {
    struct rig rigs[2]; // generated, reference
    struct rig_label label;
};

// Over eight trials each side is of each kind, and each kind meets every other in a corner.
static struct grid grid_of(int32_t trial) {
    static const enum grid_side sides[8][4] = {
        {GRID_WALL, GRID_WALL, GRID_WALL, GRID_WALL},
        {GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC},
        {GRID_OUTLET, GRID_SYMMETRY, GRID_WALL, GRID_OUTLET},
        {GRID_SYMMETRY, GRID_OUTLET, GRID_OUTLET, GRID_SYMMETRY},
        {GRID_WALL, GRID_OUTLET, GRID_SYMMETRY, GRID_OUTLET},
        {GRID_PERIODIC, GRID_PERIODIC, GRID_OUTLET, GRID_WALL},
        {GRID_SYMMETRY, GRID_WALL, GRID_PERIODIC, GRID_PERIODIC},
        {GRID_OUTLET, GRID_WALL, GRID_WALL, GRID_SYMMETRY}};
    struct grid grid = {.dimensions = 2, .cells = {13 + trial, 18 - trial, 1}};
    memcpy(grid.sides, sides[trial], sizeof sides[trial]);
    return grid;
}

static struct pair make_pair(struct rig generated, struct rig reference, int32_t trial) {
    struct pair pair = {.rigs = {generated, reference}};
    for (struct rig *rig = pair.rigs; rig < pair.rigs + 2; rig++) {
        if (trial % 3 == 1) {
            rig_set(rig, "solidus", 0);
            rig_set(rig, "liquidus", 0);
        }
        if (trial % 4 == 2 || trial % 6 == 1)
            rig_set(rig, "slush", 0);
        if (trial == 3 || trial == 6)
            rig_set(rig, "surface_speed", trial == 3 ? 0 : 0.06);
        if (trial == 3)
            rig_set(rig, "flow_speed", 0);
        if (trial == 2 || trial == 7) // which bounds the mobility, or leaves the damping unbounded
            rig_set(rig, "grid_speed", trial == 2 ? 0.2 : 1.2);
        if (trial >= 5)
            rig_set(rig, "density_ratio", 1.076);
        rig_set(rig, "quasi_static", trial % 3 == 1);
        rig_set(rig, "supercooled", trial % 2);
        rig_set(rig, "gas_starts_moving", trial % 4 < 2);
        rig_set(rig, "pool_weight", 2e-5);
        rig_set(rig, "unmoved", trial % 2 * 0.02);
        rig_set(rig, "running", trial != 4);
        rig_scatter_walls(rig, (uint64_t)trial);
        rig_scatter_inlets(rig, (uint64_t)trial);
    }
    (void)snprintf(pair.label.text, sizeof pair.label.text, "%.60s, trial %d",
                   rig_label(&pair.rigs[0]).text, trial);
    return pair;
}

static struct pair open_kind(struct rig_kind kind, int32_t trial) {
    return make_pair(rig_open(kind, grid_of(trial), false), rig_open(kind, grid_of(trial), true),
                     trial);
}

static struct pair open_pair(int32_t kind, int32_t trial) {
    return open_kind(rig_kind(kind), trial);
}

static void close_pair(struct pair *pair) {
    rig_close(&pair->rigs[0]);
    rig_close(&pair->rigs[1]);
}

// Each kind in each of the eight trials, with a seed of its own and 3 to 6 sub-steps of sound.
static void compare_all(void (*compare)(struct pair *pair, uint64_t seed)) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        struct pair owner = open_pair(kind, 0);
        for (int32_t trial = 0; trial < 8; trial++) {
            const int32_t sub_steps = 3 + (kind + trial) % 4;
            struct pair pair = make_pair(
                rig_borrow_sub_steps(owner.rigs[0].set, grid_of(trial), sub_steps),
                rig_borrow_sub_steps(owner.rigs[1].set, grid_of(trial), sub_steps), trial);
            compare(&pair, (uint64_t)kind * 8 + (uint64_t)trial);
            close_pair(&pair);
        }
        close_pair(&owner);
    }
}

static void compare_states(struct pair *pair, enum engine_buffer buffer) {
    struct rig *rigs = pair->rigs;
    for (int32_t field = 0; field < rigs->set->state.count; field++) {
        struct difference difference = {0};
        for (int32_t n = 0; n < rigs->cell_count; n++)
            include(&difference, *rig_at(&rigs[0], buffer, field, n),
                    *rig_at(&rigs[1], buffer, field, n));
        expect_small(difference, pair->label.text, "state", rigs->set->state.names[field]);
    }
}

static void compare_observed(struct pair *pair) {
    struct rig *rigs = pair->rigs;
    rig_observe(&rigs[0]);
    rig_observe(&rigs[1]);
    for (int32_t field = 0; field < rigs->set->observed.count; field++) {
        const char *name = rigs->set->observed.names[field];
        struct difference difference = {0};
        for (int32_t n = 0; n < rigs->cell_count; n++)
            include(&difference, rig_seen(&rigs[0], name, n), rig_seen(&rigs[1], name, n));
        expect_small(difference, pair->label.text, "observed", name);
    }
}

// A flux that is 0 but for rounding is measured against a cell's content, which is of order 1.
static void compare_sides(struct pair *pair) {
    const struct kernel_set *set = pair->rigs->set;
    struct difference memory = {0}, crossed = {.size = 1};
    for (int32_t side = 0; side < 4; side++) {
        const struct boundary *generated = engine_boundary(pair->rigs[0].engine, side);
        const struct boundary *reference = engine_boundary(pair->rigs[1].engine, side);
        for (ptrdiff_t n = 0; generated->memory && n < set->wall_memory.count * generated->count;
             n++)
            include(&memory, generated->memory[n], reference->memory[n]);
        for (ptrdiff_t n = 0; n < BOUNDARY_FLUX_COUNT * generated->count; n++)
            include(&crossed, generated->crossed[n], reference->crossed[n]);
    }
    expect_small(memory, pair->label.text, "the walls'", "memory");
    expect_small(crossed, pair->label.text, "the sides'", "flux");
}

static void expect_same_names(const struct pair *pair, struct kernel_names generated,
                              struct kernel_names reference) {
    for (int32_t index = 0; index < generated.count; index++)
        cr_assert_eq(kernel_find_name(&reference, generated.names[index]), index,
                     "%s: the reference lacks %s, or has it in another place", pair->label.text,
                     generated.names[index]);
    cr_assert_eq(generated.count, reference.count, "%s: only the reference has %s",
                 pair->label.text, reference.names[reference.count - 1]);
}

static void compare_descriptions(const struct pair *pair) {
    const struct kernel_set *a = pair->rigs[0].set, *b = pair->rigs[1].set;
    expect_same_names(pair, a->state, b->state);
    expect_same_names(pair, a->parameters, b->parameters);
    expect_same_names(pair, a->initial_inputs, b->initial_inputs);
    expect_same_names(pair, a->wall_inputs, b->wall_inputs);
    expect_same_names(pair, a->wall_memory, b->wall_memory);
    expect_same_names(pair, a->observed, b->observed);
    for (int32_t field = 0; field < a->state.count; field++)
        EXPECT_NEAR(a->state_limits[field], b->state_limits[field], 0);
    cr_assert_eq(a->trait_count, b->trait_count, "%s", pair->label.text);
    for (int32_t index = 0; index < a->trait_count; index++) {
        cr_expect_str_eq(a->traits[index].name, b->traits[index].name);
        EXPECT_NEAR(a->traits[index].value, b->traits[index].value, 0);
    }
}

static int32_t reach_of(const struct rig *rig) {
    struct schedule schedule;
    struct error error;
    cr_assert_eq(schedule_make(rig->set, &rig->grid, &schedule, &error), STATUS_OK);
    return schedule.shared_halo[0];
}

Test(reference, has_the_same_names_limits_and_traits) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        struct pair pair = open_pair(kind, 0);
        compare_descriptions(&pair);
        // The solver chooses the number of sub-steps from the reach.
        if (rig_kind(kind).variant.split)
            cr_expect_eq(reach_of(&pair.rigs[0]), reach_of(&pair.rigs[1]), "%s", pair.label.text);
        close_pair(&pair);
    }
}

static void scatter_memory(struct rig *rig, uint64_t seed) {
    const struct kernel_names *names = &rig->set->wall_memory;
    for (int32_t side = 0; side < 4; side++) {
        const struct boundary *boundary = engine_boundary(rig->engine, side);
        for (ptrdiff_t n = 0; boundary->memory && n < names->count * boundary->count; n++) {
            const double value = rig_uniform(&seed, -1, 1);
            const bool is_flag = strcmp(names->names[n / boundary->count], "started") == 0;
            boundary->memory[n] = is_flag ? value > -0.6 : value;
        }
    }
}

// The stage starts from one random state, and is blended with another.
static void compare_stage(struct pair *pair, uint64_t seed) {
    for (struct rig *rig = pair->rigs; rig < pair->rigs + 2; rig++) {
        scatter_memory(rig, seed);
        rig_scatter(rig, seed + 1000);
        if (rig_get(rig, "latent_heat", 0) > 0)
            rig_scatter_heating(rig, seed);
        for (int32_t field = 0; field < rig->set->state.count; field++)
            for (int32_t n = 0; n < rig->cell_count; n++)
                *rig_at(rig, ENGINE_SECOND_SPARE, field, n) = *rig_at(rig, ENGINE_STATE, field, n);
        rig_scatter(rig, seed + 2000);
        engine_stage(rig->engine, ENGINE_SECOND_SPARE, ENGINE_SPARE, seed % 3 ? 2.0 / 3 : 1.8);
    }
    compare_states(pair, ENGINE_SPARE);
    compare_observed(pair);
}

Test(reference, agrees_on_a_stage_from_random_states) {
    compare_all(compare_stage);
}

// Walls make no crystals of a material without latent heat, and the surface's tail lies on the
// side of the poorer conductor.
Test(reference, agrees_on_a_stage_without_latent_heat_under_a_better_conductor) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        struct pair pair = open_pair(kind, 0);
        for (struct rig *rig = pair.rigs; rig < pair.rigs + 2; rig++) {
            rig_set(rig, "latent_heat", 0);
            rig_set(rig, "liquid_conductivity", 1e-5);
            rig_set(rig, "liquid_viscosity", 1e-5);
        }
        compare_stage(&pair, (uint64_t)kind);
        close_pair(&pair);
    }
}

// The flow then takes all that a cell may give, and leaves the mobility nothing.
Test(reference, agrees_on_a_split_step_that_is_too_long_for_the_flow) {
    for (int32_t kind = RIG_RK3_KIND_COUNT; kind < RIG_KIND_COUNT; kind++) {
        struct pair pair = open_pair(kind, 0);
        for (struct rig *rig = pair.rigs; rig < pair.rigs + 2; rig++) {
            rig_set(rig, "step", 12);
            rig_set(rig, "sound_speed", 0.1);
        }
        compare_stage(&pair, (uint64_t)kind);
        close_pair(&pair);
    }
}

static double random_input(const char *name, const double position[3], void *seed) {
    (void)position;
    if (strcmp(name, "distance") == 0)
        return pow(rig_uniform(seed, -5, 5), 3);
    if (strstr(name, "temperature"))
        return pow(rig_uniform(seed, -4.7, 3), 3);
    if (strcmp(name, "solid") == 0)
        return fmin(fmax(rig_uniform(seed, -2, 2), 0), 1);
    return rig_uniform(seed, -0.05, 0.05);
}

static void compare_start(struct pair *pair, uint64_t seed) {
    for (int32_t n = 0; n < 2; n++)
        rig_initialise(&pair->rigs[n], random_input, &(uint64_t){seed});
    compare_states(pair, ENGINE_STATE);
}

Test(reference, agrees_on_the_start_from_random_inputs) {
    compare_all(compare_start);
}

// Half frozen, and cut by the sides. No cell comes to be full, where sqrt(1 - C) magnifies
// rounding.
static double moving_drop(const char *name, const double position[3], void *context) {
    (void)context;
    const double x = position[0], y = position[1];
    if (strcmp(name, "distance") == 0)
        return 3.5 + 3 * cos(0.37 * x - 0.5) * cos(0.41 * y - 1) - hypot(x - 3, y - 3) / 2;
    if (strcmp(name, "gas_temperature") == 0)
        return 1.5 - 0.3 * x;
    if (strstr(name, "temperature"))
        return 0.9 * y - 0.2 * x - 2.03;
    if (strcmp(name, "solid") == 0)
        return 0;
    return strcmp(name, "velocity_x") == 0 ? 0.01 * sin(0.3 * x) : -0.02 * cos(0.2 * y);
}

static void compare_memories(struct pair *pair, uint64_t seed) {
    for (struct rig *rig = pair->rigs; rig < pair->rigs + 2; rig++) {
        rig_initialise(rig, moving_drop, NULL);
        scatter_memory(rig, seed);
        cr_assert(rig_step(rig, 1), "%s diverged", pair->label.text);
    }
    compare_sides(pair);
}

Test(reference, agrees_on_what_walls_remember_from_random_memories) {
    compare_all(compare_memories);
}

// Where a wall lies deep in one phase its line's lead is 0 but for rounding, and the sign of that
// decides on arrest. So each point starts with a lead, and with crystals too slow to erase it.
static void give_head_start(struct rig *rig, uint64_t seed) {
    const int32_t lead = kernel_find_name(&rig->set->wall_memory, "lead");
    for (int32_t side = 0; side < 4 && lead >= 0; side++) {
        const struct boundary *boundary = engine_boundary(rig->engine, side);
        rig_set_wall(rig, side, "crystal_speed", 0.3);
        for (ptrdiff_t n = 0; boundary->memory && n < boundary->count; n++)
            boundary->memory[lead * boundary->count + n] = rig_uniform(&seed, -0.01, 0.01);
    }
}

static void compare_steps(struct pair *pair, uint64_t seed) {
    for (struct rig *rig = pair->rigs; rig < pair->rigs + 2; rig++) {
        rig_initialise(rig, moving_drop, NULL);
        give_head_start(rig, seed);
        for (int32_t step = 0; step < 5; step++)
            cr_assert(rig_step(rig, 1), "%s diverged", pair->label.text);
    }
    compare_states(pair, ENGINE_STATE);
    compare_sides(pair);
}

Test(reference, agrees_over_whole_steps_with_what_the_sides_record) {
    compare_all(compare_steps);
}

static void compare_runs(const char *name, const char *change, const char *stepper, int64_t steps) {
    char text[1536], label[64];
    (void)snprintf(
        text, sizeof text,
        "%s c.numerics = c.numerics or {} c.numerics.precision = 'double' c.numerics.stepper = %s",
        change, stepper);
    (void)snprintf(label, sizeof label, "%s with the stepper %s", name, stepper);
    struct trial runs[2];
    for (int32_t n = 0; n < 2; n++) {
        const struct solver_options options = {.threads = 1, .reference = n, .unbalanced = true};
        runs[n] = trial_start(must_load(text, NULL), options);
        trial_step(&runs[n], 1e6, steps);
        cr_assert_eq(solver_steps(runs[n].solver), steps);
    }
    EXPECT_NEAR(solver_time(runs[0].solver) / solver_time(runs[1].solver), 1, TOLERANCE);
    const struct case_spec *spec = runs[0].spec;
    const struct snapshot *generated = solver_snapshot(runs[0].solver);
    const struct snapshot *reference = solver_snapshot(runs[1].solver);
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        if (!generated->values[quantity])
            continue;
        struct difference difference = {0};
        for (int32_t j = 0; j < spec->cells[1]; j++)
            for (int32_t i = 0; i < spec->cells[0]; i++)
                include(&difference, snapshot_at(generated, quantity, i, j, 0),
                        snapshot_at(reference, quantity, i, j, 0));
        expect_small(difference, label, "quantity", quantity_name(spec, quantity));
    }
    trial_close(&runs[0]);
    trial_close(&runs[1]);
}

static void compare_both_steppers(const char *name, const char *change, int64_t steps) {
    compare_runs(name, change, "'rk3'", steps);
    compare_runs(name, change, "nil", steps);
}

Test(reference, agrees_over_a_run_of_conduction) {
    compare_runs("conduction", "c.flow = false c.initial.temperature = 2", "nil", 200);
}

Test(reference, agrees_over_a_run_of_a_freezing_film) {
    compare_both_steppers("film",
                          "c.numerics = { quasi_static = true, compression = 0.5 } "
                          "c.gravity = { 0, -9.81 } "
                          "c.initial.temperature = 2 c.boundary.left = { temperature = -10 } "
                          "c.boundary.top = 'outlet'",
                          1000);
}

// Later, frost in the gas that is about to freeze through starts to magnify rounding.
Test(reference, agrees_over_a_run_of_an_impact) {
    compare_both_steppers(
        "impact",
        "c.domain = { size = { 2 * mm, 2 * mm }, cells = { 18, 18 }, "
        "geometry = 'axisymmetric' } c.gravity = { 0, -9.81 } "
        "c.initial = { liquid = sphere { center = { 0, 0.8 * mm }, radius = 0.8 * mm }, "
        "temperature = -5, supercooled = true, velocity = { 0, -0.7 } } "
        "c.boundary.bottom.contact_angle = { advancing = 110, receding = 70 } "
        "c.boundary.top = 'outlet' c.boundary.right = 'outlet'",
        100);
}

Test(reference, agrees_over_a_run_of_convection_with_melting) {
    compare_both_steppers(
        "convection",
        "c.gas = nil c.material = 'hexadecane' c.gravity = { 0, -9.81 } "
        "c.initial = { temperature = function(x) return 30 - 16e3 * x end } "
        "c.boundary = { left = { temperature = 40 }, right = { heat_flux = -500 }, "
        "top = 'outlet' }",
        1000);
}

// The printed equations need a shorter step and a heavier gas. In air a few cells would run away,
// and the differences of all the others would be measured against those.
static struct pair borrow_for_paper(const struct pair *owner, int32_t trial) {
    struct pair pair = make_pair(rig_borrow(owner->rigs[0].set, grid_of(trial)),
                                 rig_borrow(owner->rigs[1].set, grid_of(trial)), trial);
    for (struct rig *rig = pair.rigs; rig < pair.rigs + 2; rig++) {
        rig_set(rig, "step", 0.3);
        rig_set(rig, "gas_density", 0.3);
        rig_set(rig, "gas_viscosity", 4e-3);
        rig_set(rig, "gas_capacity", 0.2);
        rig_set(rig, "gas_conductivity", 3e-3);
        if (trial == 4) // which has no melting range either
            rig_set(rig, "latent_heat", 0);
    }
    return pair;
}

static void compare_paper(struct kernel_variant variant) {
    struct pair owner = open_kind((struct rig_kind){"paper", variant}, 0);
    compare_descriptions(&owner);
    for (int32_t trial = 0; trial < 8; trial++) {
        struct pair pair = borrow_for_paper(&owner, trial);
        compare_start(&pair, (uint64_t)trial);
        compare_steps(&pair, (uint64_t)trial);
        compare_stage(&pair, (uint64_t)trial);
        close_pair(&pair);
    }
    close_pair(&owner);
}

// One test, since these kernels are compiled at first use, and tests that run side by side would
// each compile them.
Test(reference, agrees_with_the_model_paper) {
    // The first kinds are the default model's, in every variant.
    for (int32_t kind = 0; strcmp(rig_kind(kind).model, "eulbfs") == 0; kind++)
        compare_paper(rig_kind(kind).variant);

    // H holds the latent heat, so Fs and T are accurate only beside that. This drop conducts well
    // enough to freeze whole cells within the run.
    compare_runs("paper's drop",
                 "c.model = 'paper' c.domain = { size = { 2 * mm, 2 * mm }, cells = { 18, 18 }, "
                 "geometry = 'axisymmetric' } c.gravity = { 0, -9.81 } "
                 "local function phase(density, viscosity, conductivity) return { "
                 "density = density, viscosity = viscosity, conductivity = conductivity, "
                 "heat_capacity = 1000 } end "
                 "c.material = { liquid = phase(1000, 0.01, 50), solid = phase(900, nil, 80), "
                 "latent_heat = 2e4, melting_temperature = 0, surface_tension = 0.07 } "
                 "c.gas = phase(300, 1e-3, 10) "
                 "c.initial = { liquid = sphere { center = { 0, 0.6 * mm }, radius = 0.8 * mm }, "
                 "temperature = 5, velocity = { 0, -0.1 } } "
                 "c.boundary.bottom.contact_angle = { advancing = 110, receding = 70 } "
                 "c.boundary.top = 'outlet'",
                 "nil", 1000);
}

Test(reference, refuses_what_it_does_not_cover) {
    const char *const changes[] = {IN_3D, IN_3D "c.model = 'paper'", "c.model = 'd3q27'"};
    for (size_t index = 0; index < COUNT(changes); index++) {
        struct case_spec *spec = must_load(changes[index], NULL);
        struct kernels kernels;
        struct error error;
        cr_assert_eq(kernels_open(spec, true, &kernels, &error), STATUS_BAD_INPUT);
        cr_expect(strstr(error.message, "eulbfs, allen_cahn and paper in 2D"), "%s", error.message);
        case_free(spec);
    }
}
