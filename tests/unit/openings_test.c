// Inlets, the pressure on outlets, and gravity that varies.
#include "tests/unit/trial.h"

#include <float.h>

#define NO_HEAT "c.initial.temperature = nil "
#define IN_DOUBLES "c.numerics = { precision = 'double' } " // for what is exact to their rounding
#define CHANNEL "c.domain = { size = { 2 * mm, mm / 2 }, cells = { 48, 12 } } "

Test(openings, an_inlet_moves_all_of_the_liquid_at_once) {
    struct trial trial =
        trial_open(NO_HEAT IN_DOUBLES
                   "c.boundary = { left = 'symmetry', right = 'symmetry', "
                   "top = { type = 'inlet', velocity = { 0, -0.01 } }, bottom = 'outlet' }");
    EXPECT_NEAR(trial_at(&trial, QUANTITY_VELOCITY_Y, 4, 10), -0.01, 1e-5);
    trial_advance(&trial, 0.05);
    EXPECT_NEAR(trial_at(&trial, QUANTITY_VELOCITY_Y, 4, 3), -0.01, 1e-4);
    EXPECT_NEAR(solver_inflow(trial.solver).mass[SIDE_TOP], 1000 * 0.01 * 1e-3 * 0.05, 1e-16);
    trial_close(&trial);
}

Test(openings, a_difference_of_pressure_drives_poiseuilles_flow) {
    struct trial trial = trial_run(
        NO_HEAT CHANNEL "c.stop.time = 0.5 c.boundary = { top = 'symmetry', "
                        "left = { type = 'outlet', pressure = 1e5 }, right = { type = 'outlet', "
                        "pressure = function() return 1e5 + 0.1 end } }");
    const double middle = 0.1 / 2e-3 * 0.25e-6 / (2 * 0.0017);
    EXPECT_NEAR(trial_at(&trial, QUANTITY_VELOCITY_X, 20, 11), -middle, 0.002 * middle);
    EXPECT_NEAR(trial_at(&trial, QUANTITY_PRESSURE, 11, 5), 1e5 + 0.1 * 11.5 / 48, 1e-4);
    trial_close(&trial);
}

Test(openings, liquid_rests_between_outlets_that_have_its_hydrostatic_pressure) {
    struct trial trial = trial_run(
        NO_HEAT "c.gravity = { 0, -9.81 } c.stop.time = 0.1 c.boundary = { top = 'outlet', "
                "left = { type = 'outlet', pressure = 9.81 }, right = { type = 'outlet', "
                "pressure = function(_, _, y) return 9810 * (2 * mm - y) end } }");
    EXPECT_NEAR(trial_totals(&trial).max_speed, 0, 1e-9);
    EXPECT_NEAR(trial_at(&trial, QUANTITY_PRESSURE, 3, 0), 9810 * 1.95e-3, 1e-6);
    trial_close(&trial);
}

Test(openings, what_enters_brings_its_temperature) {
    const char *const ways_in[] = {"{ type = 'inlet', velocity = { 0.02, 0 }, temperature = 35 }",
                                   "{ type = 'outlet', pressure = 3, temperature = 35 }"};
    for (size_t way = 0; way < COUNT(ways_in); way++) {
        char change[512];
        (void)snprintf(change, sizeof change,
                       CHANNEL "c.stop.time = 0.4 c.boundary = { top = 'symmetry', "
                               "right = 'outlet', left = %s }",
                       ways_in[way]);
        struct trial trial = trial_run(change);
        EXPECT_NEAR(trial_at(&trial, QUANTITY_TEMPERATURE, 12, 11), 35, 0.05);
        trial_close(&trial);
    }
}

Test(openings, an_inlet_lets_in_the_phase_that_it_names) {
    const struct {
        const char *liquid;
        double share;
    } inlets[] = {{"true", 1}, {"false", 0}, {"function(x) return 0.5 * mm - x end", 0.5}};
    for (size_t run = 0; run < 2 * COUNT(inlets); run++) {
        const size_t index = run / 2;
        const bool is_mixed = run % 2; // the flux is then a float, but the budget still closes
        char change[512];
        (void)snprintf(change, sizeof change,
                       NO_HEAT "%s c.gas = 'air' c.initial.liquid = layer { height = mm } "
                               "c.stop.time = 2 * ms c.boundary = { top = 'outlet', bottom = { "
                               "type = 'inlet', velocity = { 0, 0.05 }, liquid = %s } }",
                       is_mixed ? "" : IN_DOUBLES, inlets[index].liquid);
        struct trial trial = trial_open(change);
        const double before = trial_totals(&trial).mass, full = 1000 * 0.05 * 1e-3 * 2e-3;
        trial_advance(&trial, 2e-3);
        const struct solver_inflow inflow = solver_inflow(trial.solver);
        EXPECT_NEAR(inflow.mass[SIDE_BOTTOM], inlets[index].share * full,
                    (is_mixed ? FLT_EPSILON : 1e-12) * full);
        EXPECT_NEAR(trial_totals(&trial).mass - before,
                    inflow.mass[SIDE_BOTTOM] + inflow.mass[SIDE_TOP], 1e-12 * before);
        trial_close(&trial);
    }
}

Test(openings, liquid_in_free_fall_follows_gravity_as_it_varies) {
    struct trial trial =
        trial_run(NO_HEAT "c.gravity = function(t) return { 0.2 * math.sin(30 * t), -t } end "
                          "c.stop.time = 0.1 c.boundary = { left = 'periodic', right = 'periodic', "
                          "bottom = 'periodic', top = 'periodic' }");
    EXPECT_NEAR(trial_at(&trial, QUANTITY_VELOCITY_X, 2, 2), 0.2 * (1 - cos(3)) / 30, 1e-6);
    EXPECT_NEAR(trial_at(&trial, QUANTITY_VELOCITY_Y, 2, 2), -0.005, 1e-9);
    trial_close(&trial);
}
