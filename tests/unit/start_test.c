// The state at t = 0, after the pressure balance and the settling, against exact solutions.
#include "tests/unit/trial.h"

#define NO_HEAT "c.initial.temperature = nil c.boundary = {} "

static double pressure(const struct trial *start, int32_t i, int32_t j) {
    return trial_at(start, QUANTITY_PRESSURE, i, j);
}

static double largest_speed(const struct trial *start) {
    double largest = 0;
    for (int32_t j = 0; j < start->spec->cells[1]; j++)
        for (int32_t i = 0; i < start->spec->cells[0]; i++) {
            const double speed = hypot(trial_at(start, QUANTITY_VELOCITY_X, i, j),
                                       trial_at(start, QUANTITY_VELOCITY_Y, i, j));
            largest = isnan(largest) || speed <= largest ? largest : speed;
        }
    return largest;
}

static const char *const MODES[] = {
    "", "c.boundary.top = 'outlet'", "c.domain.geometry = 'axisymmetric'",
    "c.numerics = { quasi_static = true } c.initial.settle = false", "c.model = 'allen_cahn'"};

// The profile is odd about the surface, so a column through it weighs as much as a sharp one.
Test(start, has_the_hydrostatic_pressure) {
    for (size_t mode = 0; mode < COUNT(MODES); mode++) {
        struct trial start = trial_changed(NO_HEAT "c.gravity = { 0, -9.81 } "
                                                   "c.domain = { size = { 0.2 * mm, 2 * mm }, "
                                                   "cells = { 4, 40 } }",
                                           MODES[mode]);
        const double depth = 1e-3 - 2.5e-5, expected = 9.81 * (1000 + 1.204) * depth;
        EXPECT_NEAR(pressure(&start, 1, 0) - pressure(&start, 1, 39), expected, 1e-5 * expected);
        EXPECT_NEAR(largest_speed(&start), 0, 0);
        trial_close(&start);
    }
}

Test(start, has_the_hydrostatic_pressure_without_gas) {
    struct trial start =
        trial_changed(NO_HEAT "c.gas = nil c.initial = nil", "c.gravity = { 3, -4 }");
    EXPECT_NEAR(pressure(&start, 9, 0) - pressure(&start, 0, 19), 1000 * (3 * 9e-4 + 4 * 19e-4),
                1e-9);
    trial_close(&start);
}

Test(start, has_the_laplace_pressure) {
    for (size_t mode = 0; mode < COUNT(MODES); mode++) {
        struct trial start = trial_changed(
            NO_HEAT "c.domain = { size = { 2 * mm, 2 * mm }, cells = { 40, 40 } } "
                    "c.initial.liquid = sphere { center = { 0, 0 }, radius = 1 * mm } "
                    "c.boundary = { left = 'symmetry', bottom = 'symmetry' }",
            MODES[mode]);
        const double expected = (start.spec->axisymmetric ? 2 : 1) * 0.076 / 1e-3;
        EXPECT_NEAR(pressure(&start, 0, 0) - pressure(&start, 39, 39), expected, 0.01 * expected);
        trial_close(&start);
    }
}

// Taylor and Green's vortex: p = rho U^2 (cos 2kx + cos 2ky) / 4. Second order at 64 cells a wave.
Test(start, has_the_pressure_of_a_vortex) {
    struct trial start = trial_changed(
        "c.gas = nil c.domain = { size = { 0.1, 0.1 }, cells = { 64, 64 } } local k = 20 * math.pi "
        "c.initial = { velocity = function(x, y) return math.sin(k * x) * math.cos(k * y), "
        "-math.cos(k * x) * math.sin(k * y) end }",
        "c.boundary = { left = 'periodic', right = 'periodic', bottom = 'periodic', "
        "top = 'periodic' }");
    const double wave = 4 * M_PI / 64;
    for (int32_t n = 1; n < 64; n += 5) {
        const double expected = 250 * (cos(wave * (n + 0.5)) - cos(wave / 2));
        EXPECT_NEAR(pressure(&start, n, 7) - pressure(&start, 0, 7), expected, 0.02 * 500);
    }
    trial_close(&start);
}

// Unbalanced, the liquid would fall freely until sound had crossed it.
Test(start, leaves_a_layer_at_rest_once_time_runs) {
    struct trial start =
        trial_changed(NO_HEAT "c.gravity = { 0, -9.81 }", "c.domain.cells = { 20, 40 }");
    trial_step(&start, 1, 20);
    EXPECT_NEAR(largest_speed(&start), 0, 1e-3 * 9.81 * solver_time(start.solver));
    trial_close(&start);
}

// A half disc of radius R becomes the cap of the same area, r^2 (a - sin a cos a) = pi R^2 / 2.
Test(start, settles_a_drop_at_its_contact_angle_before_any_heat_moves) {
    struct trial start =
        trial_changed("c.domain = { size = { 2 * mm, 1.5 * mm }, cells = { 32, 24 } } "
                      "c.initial.liquid = sphere { center = { 0, 0 }, radius = 1 * mm } "
                      "c.boundary.left = 'symmetry' c.boundary.bottom.contact_angle = 60",
                      "c.numerics = { quasi_static = true, precision = 'double' }");
    const double angle = M_PI / 3, radius = 1e-3 * sqrt(M_PI / 2 / (angle - sin(2 * angle) / 2));
    double height = 0;
    for (int32_t j = 0; j < 24; j++) {
        height += trial_at(&start, QUANTITY_MATERIAL, 0, j) * start.spec->spacing;
        EXPECT_NEAR(trial_at(&start, QUANTITY_TEMPERATURE, 0, j), 20, 1e-8);
    }
    EXPECT_NEAR(height, radius * (1 - cos(angle)), 0.02 * radius * (1 - cos(angle)));
    EXPECT_NEAR(largest_speed(&start), 0, 0);
    EXPECT_NEAR(solver_time(start.solver), 0, 0);
    cr_expect_eq(solver_steps(start.solver), 0);
    EXPECT_NEAR(solver_inflow(start.solver).energy[SIDE_BOTTOM], 0, 0);
    trial_close(&start);
}

// Recalescence: the latent heat of the share that freezes warms the rest to the melting point.
Test(start, turns_supercooled_liquid_into_slush_of_the_same_enthalpy) {
    const char *const fillings[] = {"c.domain.cells = { 40, 80 }",
                                    "c.gas = nil c.initial.liquid = nil c.boundary.top = 'outlet'"};
    for (size_t index = 0; index < COUNT(fillings); index++) {
        struct trial start = trial_changed(
            "c.initial.temperature = -15 c.initial.supercooled = true", fillings[index]);
        const double mass = trial_at(&start, QUANTITY_MASS, 0, 0);
        const double solid = 917 * trial_at(&start, QUANTITY_SOLID, 0, 0);
        // Before it expanded, the liquid shared the cell with cold gas, or else filled it.
        const double liquid = start.spec->has_gas ? mass / 1000 : 1;
        const double cold = 15 * (liquid * 1000 * 4210 + (1 - liquid) * 1.204 * 1006);
        EXPECT_NEAR(solid * 334000, cold, 1e-12 * cold);
        EXPECT_NEAR(trial_at(&start, QUANTITY_ENERGY, 0, 0), -cold, 1e-12 * cold);
        EXPECT_NEAR(trial_at(&start, QUANTITY_TEMPERATURE, 0, 0), 0, 1e-12);
        EXPECT_NEAR(trial_at(&start, QUANTITY_MATERIAL, 0, 0), 1, 1e-6); // the gas's share of it
        trial_close(&start);
    }
}

Test(start, is_solid_below_the_melting_point_unless_supercooled) {
    struct trial start =
        trial_changed("c.initial.temperature = -15", "c.domain.cells = { 40, 80 }");
    EXPECT_NEAR(trial_at(&start, QUANTITY_SOLID, 0, 0), 1, 1e-12);
    EXPECT_NEAR(trial_at(&start, QUANTITY_DENSITY, 0, 0), 917, 1e-9);
    EXPECT_NEAR(trial_at(&start, QUANTITY_ENERGY, 0, 0), -917 * (334000 + 2030 * 15.0), 1e-4);
    for (int32_t j = 0; j < 80; j++)
        EXPECT_NEAR(trial_at(&start, QUANTITY_TEMPERATURE, 0, j), -15, 1e-9);
    trial_close(&start);
}
