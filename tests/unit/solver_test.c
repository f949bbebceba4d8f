#include "runtime/solver/internal.h"
#include "tests/unit/patience.h"
#include "tests/unit/trial.h"

TestSuite(solver, .timeout = PATIENCE);

static const char SLAB[] =
    "local phase = { density = 1000, conductivity = 1, heat_capacity = 1000 }\n"
    "return { domain = { size = { 3 * mm, 2 * mm }, cells = { 12, 8 }, geometry = '%s' },\n"
    "  material = { liquid = phase }, flow = false, initial = { temperature = 10 },\n"
    "  boundary = { right = { heat_flux = 500 },\n"
    "    bottom = { heat_flux = function(t, x) return 1e6 * t * x end } },\n"
    "  stop = { time = 1 } }";

static const char DROP[] =
    "return { domain = { size = { 2 * mm, 2 * mm }, cells = { 27, 27 }, geometry = '%s' },\n"
    "  material = 'water', gas = 'air', gravity = { 0, -9.81 },\n"
    "  initial = { liquid = sphere { center = { 0, 0.3 * mm }, radius = 1 * mm }, temperature = 2 "
    "},\n"
    "  boundary = { bottom = { temperature = -20, contact_angle = { advancing = 100, receding = 60 "
    "} },\n"
    "    top = 'outlet' }, stop = { time = 1 } }";

static struct trial start(const char *form, const char *geometry, int32_t threads) {
    char text[1024];
    const char *gap = strstr(form, "%s");
    (void)snprintf(text, sizeof text, "%.*s%s%s", (int32_t)(gap - form), form, geometry, gap + 2);
    return trial_start(must_load_text(text, NULL), (struct solver_options){.threads = threads});
}

static void expect_close(double value, double expected) {
    cr_expect(fabs(value - expected) <= 1e-11 * fabs(expected), "%.15g is not %.15g", value,
              expected);
}

Test(solver, reaches_a_time_exactly_by_equal_stable_steps) {
    struct trial trial = start(SLAB, "planar", 1);
    const double largest = solver_step_size(trial.solver);
    trial_step(&trial, 7.3 * largest, 3);
    cr_expect_eq(solver_steps(trial.solver), 3);
    expect_close(solver_time(trial.solver), 3 * 7.3 * largest / 8);
    trial_advance(&trial, 7.3 * largest);
    cr_expect(solver_steps(trial.solver) == 8 && solver_time(trial.solver) == 7.3 * largest);

    const double barely_later = nextafter(7.3 * largest, INFINITY);
    trial_step(&trial, 0, 5);
    trial_step(&trial, barely_later, 5);
    cr_expect(solver_steps(trial.solver) == 8 && solver_time(trial.solver) == barely_later);

    trial_step(&trial, INFINITY, 2);
    expect_close(solver_time(trial.solver), 9.3 * largest);
    trial_close(&trial);
}

// The midpoint rule is exact for a flux that is linear in time. So are the means over the faces.
Test(solver, inflow_is_the_integral_of_the_walls_flux_and_stays_in_the_cells) {
    const double radius = 3e-3;
    const double height = 2e-3;
    const double time = 0.4;
    for (int32_t round = 0; round < 2; round++) {
        struct trial trial = start(SLAB, round ? "axisymmetric" : "planar", 2);
        const double before = trial_totals(&trial).energy;
        trial_advance(&trial, 0.1);
        trial_advance(&trial, time);
        const double moment = round ? 2 * M_PI * pow(radius, 3) / 3 : radius * radius / 2;
        const double bottom = 1e6 * time * time / 2 * moment;
        const double right = 500 * time * height * (round ? 2 * M_PI * radius : 1);
        const struct solver_inflow inflow = solver_inflow(trial.solver);
        expect_close(inflow.energy[SIDE_BOTTOM], bottom);
        expect_close(inflow.energy[SIDE_RIGHT], right);
        cr_expect(inflow.energy[SIDE_LEFT] == 0 && inflow.energy[SIDE_TOP] == 0);
        expect_close(trial_totals(&trial).energy - before, bottom + right);
        trial_close(&trial);
    }
}

static int32_t count_differences(const struct snapshot *a, const struct snapshot *b) {
    int32_t differences = 0;
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        for (int32_t j = 0; a->values[quantity] && j < a->spec->cells[1]; j++)
            for (int32_t i = 0; i < a->spec->cells[0]; i++)
                differences +=
                    snapshot_at(a, quantity, i, j, 0) != snapshot_at(b, quantity, i, j, 0);
    return differences;
}

Test(solver, results_depend_on_neither_threads_nor_interruptions) {
    struct trial alone = start(DROP, "axisymmetric", 1);
    const double until = 30.5 * solver_step_size(alone.solver);
    trial_advance(&alone, until);
    for (int32_t threads = 2; threads <= 32; threads *= 4) {
        struct trial shared = start(DROP, "axisymmetric", threads);
        while (solver_time(shared.solver) < until) {
            trial_step(&shared, until, 7);
            solver_snapshot(shared.solver);
        }
        cr_expect_eq(
            count_differences(solver_snapshot(alone.solver), solver_snapshot(shared.solver)), 0);
        cr_expect_eq(solver_inflow(shared.solver).energy[SIDE_BOTTOM],
                     solver_inflow(alone.solver).energy[SIDE_BOTTOM]);
        trial_close(&shared);
    }
    trial_close(&alone);
}

Test(solver, divergence_stops_at_once_and_says_where) {
    struct trial trial = start(SLAB, "planar", 1);
    struct engine *engine = trial.solver->levels.at[0].engine;
    const int32_t energy = kernel_find_name(&trial.solver->kernels.set->state, "energy");
    trial_step(&trial, 1, 2);
    engine_field(engine, ENGINE_STATE, energy)[layout_index(engine_layout(engine), 6, 4, 0)] =
        1e100;
    struct error error;
    cr_assert_eq(solver_advance(trial.solver, 1, 10, &error), STATUS_DIVERGED);
    cr_expect_eq(solver_steps(trial.solver), 3);
    static const char *const words[] = {"(step 3)", "'energy'", "x = 0.001625 m, y = 0.001125 m",
                                        "numerics.safety"};
    for (size_t n = 0; n < sizeof words / sizeof *words; n++)
        cr_expect(strstr(error.message, words[n]), "%s", error.message);
    trial_close(&trial);
}
