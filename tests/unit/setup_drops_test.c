// The set-up's warnings about single drops and bubbles, against their geometry. Cells are 1 mm.
#include "runtime/setup/describe.h"
#include "tests/unit/case_fixture.h"

#include <stdlib.h>

#define BOX                                                                                        \
    "c.domain = { size = { 96 * mm, 64 * mm }, cells = { 96, 64 } } c.boundary = {} "              \
    "c.initial = {} local function ball(r, x, y, z) "                                              \
    "return sphere { radius = r * mm, center = { x * mm, y * mm, z and z * mm } } end "
#define CUBE "c.domain = { size = { 48 * mm, 48 * mm, 48 * mm }, cells = { 48, 48, 48 } } "
#define REVOLVED "c.domain.geometry = 'axisymmetric' "
#define WRAPPED "c.boundary.left = 'periodic' c.boundary.right = 'periodic' "
#define FLOOR(angle) "c.boundary.bottom = { contact_angle = " #angle " } "

struct example {
    const char *change, *subject;
    double cells; // that the warning gives; NaN if there must be none at all
};

static void expect_examples(const struct example *examples, size_t count) {
    for (const struct example *example = examples; example < examples + count; example++) {
        char change[1024];
        (void)snprintf(change, sizeof change, BOX "%s", example->change);
        struct case_spec *spec = must_load(change, NULL);
        struct setup_description description;
        struct error error;
        cr_assert_eq(setup_describe(spec, &description, &error), STATUS_OK, "%s", error.message);
        case_free(spec);
        const char *text = description.warnings[0];
        cr_assert_eq(description.warning_count, isnan(example->cells) ? 0 : 1, "%s: %s",
                     example->change, text);
        if (isnan(example->cells))
            continue;
        cr_assert(strstr(text, example->subject), "%s: %s", example->change, text);
        // It is rounded down to a tenth.
        const double cells = strtod(strstr(text, "about ") + strlen("about "), NULL);
        cr_expect(fabs(cells + 0.05 - example->cells) < 0.15, "%s: %s", example->change, text);
    }
}

Test(setup_drops, a_small_one_is_found_beside_a_large_one) {
    const struct example examples[] = {
        {"c.initial.liquid = union(ball(15, 25, 30), ball(3.5, 70, 20))", "drop at (0.07, 0.02)",
         7},
        {"c.initial.liquid = union(ball(15, 25, 30), ball(8, 70, 20))", "", NAN},
        {"c.initial.liquid = union(ball(15, 25, 30), ball(3.5, 41, 30))", "", NAN}, // a bump
        {"c.initial.liquid = union(ball(15, 25, 30), ball(0.4, 70, 20))", "drop", 0.8},
        {"c.initial.liquid = outside(union(ball(15, 25, 30), ball(3, 70, 20)))", "bubble", 6},
        {REVOLVED "c.initial.liquid = union(layer { height = 0.02 }, ball(4, 0, 40))", "drop", 8},
        {CUBE "c.initial.liquid = union(ball(10, 14, 14, 14), ball(3, 36, 30, 20))", "drop", 6},
        // Most of this drop lies beyond the periodic side.
        {WRAPPED "c.initial.liquid = union(ball(12, 9, 30), ball(12, 105, 30))", "", NAN},
        // Too many cells to sample them all.
        {"c.domain = { size = { 9, 9 }, cells = { 9000, 9000 } } "
         "c.initial.liquid = union(ball(900, 3000, 3000), ball(2, 7001, 5003))",
         "drop", 4}};
    expect_examples(examples, COUNT(examples));
}

// A half disc or a hemisphere becomes a cap of the same volume, whose base is 2 R sin(angle).
Test(setup_drops, a_narrow_contact_is_found_on_any_wall) {
    const double angle = 172 * M_PI / 180, sine = sin(angle), cosine = cos(angle);
    const double planar = 2 * sine * 20 * sqrt(M_PI / 2 / (angle - sine * cosine));
    const double round = 2 * sine * 20 * cbrt(2 / (2 - 3 * cosine + pow(cosine, 3)));
    const struct example examples[] = {
        {FLOOR(172) "c.initial.liquid = ball(20, 48, 0)", "wetted width", planar},
        {FLOOR(160) "c.initial.liquid = ball(20, 48, 0)", "", NAN},
        {FLOOR(179.99) "c.initial.liquid = ball(20, 48, 0)", "only an angle", 0},
        {FLOOR(172) "c.initial.liquid = ball(20, 48, 0) c.gravity = { 0, -1 }", "", NAN},
        {FLOOR(172) "c.initial.liquid = ball(20, 0, 0) c.boundary.left = 'symmetry'", "", planar},
        {FLOOR(172) WRAPPED "c.initial.liquid = union(ball(20, 5, 0), ball(20, 101, 0))", "",
         planar},
        {FLOOR(172) REVOLVED "c.initial.liquid = ball(20, 0, 0)", "boundary.bottom", round},
        {CUBE "c.boundary = { front = { contact_angle = 172 }, left = 'symmetry' } "
              "c.initial.liquid = ball(20, 0, 24, 48)",
         "boundary.front", round},
        {FLOOR(8) "c.initial.liquid = outside(ball(20, 48, 0))", "dry width of the bubble", planar},
        {FLOOR(172) "c.initial.liquid = ball(20, 48, 32)", "", NAN}, // it never gets there
        {FLOOR(172) "c.initial.liquid = ball(20, 48, 32) c.gravity = { 0, -1e-9 }", "wetted",
         40 * sine * sqrt(M_PI / (angle - sine * cosine))},
        {FLOOR(179.99) WRAPPED "c.initial.liquid = layer { height = 0.02 }", "", NAN},
        {FLOOR(2) "c.initial.liquid = ball(20, 48, 0)", "", NAN}}; // the air is no bubble
    expect_examples(examples, COUNT(examples));
}

static struct setup_description describe_box(const char *change, int32_t cells) {
    char text[1024];
    (void)snprintf(text, sizeof text, BOX "c.domain.cells = { 3 * %d, 2 * %d } %s", cells, cells,
                   change);
    struct case_spec *spec = must_load(text, NULL);
    struct setup_description description;
    struct error error;
    cr_assert_eq(setup_describe(spec, &description, &error), STATUS_OK, "%s", error.message);
    case_free(spec);
    return description;
}

// The cells of the drop at its flattest; NaN without that warning.
static double splat_cells(const char *change) {
    const struct setup_description description = describe_box(change, 32);
    for (size_t index = 0; index < description.warning_count; index++)
        if (strstr(description.warnings[index], "flattest"))
            return strtod(strstr(description.warnings[index], "about ") + strlen("about "), NULL);
    return NAN;
}

#define THROWN(x, y)                                                                               \
    "c.gravity = { 0, 0 } c.stop = { time = 1 } c.initial.liquid = ball(10, 48, 32) "              \
    "c.initial.velocity = { " #x ", " #y " } "

Test(setup_drops, only_one_that_hits_something_is_flattened) {
    const double on_floor = splat_cells(THROWN(0, -0.2) FLOOR(60));
    cr_expect(on_floor > 0 && on_floor < splat_cells(THROWN(0, -0.2) FLOOR(90)));
    cr_expect_eq(splat_cells(THROWN(0.2, 0) "c.boundary.right = { contact_angle = 60 }"), on_floor);
    cr_expect_eq(splat_cells(THROWN(0, 0.2) "c.boundary.top = 'symmetry'"),
                 splat_cells(THROWN(0, -0.2)));
    cr_expect(isnan(splat_cells(THROWN(0, -0.2) "c.boundary.bottom = 'outlet'")));
    cr_expect(isnan(splat_cells(THROWN(0.2, 0) WRAPPED)));
    cr_expect(isnan(splat_cells(THROWN(0, -0.2) "c.stop.time = 0.1")), "it lands after 0.11 s");
    cr_expect(isnan(splat_cells(THROWN(2, -0.2) "c.boundary.right = 'outlet'")), "it leaves first");
    cr_expect(splat_cells(THROWN(0, 0) "c.gravity = { 0, -9.81 }") > 0, "it falls");
}

Test(setup_drops, a_suggested_grid_can_be_halved) {
    for (int32_t cells = 11; cells < 32; cells += 2) {
        const struct setup_description description =
            describe_box("c.initial.liquid = ball(7, 48, 32)", cells);
        const char *grid = strstr(description.warnings[0], "domain.cells = {");
        cr_assert(grid);
        char *rest;
        const long columns = strtol(strchr(grid, '{') + 1, &rest, 10);
        cr_expect(columns % 8 == 0 && strtol(rest + 1, NULL, 10) % 8 == 0, "%s", grid);
    }
}

static double figure_of(const struct setup_description *description, const char *key) {
    for (size_t index = 0; index < description->figure_count; index++)
        if (strcmp(description->figures[index].key, key) == 0)
            return description->figures[index].value;
    return NAN;
}

Test(setup_drops, the_numbers_do_not_depend_on_the_grid) {
    const struct {
        const char *change;
        double length;
    } examples[] = {
        {THROWN(0, -0.2) "c.initial.liquid = ball(10, 41.3, 30.1)", 0.02},
        {"c.initial.liquid = outside(ball(9, 41.3, 30.1))", 0.018},
        {"c.initial.liquid = layer { height = 0.0207 } c.boundary.top = 'outlet' "
         "c.initial.temperature = function(x, y) return 10 + 300 * y end c.gravity = { 0, -9.81 }",
         0.0414},
        {"c.boundary.top = 'outlet' c.boundary.left = { type = 'inlet', liquid = ball(7, 0, 20.3), "
         "velocity = function(_, _, y) return y * (0.064 - y), 0 end }",
         0.014}};
    for (size_t index = 0; index < COUNT(examples); index++) {
        const struct setup_description coarse = describe_box(examples[index].change, 9),
                                       fine = describe_box(examples[index].change, 32);
        cr_expect(fabs(figure_of(&coarse, "length") / examples[index].length - 1) < 1e-6);
        const char *const keys[] = {"weber", "reynolds", "bond", "ohnesorge", "stefan", "rayleigh"};
        for (size_t key = 0; key < COUNT(keys); key++) {
            const double a = figure_of(&coarse, keys[key]), b = figure_of(&fine, keys[key]);
            cr_expect(isnan(a) ? isnan(b) : fabs(a / b - 1) < 1e-6, "%zu, %s: %g and %g", index,
                      keys[key], a, b);
        }
    }
}
