// The shapes against distances worked out by hand. The domain is 1 by 2 mm, or 2 by 2 by 1 mm.
#include "tests/unit/case_fixture.h"

struct sample {
    const char *domain, *shape;
    double point[3], distance;
};

static void expect_samples(const struct sample *samples, size_t count) {
    for (const struct sample *sample = samples; sample < samples + count; sample++) {
        char change[1024];
        snprintf(change, sizeof change, "%s c.initial.liquid = %s", sample->domain, sample->shape);
        struct case_spec *spec = must_load(change, NULL);
        double distance = NAN;
        struct error error;
        cr_expect_eq(
            case_evaluate(spec, &spec->initial_liquid, 0, 1, &sample->point, &distance, &error),
            STATUS_OK, "%s", error.message);
        cr_expect(fabs(distance - sample->distance) < 1e-12, "%s gives %.17g, not %g",
                  sample->shape, distance, sample->distance);
        case_free(spec);
    }
}

#define BOX "box { from = { 1, 5 }, to = { 3, 2 } }"
#define BRICK "box { from = { 1, 1, 1 }, to = { 2, 3, 4 } }"
#define ROD "cylinder { from = { 1, 1, 1 }, to = { 1, 7, 9 }, radius = 2 }"
#define BALL "sphere { center = { 7, 0, 0 }, radius = 0.25 }"
#define PERIODIC "c.boundary.left, c.boundary.right = 'periodic', 'periodic'"

Test(shapes, solids_give_true_distances) {
    const struct sample samples[] = {
        {"", BOX, {2.5, 3}, 0.5},
        {"", BOX, {6, 9}, -5},
        {IN_3D, BRICK, {1.5, 2, 3.75}, 0.25},
        {IN_3D, BRICK, {0, 5, 6}, -3},
        {IN_3D, ROD, {1.5, 4, 5}, 1.5},
        {IN_3D, ROD, {6, 9.4, 12.2}, -5},
        {"", "cylinder { from = { 0, 1 }, to = { 0, 5 }, diameter = 2 }", {4, 9}, -5},
        {"", "cylinder { from = { 1, 1, 0 }, to = { 1, 1, 5 }, radius = 2 }", {4, 5}, -3},
        {"", "half_space { point = { 1, 1 }, normal = { 3, 4 } }", {4, 5}, -5},
        {IN_3D, "half_space { point = { 0, 0, 2 }, normal = { 0, 0, 9 } }", {4, 5, 1}, 1},
        {"box, moved = 3, 4", "layer { height = box + moved }", {0, 1}, 6},
    };
    expect_samples(samples, COUNT(samples));
}

Test(shapes, move_turn_and_repeat) {
    const struct sample samples[] = {
        {"", "moved(" BOX ", { 10, 20 })", {16, 29}, -5},
        {"", "moved(" BOX ", 10, 20)", {16, 29}, -5},
        {IN_3D, "moved { shape = " BRICK ", by = { 1, 2, 3 } }", {1, 7, 9}, -3},
        {"", "turned(" BOX ", 90)", {-9, 6}, -5},
        {"", "turned(" BALL ", 30, { 5, 0 })", {5 + sqrt(3), 1}, 0.25},
        {IN_3D, "turned(" BALL ", 90, { axis = 'y' })", {0, 0, -7}, 0.25},
        {IN_3D, "turned { shape = " BRICK ", angle = 120, axis = { 1, 1, 1 } }", {6, 0, 5}, -3},
        {"", "repeated(" BALL ", { every = { 1, 0 }, count = 3 })", {8.1, 0}, 0.15},
        {"", "repeated(" BALL ", { every = { 1, 0 }, count = 3 })", {12, 4}, -4.75},
        {"", "repeated(" BALL ", { every = { -3, 4 }, count = 3 })", {1, 8}, 0.25},
        {"", "repeated { shape = " BALL ", every = { 1, 2 } }", {-40, 61}, -0.75},
        {IN_3D,
         "repeated(" BALL ", { every = { 1, 0, 2 }, count = { 2, 1, 3 } })",
         {9, 2, 6},
         -2.75},
    };
    expect_samples(samples, COUNT(samples));
}

Test(shapes, a_face_on_a_side_is_no_surface) {
    const struct sample samples[] = {
        {"", "box { from = { 0, 0 }, to = { 0.5 * mm, mm } }", {1e-4, 0}, 4e-4},
        {"", "outside(moved(" BOX ", { -1, -2 }))", {0, 0}, -2},
        {"", "turned(box { from = { 0, 0 }, to = { 3, -2 } }, 90)", {0, 0}, 2},
        {"", "cylinder { from = { 0, 5 }, to = { 0, 0 }, radius = 1 }", {0, 0}, 1},
        {"",
         "repeated(box { from = { 0, 0 }, to = { 1, 5 } }, { every = { 2, 0 } })",
         {2.25, 0},
         0.25},
        {PERIODIC, "box { from = { 0, 0 }, to = { mm, mm } }", {1e-4, 0}, 1e-3},
        {PERIODIC, "box { from = { 0, 0 }, to = { mm / 2, mm } }", {1e-4, 2e-5}, 1e-4},
    };
    expect_samples(samples, COUNT(samples));
}

Test(shapes, repeated_equals_the_union_of_its_copies_but_costs_little) {
    case_free(must_load(
        "local calls, parts = 0, {} "
        "local part = union(turned(" BOX ", 25), moved(" BALL ", { -3, 1 })) "
        "local function counted(x, y) calls = calls + 1 return part(x, y) end "
        "for i = 0, 5 do for j = 0, 4 do parts[#parts + 1] = moved(part, 3 * i, -7 * j) end end "
        "local all = union(unpack(parts)) "
        "local grid = repeated(counted, { every = { 3, -7 }, count = { 6, 5 } }) "
        "for n = 1, 1000 do local x, y = n * 0.6180339 % 1 * 40 - 10, n * 0.05 - 40 "
        "assert(math.abs(grid(x, y) - all(x, y)) < 1e-12, x .. ' ' .. y) end "
        "assert(calls < 4000, calls)",
        NULL));
}

Test(shapes, slips_are_named) {
    const char *const slips[][2] = {
        {"box { from = { 0, 0 }, to = { 1, 0 } }", "the same y"},
        {"box { from = { 0, 0 }, to = { 1, 1, 1 } }", "from has 2 values but to has 3"},
        {"cylinder { from = { 0, 0 }, to = { 0, 0 }, radius = 1 }", "must differ"},
        {"cylinder { from = { 0, 0, 0 }, to = { 1, 0, 1 }, radius = 1 }", "in the plane"},
        {"half_space { point = { 0, 0 }, normal = { 0, 0 } }", "half_space.normal: must have"},
        {"moved({ 1, 2 }, " BOX ")", "write moved(shape, { dx, dy[, dz] })"},
        {"turned(" BOX ")", "angle"},
        {"turned(" BOX ", 10, { axis = 'x' })", "must be z in a 2D case"},
        {"repeated(" BOX ", { every = { 1, 0 }, count = 2.5 })", "whole number"},
        {"repeated(" BOX ", { every = { 1, 0 }, count = { 2, 2 } })", "every[2] is 0"},
        {"repeated(outside(" BOX "), { every = { 9, 0 } })", "outside(repeated"},
    };
    for (size_t index = 0; index < COUNT(slips); index++) {
        char change[512];
        snprintf(change, sizeof change, "c.initial.liquid = %s", slips[index][0]);
        struct case_spec *spec;
        struct error error = {""};
        cr_expect_eq(load_changed(change, NULL, &spec, &error), STATUS_BAD_INPUT, "%s", change);
        cr_expect(strstr(error.message, slips[index][1]), "%s: %s", change, error.message);
    }
}
