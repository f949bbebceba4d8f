// An engine that is cut among ranks against the same one whole, on kernels that hash all they read.
#include "runtime/grid/engine.h"
#include "runtime/grid/split.h"
#include "tests/unit/patience.h"
#include "tests/unit/scramble.h"
#include "tests/unit/stepping.h"
#include "tests/unit/thread_ranks.h"

#include <criterion/criterion.h>
#include <stdatomic.h>
#include <string.h>

TestSuite(parallel_engine, .timeout = PATIENCE);

struct contest {
    struct scramble model;
    const int32_t *parts;
    int32_t threads;
    struct engine *whole;
    const double *fields[SCRAMBLE_FIELDS]; // of the whole
    atomic_int differences;
};

static double value_at(uint64_t seed, const double position[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        seed = scramble_hash(seed, position[axis]);
    return scramble_fraction(seed);
}

static void fill(struct engine *engine, const struct grid *grid) {
    for (int32_t field = 0; field < SCRAMBLE_FIELDS; field++) {
        double *values = engine_field(engine, ENGINE_STATE, field);
        const int32_t *first = grid->offset;
        for (int32_t k = 0; k < grid->cells[2]; k++)
            for (int32_t j = 0; j < grid->cells[1]; j++)
                for (int32_t i = 0; i < grid->cells[0]; i++)
                    values[layout_index(engine_layout(engine), i, j, k)] = value_at(
                        (uint64_t)field, (double[]){first[0] + i, first[1] + j, first[2] + k});
    }
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        const struct boundary *wall = engine_boundary(engine, side);
        for (ptrdiff_t n = 0; wall->inputs && n < SCRAMBLE_FIELDS * wall->count; n++) {
            double position[3];
            boundary_position(wall, grid, side, n % wall->count, position);
            wall->inputs[n] = value_at((uint64_t)(n / wall->count), position);
        }
    }
}

// The second step reads what the walls remember from the first.
static struct engine *run(const struct contest *contest, const struct grid *grid,
                          struct team *team) {
    struct engine *engine;
    struct error error;
    cr_assert_eq(engine_create(&contest->model.set, grid, team, &engine, &error), STATUS_OK, "%s",
                 error.message);
    engine_set_parameters(engine, contest->model.parameters);
    fill(engine, grid);
    engine_step(engine, 0.5);
    engine_step(engine, 0.25);
    return engine;
}

static int32_t count_wrong_crossings(const struct boundary *part, const struct boundary *whole,
                                     const struct grid *block) {
    const int32_t *axes = part->axes;
    int32_t wrong = 0;
    for (ptrdiff_t flux = 0; part->count > 0 && flux < BOUNDARY_FLUX_COUNT; flux++)
        for (int32_t row = 0; row < block->cells[axes[1]]; row++)
            for (int32_t n = 0; n < block->cells[axes[0]]; n++)
                wrong += part->crossed[flux * part->count + boundary_point(part, n, row)] !=
                         whole->crossed[flux * whole->count +
                                        boundary_point(whole, block->offset[axes[0]] + n,
                                                       block->offset[axes[1]] + row)];
    return wrong;
}

static void run_block(const struct ranks *ranks, void *context) {
    struct contest *contest = context;
    const struct grid block = split_into(&contest->model.grid, ranks, contest->parts);
    struct team *team = team_create(contest->threads);
    struct engine *engine = run(contest, &block, team);
    const int32_t *first = block.offset;
    for (int32_t field = 0; field < SCRAMBLE_FIELDS; field++)
        for (int32_t k = 0; k < block.cells[2]; k++)
            for (int32_t j = 0; j < block.cells[1]; j++)
                for (int32_t i = 0; i < block.cells[0]; i++)
                    contest->differences +=
                        engine_field(engine, ENGINE_STATE,
                                     field)[layout_index(engine_layout(engine), i, j, k)] !=
                        contest
                            ->fields[field][layout_index(engine_layout(contest->whole),
                                                         first[0] + i, first[1] + j, first[2] + k)];
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++)
        contest->differences += count_wrong_crossings(
            engine_boundary(engine, side), engine_boundary(contest->whole, side), &block);
    engine_free(engine);
    team_free(team);
}

// For each set of periodic axes. Of the other sides, two in three are walls.
static void expect_same_when_cut(const int32_t cells[3], const int32_t parts[3], bool lopsided) {
    static const enum grid_side kinds[] = {GRID_WALL, GRID_SYMMETRY, GRID_WALL,
                                           GRID_WALL, GRID_OUTLET,   GRID_WALL};
    struct grid grid = {.dimensions = cells[2] > 1 ? 3 : 2,
                        .cells = {cells[0], cells[1], cells[2]}};
    for (uint32_t periodic = 0; periodic < 1U << (uint32_t)grid.dimensions; periodic++) {
        for (uint32_t side = 0; side < GRID_SIDE_COUNT; side++)
            grid.sides[side] =
                periodic >> side / 2 & 1U ? GRID_PERIODIC : kinds[(side + periodic) % 6];
        struct contest contest = {.parts = parts, .threads = 1 + (int32_t)periodic % 3};
        scramble_make(&contest.model, &grid, lopsided ? 1 + periodic + (uint32_t)cells[0] : 0);
        struct team *team = team_create(1);
        contest.whole = run(&contest, &grid, team);
        for (int32_t field = 0; field < SCRAMBLE_FIELDS; field++)
            contest.fields[field] = engine_field(contest.whole, ENGINE_STATE, field);
        thread_ranks_run(parts[0] * parts[1] * parts[2], run_block, &contest);
        cr_expect_eq(contest.differences, 0, "%d x %d x %d in %d x %d x %d, periodic %u", cells[0],
                     cells[1], cells[2], parts[0], parts[1], parts[2], periodic);
        engine_free(contest.whole);
        team_free(team);
    }
}

Test(parallel_engine, cuts_change_nothing_in_two_dimensions) {
    static const int32_t cuts[][2][3] = {{{9, 9, 1}, {2, 2, 1}},   {{13, 14, 1}, {3, 3, 1}},
                                         {{21, 31, 1}, {1, 3, 1}}, {{1, 20, 1}, {1, 2, 1}},
                                         {{67, 1, 1}, {3, 1, 1}},  {{59, 45, 1}, {2, 2, 1}}};
    for (size_t n = 0; n < sizeof cuts / sizeof *cuts; n++)
        expect_same_when_cut(cuts[n][0], cuts[n][1], false);
    expect_same_when_cut((int32_t[3]){53, 37, 1}, (int32_t[3]){2, 2, 1}, true);
}

Test(parallel_engine, cuts_change_nothing_in_three_dimensions) {
    expect_same_when_cut((int32_t[3]){9, 8, 9}, (int32_t[3]){2, 2, 2}, false);
    expect_same_when_cut((int32_t[3]){3, 17, 16}, (int32_t[3]){1, 2, 2}, false);
    expect_same_when_cut((int32_t[3]){41, 2, 5}, (int32_t[3]){2, 1, 1}, false);
}

static enum status split_for(int32_t count, int32_t nx, int32_t ny, struct grid *block,
                             struct error *error) {
    const struct grid domain = {.dimensions = 2, .cells = {nx, ny, 1}};
    struct scramble model;
    scramble_make(&model, &domain, 0);
    return split_domain(&model.set, &domain, &(struct ranks){.count = count}, block, error);
}

Test(parallel_engine, the_cut_suits_the_grid) {
    struct grid block;
    struct error error;
    cr_assert_eq(split_for(2, 400, 200, &block, &error), STATUS_OK);
    cr_expect(block.cells[0] == 400 && block.cells[1] == 100);
    cr_assert_eq(split_for(7, 1600, 1, &block, &error), STATUS_OK);
    cr_expect_eq(block.cells[0], 228);
    cr_assert_eq(split_for(1024, 8192, 4096, &block, &error), STATUS_OK);
    cr_expect(block.cells[0] >= 256 && block.cells[1] >= 32);
    cr_assert_eq(split_for(5, 9, 9, &block, &error), STATUS_BAD_INPUT);
    cr_expect(strstr(error.message, "use 4 ranks"), "%s", error.message);
}
