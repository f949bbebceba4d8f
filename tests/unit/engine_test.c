#include "runtime/grid/engine.h"
#include "tests/unit/patience.h"
#include "tests/unit/scramble.h"
#include "tests/unit/stepping.h"

#include <criterion/criterion.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

TestSuite(engine, .timeout = PATIENCE);

// The engine and the plain evaluation, side by side.
struct pair {
    struct scramble model;
    struct team *team;
    struct engine *engine;
    ptrdiff_t cell_count;
    double *states[3];
    struct scramble_side sides[GRID_SIDE_COUNT];
};

static double *random_values(ptrdiff_t count, uint64_t seed) {
    double *values = calloc((size_t)count * SCRAMBLE_FIELDS + 1, sizeof *values);
    for (ptrdiff_t n = 0; seed != 0 && n < count * SCRAMBLE_FIELDS; n++)
        values[n] = scramble_fraction(scramble_hash(seed, (double)n));
    return values;
}

static ptrdiff_t index_of(const struct pair *pair, ptrdiff_t cell) {
    const int32_t *cells = pair->model.grid.cells;
    const int32_t n = (int32_t)cell;
    return layout_index(engine_layout(pair->engine), n % cells[0], n / cells[0] % cells[1],
                        n / cells[0] / cells[1]);
}

static struct pair *pair_in(bool mixed, struct grid grid, uint64_t stencils, int32_t threads) {
    struct pair *pair = calloc(1, sizeof *pair);
    struct error error;
    scramble_make(&pair->model, &grid, stencils);
    pair->model.set.variant.mixed = mixed;
    pair->team = team_create(threads);
    cr_assert_eq(engine_create(&pair->model.set, &grid, pair->team, &pair->engine, &error),
                 STATUS_OK, "%s", error.message);
    engine_set_parameters(pair->engine, pair->model.parameters);
    pair->cell_count = (ptrdiff_t)grid.cells[0] * grid.cells[1] * grid.cells[2];
    for (int32_t buffer = 0; buffer < 3; buffer++)
        pair->states[buffer] = random_values(pair->cell_count, 1);
    for (int32_t field = 0; field < SCRAMBLE_FIELDS; field++)
        for (ptrdiff_t n = 0; n < pair->cell_count; n++)
            engine_field(pair->engine, ENGINE_STATE, field)[index_of(pair, n)] =
                pair->states[0][field * pair->cell_count + n];
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        const struct boundary *boundary = engine_boundary(pair->engine, side);
        const ptrdiff_t count = boundary->count;
        pair->sides[side] = (struct scramble_side){random_values(count, 2 + (uint64_t)side),
                                                   random_values(count, 0), random_values(count, 0),
                                                   random_values(count, 0)};
        if (boundary->inputs)
            memcpy(boundary->inputs, pair->sides[side].inputs,
                   (size_t)count * SCRAMBLE_FIELDS * sizeof(double));
    }
    return pair;
}

static struct pair *pair_create(struct grid grid, uint64_t stencils, int32_t threads) {
    return pair_in(false, grid, stencils, threads);
}

static void pair_free(struct pair *pair) {
    for (int32_t buffer = 0; buffer < 3; buffer++)
        free(pair->states[buffer]);
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        free(pair->sides[side].inputs);
        free(pair->sides[side].memory);
        free(pair->sides[side].next_memory);
        free(pair->sides[side].crossed);
    }
    engine_free(pair->engine);
    team_free(pair->team);
    free(pair);
}

static void plain_step(struct pair *pair, double duration) {
    double **states = pair->states;
    scramble_stage(&pair->model, pair->sides, states[0], states[0], 1, duration / 6, states[1]);
    scramble_stage(&pair->model, pair->sides, states[1], states[0], 0.25, duration / 6, states[2]);
    scramble_stage(&pair->model, pair->sides, states[2], states[0], 2.0 / 3, duration * 2 / 3,
                   states[0]);
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++)
        memcpy(pair->sides[side].memory, pair->sides[side].next_memory,
               (size_t)engine_boundary(pair->engine, side)->count * SCRAMBLE_FIELDS *
                   sizeof(double));
}

static int32_t count_differences(struct pair *pair, enum engine_buffer buffer) {
    int32_t differences = 0;
    for (int32_t field = 0; field < SCRAMBLE_FIELDS; field++)
        for (ptrdiff_t n = 0; n < pair->cell_count; n++)
            differences += engine_field(pair->engine, buffer, field)[index_of(pair, n)] !=
                           pair->states[buffer][field * pair->cell_count + n];
    return differences;
}

static int32_t count_wrong_sums(const struct pair *pair) {
    int32_t wrong = 0;
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        const struct boundary *boundary = engine_boundary(pair->engine, side);
        for (ptrdiff_t n = 0; n < BOUNDARY_FLUX_COUNT * boundary->count; n++)
            wrong += !(fabs(boundary->crossed[n] - pair->sides[side].crossed[n]) < 1e-14);
    }
    return wrong;
}

static void take_two_steps(void *context) {
    struct pair *pair = context;
    cr_expect(engine_step(pair->engine, 0.5));
    cr_expect(engine_step(pair->engine, 0.25));
}

// The second step reads what the walls remember from the first.
static void expect_plain_result_in(bool mixed, struct grid grid, uint64_t stencils,
                                   int32_t threads) {
    struct pair *pair = pair_in(mixed, grid, stencils, threads);
    team_gather(pair->team, take_two_steps, pair);
    plain_step(pair, 0.5);
    plain_step(pair, 0.25);
    const int32_t cells = count_differences(pair, ENGINE_STATE);
    const int32_t sums = count_wrong_sums(pair);
    cr_expect(cells == 0 && sums == 0,
              "%d values and %d sums differ: %d x %d x %d, sides %d%d %d%d %d%d, stencils %d, %d "
              "threads, %s",
              cells, sums, grid.cells[0], grid.cells[1], grid.cells[2], grid.sides[0],
              grid.sides[1], grid.sides[2], grid.sides[3], grid.sides[4], grid.sides[5],
              (int32_t)stencils, threads, mixed ? "mixed" : "double");
    pair_free(pair);
}

static void expect_plain_result(struct grid grid, uint64_t stencils, int32_t threads) {
    expect_plain_result_in(false, grid, stencils, threads);
    expect_plain_result_in(true, grid, stencils, threads);
}

// Bit a of `periodic` makes axis a periodic; half of the other sides are walls.
static struct grid make_grid(int32_t dimensions, const int32_t cells[3], uint32_t periodic,
                             uint64_t seed) {
    static const enum grid_side kinds[] = {GRID_WALL, GRID_SYMMETRY, GRID_WALL, GRID_OUTLET};
    struct grid grid = {.dimensions = dimensions, .cells = {cells[0], cells[1], cells[2]}};
    for (uint32_t side = 0; side < GRID_SIDE_COUNT; side++)
        grid.sides[side] = periodic >> side / 2 & 1U
                               ? GRID_PERIODIC
                               : kinds[(int32_t)(4 * scramble_fraction(scramble_hash(seed, side)))];
    return grid;
}

static void expect_plain_results(int32_t dimensions, const int32_t (*shapes)[3], size_t count) {
    uint64_t seed = 0;
    for (size_t shape = 0; shape < count; shape++)
        for (uint32_t periodic = 0; periodic < 1U << (uint32_t)dimensions; periodic++)
            for (int32_t lopsided = 0; lopsided < 2; lopsided++) {
                seed++;
                expect_plain_result(make_grid(dimensions, shapes[shape], periodic, seed),
                                    lopsided ? seed : 0, 1 + (int32_t)((seed + shape) % 5));
            }
}

Test(engine, steps_equal_a_plain_evaluation_in_two_dimensions) {
    enum { WIDEST = KERNEL_PITCH - KERNEL_OVERRUN };
    static const int32_t shapes[][3] = {
        {1, 1, 1},    {2, 2, 1},    {3, 5, 1},      {4, 40, 1},         {1, 9, 1},
        {8, 3, 1},    {21, 13, 1},  {17, 1, 1},     {64, 2, 1},         {400, 1, 1},
        {167, 24, 1}, {243, 14, 1}, {WIDEST, 9, 1}, {WIDEST + 1, 7, 1}, {2 * WIDEST + 13, 3, 1}};
    expect_plain_results(2, shapes, sizeof shapes / sizeof shapes[0]);
}

Test(engine, steps_equal_a_plain_evaluation_in_three_dimensions) {
    static const int32_t shapes[][3] = {{1, 1, 1}, {2, 3, 2}, {5, 1, 6},
                                        {3, 7, 1}, {9, 5, 4}, {259, 2, 2}};
    expect_plain_results(3, shapes, sizeof shapes / sizeof shapes[0]);
}

Test(engine, a_tall_grid_is_swept_in_bands) {
    expect_plain_result(make_grid(3, (int32_t[3]){250, 40, 2}, 0, 1), 0, 1);
    expect_plain_result(make_grid(3, (int32_t[3]){61, 150, 2}, 3, 2), 5, 1);
}

Test(engine, the_widest_tiles_fit_their_rows) {
    const int32_t cells[3] = {3 * (KERNEL_PITCH - KERNEL_OVERRUN), 5, 1};
    for (uint32_t periodic = 0; periodic < 2; periodic++)
        expect_plain_result(make_grid(2, cells, periodic, 1), 0, 1);
}

Test(engine, a_lone_stage_changes_only_its_output) {
    struct pair *pair = pair_create(make_grid(2, (int32_t[3]){13, 9, 1}, 1, 3), 0, 2);
    engine_stage(pair->engine, ENGINE_STATE, ENGINE_SPARE, 1);
    engine_stage(pair->engine, ENGINE_SPARE, ENGINE_SECOND_SPARE, 0.5);
    double **states = pair->states;
    scramble_stage(&pair->model, pair->sides, states[0], states[0], 1, 0, states[1]);
    scramble_stage(&pair->model, pair->sides, states[1], states[0], 0.5, 0, states[2]);
    for (enum engine_buffer buffer = 0; buffer < ENGINE_BUFFER_COUNT; buffer++)
        cr_expect_eq(count_differences(pair, buffer), 0);
    cr_expect_eq(count_wrong_sums(pair), 0);
    pair_free(pair);
}

Test(engine, observing_converts_units_and_leaves_the_run_alone) {
    struct pair *pair =
        pair_create(make_grid(2, (int32_t[3]){KERNEL_PITCH + 11, 5, 1}, 3, 1), 0, 2);
    for (int32_t step = 0; step < 3; step++) {
        struct observation observations[SCRAMBLE_OBSERVED];
        for (int32_t field = 0; field < SCRAMBLE_OBSERVED; field++)
            observations[field] = (struct observation){.scale = 2, .offset = field};
        engine_observe(pair->engine, observations);
        int32_t wrong = 0;
        for (int32_t field = 0; field < SCRAMBLE_OBSERVED; field++)
            for (ptrdiff_t n = 0; n < pair->cell_count; n++) {
                const double raw =
                    field * pair->states[0][n] + pair->states[0][pair->cell_count + n];
                wrong += !(fabs(observations[field].values[index_of(pair, n)] - field - 2 * raw) <
                           1e-14);
            }
        cr_expect_eq(wrong, 0);
        engine_step(pair->engine, 1);
        plain_step(pair, 1);
    }
    pair_free(pair);
}

Test(engine, finds_a_value_beyond_its_limit_in_any_cell) {
    static const double bad_values[] = {NAN, -NAN, INFINITY, 20, -20};
    for (int32_t cell = 0; cell < 38; cell++) {
        struct pair *pair = pair_create(make_grid(2, (int32_t[3]){19, 2, 1}, 0, 1), 0, 1);
        engine_field(pair->engine, ENGINE_STATE, cell % 2)[index_of(pair, cell)] =
            bad_values[cell % 5];
        cr_expect_not(engine_step(pair->engine, 1));
        const struct violation worst = engine_worst_violation(pair->engine);
        cr_expect(worst.field == cell % 2 && worst.cell[0] + 19 * worst.cell[1] == cell);
        pair_free(pair);
    }
}

Test(engine, restores_the_floating_point_mode) {
    struct pair *pair = pair_create(make_grid(2, (int32_t[3]){4, 4, 1}, 0, 1), 0, 1);
    engine_step(pair->engine, 1);
    const volatile double smallest = DBL_MIN;
    cr_expect(smallest / 4 > 0);
    pair_free(pair);
}

static void expect_refusal(const struct scramble *model, const char *words) {
    struct engine *engine;
    struct error error;
    cr_assert_eq(engine_create(&model->set, &model->grid, NULL, &engine, &error), STATUS_BAD_INPUT);
    cr_expect(strstr(error.message, words), "%s", error.message);
}

Test(engine, refuses_what_it_cannot_run) {
    struct scramble model;
    struct grid grid = make_grid(3, (int32_t[3]){INT32_MAX, INT32_MAX, INT32_MAX}, 0, 1);
    scramble_make(&model, &grid, 0);
    expect_refusal(&model, "GB of memory");

    grid = make_grid(2, (int32_t[3]){8, 8, 1}, 0, 1);
    scramble_make(&model, &grid, 0);
    model.reads[5][0].last_x = 2;
    expect_refusal(&model, "beyond a side");
    model.reads[5][0].last_x = 9;
    expect_refusal(&model, "too far away");
    model.reads[5][0].pass = 5;
    expect_refusal(&model, "earlier passes");
}

Test(engine, memory_per_cell_meets_its_budget) {
    const struct kernel_set plane = {.state = {.count = 5}, .observed = {.count = 9}};
    const struct kernel_set space = {.state = {.count = 6}, .observed = {.count = 10}};
    const struct grid rectangle = make_grid(2, (int32_t[3]){50, 100, 1}, 3, 1);
    const struct grid cube = make_grid(3, (int32_t[3]){50, 50, 50}, 7, 1);
    cr_expect(engine_memory(&plane, &rectangle) <= 200 * 50 * 100);
    cr_expect(engine_memory(&space, &cube) <= 320 * 50 * 50 * 50);
}
