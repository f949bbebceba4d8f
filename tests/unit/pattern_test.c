// Contact angles and resistances that vary along a wall, against exact solutions.
#include "tests/unit/trial.h"

#define STILL_WATER "c.flow = false c.material = materials.water:with { solid = false } "

static const double WATER = 0.56;

static double mean_flux(const struct trial *trial) {
    const struct plate *plate = solver_snapshot(trial->solver)->plates[SIDE_BOTTOM];
    double sum = 0;
    for (size_t face = 0; face < plate->face_count; face++)
        sum += plate->flux[face];
    return sum / (double)plate->face_count;
}

// Perfect contact and none, in equal stripes of period P, add the resistance of a layer that is
// P ln(2) / (2 pi) thick (Philip, Z. Angew. Math. Phys. 23, 1972). The flux is singular at their
// edges, so the error is of first order, and two grids are extrapolated.
Test(pattern, insulating_stripes_add_their_constriction_resistance) {
    double added[2];
    for (int32_t n = 0; n < 2; n++) {
        char change[512];
        (void)snprintf(change, sizeof change,
                       STILL_WATER
                       "c.domain = { size = { mm, 2 * mm }, cells = { %d, %d } } c.stop.time = 200 "
                       "c.boundary = { top = { temperature = 30 }, bottom = { temperature = 10, "
                       "contact_resistance = function(t, x) return x < mm / 2 and 0 or 1e3 end } }",
                       8 << n, 16 << n);
        struct trial trial = trial_run(change);
        added[n] = -20 * WATER / mean_flux(&trial) - 2e-3;
        trial_close(&trial);
    }
    const double exact = 2e-3 * log(2) / (2 * M_PI);
    EXPECT_NEAR(2 * added[1] - added[0], exact, 0.01 * exact);
}

// The resistances are far above the water's, which is thus at one temperature.
Test(pattern, stripes_within_a_face_conduct_in_parallel) {
    struct trial trial = trial_run(
        STILL_WATER
        "c.domain = { size = { mm, mm }, cells = { 4, 4 } } c.stop.time = 100 "
        "c.boundary = { top = { temperature = 30 }, bottom = { temperature = 10, "
        "contact_resistance = function(t, x) return x / mm * 4 % 1 < 0.3 and 1 or 9 end } }");
    const double flux = 20 / (1 / (0.3 / 1 + 0.7 / 9) + 1e-3 / WATER);
    EXPECT_NEAR(mean_flux(&trial), -flux, 1e-3 * flux);
    trial_close(&trial);
}

// With a conductance of h t, a thin layer cools as exp(-h t^2 / (2 rho c d)).
Test(pattern, a_resistance_may_change_in_time) {
    struct trial trial =
        trial_run("c.flow = false c.material = materials.water:with { solid = false, liquid = { "
                  "density = 1000, heat_capacity = 4000, conductivity = 400 } } "
                  "c.domain = { size = { mm, mm }, cells = { 2, 2 } } c.stop.time = 2 "
                  "c.boundary.bottom = { temperature = 10, "
                  "contact_resistance = function(t) return 1 / (2000 * t + 1e-6) end }");
    EXPECT_NEAR(trial_at(&trial, QUANTITY_TEMPERATURE, 0, 1), 10 + 10 * exp(-1), 0.02);
    trial_close(&trial);
}

static double settled_height(const char *angle) {
    char change[512];
    (void)snprintf(change, sizeof change,
                   "c.domain = { size = { 2 * mm, 1.5 * mm }, cells = { 32, 24 } } "
                   "c.initial.liquid = sphere { center = { 0, 0 }, radius = 1 * mm } "
                   "c.boundary.left = 'symmetry' c.boundary.bottom.contact_angle = %s",
                   angle);
    struct trial start = trial_changed(change, "c.numerics = { quasi_static = true }");
    double height = 0;
    for (int32_t j = 0; j < 24; j++)
        height += trial_at(&start, QUANTITY_MATERIAL, 0, j) * start.spec->spacing;
    trial_close(&start);
    return height;
}

// Of the cap that has this angle, and the area of a half disc of 1 mm.
static double cap_radius(double angle) {
    return 1e-3 * sqrt(M_PI / 2 / (angle - sin(2 * angle) / 2));
}

// The patch is as wide as a cap of 70 degrees, which is neither of the wall's angles.
Test(pattern, a_drop_stops_at_the_edge_of_a_wettable_patch) {
    const double angle = 70 * M_PI / 180, height = cap_radius(angle) * (1 - cos(angle));
    char pattern[128];
    (void)snprintf(pattern, sizeof pattern, "function(t, x) return x < %g and 30 or 110 end",
                   cap_radius(angle) * sin(angle));
    EXPECT_NEAR(settled_height(pattern), height, 0.02 * height);
}

Test(pattern, stripes_within_a_face_follow_cassies_law) {
    const double angle = acos((cos(M_PI / 18) + cos(M_PI / 2)) / 2);
    const double height = cap_radius(angle) * (1 - cos(angle));
    const char *stripes = "function(t, x) return x / mm * 16 % 1 < 0.5 and 10 or 90 end";
    EXPECT_NEAR(settled_height(stripes), height, 0.02 * height);
}
