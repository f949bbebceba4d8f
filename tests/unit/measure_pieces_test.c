// Connected pieces of random cells: against a flood fill, and in blocks against the whole.
#include "runtime/measure/pieces.h"
#include "tests/unit/case_fixture.h"
#include "tests/unit/patience.h"
#include "tests/unit/thread_ranks.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { NX = 13, NY = 11, NZ = 7, CELLS = NX * NY * NZ };

struct scatter {
    struct case_spec spec;
    double values[CELLS]; // a cell is in the set if its value is positive
    struct pieces whole;
    atomic_int differences;
};

static size_t index_of(const struct scatter *scatter, const int32_t cell[3]) {
    return region_index(region_of(scatter->spec.cells), cell[0], cell[1], cell[2]);
}

static bool is_positive(const void *context, const int32_t cell[3], struct piece_cell *note) {
    const struct scatter *scatter = context;
    const double value = scatter->values[index_of(scatter, cell)];
    *note = (struct piece_cell){{value, 1}, 1U << cell[0], round(4 * value)};
    return value > 0;
}

// Empties the piece around a cell, and counts its cells.
static int64_t flood(struct scatter *scatter, const int32_t cell[3]) {
    double *value = &scatter->values[index_of(scatter, cell)];
    if (*value <= 0)
        return 0;
    *value = 0;
    int64_t count = 1;
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const int32_t axis = side / 2, length = scatter->spec.cells[axis];
        int32_t next[3] = {cell[0], cell[1], cell[2]};
        next[axis] += side % 2 ? 1 : -1;
        if (scatter->spec.boundary[side].type == BOUNDARY_PERIODIC)
            next[axis] = (next[axis] + length) % length;
        if (next[axis] >= 0 && next[axis] < length)
            count += flood(scatter, next);
    }
    return count;
}

static void find_in_block(const struct ranks *ranks, void *context) {
    struct scatter *scatter = context;
    const struct blocks blocks = blocks_make(ranks, scatter->spec.cells, (int32_t[3]){3, 2, 2});
    struct pieces found;
    struct error error;
    scatter->differences +=
        pieces_find(&scatter->spec, &blocks, is_positive, scatter, &found, &error) != STATUS_OK ||
        found.count != scatter->whole.count ||
        // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the same to the bit
        memcmp(found.each, scatter->whole.each, found.count * sizeof *found.each) != 0;
    free(found.each);
}

Test(measure_pieces, match_a_flood_fill_whatever_the_sides_and_blocks, .timeout = PATIENCE) {
    uint16_t seed[3] = {1, 2, 3};
    for (int32_t periodic = 0; periodic < 8; periodic++) {
        struct scatter scatter = {.spec = {.dimensions = 3, .cells = {NX, NY, NZ}}};
        for (int32_t side = 0; side < SIDE_COUNT; side++)
            if (periodic >> side / 2 & 1)
                scatter.spec.boundary[side].type = BOUNDARY_PERIODIC;
        for (size_t cell = 0; cell < CELLS; cell++)
            scatter.values[cell] = 3 * erand48(seed) - 2;
        const struct blocks whole = blocks_whole(scatter.spec.cells);
        struct error error;
        cr_assert_eq(
            pieces_find(&scatter.spec, &whole, is_positive, &scatter, &scatter.whole, &error),
            STATUS_OK);
        thread_ranks_run(12, find_in_block, &scatter);
        cr_expect_eq(scatter.differences, 0);
        for (size_t index = 0; index < scatter.whole.count; index++) {
            const struct piece *piece = &scatter.whole.each[index];
            cr_expect_eq(flood(&scatter, piece->heart), piece->cells);
            EXPECT_NEAR(piece->volumes[1], (double)piece->cells, 0);
        }
        for (size_t cell = 0; cell < CELLS; cell++)
            cr_assert(scatter.values[cell] <= 0);
        free(scatter.whole.each);
    }
}
