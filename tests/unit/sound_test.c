// The split step's sub-steps of sound, in each geometry and for each number of them.
#include "runtime/kernels/built_in.h"
#include "tests/unit/case_fixture.h"
#include "tests/unit/patience.h"
#include "tests/unit/rig.h"

TestSuite(sound, .timeout = PATIENCE);

enum { MOST_CELLS = 1024, MOST_INPUTS = 512 };

static const char *const VELOCITIES[] = {"velocity_x", "velocity_y", "velocity_z"};

static struct grid box(int32_t dimensions) {
    const int32_t width = dimensions == 3 ? 10 : 20;
    return (struct grid){.dimensions = dimensions,
                         .cells = {width, width, dimensions == 3 ? width : 1},
                         .sides = {GRID_SYMMETRY, GRID_WALL, GRID_PERIODIC, GRID_PERIODIC,
                                   GRID_WALL, GRID_SYMMETRY}};
}

// Nothing acts but pressure and inertia, and a step is a unit of time.
static void for_each_rig(void (*check)(struct rig *rig)) {
    static const char *const forces[] = {"gravity_x", "gravity_y", "gravity_z",       "ambient_x",
                                         "ambient_y", "ambient_z", "surface_tension", "mobility"};
    for (int32_t geometry = 0; geometry < 3; geometry++) {
        const int32_t dimensions = geometry == 2 ? 3 : 2;
        const struct rig_kind kind = {"eulbfs",
                                      {dimensions, .axisymmetric = geometry == 1, .heat = true,
                                       .gas = true, .flow = true, .split = true}};
        struct rig owner = rig_open(kind, box(dimensions), false);
        for (int32_t sub_steps = 3; sub_steps <= 6; sub_steps++) {
            struct rig rig = rig_borrow_sub_steps(owner.set, box(dimensions), sub_steps);
            for (size_t index = 0; index < COUNT(forces); index++)
                rig_set(&rig, forces[index], 0);
            rig_set(&rig, "liquid_viscosity", 1e-20);
            rig_set(&rig, "gas_viscosity", 1e-23);
            rig_set(&rig, "step", 1);
            check(&rig);
            rig_close(&rig);
        }
        rig_close(&owner);
    }
}

// What the model derives from `sound.reach` for a step of 1.
static double stated_speed(const struct rig *rig) {
    const struct kernel_inputs *inputs = &built_in_inputs;
    double sources[MOST_INPUTS], parameters[MOST_INPUTS];
    cr_assert(inputs->sources.count <= MOST_INPUTS && inputs->parameters.count <= MOST_INPUTS);
    for (int32_t n = 0; n < inputs->sources.count; n++) {
        const char *key = inputs->sources.each[n].key;
        sources[n] = 1;
        if (strcmp(key, "setup.sub_steps") == 0)
            sources[n] = rig_get(rig, "sub_steps", NAN);
        if (strcmp(key, "setup.geometry") == 0)
            sources[n] = rig->grid.dimensions;
    }
    inputs->derive(sources, parameters);
    for (int32_t n = 0; n < inputs->parameters.count; n++)
        if (strcmp(inputs->parameters.each[n].name, "sound_speed") == 0)
            return parameters[n];
    return NAN;
}

static double density_of(const struct rig *rig, int32_t number) {
    const double material = fmax(rig_seen(rig, "material", number), 0);
    return material + (1 - material) * rig_get(rig, "gas_density", NAN);
}

static double stiffness_of(const struct rig *rig, int32_t number) {
    return density_of(rig, number) * pow(rig_get(rig, "sound_speed", NAN), 2);
}

// Twice that of compression and of motion.
static double acoustic_energy(struct rig *rig) {
    rig_observe(rig);
    double sum = 0;
    for (int32_t n = 0; n < rig->cell_count; n++) {
        double energy = pow(rig_seen(rig, "pressure", n), 2) / stiffness_of(rig, n);
        for (int32_t axis = 0; axis < rig->grid.dimensions && axis < 3; axis++)
            energy += density_of(rig, n) * pow(rig_seen(rig, VELOCITIES[axis], n), 2);
        sum += rig_volume(rig, n) * energy;
    }
    return sum;
}

// A drop in a gas that is 1000 times lighter, with a faint random pressure. Its surface is sharp on
// one side and diffuse on the other.
static void fill_with_noise(struct rig *rig) {
    uint64_t seed = 5;
    const double width = rig->grid.cells[0];
    for (int32_t n = 0; n < rig->cell_count; n++) {
        int32_t cell[3];
        rig_cell(rig, n, cell);
        const double height = cell[1] - width / 2,
                     depth = 0.35 * width - hypot(hypot(cell[0], height), cell[2]);
        const double material = 1 / (1 + exp(-(height > 0 ? 30 : 1.5) * depth));
        const double pressure = rig_uniform(&seed, -1e-12, 1e-12) * sqrt(material + 1e-3);
        rig_fill(
            rig, n,
            (struct rig_content){.material = material, .temperature = 7, .pressure = pressure});
    }
}

// Of the energy, over 300 steps or until it is beyond doubt.
static double growth_at(struct rig *rig, double share_of_stated_speed) {
    rig_set(rig, "sound_speed", share_of_stated_speed * stated_speed(rig));
    fill_with_noise(rig);
    const double first = acoustic_energy(rig);
    double growth = 1;
    for (int32_t step = 0; step < 300 && growth < 1e4; step++) {
        cr_assert(rig_step(rig, 1), "%s diverged", rig_label(rig).text);
        growth = acoustic_energy(rig) / first;
    }
    return growth;
}

static void expect_stable_up_to_the_stated_speed(struct rig *rig) {
    const double at = growth_at(rig, 1), above = growth_at(rig, 1.25);
    cr_expect(
        at < 1 && above > 1e3,
        "%s, %g sub-steps: the energy grows by a factor of %.3g, and of %.3g with faster sound",
        rig_label(rig).text, rig_get(rig, "sub_steps", NAN), at, above);
}

Test(sound, is_stable_at_its_stated_speed_and_not_a_quarter_above) {
    for_each_rig(expect_stable_up_to_the_stated_speed);
}

// The strain of each cell in one step, as its pressure tells it.
static void find_strains(struct rig *rig, double strains[MOST_CELLS]) {
    double stiffness[MOST_CELLS] = {0};
    rig_set(rig, "sound_speed", stated_speed(rig));
    rig_observe(rig);
    for (int32_t n = 0; n < rig->cell_count; n++) {
        stiffness[n] = stiffness_of(rig, n);
        strains[n] = *rig_state(rig, "pressure", n);
    }
    cr_assert(rig_step(rig, 1), "%s diverged", rig_label(rig).text);
    for (int32_t n = 0; n < rig->cell_count; n++)
        strains[n] = (*rig_state(rig, "pressure", n) - strains[n]) / stiffness[n];
}

// Where C is the same everywhere, the conserved mass tells S - div U: C changes by C times that.
// Freezing at 0 degrees keeps the filler's heat out of it.
static void expect_pressure_to_follow_the_volume(struct rig *rig) {
    const double material = 0.6;
    uint64_t seed = 6;
    rig_set(rig, "solidus", 0);
    rig_set(rig, "liquidus", 0);
    for (int32_t n = 0; n < rig->cell_count; n++) {
        struct rig_content content = {.material = material, .frozen = rig_uniform(&seed, 0.2, 0.4)};
        content.pressure = rig_uniform(&seed, -0.01, 0.01);
        for (int32_t axis = 0; axis < 3; axis++)
            content.velocity[axis] = rig_uniform(&seed, -0.01, 0.01);
        rig_fill(rig, n, content);
    }
    rig_scatter_heating(rig, seed);
    double strains[MOST_CELLS] = {0}, largest = 0, size = 0;
    find_strains(rig, strains);
    rig_observe(rig);
    for (int32_t n = 0; n < rig->cell_count; n++) {
        largest =
            rig_worse(largest, fabs(rig_seen(rig, "material", n) / material - 1 - strains[n]));
        size = fmax(size, fabs(strains[n]));
    }
    cr_expect(size > 1e-3 && largest <= 1e-12 * size,
              "%s, %g sub-steps: the strains differ by %.2g of %.2g", rig_label(rig).text,
              rig_get(rig, "sub_steps", NAN), largest, size);
}

Test(sound, changes_the_pressure_by_what_the_flow_and_freezing_compress) {
    for_each_rig(expect_pressure_to_follow_the_volume);
}

static void expect_no_net_strain(struct rig *rig) {
    double strains[MOST_CELLS] = {0}, sum = 0, activity = 0;
    rig_set(rig, "density_ratio", 1);
    rig_scatter(rig, 7);
    find_strains(rig, strains);
    for (int32_t n = 0; n < rig->cell_count; n++) {
        sum += rig_volume(rig, n) * strains[n];
        activity += rig_volume(rig, n) * fabs(strains[n]);
    }
    cr_expect(fabs(sum) < 1e-13 * activity, "%s, %g sub-steps: the strains sum to %.2g of %.2g",
              rig_label(rig).text, rig_get(rig, "sub_steps", NAN), sum, activity);
}

Test(sound, keeps_the_volume_of_a_closed_box_with_any_densities) {
    for_each_rig(expect_no_net_strain);
}
