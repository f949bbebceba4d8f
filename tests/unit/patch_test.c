#include "runtime/levels/nest.h"
#include "runtime/levels/patch.h"
#include "tests/unit/patience.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

TestSuite(patch, .timeout = PATIENCE);

enum { WIDTH = 15 }; // several vectors, and a part of one

static const struct range ONE = {0, 1};

struct pair {
    struct space space;
    struct patch coarse, fine;
};

static struct pair interpolated(int32_t dimensions, bool revolved, struct slopes slopes,
                                double (*value)(double x, double y, double z)) {
    struct pair pair = {.space = {.cells = {WIDTH, 4, dimensions == 3 ? 3 : 1},
                                  .flat = {false, false, dimensions == 2},
                                  .revolved = revolved,
                                  .side = SPACE_INSIDE}};
    const struct region cells = region_of(pair.space.cells);
    cr_assert(patch_allocate(&pair.coarse, cells, 1));
    cr_assert(patch_allocate(&pair.fine, space_split(&pair.space, cells), 1));
    for (int32_t k = 0; k < pair.space.cells[2]; k++)
        for (int32_t j = 0; j < 4; j++)
            for (int32_t i = 0; i < WIDTH; i++)
                *patch_at(&pair.coarse, i, j, k) = value(i + 0.5, j + 0.5, k + 0.5);
    patch_interpolate(&pair.space, &pair.coarse, &pair.fine, pair.fine.cells, slopes, ONE);
    return pair;
}

static void pair_free(struct pair *pair) {
    free(pair->coarse.values);
    free(pair->fine.values);
}

static double ramp(double x, double y, double z) {
    return 1 + 2 * x - 3 * y + 5 * z;
}

static double tail(double x, double y, double z) {
    return exp(-(x / 2 + 2 * y + 2 * z));
}

// In coarse cells of the given width.
static double content(const struct patch *patch, bool revolved, double width, int32_t dimensions) {
    double sum = 0;
    const int32_t row = range_length(patch->cells.along[0]);
    for (int32_t n = 0; n < (int32_t)region_size(patch->cells); n++)
        sum += patch->values[n] * (revolved ? (n % row + 0.5) * width : 1);
    return sum * pow(width, dimensions);
}

Test(patch, a_smooth_slope_gives_a_ramp_exactly_up_to_the_sides) {
    struct pair pair = interpolated(3, false, (struct slopes){.smooth = 1}, ramp);
    for (int32_t k = 0; k < 6; k++)
        for (int32_t j = 0; j < 8; j++)
            for (int32_t i = 0; i < 2 * WIDTH; i++)
                cr_expect_eq(*patch_at(&pair.fine, i, j, k),
                             ramp((i + 0.5) / 2, (j + 0.5) / 2, (k + 0.5) / 2));
    pair_free(&pair);
}

Test(patch, both_ways_keep_the_content_and_a_tail_stays_positive) {
    for (int32_t kind = 0; kind < 3; kind++) {
        const int32_t dimensions = kind == 2 ? 3 : 2;
        struct pair pair = interpolated(dimensions, kind == 1, (struct slopes){.limited = 1}, tail);
        const double before = content(&pair.coarse, kind == 1, 1, dimensions);
        cr_expect(fabs(content(&pair.fine, kind == 1, 0.5, dimensions) / before - 1) < 1e-14);
        cr_expect(*patch_at(&pair.fine, 2, 2, 0) > *patch_at(&pair.fine, 3, 2, 0));
        for (size_t n = 0; n < region_size(pair.fine.cells); n++) {
            cr_expect(pair.fine.values[n] > 0);
            pair.fine.values[n] = (double)(n * n % 7);
        }
        patch_average(&pair.space, &pair.fine, &pair.coarse, pair.coarse.cells, ONE);
        cr_expect(fabs(content(&pair.fine, kind == 1, 0.5, dimensions) /
                           content(&pair.coarse, kind == 1, 1, dimensions) -
                       1) < 1e-14);
        pair_free(&pair);
    }
}

Test(patch, boxes_nest_with_room_and_span_a_periodic_side_that_they_near) {
    const struct space space = {.cells = {256, 192, 1},
                                .flat = {false, false, true},
                                .periodic = {false, true, false},
                                .side = SPACE_INSIDE};
    cr_expect_eq(nest_most_levels(&space), 5);
    for (int32_t first = -5; first < 180; first += 7) {
        const struct nest needed = {
            4, {boxes_of((struct region){{{first, first + 41}, {first, first + 21}, {-3, 4}}})}};
        const struct nest nest = nest_around(&space, &needed);
        cr_expect(nest_holds(&space, &nest, &needed) && nest_is_sound(&space, &nest));
        cr_expect(nest_work(&space, &nest) < 0.6);
        for (int32_t level = 1; level < 4; level++) {
            const struct space own = space_coarser(space, level);
            const struct region box = nest.at[level].each[0];
            const struct region room =
                space_around(&own, nest_area(&space, &nest, level).holes.each[0], 6);
            const struct region held = region_common(room, space_with_images(&own, box, 6));
            cr_expect_eq(region_size(held), region_size(room));
            cr_expect((box.along[1].first == 0) == (box.along[1].end == own.cells[1]));
        }
    }
}

static struct nest around_two(const struct space *space, int32_t apart) {
    const struct region box = {{{32, 64}, {32, 64}, {0, 1}}};
    const struct boxes two = {2, {box, region_moved(box, (int32_t[3]){apart, apart / 2, 0}, 1)}};
    const struct nest needed = {4, {two}}, nest = nest_around(space, &needed);
    cr_expect(nest_holds(space, &nest, &needed) && nest_is_sound(space, &nest), "%d", apart);
    return nest;
}

Test(patch, only_distant_cells_get_boxes_of_their_own) {
    const struct space space = {
        .cells = {1024, 1024, 1}, .flat = {false, false, true}, .side = SPACE_INSIDE};
    for (int32_t apart = 0; apart < 900; apart += 13)
        around_two(&space, apart);
    cr_expect_eq(around_two(&space, 40).at[0].count, 1);

    const struct nest far = around_two(&space, 800);
    const struct nest one = nest_around(&space, &(struct nest){4, {boxes_of(boxes_hull(far.at))}});
    cr_expect(far.at[0].count == 2 && far.at[1].count == 2);
    cr_expect(nest_work(&space, &far) < nest_work(&space, &one) / 5);

    struct nest crowded = far, orphaned = far;
    crowded.at[0].each[1] = crowded.at[0].each[0];
    orphaned.at[1].count = 1;
    cr_expect(!nest_is_sound(&space, &crowded) && !nest_is_sound(&space, &orphaned));
}
