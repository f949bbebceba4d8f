// What the generated kernels must conserve, and the states that they must leave alone.
#include "tests/unit/case_fixture.h"
#include "tests/unit/rig.h"

enum { WIDTH = 19, HEIGHT = 22 };
static const char *const MOMENTA[] = {"momentum_x", "momentum_y"};
static const char *const VELOCITIES[] = {"velocity_x", "velocity_y"};

static struct rig open_box(int32_t kind, enum grid_side along_x, enum grid_side bottom,
                           enum grid_side top) {
    const struct grid grid = {
        .dimensions = 2, .cells = {WIDTH, HEIGHT, 1}, .sides = {along_x, along_x, bottom, top}};
    return rig_open(rig_kind(kind), grid, false);
}

static void remove_gravity(struct rig *rig) {
    const char *const names[] = {"gravity_x", "gravity_y", "ambient_x", "ambient_y"};
    for (size_t index = 0; index < COUNT(names); index++)
        rig_set(rig, names[index], 0);
}

static void take_steps(struct rig *rig, int32_t count) {
    for (int32_t step = 0; step < count; step++)
        cr_assert(rig_step(rig, rig_get(rig, "step", NAN)), "%s diverged", rig_label(rig).text);
}

static void expect_below(const struct rig *rig, const char *what, double value, double limit) {
    cr_expect(fabs(value) <= limit, "%s: %s is %.3g, above %.3g", rig_label(rig).text, what, value,
              limit);
}

static double total(struct rig *rig, const char *name) {
    rig_observe(rig);
    double sum = 0;
    for (int32_t n = 0; n < rig->cell_count; n++)
        sum += rig_volume(rig, n) * rig_seen(rig, name, n);
    return sum;
}

static double largest_departure(struct rig *rig, const char *name, double expected) {
    rig_observe(rig);
    double largest = 0;
    for (int32_t n = 0; n < rig->cell_count; n++)
        largest = rig_worse(largest, fabs(rig_seen(rig, name, n) - expected));
    return largest;
}

static double inflow(const struct rig *rig, enum boundary_flux flux) {
    double sum = 0;
    for (int32_t side = 0; side < 4; side++) {
        const struct boundary *boundary = engine_boundary(rig->engine, side);
        for (ptrdiff_t point = 0; point < boundary->count; point++) {
            double position[3];
            boundary_position(boundary, &rig->grid, side, point, position);
            const double area = rig->set->variant.axisymmetric ? position[0] : 1;
            sum += (side % 2 ? -area : area) * boundary->crossed[flux * boundary->count + point];
        }
    }
    return sum;
}

struct drop {
    double temperature, temperature_slope, velocity[2];
    double clearance; // from the bottom and the top
};

static double drop_input(const char *name, const double position[3], void *context) {
    const struct drop *drop = context;
    if (strcmp(name, "distance") == 0)
        return 11 - drop->clearance - hypot(position[0] - 8, position[1] - 11);
    if (strstr(name, "temperature"))
        return drop->temperature + drop->temperature_slope * position[1];
    if (strcmp(name, "solid") == 0)
        return 0;
    return drop->velocity[strcmp(name, "velocity_y") == 0];
}

// The drop freezes from below as it leaves through the top. It touches the bottom, as a layer of
// gas would let next to no heat through.
static void run_freezing_drop(struct rig *rig, const char *name, double *before) {
    rig_scatter_walls(rig, 1);
    rig_initialise(rig, drop_input, &(struct drop){-3, 0.5, {0, 0.02}, 0});
    *before = total(rig, name);
    take_steps(rig, 50);
}

Test(conservation, mass_changes_by_what_crosses_the_sides) {
    for (int32_t index = 0; index < 2 * RIG_KIND_COUNT; index++) {
        const struct kernel_variant variant = rig_kind(index / 2).variant;
        const bool open = index % 2;
        if (!variant.flow)
            continue;
        struct rig rig = open_box(index / 2, GRID_WALL, GRID_WALL, open ? GRID_OUTLET : GRID_WALL);
        if (!variant.gas) // the material that makes room for solid is not tracked
            rig_set(&rig, "density_ratio", 1);
        double before;
        run_freezing_drop(&rig, "mass", &before);
        const double entered = inflow(&rig, BOUNDARY_MASS);
        expect_below(&rig, "the drift", (total(&rig, "mass") - before - entered) / before, 1e-13);
        if (open)
            cr_expect(fabs(entered) > 1e-4 * before, "%s: nothing crossed", rig_label(&rig).text);
        else
            expect_below(&rig, "the flow through walls", entered, 0);
        rig_close(&rig);
    }
}

// What takes up the method's compression brings its own heat: the next test accounts for that.
Test(conservation, energy_changes_by_what_crosses_the_sides) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        const struct kernel_variant variant = rig_kind(kind).variant;
        if (!variant.heat || (variant.flow && !variant.gas))
            continue;
        struct rig rig = open_box(kind, GRID_WALL, GRID_WALL, GRID_OUTLET);
        if (variant.flow) {
            rig_set(&rig, "gas_capacity", 1e-18);
            rig_set(&rig, "gas_conductivity", 1e-21);
            rig_set(&rig, "interface_width", 8);
        }
        double before;
        run_freezing_drop(&rig, "energy", &before);
        const double entered = inflow(&rig, BOUNDARY_ENERGY);
        cr_expect(fabs(entered) > 1e-4 * fabs(before), "%s: nothing crossed", rig_label(&rig).text);
        expect_below(&rig, "the drift", (total(&rig, "energy") - before - entered) / before, 1e-13);
        rig_close(&rig);
    }
}

// Of the cells' own velocities, which are 0 across the sides of an axisymmetric grid.
static double central_divergence(const struct rig *rig, int32_t number) {
    const bool axisymmetric = rig->set->variant.axisymmetric;
    double sum = 0;
    for (int32_t way = 0; way < 4; way++) {
        const int32_t axis = way / 2, sign = way % 2 ? 1 : -1, count = rig->grid.cells[axis];
        int32_t cell[3];
        rig_cell(rig, number, cell);
        cell[axis] += sign;
        if (axisymmetric && axis == 0 && (cell[axis] < 0 || cell[axis] == count))
            continue;
        cell[axis] = (cell[axis] + count) % count;
        const int32_t other = rig_number(rig, cell);
        const double area = (rig_volume(rig, number) + rig_volume(rig, other)) / 2;
        sum += sign * area *
               (rig_seen(rig, VELOCITIES[axis], number) + rig_seen(rig, VELOCITIES[axis], other)) /
               2;
    }
    return sum / rig_volume(rig, number);
}

// Over one Euler step of a periodic grid, the gain in a state's sum, less what the filler brings.
// The volume of filler that a cell takes in shows in its pressure; each unit of it brings `amount`
// times the cell's observed value `carried`. In one fluid the split step carries momentum with the
// mean of the faces' velocities before and after the step, and so does its filler.
static double unexplained_gain(struct rig *rig, const char *name, double amount,
                               const char *carried) {
    const int32_t field = kernel_find_name(&rig->set->state, name);
    const int32_t pressure = kernel_find_name(&rig->set->state, "pressure");
    const double gas_density = rig_get(rig, "gas_density", 0);
    const double sound_squared = pow(rig_get(rig, "sound_speed", sqrt(1.0 / 3)), 2);
    const bool is_centred =
        rig->set->variant.split && !rig->set->variant.gas && strstr(name, "momentum");
    const double early_share = is_centred ? 0.5 : 0;
    double per_pressure[WIDTH * HEIGHT] = {0}, gain = 0, activity = 0;
    rig_observe(rig);
    for (int32_t n = 0; n < rig->cell_count; n++) {
        const double material = fmax(rig_seen(rig, "material", n), 0);
        const double density = material + (1 - material) * gas_density;
        const double brought = amount * rig_seen(rig, carried, n);
        per_pressure[n] = -(1 - early_share) * brought / (density * sound_squared);
        if (is_centred)
            gain -= rig_volume(rig, n) * early_share * brought * rig_get(rig, "step", NAN) *
                    central_divergence(rig, n);
    }
    engine_stage(rig->engine, ENGINE_STATE, ENGINE_SPARE, 1);
    for (int32_t n = 0; n < rig->cell_count; n++) {
        const double change =
            *rig_at(rig, ENGINE_SPARE, field, n) - *rig_at(rig, ENGINE_STATE, field, n);
        const double rise =
            *rig_at(rig, ENGINE_SPARE, pressure, n) - *rig_at(rig, ENGINE_STATE, pressure, n);
        gain += rig_volume(rig, n) * (change - per_pressure[n] * rise);
        activity += rig_volume(rig, n) * fabs(change);
    }
    return gain / activity;
}

Test(conservation, only_the_filler_adds_energy_to_a_periodic_flow) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        if (!rig_kind(kind).variant.heat || !rig_kind(kind).variant.flow)
            continue;
        struct rig rig = open_box(kind, GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC);
        rig_set(&rig, "density_ratio", 1);
        rig_scatter(&rig, (uint64_t)kind);
        const double capacity = rig_get(&rig, "gas_capacity", 1);
        expect_below(&rig, "the gain", unexplained_gain(&rig, "energy", capacity, "temperature"),
                     1e-13);
        rig_close(&rig);
    }
}

// Solid holds still, and the force of surface tension is not written as a flux.
Test(conservation, only_the_filler_adds_momentum_to_a_periodic_flow) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        const struct kernel_variant variant = rig_kind(kind).variant;
        if (variant.heat)
            continue;
        const enum grid_side slip = variant.axisymmetric ? GRID_SYMMETRY : GRID_PERIODIC;
        struct rig rig = open_box(kind, slip, GRID_PERIODIC, GRID_PERIODIC);
        remove_gravity(&rig);
        rig_set(&rig, "surface_tension", 0);
        rig_scatter(&rig, (uint64_t)kind);
        const double density = rig_get(&rig, "gas_density", 1);
        for (int32_t axis = variant.axisymmetric; axis < 2; axis++)
            expect_below(&rig, MOMENTA[axis],
                         unexplained_gain(&rig, MOMENTA[axis], density, VELOCITIES[axis]), 1e-13);
        rig_close(&rig);
    }
}

static double largest_change(struct rig *rig, const double *before) {
    double largest = 0;
    for (int32_t field = 0; field < rig->set->state.count; field++)
        for (int32_t n = 0; n < rig->cell_count; n++)
            largest =
                rig_worse(largest, fabs(*rig_at(rig, ENGINE_STATE, field, n) - before[field]) /
                                       fmax(fabs(before[field]), 1));
    return largest;
}

Test(conservation, a_uniform_state_stays_put) {
    const struct rig_content contents[] = {{1, 0, 7, 1e-3, {0.03, -0.02}},   // liquid
                                           {0, 0, 7, 1e-6, {0.03, -0.02}},   // gas
                                           {1, 0.1, 0, 1e-3, {0.03, -0.02}}, // slush
                                           {1, 0.8, 0, 1e-3, {0, 0}},        // mush
                                           {1, 1, -7, 1e-3, {0, 0}}};        // solid
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++)
        for (size_t index = 0; index < COUNT(contents); index++) {
            struct rig rig = open_box(kind, GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC);
            struct rig_content content = contents[index];
            content.velocity[0] *= !rig.set->variant.axisymmetric;
            rig_set_wall(&rig, 1, "velocity_y", content.velocity[1]);
            remove_gravity(&rig);
            double before[RIG_MOST] = {0};
            for (int32_t n = 0; n < rig.cell_count; n++)
                rig_fill(&rig, n, content);
            for (int32_t field = 0; field < rig.set->state.count; field++)
                before[field] = *rig_at(&rig, ENGINE_STATE, field, 0);
            take_steps(&rig, 10);
            expect_below(&rig, "the change", largest_change(&rig, before), 1e-14);
            rig_close(&rig);
        }
}

Test(conservation, a_uniform_stream_from_an_inlet_stays_uniform) {
    const struct rig_content stream = {.material = 1, .temperature = 7, .velocity = {0, 0.03}};
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        if (!rig_kind(kind).variant.flow)
            continue;
        struct rig rig = open_box(kind, GRID_SYMMETRY, GRID_WALL, GRID_OUTLET);
        remove_gravity(&rig);
        rig_set(&rig, "surface_tension", 0);
        rig_set(&rig, "mobility", 0);
        rig_set_wall(&rig, 2, "velocity_y", stream.velocity[1]);
        rig_set_wall(&rig, 2, "material", stream.material);
        rig_set_wall(&rig, 2, "temperature", stream.temperature);
        for (int32_t n = 0; n < rig.cell_count; n++)
            rig_fill(&rig, n, stream);
        take_steps(&rig, 10);
        expect_below(&rig, "the change of speed",
                     largest_departure(&rig, "velocity_y", stream.velocity[1]), 1e-14);
        expect_below(&rig, "the pressure", largest_departure(&rig, "pressure", 0), 1e-14);
        rig_close(&rig);
    }
}

Test(conservation, a_uniform_temperature_stays_uniform_around_a_moving_drop) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        if (!rig_kind(kind).variant.heat || !rig_kind(kind).variant.flow)
            continue;
        struct rig rig = open_box(kind, GRID_PERIODIC, GRID_WALL, GRID_OUTLET);
        rig_set(&rig, "gas_starts_moving", 0);
        rig_initialise(&rig, drop_input, &(struct drop){12, 0, {0.005, -0.01}, 2});
        take_steps(&rig, 100);
        cr_expect(largest_departure(&rig, "velocity_y", 0) > 1e-3);
        expect_below(&rig, "the departure", largest_departure(&rig, "temperature", 12), 1e-10);
        rig_close(&rig);
    }
}

Test(conservation, a_drop_that_moves_with_the_gas_feels_no_force) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        if (!rig_kind(kind).variant.gas || !rig_kind(kind).variant.flow)
            continue;
        struct rig rig = open_box(kind, GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC);
        struct drop drop = {12, 0, {rig.set->variant.axisymmetric ? 0 : 0.03, -0.02}, 2};
        remove_gravity(&rig);
        rig_set(&rig, "surface_tension", 0);
        rig_set_wall(&rig, 1, "velocity_y", drop.velocity[1]);
        rig_initialise(&rig, drop_input, &drop);
        take_steps(&rig, 100);
        for (int32_t axis = 0; axis < 2; axis++)
            expect_below(&rig, VELOCITIES[axis],
                         largest_departure(&rig, VELOCITIES[axis], drop.velocity[axis]), 1e-13);
        rig_close(&rig);
    }
}

// The pressure is the trapezoidal sum of the weight. The surface is so steep that only one cell
// lies in its core, which leaves each weight beyond doubt. The interface's own terms are off.
Test(conservation, a_layer_under_its_hydrostatic_pressure_stays_at_rest) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        if (!rig_kind(kind).variant.flow)
            continue;
        struct rig rig = open_box(kind, GRID_WALL, GRID_WALL, GRID_WALL);
        const double gravity = -4e-5, gas_density = rig_get(&rig, "gas_density", 1);
        remove_gravity(&rig);
        rig_set(&rig, "gravity_y", gravity);
        rig_set(&rig, "mobility", 0);
        rig_set(&rig, "surface_tension", 0);
        rig_set(&rig, "solidus", -2);
        rig_set(&rig, "liquidus", -1);
        double pressure = 0, density_above = gas_density;
        for (int32_t j = rig.grid.cells[1] - 1; j >= 0; j--) {
            const double material = 1 / (1 + exp(3 * (j - 10)));
            const double density = j < 10 ? 1 : j == 10 ? (1 + gas_density) / 2 : gas_density;
            pressure -= gravity * (density + density_above) / 2;
            density_above = density;
            for (int32_t i = 0; i < rig.grid.cells[0]; i++)
                rig_fill(&rig, rig_number(&rig, (int32_t[3]){i, j, 0}),
                         (struct rig_content){.material = material, .pressure = pressure});
        }
        take_steps(&rig, 100);
        for (int32_t axis = 0; axis < 2; axis++)
            expect_below(&rig, VELOCITIES[axis], largest_departure(&rig, VELOCITIES[axis], 0),
                         1e-15);
        rig_close(&rig);
    }
}

Test(conservation, frozen_cells_keep_their_mass_and_stay_at_rest) {
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++) {
        if (!rig_kind(kind).variant.heat || !rig_kind(kind).variant.flow)
            continue;
        struct rig rig = open_box(kind, GRID_PERIODIC, GRID_WALL, GRID_OUTLET);
        rig_scatter_walls(&rig, 2);
        rig_initialise(&rig, drop_input, &(struct drop){-12, 1, {0.01, -0.02}, 2});
        double masses[WIDTH * HEIGHT] = {0};
        rig_observe(&rig);
        for (int32_t n = 0; n < rig.cell_count; n++)
            if (rig_seen(&rig, "temperature", n) < -4 && rig_seen(&rig, "material", n) > 0.2)
                masses[n] = rig.set->variant.gas ? *rig_state(&rig, "material", n) : 1;
        take_steps(&rig, 20);
        int32_t count = 0;
        double change = 0;
        for (int32_t n = 0; n < rig.cell_count; n++) {
            if (masses[n] == 0)
                continue;
            count++;
            if (rig.set->variant.gas)
                change += fabs(*rig_state(&rig, "material", n) - masses[n]);
            change += fabs(*rig_state(&rig, MOMENTA[0], n)) + fabs(*rig_state(&rig, MOMENTA[1], n));
        }
        cr_expect(count > 50 && largest_departure(&rig, "velocity_y", 0) > 1e-3);
        expect_below(&rig, "the change", change, 0);
        rig_close(&rig);
    }
}
