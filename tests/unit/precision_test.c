// Whole cases in mixed precision, against the same in double.
#include "runtime/kernels/kernels.h"
#include "tests/unit/patience.h"
#include "tests/unit/trial.h"

TestSuite(precision, .timeout = PATIENCE);

// A drop spreads on a cold wall, on two levels.
static const char IMPACT[] =
    "local p = parameters { precision = 'mixed', geometry = 'axisymmetric' }\n"
    "return { model = 'allen_cahn', material = 'water', gas = 'air', gravity = { 0, -9.81 },\n"
    "  domain = { size = { 4 * mm, 4 * mm }, cells = { 96, 96 }, geometry = p.geometry },\n"
    "  initial = { liquid = sphere { center = { 0, 0.3 * mm }, radius = 0.5 * mm },\n"
    "    velocity = { 0, -0.3 }, temperature = 5 },\n"
    "  boundary = { left = 'symmetry', top = 'outlet', bottom = { temperature = -30 } },\n"
    "  numerics = { precision = p.precision, levels = 2 }, stop = { time = 0.5 * ms } }";

// A heated cavity at Ra = 1e4. Its size sets how little the density changes: by 7e-10 in a metre.
static const char CAVITY[] =
    "local p = parameters { precision = 'mixed' }\n"
    "return { domain = { size = { 1, 1 }, cells = { 19, 19 } }, gravity = { 0, -9.81 },\n"
    "  material = { liquid = { density = 1000, viscosity = 0.71e-3, conductivity = 1,\n"
    "    heat_capacity = 1000, expansion = 7.2e-11 } }, initial = { temperature = 500 },\n"
    "  boundary = { left = { temperature = 505 }, right = { temperature = 495 } },\n"
    "  numerics = { precision = p.precision }, stop = { time = 5e4 } }";

// A difference of 1 Pa drives a flow at 100 bar.
static const char CHANNEL[] =
    "local p = parameters { precision = 'mixed' }\n"
    "return { domain = { size = { 2 * mm, 1 * mm }, cells = { 20, 10 } }, material = 'water',\n"
    "  boundary = { left = { type = 'outlet', pressure = 1e7 + 1 },\n"
    "    right = { type = 'outlet', pressure = 1e7 } },\n"
    "  numerics = { precision = p.precision }, stop = { time = 0.05 } }";

// Ice grows from a wall of a round vessel, and nothing flows.
static const char VESSEL[] =
    "local p = parameters { precision = 'mixed' }\n"
    "return { material = materials.water:with { solid = { density = 1000 } }, flow = false,\n"
    "  domain = { size = { 1 * mm, 1 * mm }, cells = { 21, 21 }, geometry = 'axisymmetric' },\n"
    "  initial = { temperature = 5 }, boundary = { right = { temperature = -20 },\n"
    "    bottom = { temperature = 10 } },\n"
    "  numerics = { precision = p.precision }, stop = { time = 0.3 } }";

static struct trial start(const char *text, const char *setting, int32_t threads) {
    return trial_start(must_load_text(text, (const char *[]){setting, NULL}),
                       (struct solver_options){.threads = threads});
}

static struct trial run(const char *text, const char *setting) {
    const struct trial trial = start(text, setting, 1);
    trial_advance(&trial, trial.spec->stop_time);
    return trial;
}

static double sum_of(const double *by_side) {
    double total = 0;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        total += by_side[side];
    return total;
}

// Floats must show, or the mixed kernels have not run.
static void expect_close(const char *what, double mixed, double exact, double tolerance) {
    const double difference = fabs(mixed / exact - 1);
    cr_expect(difference > 0 && difference < tolerance, "%s differs by %g", what, difference);
}

static void expect_same_totals(const char *text, bool flows, bool freezes, double tolerance) {
    const struct trial mixed = run(text, "precision=mixed"), exact = run(text, "precision=double");
    const struct totals ours = trial_totals(&mixed), theirs = trial_totals(&exact);
    if (flows)
        expect_close("the kinetic energy", ours.kinetic_energy, theirs.kinetic_energy, tolerance);
    if (freezes)
        expect_close("the ice", ours.solid_volume, theirs.solid_volume, tolerance);
    trial_close(&mixed);
    trial_close(&exact);
}

Test(precision, a_freezing_impact_is_that_of_doubles) {
    expect_same_totals(IMPACT, true, true, 1e-4);
}

Test(precision, a_weak_buoyancy_at_a_high_temperature_is_kept) {
    expect_same_totals(CAVITY, true, false, 1e-4);
}

Test(precision, a_small_difference_of_high_pressures_is_kept) {
    expect_same_totals(CHANNEL, true, false, 1e-5);
}

Test(precision, conduction_is_that_of_doubles) {
    expect_same_totals(VESSEL, false, true, 1e-5);
}

Test(precision, mass_is_kept_to_the_rounding_of_doubles) {
    const char *const geometries[] = {"geometry=axisymmetric", "geometry=planar"};
    for (int32_t n = 0; n < 2; n++) {
        const struct trial trial = start(IMPACT, geometries[n], 1);
        const double before = trial_totals(&trial).mass;
        trial_advance(&trial, trial.spec->stop_time);
        const double gain = trial_totals(&trial).mass - before;
        const double drift = (gain - sum_of(solver_inflow(trial.solver).mass)) / before;
        cr_expect(fabs(drift) < 1e-14, "%s: %g", geometries[n], drift);
        trial_close(&trial);
    }
}

Test(precision, energy_is_kept_to_the_rounding_of_doubles) {
    const struct trial trial = start(VESSEL, "precision=mixed", 1);
    const double before = trial_totals(&trial).energy;
    trial_advance(&trial, trial.spec->stop_time);
    const double entered = sum_of(solver_inflow(trial.solver).energy);
    const double drift = (trial_totals(&trial).energy - before) / entered - 1;
    cr_expect(fabs(drift) < 1e-12, "%g", drift);
    trial_close(&trial);
}

Test(precision, threads_change_no_bit) {
    const struct trial one = run(IMPACT, "precision=mixed");
    const struct trial five = start(IMPACT, "precision=mixed", 5);
    trial_advance(&five, five.spec->stop_time);
    cr_expect(trial_totals(&one).kinetic_energy == trial_totals(&five).kinetic_energy);
    cr_expect(trial_totals(&one).energy == trial_totals(&five).energy);
    trial_close(&one);
    trial_close(&five);
}

Test(precision, the_reference_refuses_floats) {
    struct case_spec *spec = must_load_text(CHANNEL, NULL);
    struct kernels kernels;
    struct error error;
    cr_expect_eq(kernels_open(spec, true, &kernels, &error), STATUS_BAD_INPUT);
    cr_expect_not_null(strstr(error.message, "double precision"), "%s", error.message);
    case_free(spec);
}
