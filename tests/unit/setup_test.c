// What the set-up derives from a case, against the definitions and the built-in properties.
#include "runtime/setup/crystals.h"
#include "runtime/setup/describe.h"
#include "tests/unit/case_fixture.h"

#define EXPECT_CLOSE(actual, expected, share) EXPECT_NEAR(actual, expected, (share) * (expected))

// A drop of 2 mm, centred on a cell, that falls at 0.5 m/s.
#define IMPACT                                                                                     \
    "c.domain = { size = { 4 * mm, 4 * mm }, cells = { 100, 100 } } c.gravity = { 0, -9.81 } "     \
    "c.initial.liquid = sphere { center = { 2.02 * mm, 1.22 * mm }, diameter = 2 * mm } "          \
    "c.initial.velocity = { 0, -0.5 } "
// A square of liquid, 10 K warmer on one side than on the other, whose Rayleigh number is 1e7.
#define CAVITY                                                                                     \
    "c.gas = nil c.domain = { size = { 0.1, 0.1 }, cells = { 100, 100 } } c.gravity = { 0, -10 } " \
    "c.material = { liquid = { density = 1000, viscosity = 0.01, conductivity = 4, "               \
    "heat_capacity = 4000, expansion = 1e-3 } } c.initial = { temperature = 25 } "                 \
    "c.boundary = { left = { temperature = 30 }, right = { temperature = 20 } } "
#define SLAB "c.gas = nil c.flow = false c.initial = { temperature = 0 } "

static enum status describe(const char *change, struct setup_description *description,
                            struct error *error) {
    struct case_spec *spec = must_load(change, NULL);
    const enum status status = setup_describe(spec, description, error);
    case_free(spec);
    return status;
}

static struct setup_description described(const char *change) {
    struct setup_description description;
    struct error error;
    cr_assert_eq(describe(change, &description, &error), STATUS_OK, "%s", error.message);
    return description;
}

static double figure(const struct setup_description *description, const char *key) {
    for (size_t index = 0; index < description->figure_count; index++)
        if (strcmp(description->figures[index].key, key) == 0)
            return description->figures[index].value;
    return NAN;
}

static bool warns(const char *change, const char *text) {
    const struct setup_description description = described(change);
    for (size_t index = 0; index < description.warning_count; index++)
        if (strstr(description.warnings[index], text))
            return true;
    return false;
}

Test(setup, gives_the_numbers_of_an_impact) {
    const struct setup_description impact = described(IMPACT);
    EXPECT_CLOSE(figure(&impact, "length"), 2e-3, 1e-12);
    EXPECT_CLOSE(figure(&impact, "reynolds"), 1000 * 0.5 * 2e-3 / 0.0017, 1e-12);
    EXPECT_CLOSE(figure(&impact, "weber"), 1000 * 0.25 * 2e-3 / 0.076, 1e-12);
    EXPECT_CLOSE(figure(&impact, "bond"), 1000 * 9.81 * 4e-6 / 0.076, 1e-12);
    EXPECT_CLOSE(figure(&impact, "ohnesorge"), 0.0017 / sqrt(1000 * 0.076 * 2e-3), 1e-12);
    EXPECT_CLOSE(figure(&impact, "stefan"), 2030 * 20 / 334000.0, 1e-12);
    EXPECT_CLOSE(figure(&impact, "prandtl"), 0.0017 * 4210 / 0.56, 1e-12);
    EXPECT_NEAR(impact.temperature_range[0], -20, 0);
    EXPECT_NEAR(impact.temperature_range[1], 20, 0);
}

// The height is taken between the centres of the outermost cells, which is 3% in its cube.
// Water is densest near 4 C, so between 0 and 10 C its contrast is not that of the two ends.
Test(setup, finds_the_contrast_of_density_within_the_range) {
    struct case_spec *spec =
        must_load(CAVITY "c.material.liquid.expansion = { -8e-5, 2e-5 }", NULL);
    struct survey survey = {.temperature = {0, 10}};
    EXPECT_CLOSE(buoyant_contrast(spec, &survey), 1e-5 * 6 * 6, 0.001);
    survey.temperature = (struct interval){20, 30};
    EXPECT_CLOSE(buoyant_contrast(spec, &survey), 1e-5 * (26 * 26 - 16 * 16), 1e-9);
    case_free(spec);
}

// Neumann's solution, backwards: the wall's temperature that gives k = 0.3, from the balance of
// heat at the front, with an ideal wall and with a plate.
Test(setup, crystals_follow_neumanns_layer) {
    struct case_spec *spec =
        must_load(SLAB "c.material = { latent_heat = 2e5, melting_temperature = 5, "
                       "liquid = { density = 800, conductivity = 0.5, heat_capacity = 2500 }, "
                       "crystal_speed = { 0, 0.01 }, "
                       "solid = { density = 720, conductivity = 1.6, heat_capacity = 1500 } }",
                  NULL);
    const double k = 0.3, warmth = 15, solid = 1.6 / (720 * 1500), liquid = 0.5 / (800 * 2500);
    const double beyond = k * sqrt(solid / liquid) * 720 / 800;
    const double flux = 720 * 2e5 * k * sqrt(solid) +
                        0.5 * warmth * exp(-beyond * beyond) / erfc(beyond) / sqrt(M_PI * liquid);
    const struct survey survey = {.material_temperature = {5 + warmth, 5 + warmth}};
    for (int32_t plates = 0; plates < 2; plates++) {
        const struct case_boundary wall = {
            .substrate = {
                .thickness = plates,
                .material = {.density = 3000, .conductivity = 2.5, .heat_capacity = 700}}};
        const double yield = plates * sqrt(1.6 * 720 * 1500 / (2.5 * 3000 * 700));
        const double cold = flux * sqrt(M_PI * solid) * exp(k * k) * (erf(k) + yield) / 1.6;
        EXPECT_CLOSE(crystal_speed_on_wall(spec, &survey, &wall, 5 - cold),
                     0.01 * 2 * k * k * 2e5 / 1500, 1e-8);
    }
    case_free(spec);
}

Test(setup, gives_the_numbers_of_convection) {
    const struct setup_description cavity = described(CAVITY);
    EXPECT_CLOSE(figure(&cavity, "prandtl"), 10, 1e-12);
    EXPECT_CLOSE(figure(&cavity, "rayleigh"), 10 * 1e-3 * 10 * 1e-3 / (1e-5 * 1e-6), 0.03);
    cr_expect(isnan(figure(&cavity, "stefan")) && isnan(figure(&cavity, "weber")));
}

Test(setup, takes_the_stefan_number_of_melting_from_the_liquid) {
    const struct setup_description melting = described(SLAB "c.boundary.bottom.temperature = 15");
    EXPECT_CLOSE(figure(&melting, "stefan"), 4210 * 15 / 334000.0, 1e-12);
    cr_expect(isnan(figure(&melting, "reynolds")) && isnan(figure(&melting, "mach")));
}

Test(setup, sets_the_speed_of_sound_from_the_mach_number) {
    const struct setup_description cavity =
        described("c.gas = nil c.initial = nil c.numerics = { mach = 0.04 } "
                  "c.boundary = { top = { velocity = { 2, 0 } } }");
    cr_expect_str_eq(cavity.step_limit, "the Mach number");
    EXPECT_CLOSE(figure(&cavity, "mach"), 0.04, 1e-12);
    EXPECT_CLOSE(figure(&cavity, "sound_speed"), 2 / 0.04, 1e-12);
}

Test(setup, keeps_the_lower_mach_number_for_liquid_that_can_splash) {
#define POOL                                                                                       \
    "c.domain = { size = { 1, 1 }, cells = { 50, 50 } } c.gravity = { 0, -9.81 } "                 \
    "c.boundary = nil c.initial.temperature = nil "                                                \
    "local ball = sphere { center = { 0.5, 0.5 }, radius = 0.2 } "
    const struct setup_description bubble = described(POOL "c.initial.liquid = outside(ball)");
    const struct setup_description bubble_in_rk3 =
        described(POOL "c.initial.liquid = outside(ball) c.numerics = { stepper = 'rk3' }");
    const struct setup_description drop = described(POOL "c.initial.liquid = ball");
    const struct setup_description over_a_layer = described(
        POOL "c.initial.liquid = function(x, y) return math.max(ball(x, y), 0.1 - y) end");
    EXPECT_CLOSE(figure(&bubble_in_rk3, "mach"), 0.1, 1e-12);
    cr_expect_str_eq(bubble.step_limit,
                     "the bubbles' volume"); // for which the split step goes lower
    EXPECT_CLOSE(figure(&drop, "mach"), 0.05, 1e-12);
    EXPECT_CLOSE(figure(&over_a_layer, "mach"), 0.05, 1e-12);
}

// RK3 is stable for decay rates up to 2.5127 per step, and the fastest is 4 alpha / dx^2 an axis.
Test(setup, keeps_the_step_of_conduction_stable_and_not_far_below_that) {
    const double limit = 2.5127 * 1e-8 / (8 * 2.2 / (917 * 2030));
    const struct setup_description slab = described(SLAB "c.numerics = { safety = 1 }");
    cr_expect_str_eq(slab.step_limit, "conduction");
    cr_expect(slab.step < limit && slab.step > 0.7 * limit, "%g against %g", slab.step, limit);
    EXPECT_CLOSE(described(SLAB "c.numerics = { safety = 0.25 }").step, slab.step / 4, 1e-12);
}

Test(setup, compresses_time_in_proportion_in_the_quasi_static_mode) {
    const struct setup_description full = described("c.numerics = { quasi_static = true }");
    const struct setup_description half =
        described("c.numerics = { quasi_static = true, compression = 0.5 }");
    // RK3 has one limit for flow and for conduction.
    EXPECT_CLOSE(described("c.numerics = { quasi_static = true, stepper = 'rk3' }").step,
                 described(SLAB).step, 1e-12);
    EXPECT_CLOSE(half.step, full.step / 2, 1e-12);
    EXPECT_CLOSE(figure(&half, "time_compression"), figure(&full, "time_compression") / 2, 1e-12);
}

// Neumann's solution has lambda exp(lambda^2) erf(lambda) = St / sqrt(pi), here 0.24178. Under a
// heat flux the time is the latent heat over the flux.
Test(setup, estimates_the_freezing_time) {
    const double neumann = pow(2e-3 / (2 * 0.24178), 2) * 917 * 2030 / 2.2;
    EXPECT_CLOSE(described(SLAB "c.stop = { frozen = true }").duration, neumann, 0.05);
    EXPECT_CLOSE(
        described(SLAB "c.stop = { frozen = true } c.boundary = { top = { heat_flux = -1e4 } }")
            .duration,
        2e-3 * 917 * 334000 / 1e4, 1e-9);
    EXPECT_NEAR(described(SLAB "c.stop = { frozen = true, time = 0.5 }").duration, 0.5, 0);
}

Test(setup, has_no_warning_for_sound_cases) {
    cr_expect_eq(described(IMPACT "c.domain.cells = { 200, 200 }").warning_count, 0);
    cr_expect_eq(described(CAVITY).warning_count, 0);
    cr_expect_eq(described(SLAB).warning_count, 0);
}

Test(setup, names_a_grid_that_ends_its_warning) {
    const char *const cases[][2] = {
        {IMPACT "c.domain.cells = { 20, 20 } ", "the drop, bubble or layer"},
        {IMPACT "c.initial.velocity = { 0, -3 } ", "viscous boundary layer"},
        {IMPACT "c.initial.velocity = { 0, -2 } ", "at its flattest"},
        {CAVITY "c.domain.cells = { 20, 20 } ", "thermal boundary layer"}};
    for (size_t index = 0; index < COUNT(cases); index++) {
        const struct setup_description coarse = described(cases[index][0]);
        const char *advice = NULL;
        for (size_t n = 0; n < coarse.warning_count; n++)
            if (strstr(coarse.warnings[n], cases[index][1]))
                advice = strstr(coarse.warnings[n], "domain.cells = {");
        cr_assert(advice, "no warning of %s", cases[index][1]);
        char finer[1024];
        (void)snprintf(finer, sizeof finer, "%s c.%.*s}", cases[index][0],
                       (int32_t)strcspn(advice, "}"), advice);
        cr_expect(!warns(finer, cases[index][1]), "%s", finer);
    }
}

Test(setup, warns_of_what_the_quasi_static_mode_leaves_out) {
    cr_expect(warns(IMPACT "c.numerics = { quasi_static = true }", "is for liquid at rest"));
    cr_expect(warns(CAVITY "c.numerics = { quasi_static = true }", "leaves out buoyancy"));
    cr_expect(!warns("c.numerics = { quasi_static = true }", "quasi_static"));
}

Test(setup, warns_if_solid_has_no_room_to_expand) {
#define FULL "c.gas = nil c.initial.liquid = nil "
    cr_expect(warns(FULL, "no room"));
    cr_expect(!warns(FULL "c.boundary.top = 'outlet'", "no room"));
    cr_expect(
        !warns(FULL "c.material = materials.water:with { solid = { density = 1000 } }", "room"));
}

Test(setup, warns_of_a_shape_that_leaves_no_gas) {
    cr_expect(warns("c.initial.liquid = sphere { center = { 0, 0 }, radius = 1 }", "fills the"));
    cr_expect(!warns("", "fills the"));
}

Test(setup, warns_of_a_heat_flux_on_a_dry_wall) {
    cr_expect(warns("c.boundary.left = { heat_flux = -2e4 }", "boundary.left.heat_flux acts on"));
    cr_expect(!warns("c.boundary.bottom = { heat_flux = -2e4 }", "heat_flux"));
    cr_expect(!warns("c.boundary.left = { heat_flux = function(t, x, y) "
                     "return y < 0.2 * mm and -2e4 or 0 end }",
                     "heat_flux"));
}

Test(setup, refuses_a_shape_outside_the_domain_and_too_much_compression) {
    const char *const cases[][2] = {
        {"c.initial.liquid = sphere { center = { 1, 1 }, radius = mm }", "initial.liquid"},
        {"c.numerics = { quasi_static = true, compression = 2 }", "numerics.compression"}};
    for (size_t index = 0; index < COUNT(cases); index++) {
        struct setup_description description;
        struct error error;
        cr_assert_eq(describe(cases[index][0], &description, &error), STATUS_BAD_INPUT);
        cr_expect(strstr(error.message, "dir/test.lua") && strstr(error.message, cases[index][1]),
                  "%s", error.message);
    }
}
