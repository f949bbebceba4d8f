// Supercooling, nucleation and declared solid, from a case's keys to exact solutions.
#include "tests/unit/rig.h"
#include "tests/unit/trial.h"

// A column 4 mm high of a material whose phases are alike, and whose sides make no crystals.
static const char COLUMN[] =
    "local phase = { density = 1000, conductivity = 1, heat_capacity = 1000 } "
    "c.material = { liquid = phase, solid = phase, latent_heat = 1e5, melting_temperature = 0 } "
    "c.domain = { size = { 0.1 * mm, 4 * mm }, cells = { 2, 80 } } c.stop.time = 100 "
    "c.flow, c.gas, c.initial = false, nil, {} "
    "c.boundary = { left = 'symmetry', right = 'symmetry', top = 'symmetry', bottom = {} }";
static const double HEIGHT = 4e-3, SPACING = 5e-5, DIFFUSIVITY = 1e-6;
static const double CAPACITY = 1e6, LATENT = 1e8; // per volume

static struct trial begin(const char *change, const char *more) {
    char text[1024];
    (void)snprintf(text, sizeof text, "%s %s", COLUMN, change);
    return trial_changed(text, more);
}

static double value(const struct trial *column, enum quantity quantity, int32_t j) {
    return trial_at(column, quantity, 0, j);
}

static double integral(const struct trial *column, enum quantity quantity) {
    double sum = 0;
    for (int32_t j = 0; j < column->spec->cells[1]; j++)
        sum += value(column, quantity, j) * column->spec->spacing;
    return sum;
}

// Neumann's front at a Stefan number of 0.1, where k exp(k^2) erf(k) = 0.1 / sqrt(pi).
static double neumann_front(double time) {
    return 2 * 0.2200163 * sqrt(DIFFUSIVITY * time);
}

Test(crystals, liquid_starts_supercooled_down_to_its_nucleation_undercooling) {
    const char *const cold = "c.initial.temperature = -5 c.boundary.bottom = 'symmetry'";
    struct trial liquid = begin(cold, "c.material.nucleation_undercooling = 6");
    struct trial solid = begin(cold, "c.material.nucleation_undercooling = 4");
    trial_advance(&liquid, 0.1);
    EXPECT_NEAR(integral(&liquid, QUANTITY_SOLID), 0, 0);
    EXPECT_NEAR(value(&liquid, QUANTITY_TEMPERATURE, 0), -5, 1e-12);
    EXPECT_NEAR(integral(&solid, QUANTITY_SOLID), HEIGHT, 1e-15);
    EXPECT_NEAR(value(&solid, QUANTITY_TEMPERATURE, 0), -5, 1e-12);
    trial_close(&liquid);
    trial_close(&solid);
}

// The flux cools the thin column by 1 K in a second, and its bottom is 0.05 K below the mean.
static struct trial begin_cooling(void) {
    return begin("c.domain = { size = { 0.1 * mm, 0.4 * mm }, cells = { 2, 8 } } "
                 "c.material.nucleation_undercooling, c.material.crystal_speed = 3, 0.02",
                 "c.initial.temperature = 0 "
                 "c.boundary.bottom = { heat_flux = -400, nucleation_undercooling = 50 }");
}

Test(crystals, cooled_liquid_starts_to_freeze_at_its_nucleation_undercooling) {
    struct trial column = begin_cooling();
    trial_advance(&column, 2.9);
    EXPECT_NEAR(integral(&column, QUANTITY_SOLID), 0, 0);
    EXPECT_NEAR(integral(&column, QUANTITY_TEMPERATURE) * CAPACITY, -400 * 2.9, 1e-8);
    trial_advance(&column, 3);
    cr_expect(value(&column, QUANTITY_SOLID, 0) > 0);
    trial_close(&column);
}

// Crystals cross the column in 0.02 s. After that, all the heat that was drawn is latent.
Test(crystals, liquid_that_has_nucleated_returns_to_its_melting_point) {
    struct trial column = begin_cooling();
    trial_advance(&column, 3.2);
    EXPECT_NEAR(integral(&column, QUANTITY_SOLID) * LATENT, 400 * 3.2, 1e-8);
    EXPECT_NEAR(value(&column, QUANTITY_TEMPERATURE, 7), 0, 1e-12);
    trial_close(&column);
}

// A tenth of the mush is solid. The run pauses every `interval`, which bounds its steps.
static double recalescence_speed(const char *law, double interval) {
    struct trial column =
        begin("c.initial.temperature = -10 c.material.nucleation_undercooling = 20", law);
    double reached[2];
    for (int32_t leg = 0; leg < 2; leg++) {
        const double until = leg == 0 ? 1e-3 : 3e-3;
        while (solver_time(column.solver) < until)
            trial_advance(&column, fmin(solver_time(column.solver) + interval, until));
        reached[leg] = integral(&column, QUANTITY_SOLID) / 0.1;
    }
    EXPECT_NEAR(value(&column, QUANTITY_TEMPERATURE, 79), -10, 1e-12);
    trial_close(&column);
    return (reached[1] - reached[0]) / 2e-3;
}

// Each law gives 1 m/s at 10 K, which leaves conduction far behind. A step is a hundredth of the
// time to cross a cell, and a cell passes the front on within about a step.
Test(crystals, recalescence_runs_at_the_crystal_speed) {
    const char *const laws[] = {"c.material.crystal_speed = 1",
                                "c.material.crystal_speed = { 0, 0.1 }",
                                "c.material.crystal_speed = { 0.2, 0.03, 0.005 }"};
    for (size_t law = 0; law < COUNT(laws); law++)
        EXPECT_NEAR(recalescence_speed(laws[law], SPACING / 100), 1, 0.02);
}

Test(crystals, the_step_is_short_enough_for_recalescence) {
    EXPECT_NEAR(recalescence_speed("c.material.crystal_speed = 1 c.stop.time = 3e-3", INFINITY), 1,
                0.2);
}

#define COLD_WALL                                                                                  \
    "c.initial.temperature, c.boundary.bottom.temperature = 0, -10 "                               \
    "c.material.nucleation_undercooling = 30"

// The solid's conductivity must play no part.
Test(crystals, liquid_stays_supercooled_on_a_wall_above_its_nucleation_temperature) {
    struct trial column = begin(
        COLD_WALL, "c.boundary.bottom.nucleation_undercooling = 11 "
                   "c.material.solid = { density = 1000, conductivity = 4, heat_capacity = 1000 }");
    trial_advance(&column, 0.5);
    EXPECT_NEAR(integral(&column, QUANTITY_SOLID), 0, 0);
    for (int32_t j = 0; j < 40; j++)
        EXPECT_NEAR(value(&column, QUANTITY_TEMPERATURE, j),
                    -10 * erfc((j + 0.5) * SPACING / (2 * sqrt(DIFFUSIVITY * 0.5))), 0.01);
    trial_close(&column);
}

Test(crystals, liquid_freezes_on_a_wall_below_its_nucleation_temperature) {
    struct trial column = begin(COLD_WALL, "c.boundary.bottom.nucleation_undercooling = 9");
    trial_advance(&column, 10);
    EXPECT_NEAR(integral(&column, QUANTITY_SOLID), neumann_front(10), 0.01 * neumann_front(10));
    trial_close(&column);
}

// case_errors_test.c has the warning for the same case without initial.solid.
Test(crystals, solid_at_its_melting_point_melts_as_neumann_says) {
    struct trial column = begin("c.initial = { temperature = 0, solid = true }",
                                "c.boundary.bottom.temperature = 10");
    cr_expect_eq(column.spec->warning_count, 0);
    EXPECT_NEAR(integral(&column, QUANTITY_SOLID), HEIGHT, 1e-15);
    trial_advance(&column, 10);
    EXPECT_NEAR(HEIGHT - integral(&column, QUANTITY_SOLID), neumann_front(10),
                0.01 * neumann_front(10));
    trial_close(&column);
}

// The shape ends within a cell. Solid cannot be warmer than its melting point.
Test(crystals, solid_starts_in_the_shape_given) {
    struct trial column =
        begin("c.initial.solid = layer { height = 1.01 * mm }", "c.initial.temperature = 5");
    EXPECT_NEAR(integral(&column, QUANTITY_ENERGY),
                CAPACITY * 5 * (HEIGHT - 1.01e-3) - LATENT * 1.01e-3, 1e-8);
    EXPECT_NEAR(value(&column, QUANTITY_SOLID, 19), 1, 1e-15);
    EXPECT_NEAR(value(&column, QUANTITY_TEMPERATURE, 19), 0, 1e-12);
    EXPECT_NEAR(value(&column, QUANTITY_SOLID, 21), 0, 0);
    EXPECT_NEAR(value(&column, QUANTITY_TEMPERATURE, 21), 5, 1e-12);
    trial_close(&column);
}

// The profile is odd about the surface, so each phase has the enthalpy of a sharp layer.
Test(crystals, gas_starts_at_its_own_temperature) {
    struct trial column =
        begin("c.gas = { density = 10, conductivity = 0.01, heat_capacity = 1000 } "
              "c.initial.liquid = layer { height = 2 * mm }",
              "c.initial.temperature, c.initial.gas_temperature = 5, -30");
    EXPECT_NEAR(value(&column, QUANTITY_TEMPERATURE, 0), 5, 1e-9);
    EXPECT_NEAR(value(&column, QUANTITY_TEMPERATURE, 79), -30, 1e-9);
    EXPECT_NEAR(integral(&column, QUANTITY_ENERGY), (CAPACITY * 5 - 1e4 * 30) * HEIGHT / 2, 1e-8);
    EXPECT_NEAR(integral(&column, QUANTITY_SOLID), 0, 0);
    trial_close(&column);
}

// The tail of a level surface is frozen from the twelfth cell up, where C is under 1e-6.
Test(crystals, frost_thaws_in_the_far_tail_of_liquid_but_not_of_solid) {
    for (int32_t core_is_frozen = 0; core_is_frozen < 2; core_is_frozen++) {
        const struct rig_kind kind = {"eulbfs", {2, .heat = true, .gas = true}};
        struct rig rig = rig_open(kind, (struct grid){.dimensions = 2, .cells = {1, 16, 1}}, false);
        for (int32_t j = 0; j < 16; j++) {
            const bool frozen = core_is_frozen || j >= 12;
            rig_fill(&rig, j,
                     (struct rig_content){.material = 1 / (1 + exp(1.5 * (j - 2))),
                                          .frozen = frozen,
                                          .temperature = frozen ? -3 : 0.5});
        }
        engine_stage(rig.engine, ENGINE_STATE, ENGINE_SPARE, 1);
        const double seeded =
            *rig_at(&rig, ENGINE_SPARE, kernel_find_name(&rig.set->state, "seeded"), 12);
        cr_expect_eq(seeded >= 1, core_is_frozen);
        rig_close(&rig);
    }
}
