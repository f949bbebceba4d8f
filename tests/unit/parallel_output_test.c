// Measurements and files from blocks that hold NaN beyond their halos, against those of the whole.
#include "runtime/measure/front.h"
#include "runtime/measure/totals.h"
#include "runtime/output/file.h"
#include "runtime/output/frame.h"
#include "runtime/output/outline.h"
#include "runtime/output/vtk.h"
#include "runtime/parallel/funnel.h"
#include "tests/unit/patience.h"
#include "tests/unit/synthetic.h"
#include "tests/unit/thread_ranks.h"

#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

TestSuite(parallel_output, .timeout = PATIENCE);

enum { MARGIN = BLOCKS_HALO + 2 };

struct measures {
    struct totals totals;
    struct extent extent, footprint;
    struct front front;
    double volume, unfrozen, tip, height, probes[3];
};

struct contest {
    const struct synthetic *made;
    const int32_t *parts;
    const char *folder;
    struct measures expected;
    atomic_int differences;
};

static struct measures measure_and_write(const struct snapshot *snapshot, const char *folder) {
    const double *size = snapshot->spec->size;
    struct frame_style style = {.mirrors = mirrors_find(snapshot), .duration = 1};
    struct measures found;
    struct error error;
    found.totals = measure_totals(snapshot);
    found.extent = measure_extent(snapshot);
    found.footprint = measure_footprint(snapshot);
    found.volume = measure_enclosed_volume(snapshot);
    found.unfrozen = measure_unfrozen_cells(snapshot, 0.5);
    found.tip = measure_tip_angle(snapshot, &style.mirrors);
    found.height = measure_height_at(snapshot, size[0] / 2, size[2] / 2);
    for (int32_t n = 0; n < 3; n++) {
        const struct case_probe probe = {
            "", PROBE_TEMPERATURE, {size[0] * n / 2, size[1] * n / 2, size[2] * n / 2}};
        found.probes[n] = measure_probe(snapshot, &probe);
    }
    struct scenery scenery = {0};
    cr_assert(measure_front(snapshot, &style.mirrors, &found.front, &error) == STATUS_OK &&
              frame_write(folder, 0, snapshot, &style, &scenery, NULL, &error) == STATUS_OK &&
              vtk_write(folder, 0, snapshot, &error) == STATUS_OK &&
              outline_write(folder, snapshot, &style.mirrors, &error) == STATUS_OK);
    scenery_free(&scenery);
    return found;
}

static double held_value(const struct snapshot *whole, const struct blocks *blocks,
                         enum quantity quantity, const int32_t cell[3]) {
    int32_t source[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t cells = blocks->cells[axis];
        const int32_t halo = blocks->parts[axis] > 1 ? BLOCKS_HALO : 0;
        const struct range own = blocks->own.along[axis];
        const bool wraps = whole->spec->boundary[2 * axis].type == BOUNDARY_PERIODIC;
        source[axis] = wraps ? (cell[axis] + cells) % cells : cell[axis];
        if (!range_holds((struct range){own.first - halo, own.end + halo}, cell[axis]) ||
            !range_holds((struct range){0, cells}, source[axis]))
            return NAN;
    }
    return snapshot_at(whole, quantity, source[0], source[1], source[2]);
}

static void measure_block(const struct ranks *ranks, void *context) {
    struct contest *contest = context;
    struct snapshot snapshot = contest->made->snapshot;
    snapshot.blocks = blocks_make(ranks, snapshot.spec->cells, contest->parts);
    const struct range *own = snapshot.blocks.own.along;
    struct region padded;
    for (int32_t axis = 0; axis < 3; axis++)
        padded.along[axis] = (struct range){own[axis].first - MARGIN, own[axis].end + MARGIN};
    const struct range *along = padded.along;
    snapshot.stride[1] = range_length(along[0]);
    snapshot.stride[2] = snapshot.stride[1] * range_length(along[1]);
    double *values = calloc(QUANTITY_COUNT * region_size(padded) + 1, sizeof *values);
    double *next = values;
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        if (!snapshot.values[quantity])
            continue;
        snapshot.values[quantity] =
            next + region_index(padded, own[0].first, own[1].first, own[2].first);
        for (int32_t k = along[2].first; k < along[2].end; k++)
            for (int32_t j = along[1].first; j < along[1].end; j++)
                for (int32_t i = along[0].first; i < along[0].end; i++)
                    *next++ = held_value(&contest->made->snapshot, &snapshot.blocks, quantity,
                                         (int32_t[3]){i, j, k});
    }
    const struct measures found = measure_and_write(&snapshot, contest->folder);
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the same to the bit
    contest->differences += memcmp(&found, &contest->expected, sizeof found) != 0;
    free(values);
}

static struct contents take_file(const char *folder, const char *name) {
    struct contents file;
    struct path path;
    struct error error;
    cr_assert_eq(file_read(folder, name, &file, &error), STATUS_OK);
    cr_assert(path_join(folder, name, &path, &error) == STATUS_OK && unlink(path.text) == 0);
    return file;
}

static void expect_same_when_cut(struct synthetic *made, const int32_t parts[3]) {
    static const char *const names[] = {"frame_0000.png", "fields_0000.vti", "fields.pvd",
                                        "outline.csv"};
    char folders[2][32] = {"/tmp/eulbfs-whole-XXXXXX", "/tmp/eulbfs-cut-XXXXXX"};
    cr_assert(mkdtemp(folders[0]) && mkdtemp(folders[1]));
    for (enum quantity quantity = QUANTITY_TEMPERATURE; quantity < QUANTITY_COUNT; quantity++)
        for (size_t cell = 0; quantity != QUANTITY_BODY && cell < made->count; cell++)
            made->values[quantity][cell] = 20 * sin((double)(cell * quantity));
    struct contest contest = {made, parts, folders[1],
                              measure_and_write(&made->snapshot, folders[0]), 0};
    thread_ranks_run(parts[0] * parts[1] * parts[2], measure_block, &contest);
    cr_expect_eq(contest.differences, 0, "in %d x %d x %d", parts[0], parts[1], parts[2]);
    for (size_t n = 0; n < sizeof names / sizeof *names; n++) {
        const struct contents whole = take_file(folders[0], names[n]);
        const struct contents cut = take_file(folders[1], names[n]);
        cr_expect(whole.size == cut.size && memcmp(whole.bytes, cut.bytes, cut.size) == 0,
                  "%s in %d x %d x %d", names[n], parts[0], parts[1], parts[2]);
        free(whole.bytes);
        free(cut.bytes);
    }
    cr_expect(rmdir(folders[0]) == 0 && rmdir(folders[1]) == 0);
    synthetic_free(made);
}

Test(parallel_output, a_revolved_drop_in_the_thinnest_blocks) {
    struct synthetic *made = synthetic_create(21, 17, 1);
    synthetic_revolve(made);
    synthetic_draw(made, (struct figure){.centre = {0, -2}, .radius = 16.6});
    synthetic_freeze(made, 7.7, 0.1);
    expect_same_when_cut(made, (int32_t[3]){5, 4, 1});
}

Test(parallel_output, drops_across_a_periodic_side_on_thin_ice) {
    struct synthetic *made = synthetic_create(50, 23, 1);
    made->spec.boundary[SIDE_LEFT].type = made->spec.boundary[SIDE_RIGHT].type = BOUNDARY_PERIODIC;
    for (int32_t n = 0; n < 3; n++)
        synthetic_draw(made, (struct figure){.centre = {25.0 * n - 3, 2}, .radius = 9.4});
    synthetic_freeze(made, 0.3, 0);
    expect_same_when_cut(made, (int32_t[3]){3, 2, 1});
}

Test(parallel_output, a_drop_in_three_dimensions) {
    for (int32_t mirrored = 0; mirrored < 2; mirrored++) {
        struct synthetic *made = synthetic_create(19, 13, 16);
        made->spec.boundary[SIDE_BACK].type = mirrored ? BOUNDARY_SYMMETRY : BOUNDARY_WALL;
        synthetic_draw(made, (struct figure){.centre = {9.1, 1, mirrored ? 0 : 8}, .radius = 7.2});
        synthetic_freeze(made, 5.6, 0);
        expect_same_when_cut(made, (int32_t[3]){2, 2, 2});
    }
}

Test(parallel_output, a_freezing_drop_on_a_body_across_the_cuts) {
    struct synthetic *made = synthetic_create(19, 13, 16);
    made->spec.boundary[SIDE_LEFT].type = made->spec.boundary[SIDE_RIGHT].type = BOUNDARY_PERIODIC;
    synthetic_draw(made, (struct figure){.centre = {6.1, 4, 8}, .radius = 7.2});
    synthetic_freeze(made, 5.6, 0);
    synthetic_add_body(made, "cylinder { from = { -9, 5, 7 }, to = { 30, 7, 8 }, radius = 3 }",
                       true);
    expect_same_when_cut(made, (int32_t[3]){2, 2, 2});
}

struct census {
    int32_t cells[3], parts[3];
    atomic_int wrong;
};

// Every cell holds its own number, which goes to the first rank and back.
static void pass_numbers(const struct ranks *ranks, void *context) {
    struct census *census = context;
    const struct blocks blocks = blocks_make(ranks, census->cells, census->parts);
    const struct region whole = region_of(census->cells);
    struct funnel funnel;
    struct error error;
    cr_assert_eq(funnel_open(&blocks, whole, sizeof(size_t), &funnel, &error), STATUS_OK);
    size_t next = 0;
    while (funnel_next(&funnel)) {
        const struct range *part = funnel.part.along;
        size_t *values = funnel.part_values;
        size_t total = 0;
        for (int32_t k = part[2].first; k < part[2].end; k++)
            for (int32_t j = part[1].first; j < part[1].end; j++)
                for (int32_t i = part[0].first; i < part[0].end; i++)
                    total += *values++ = region_index(whole, i, j, k);
        funnel_gather(&funnel);
        for (size_t n = 0; ranks_first(ranks) && n < region_size(funnel.slab); n++)
            census->wrong += ((size_t *)funnel.slab_values)[n]++ != next++;
        funnel_scatter(&funnel);
        for (size_t n = 0; n < region_size(funnel.part); n++)
            total -= ((size_t *)funnel.part_values)[n] - 1;
        census->wrong += total != 0 || region_size(funnel.slab) > FUNNEL_CELLS;
    }
    census->wrong += ranks_first(ranks) && next != region_size(whole);
    funnel_close(&funnel);
}

Test(parallel_output, large_arrays_pass_in_order_in_small_slabs) {
    struct census censuses[] = {
        {{70001, 3, 1}, {3, 1, 1}, 0}, {{301, 299, 2}, {2, 3, 1}, 0}, {{51, 50, 61}, {1, 2, 3}, 0}};
    for (size_t n = 0; n < sizeof censuses / sizeof *censuses; n++) {
        const int32_t *parts = censuses[n].parts;
        thread_ranks_run(parts[0] * parts[1] * parts[2], pass_numbers, &censuses[n]);
        cr_expect_eq(censuses[n].wrong, 0);
    }
}
