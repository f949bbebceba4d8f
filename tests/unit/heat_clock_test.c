// Conduction in long steps: as accurate as in short ones, and awake to what the walls do.
#include "tests/unit/trial.h"

#define BAR                                                                                        \
    "c.domain = { size = { 4 * mm, 10 * um }, cells = { 400, 1 } } "                               \
    "c.boundary = { bottom = 'periodic', top = 'periodic' } "

static const double WATER = 0.56 / 4.21e6, ICE = 2.2 / (917 * 2030), CELL = 1e-5;

// Neumann's k is 0.172599 for water at 0 C on a wall at -10 C.
Test(heat_clock, a_front_takes_few_steps_and_keeps_its_place_and_its_energy) {
    struct trial trial = trial_open(BAR "c.flow = false c.initial.temperature = 0 "
                                        "c.boundary.left = { temperature = -10 } c.stop.time = 10");
    const double first_step = solver_step_size(trial.solver);
    trial_advance(&trial, 10);
    const struct totals totals = trial_totals(&trial);
    const double front = 2 * 0.172599 * sqrt(ICE * 10);
    EXPECT_NEAR(totals.solid_volume / CELL, front, 0.003 * front);
    EXPECT_NEAR(solver_inflow(trial.solver).energy[SIDE_LEFT], totals.energy,
                1e-11 * fabs(totals.energy));
    cr_expect_lt((double)solver_steps(trial.solver), 10 / first_step / 100);
    trial_close(&trial);
}

static double error_of_a_decaying_wave(int32_t cells) {
    char change[512];
    (void)snprintf(change, sizeof change,
                   "c.flow = false c.domain = { size = { mm, mm / %d }, cells = { %d, 1 } } "
                   "c.initial.temperature = function(x) return 20 + math.cos(math.pi * x / mm) end",
                   cells, cells);
    struct trial trial = trial_run(change);
    const double exact = 20 + cos(M_PI / (2 * cells)) * exp(-WATER * M_PI * M_PI * 1e6);
    const double error = fabs(trial_at(&trial, QUANTITY_TEMPERATURE, 0, 0) - exact);
    trial_close(&trial);
    return error;
}

Test(heat_clock, smooth_conduction_stays_of_the_second_order) {
    const double coarse = error_of_a_decaying_wave(64), fine = error_of_a_decaying_wave(128);
    cr_expect_lt(coarse, 2e-4);
    EXPECT_NEAR(log2(coarse / fine), 2, 0.15);
}

Test(heat_clock, a_wall_that_jumps_late_is_resolved_like_one_at_the_start) {
    struct trial trial =
        trial_run(BAR "c.flow = false c.stop.time = 100.05 c.boundary.left = { "
                      "temperature = function(t) return t < 100 and 20 or 30 end }");
    EXPECT_NEAR(trial_at(&trial, QUANTITY_TEMPERATURE, 5, 0),
                20 + 10 * erfc(5.5 * CELL / (2 * sqrt(WATER * 0.05))), 0.05);
    trial_close(&trial);
}

// The liquid leaves at (1 - 0.917) times the front's speed, however many steps the flow is spared.
Test(heat_clock, a_paced_flow_reports_its_true_speed) {
    const char *const steppers[] = {"c.numerics.stepper = 'rk3'", "c.numerics.stepper = 'split'"};
    for (size_t index = 0; index < COUNT(steppers); index++) {
        struct trial trial = trial_changed(
            "c.gas = nil c.initial = { temperature = 0 } "
            "c.domain = { size = { 0.4 * mm, 10 * um }, cells = { 40, 1 } } "
            "c.numerics = { quasi_static = true } c.boundary = { bottom = 'periodic', "
            "top = 'periodic', right = 'outlet', left = { temperature = -10 } }",
            steppers[index]);
        const double first_step = solver_step_size(trial.solver), k = 0.172599;
        double mean = 0, exact = 0;
        trial_advance(&trial, 0.3);
        // The column rings by as much as its mean speed. A window with sharp ends would keep a part
        // of a swing.
        for (int32_t n = 1; n <= 200; n++) {
            const double time = 0.3 + 0.002 * n, weight = pow(sin(M_PI * n / 200), 2) / 100;
            trial_advance(&trial, time);
            mean += weight * trial_at(&trial, QUANTITY_VELOCITY_X, 39, 0);
            exact += weight * 0.083 * k * sqrt(ICE / time);
        }
        EXPECT_NEAR(mean, exact, 0.03 * exact);
        cr_expect_gt(solver_step_size(trial.solver), 10 * first_step);
        trial_close(&trial);
    }
}

#define SLOT                                                                                       \
    "c.domain = { size = { 4 * mm, 20 * mm }, cells = { 16, 80 } } c.material = 'hexadecane' "     \
    "c.gas = 'air' c.gravity = { 0, -9.81 } c.stop.time = 1000 "                                   \
    "c.initial = { liquid = layer { height = 16 * mm }, "                                          \
    "temperature = function(x) return 25.5 - x / (8 * mm) end } "                                  \
    "c.boundary = { top = 'outlet', left = { temperature = 25.5 }, right = { temperature = 25 } "  \
    "} "

// Between a warm and a cold wall, far from the ends, the speed is a cubic in x.
Test(heat_clock, a_level_pool_keeps_its_buoyancy_and_its_pressure_on_a_longer_step) {
    struct trial calm = trial_open(SLOT), plain = trial_open(SLOT "c.numerics = { mach = 0.05 }");
    cr_expect_gt(solver_step_size(calm.solver), 2 * solver_step_size(plain.solver));
    trial_advance(&calm, 0.7);
    const double x = 3.5 / 16, scale = 9.81 * 8.3e-4 * 0.5 * 16e-6 / (12 * 0.003 / 774);
    const double rise = scale * x * (1 - x) * (1 - 2 * x), head = 774 * 9.81 * 5e-3;
    EXPECT_NEAR(trial_at(&calm, QUANTITY_VELOCITY_Y, 3, 32), rise, 0.03 * rise);
    EXPECT_NEAR(trial_at(&calm, QUANTITY_PRESSURE, 8, 0) -
                    trial_at(&calm, QUANTITY_PRESSURE, 8, 20),
                head, 0.01 * head);
    trial_close(&calm);
    trial_close(&plain);
}
