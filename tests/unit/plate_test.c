// Substrates, contact resistance and coefficients of heat transfer, against exact solutions.
#include "tests/unit/trial.h"

#define STILL_WATER "c.flow = false c.material = materials.water:with { solid = false } "
#define GLASS "{ material = 'glass', thickness = 0.5 * mm }"

static const double WATER = 0.56, GLASS_CONDUCTIVITY = 1.4, THICKNESS = 5e-4;

static const struct plate *plate_of(const struct trial *trial, int32_t side) {
    return solver_snapshot(trial->solver)->plates[side];
}

static double surface(const struct trial *trial, int32_t side, size_t face) {
    return plate_of(trial, side)->surface[face];
}

Test(plate, resistances_add_in_a_steady_state_on_every_side) {
    for (int32_t side = 0; side < 4; side++) {
        char change[768];
        (void)snprintf(change, sizeof change,
                       STILL_WATER "c.domain = { size = { mm, mm }, cells = { 8, 8 } } "
                                   "c.stop.time = 200 c.boundary = { %s = { temperature = 30 }, "
                                   "%s = { temperature = 10, contact_resistance = 2e-4, "
                                   "heat_transfer_coefficient = 2000, substrate = " GLASS " } }",
                       side_names[side ^ 1], side_names[side]);
        struct trial trial = trial_run(change);
        const double plate = 2e-4 + THICKNESS / GLASS_CONDUCTIVITY + 1 / 2000.0;
        const double flux = 20 / (1e-3 / WATER + plate);
        EXPECT_NEAR(plate_mean_surface_temperature(plate_of(&trial, side)), 10 + flux * plate,
                    1e-6);
        EXPECT_NEAR(plate_of(&trial, side)->flux[3], -flux, 1e-6 * flux);
        trial_close(&trial);
    }
}

Test(plate, a_resistance_in_front_of_ice_sees_the_ices_conductivity) {
    struct trial trial = trial_run(
        "c.flow = false c.initial.temperature = -1 c.stop.time = 60 c.boundary = { "
        "top = { temperature = -2 }, bottom = { temperature = -12, contact_resistance = 1e-3 } }");
    const double flux = 10 / (2e-3 / 2.2 + 1e-3);
    EXPECT_NEAR(surface(&trial, SIDE_BOTTOM, 0), -12 + flux * 1e-3, 1e-6);
    trial_close(&trial);
}

// A wave of temperature on the far side, under water with an adiabatic top.
static double damped_wave(double wavenumber, double depth) {
    const double across = wavenumber * THICKNESS;
    return 1 /
           (cosh(across) + WATER / GLASS_CONDUCTIVITY * tanh(wavenumber * depth) * sinh(across));
}

Test(plate, conducts_along_a_periodic_wall) {
    struct trial trial = trial_run(
        STILL_WATER "c.domain = { size = { 4 * mm, mm }, cells = { 64, 16 } } c.stop.time = 60 "
                    "c.initial.temperature = 0 c.boundary = { left = 'periodic', "
                    "right = 'periodic', bottom = { substrate = " GLASS ", temperature = "
                    "function(_, x) return math.sin(2 * math.pi * x / (4 * mm)) end } }");
    const double wavenumber = 2 * M_PI / 4e-3;
    for (size_t face = 0; face < 64; face += 9)
        EXPECT_NEAR(surface(&trial, SIDE_BOTTOM, face),
                    damped_wave(wavenumber, 1e-3) * sin(M_PI * ((double)face + 0.5) / 32), 2e-3);
    trial_close(&trial);
}

Test(plate, conducts_along_the_radius) {
    struct trial trial = trial_run(
        STILL_WATER "c.domain = { size = { 2 * mm, mm }, cells = { 32, 16 }, "
                    "geometry = 'axisymmetric' } c.stop.time = 60 c.initial.temperature = 0 "
                    "local function j0(x) local sum, term = 1, 1 for n = 1, 20 do "
                    "term = -term * x * x / (4 * n * n) sum = sum + term end return sum end "
                    "c.boundary.bottom = { substrate = " GLASS ", temperature = "
                    "function(_, x) return j0(3.831706 * x / (2 * mm)) end }");
    for (size_t face = 0; face < 32; face += 10)
        EXPECT_NEAR(surface(&trial, SIDE_BOTTOM, face),
                    damped_wave(3.831706 / 2e-3, 1e-3) * j0(3.831706 * ((double)face + 0.5) / 32),
                    3e-3);
    trial_close(&trial);
}

Test(plate, conducts_along_both_directions_of_a_wall_in_three_dimensions) {
    struct trial trial = trial_run(
        STILL_WATER "c.domain = { size = { mm / 2, 2 * mm, 3 * mm }, cells = { 4, 16, 24 } } "
                    "c.stop.time = 20 c.initial.temperature = 0 c.boundary.right = { "
                    "substrate = " GLASS ", temperature = function(_, _, y, z) return "
                    "math.cos(math.pi * y / (2 * mm)) * math.cos(math.pi * z / (3 * mm)) end }");
    const double amplitude = damped_wave(M_PI * hypot(1 / 2e-3, 1 / 3e-3), 5e-4);
    EXPECT_NEAR(surface(&trial, SIDE_RIGHT, 2 + 16 * 20),
                amplitude * cos(M_PI * 2.5 / 16) * cos(M_PI * 20.5 / 24), 3e-3);
    trial_close(&trial);
}

// Heated from outside at q per area, a tube and its contents end up warming at one rate.
Test(plate, a_tube_has_the_volume_and_the_outer_area_of_a_tube) {
    struct trial trial = trial_open(
        STILL_WATER "c.domain.geometry = 'axisymmetric' c.stop.time = 40 c.boundary.right = { "
                    "heat_flux = 100, substrate = { material = 'glass', thickness = 0.5 * mm, "
                    "temperature = 20 } }");
    double before = NAN;
    for (int32_t row = 1; row <= 400; row++) {
        trial_advance(&trial, row / 10.0);
        before = row == 300 ? trial_at(&trial, QUANTITY_TEMPERATURE, 0, 0) : before;
    }
    const double capacity = 4.21e6 * 1e-6 + 2500 * 750 * (2.25e-6 - 1e-6);
    EXPECT_NEAR(trial_at(&trial, QUANTITY_TEMPERATURE, 0, 0) - before,
                10 * 100 * 2 * 1.5e-3 / capacity, 1e-4);
    EXPECT_NEAR(plate_of(&trial, SIDE_RIGHT)->supplied, 40 * 100 * 2 * M_PI * 1.5e-3 * 2e-3, 1e-12);
    trial_close(&trial);
}

Test(plate, its_heat_and_the_fluids_add_up_to_what_the_far_side_supplied) {
    struct trial trial =
        trial_open("c.flow = false c.gas = 'air' c.domain.geometry = 'axisymmetric' "
                   "c.initial.liquid = sphere { center = { 0, 0 }, radius = 0.7 * mm } "
                   "c.boundary.bottom = { temperature = -20, contact_resistance = 1e-5, "
                   "substrate = { material = 'sapphire', thickness = 3 * mm } }");
    const double before = trial_totals(&trial).energy;
    trial_advance(&trial, 1);
    const struct plate *plate = plate_of(&trial, SIDE_BOTTOM);
    const double gain = trial_totals(&trial).energy - before;
    cr_expect(gain < -0.1 && plate_stored_heat(plate) > 0);
    EXPECT_NEAR(gain + plate_stored_heat(plate), plate->supplied, 1e-11 * fabs(gain));
    EXPECT_NEAR(solver_inflow(trial.solver).energy[SIDE_BOTTOM], gain, 1e-11 * fabs(gain));
    trial_close(&trial);
}

// The three-layer solution for water at 25 C on copper at -30 C has k = 0.217428, with the change
// of volume, and the surface at -24.477 C.
Test(plate, water_freezes_on_copper_as_the_three_layer_solution_says) {
    struct trial trial = trial_run(
        "c.domain = { size = { 2 * mm, 10 * um }, cells = { 200, 1 } } c.stop.time = 0.5 "
        "c.initial.temperature = 25 c.numerics = { quasi_static = true } c.boundary = { "
        "bottom = 'periodic', top = 'periodic', right = 'outlet', left = { temperature = -30, "
        "substrate = { material = 'copper', thickness = 50 * mm } } }");
    const double front = 2 * 0.217428 * sqrt(2.2 / (917 * 2030) * 0.5);
    EXPECT_NEAR(trial_totals(&trial).solid_volume / 1e-5, front, 0.01 * front);
    EXPECT_NEAR(surface(&trial, SIDE_LEFT, 0), -24.477, 0.24);
    trial_close(&trial);
}

// Warm water on glass at -10 C meets it at about +7 C.
Test(plate, nothing_freezes_on_a_cold_plate_whose_surface_stays_warm) {
    struct trial trial =
        trial_run("c.flow = false c.initial.temperature = 25 c.stop.time = 0.5 c.boundary.bottom = "
                  "{ temperature = -10, substrate = { material = 'glass', thickness = 9 * mm } }");
    const double glass = sqrt(1.4 * 2500 * 750), water = sqrt(0.56 * 4.21e6);
    EXPECT_NEAR(surface(&trial, SIDE_BOTTOM, 0), (25 * water - 10 * glass) / (water + glass), 0.1);
    EXPECT_NEAR(trial_totals(&trial).solid_volume, 0, 0);
    trial_close(&trial);
}
