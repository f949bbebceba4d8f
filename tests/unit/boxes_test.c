#include "runtime/base/boxes.h"
#include "runtime/levels/tags.h"
#include "tests/unit/patience.h"

#include <criterion/criterion.h>
#include <string.h>

TestSuite(boxes, .timeout = PATIENCE);

enum { SIZE = 24 };

static int32_t random_below(uint32_t *seed, int32_t end) {
    *seed = *seed * 1664525U + 1013904223U;
    return (int32_t)(*seed >> 8U) % end;
}

static struct region random_box(uint32_t *seed, int32_t longest) {
    struct region box;
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t first = random_below(seed, SIZE);
        box.along[axis] = (struct range){first, first + 1 + random_below(seed, longest)};
    }
    return box;
}

Test(boxes, added_boxes_stay_held_and_apart_even_if_there_are_too_many) {
    uint32_t seed = 1;
    struct region added[4 * BOXES_MOST];
    struct boxes boxes = {0};
    int32_t most = 0;
    for (int32_t n = 0; n < 4 * BOXES_MOST; n++) {
        added[n] = random_box(&seed, 1);
        boxes_add(&boxes, added[n], 1);
        most = boxes.count > most ? boxes.count : most;
        for (int32_t earlier = 0; earlier <= n; earlier++)
            cr_assert(boxes_hold(&boxes, added[earlier]));
        for (int32_t a = 0; a < boxes.count; a++)
            for (int32_t b = 0; b < a; b++)
                cr_assert(!boxes_are_near(boxes.each[a], boxes.each[b], 1));
    }
    cr_expect_eq(most, BOXES_MOST);
}

static void count_visits(const struct area *area, struct region within, uint8_t *visits) {
    for (struct area_walk walk = area_walk(area, within); area_next(&walk);) {
        const struct range *along = walk.part.along;
        for (int32_t k = along[2].first; k < along[2].end; k++)
            for (int32_t j = along[1].first; j < along[1].end; j++)
                for (int32_t i = along[0].first; i < along[0].end; i++)
                    visits[region_index(within, i, j, k)]++;
    }
}

Test(boxes, a_walk_visits_each_cell_of_an_area_once) {
    const struct region within = region_of((int32_t[3]){SIZE, SIZE, SIZE});
    uint32_t seed = 2;
    for (int32_t trial = 0; trial <= 2 * BOXES_MOST; trial++) {
        struct area area = {0};
        for (int32_t n = 0; n < trial % 5; n++)
            boxes_add(&area.boxes, random_box(&seed, 14), 0);
        while (area.holes.count < trial / 2)
            area.holes.each[area.holes.count++] = random_box(&seed, 8);
        uint8_t visits[SIZE * SIZE * SIZE] = {0};
        count_visits(&area, within, visits);
        int32_t wrong = 0;
        for (int32_t n = 0; n < SIZE * SIZE * SIZE; n++)
            wrong += visits[n] !=
                     area_holds(&area, (int32_t[3]){n % SIZE, n / SIZE % SIZE, n / SIZE / SIZE});
        cr_expect_eq(wrong, 0, "in trial %d", trial);
    }
}

Test(boxes, tags_give_the_exact_box_of_each_cluster_whoever_adds_them) {
    const struct region clusters[2] = {{{{5, 140}, {17, 90}, {0, 1}}},
                                       {{{700, 703}, {50, 900}, {0, 1}}}};
    struct tags halves[2];
    for (int32_t half = 0; half < 2; half++)
        tags_begin(&halves[half], (struct region){{{3, 1000}, {0, 1000}, {0, 1}}});
    for (int32_t n = 0; n < 2; n++)
        for (int32_t j = clusters[n].along[1].first; j < clusters[n].along[1].end; j++)
            tags_add(&halves[j % 2], clusters[n].along[0], j, 0);
    tags_merge(&halves[0], &halves[1]);
    const struct boxes boxes = tags_boxes(&halves[0], 1);
    cr_assert_eq(boxes.count, 2);
    const int32_t first = boxes.each[0].along[0].first > boxes.each[1].along[0].first;
    for (int32_t n = 0; n < 2; n++)
        cr_expect_eq(memcmp(&boxes.each[n ^ first], &clusters[n], sizeof *clusters), 0);
}
