// Whole cases on refined grids.
#include "runtime/levels/stock.h"
#include "runtime/output/file.h"
#include "runtime/solver/conduction.h"
#include "tests/unit/patience.h"
#include "tests/unit/thread_ranks.h"
#include "tests/unit/trial.h"

#include <stdatomic.h>
#include <stdlib.h>

TestSuite(levels, .timeout = PATIENCE);

// A drop of radius 5 cells is thrown, so that the boxes must move. The gas is heavy and conducts
// well, so that much crosses the seams.
static const char THROW[] =
    "local p = parameters { form = 'planar', levels = 3, wall = -5, open = true, plate = false,\n"
    "  bubble = false, speed = 0.6, fall = 9.81, width = 3, insulated = false }\n"
    "local deep, round = p.form == 'deep', p.form == 'axisymmetric'\n"
    "local function of(x, y, z) return deep and { x, y, z } or { x, y } end\n"
    "local n, h = deep and of(32, 48, 32) or of(96, 96), 0.05 * mm\n"
    "local ball = sphere { radius = 5 * h,\n"
    "  center = of(round and 0 or deep and 10 * h or 42 * h, (deep and 13 or 26) * h, 0) }\n"
    "local sides = { bottom = { temperature = p.wall, substrate = p.plate and\n"
    "  { material = 'glass', thickness = 1 * mm } }, top = p.open and 'outlet' or 'wall' }\n"
    "if not round then sides.left, sides.right = 'periodic', 'periodic' end\n"
    "if p.insulated then sides.bottom = 'wall' end\n"
    "if deep then sides.back = 'symmetry' end\n"
    "local case = { model = 'allen_cahn',\n"
    "  domain = { size = of(n[1] * h, n[2] * h, deep and n[3] * h), cells = n,\n"
    "    geometry = round and p.form or nil },\n"
    "  material = { surface_tension = 0.02, liquid = { density = 1000, viscosity = 2e-3,\n"
    "    heat_capacity = 4000, conductivity = 20 } },\n"
    "  gas = { density = 20, viscosity = 1e-4, heat_capacity = 1000, conductivity = 0.2 },\n"
    "  gravity = of(0, -p.fall, 0), boundary = sides,\n"
    "  initial = { liquid = p.bubble and outside(ball) or ball, temperature = 20, settle = false,\n"
    "    velocity = of(round and 0 or p.speed, deep and p.speed or -p.speed, 0) },\n"
    "  numerics = { levels = p.levels, mach = 0.15, interface_width = p.width },\n"
    "  stop = { time = 1 } }\n"
    "if p.insulated then case.material = materials.water:with { surface_tension = 0.02 } end\n"
    "return case";

static struct trial start(const char *const *settings, const struct ranks *ranks, int32_t threads) {
    return trial_start(must_load_text(THROW, settings),
                       (struct solver_options){.ranks = ranks, .threads = threads});
}

static struct trial start_two_drops(const char *const *settings, const struct ranks *ranks,
                                    int32_t threads) {
    struct contents text;
    struct error error;
    cr_assert_eq(file_read("tests/fixtures", "two_drops.lua", &text, &error), STATUS_OK, "%s",
                 error.message);
    struct case_spec *spec = must_load_text(text.bytes, settings);
    free(text.bytes);
    return trial_start(spec, (struct solver_options){.ranks = ranks, .threads = threads});
}

static int32_t finest_boxes(const struct trial *trial) {
    return trial->solver->levels.nest.at[0].count;
}

// Returns how often the boxes moved.
static int32_t advance(const struct trial *trial, int32_t steps) {
    const double until = solver_time(trial->solver) + steps * setup_step(trial->solver->setup);
    int32_t moves = 0;
    while (solver_time(trial->solver) < until) {
        const struct nest before = trial->solver->levels.nest;
        trial_step(trial, until, 10);
        moves += memcmp(&before, &trial->solver->levels.nest, sizeof before) != 0;
    }
    return moves;
}

static struct view view_all(const struct trial *trial) {
    struct view view;
    struct error error;
    cr_assert_eq(view_open(&view, solver_snapshot(trial->solver), region_of(trial->spec->cells),
                           VIEW_ALL, &error),
                 STATUS_OK);
    return view;
}

static double largest_departure(const struct trial *trial, enum quantity quantity, double from) {
    struct view view = view_all(trial);
    double largest = 0;
    for (int32_t k = 0; k < trial->spec->cells[2]; k++)
        for (int32_t j = 0; j < trial->spec->cells[1]; j++)
            for (int32_t i = 0; i < trial->spec->cells[0]; i++) {
                const double departure =
                    fabs(snapshot_at(&view.snapshot, quantity, i, j, k) - from);
                largest = departure <= largest ? largest : departure;
            }
    view_close(&view);
    return largest;
}

static const char *const FORMS[][2] = {
    {"form=planar", "levels=3"}, {"form=axisymmetric", "levels=3"}, {"form=deep", "levels=2"}};

static double total_of(const double *by_side) {
    double total = 0;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        total += by_side[side];
    return total;
}

// A wide surface has a tail that reaches well into the coarse levels.
Test(levels, mass_is_kept_across_seams_and_moves) {
    for (int32_t form = 0; form < 3; form++) {
        const struct trial trial = start((const char *[]){FORMS[form][0], FORMS[form][1],
                                                          form == 2 ? "width=3" : "width=4", NULL},
                                         NULL, 1);
        const double before = trial_totals(&trial).mass;
        cr_expect(advance(&trial, form == 2 ? 45 : 160) > 0, "%s", FORMS[form][0]);
        const double gain = trial_totals(&trial).mass - before;
        const double entered = total_of(solver_inflow(trial.solver).mass);
        cr_expect(fabs(gain - entered) < 1e-14 * before, "%s: %g", FORMS[form][0],
                  (gain - entered) / before);
        trial_close(&trial);
    }
}

Test(levels, boxes_part_and_merge_with_their_drops_and_keep_the_mass) {
    for (int32_t run = 0; run < 6; run++) {
        const bool meet = run % 2;
        const char *const *form = FORMS[run / 2];
        const struct trial trial =
            start_two_drops((const char *[]){form[0], form[1], meet ? "speed=-0.8" : "speed=0.8",
                                             meet ? "apart=80" : "apart=56", "probed=false", NULL},
                            NULL, 1);
        const double before = trial_totals(&trial).mass;
        cr_expect_eq(finest_boxes(&trial), meet ? 2 : 1, "%s at the start", form[0]);
        while (finest_boxes(&trial) == (meet ? 2 : 1) &&
               solver_time(trial.solver) < trial.spec->stop_time)
            advance(&trial, 20);
        cr_expect_eq(finest_boxes(&trial), meet ? 1 : 2, "%s at the end", form[0]);
        const double gain = trial_totals(&trial).mass - before;
        const double entered = total_of(solver_inflow(trial.solver).mass);
        cr_expect(fabs(gain - entered) < 1e-14 * before, "%s: %g", form[0],
                  (gain - entered) / before);
        trial_close(&trial);
    }
}

static void count_cells(void *context, int32_t thread, const struct range box[3]) {
    (void)thread;
    *(size_t *)context += region_size((struct region){{box[0], box[1], box[2]}});
}

Test(levels, the_gas_between_two_drops_is_not_swept_at_the_finest_spacing) {
    const struct trial trial = start_two_drops((const char *[]){"apart=125", NULL}, NULL, 1);
    const struct levels *levels = &trial.solver->levels;
    size_t swept = 0;
    engine_share(levels->at[0].engine, count_cells, &swept);
    cr_expect(swept > 0 && 2 * swept < region_size(boxes_hull(&levels->nest.at[0])), "%zu", swept);
    trial_close(&trial);
}

// Observed fields overlay the spare buffers, which may hold anything.
Test(levels, a_snapshot_has_no_material_between_its_boxes) {
    const struct trial trial = start_two_drops((const char *[]){"apart=125", NULL}, NULL, 1);
    const struct level *finest = trial.solver->levels.at;
    const struct layout *layout = engine_layout(finest->engine);
    const int32_t middle[2] = {finest->grid.cells[0] / 2, finest->grid.cells[1] / 2};
    for (enum engine_buffer spare = ENGINE_SPARE; spare < ENGINE_BUFFER_COUNT; spare++)
        for (int32_t field = 0; field < trial.solver->levels.set->state.count; field++)
            engine_field(finest->engine, spare,
                         field)[layout_index(layout, middle[0], middle[1], 0)] = 1;
    solver_forget_snapshot(trial.solver);
    const int32_t *offset = finest->grid.offset;
    cr_expect_eq(trial_at(&trial, QUANTITY_MATERIAL, offset[0] + middle[0], offset[1] + middle[1]),
                 0);
    trial_close(&trial);
}

static void add_heating(struct solver *solver) {
    const struct levels *levels = &solver->levels;
    const struct kernel_names *state = &levels->set->state;
    for (const struct level *level = levels->at; level < levels->at + levels->nest.count; level++) {
        double *energy =
            engine_field(level->engine, ENGINE_STATE, kernel_find_name(state, "energy"));
        const double *heating =
            engine_field(level->engine, ENGINE_STATE, kernel_find_name(state, "heating"));
        const struct layout *layout = engine_layout(level->engine);
        for (ptrdiff_t n = 0; n < layout->field_stride - layout->origin; n++)
            energy[n] += heating[n];
    }
}

// Gives each side's sums and memory a number of their own, or adds them up.
static double mark_sides(const struct levels *levels, bool writes) {
    double sum = 0;
    for (const struct level *level = levels->at; level < levels->at + levels->nest.count; level++)
        for (int32_t side = 0; side < 4; side++) {
            const struct boundary *wall = engine_boundary(level->engine, side);
            const bool is_finest = level == levels->at;
            const int32_t remembered =
                is_finest && wall->memory ? levels->set->wall_memory.count : 0;
            for (int32_t n = 0; wall->count > 0 && n < level->grid.cells[wall->axes[0]]; n++)
                for (int32_t field = -1; field < remembered; field++) {
                    double *value =
                        (field < 0 ? wall->crossed : wall->memory + field * wall->count) +
                        boundary_point(wall, n, 0);
                    *value = writes ? is_finest * (1 + side) : *value;
                    sum += *value;
                }
        }
    return sum;
}

Test(levels, a_side_keeps_its_sums_and_memory_through_a_move) {
    const struct trial trial =
        start((const char *[]){FORMS[1][0], FORMS[1][1], "fall=0", NULL}, NULL, 1);
    struct levels *levels = &trial.solver->levels;
    const double before = mark_sides(levels, true);
    const struct nest same = levels->nest;
    struct error error;
    cr_assert_eq(stock_move(levels, &same, &error), STATUS_OK);
    cr_expect(before > 0 && fabs(mark_sides(levels, false) / before - 1) < 1e-12);
    trial_close(&trial);
}

// Conduction alone, since the flow's slight compression makes a little heat on any grid.
Test(levels, energy_is_kept_across_seams_and_moves_and_into_a_substrate) {
    for (int32_t run = 0; run < 6; run++) {
        const int32_t form = run % 3;
        const char *settings[] = {FORMS[form][0],
                                  FORMS[form][1],
                                  "plate=true",
                                  "speed=0",
                                  run < 3 ? "fall=0" : "apart=100",
                                  NULL};
        const struct trial trial = (run < 3 ? start : start_two_drops)(settings, NULL, 1);
        struct solver *solver = trial.solver;
        const struct levels *levels = &solver->levels;
        const double before = measure_totals(solver_snapshot(solver)).energy;
        struct error error;
        for (int32_t step = 0; step < 30; step++) {
            enum conduction_outcome outcome;
            const double duration = solver->heat_step;
            cr_assert_eq(conduction_step(solver, duration, &outcome, &error), STATUS_OK);
            if (outcome == CONDUCTION_DONE)
                add_heating(solver);
            if (step % 10 == 5) {
                struct nest needed = {levels->nest.count, {levels->nest.at[0]}};
                needed.at[0].each[0].along[1].first = step == 15 ? 10 : 0;
                needed.at[0].each[0].along[1].end += step == 15 ? -4 : 6;
                const struct nest moved = nest_around(&levels->space, &needed);
                cr_assert_eq(stock_move(&solver->levels, &moved, &error), STATUS_OK);
                cr_assert_eq(solver_adopt_levels(solver, duration, &error), STATUS_OK);
            }
        }
        solver_forget_snapshot(solver);
        const double gain = measure_totals(solver_snapshot(solver)).energy - before;
        const double entered = total_of(solver_inflow(solver).energy);
        const struct plate *plate = solver->plates[SIDE_BOTTOM].plate;
        cr_expect(entered < 0 && fabs(gain / entered - 1) < 1e-10, "%s: %g of %g", FORMS[form][0],
                  gain, entered);
        cr_expect(fabs((plate->supplied - plate_stored_heat(plate)) / entered - 1) < 1e-9);
        trial_close(&trial);
    }
}

// Heat rides on the volume's flux, so both must match on a seam. Water's enthalpy is not 0 here.
Test(levels, an_even_temperature_stays_even) {
    for (int32_t form = 0; form < 2; form++) {
        const struct trial trial =
            start((const char *[]){FORMS[form][0], "insulated=true", NULL}, NULL, 1);
        advance(&trial, 100);
        cr_expect(largest_departure(&trial, QUANTITY_TEMPERATURE, 20) < 1e-3, "%g",
                  largest_departure(&trial, QUANTITY_TEMPERATURE, 20));
        trial_close(&trial);
    }
}

static const char DUCT[] =
    "local p = parameters { stepper = 'split' }\n"
    "return { domain = { size = { 3.2 * mm, 38.4 * mm }, cells = { 32, 384 } },\n"
    "  material = 'water', gas = 'air', initial = { liquid = layer { height = 0.4 * mm } },\n"
    "  boundary = { left = 'periodic', right = 'periodic' }, stop = { time = 1 },\n"
    "  numerics = { stepper = p.stepper } }";

static double loudest(const struct snapshot *snapshot, struct range rows) {
    double largest = 0;
    for (int32_t j = rows.first; j < rows.end; j++)
        largest = fmax(largest, fabs(snapshot_at(snapshot, QUANTITY_PRESSURE, 5, j, 0)));
    return largest;
}

// A plane pulse in the air runs out of two boxes, 120 and 160 cells high.
static void expect_no_echo(const char *stepper) {
    const struct nest nest = {3,
                              {boxes_of(region_of((int32_t[3]){32, 120, 1})),
                               boxes_of(region_of((int32_t[3]){16, 80, 1})),
                               boxes_of(region_of((int32_t[3]){8, 96, 1}))}};
    const struct trial trial = trial_start(must_load_text(DUCT, (const char *[]){stepper, NULL}),
                                           (struct solver_options){.nest = &nest});
    const struct levels *levels = &trial.solver->levels;
    struct engine *finest = levels->at[0].engine;
    const struct kernel_names *state = &levels->set->state;
    const struct setup *setup = trial.solver->setup;
    const double cells_a_second = setup->scales.sound_speed / trial.spec->spacing;
    const double cells_a_step = cells_a_second * setup_step(setup);
    for (int32_t j = 0; j < 120; j++)
        for (int32_t i = 0; i < 32; i++) {
            const ptrdiff_t at = layout_index(engine_layout(finest), i, j, 0);
            const double pressure = 1e-7 * exp(-pow((j - 70) / 16.0, 2));
            engine_field(finest, ENGINE_STATE, kernel_find_name(state, "pressure"))[at] = pressure;
            engine_field(finest, ENGINE_STATE, kernel_find_name(state, "momentum_y"))[at] =
                pressure / (cells_a_second * setup->scales.time);
        }
    const double height = 1e-7 * setup_unit(trial.solver->setup, "pressure").scale;
    double echo = 0;
    for (int32_t step = 0; step * cells_a_step < 175; step++) {
        cr_assert(levels_step(levels, 0));
        solver_forget_snapshot(trial.solver);
        if (step * cells_a_step >= 110)
            echo = fmax(echo, loudest(solver_snapshot(trial.solver), (struct range){20, 110}));
    }
    struct view view = view_all(&trial);
    cr_expect(echo < 0.02 * height, "%s: an echo of %g", stepper, echo / height);
    cr_expect(loudest(&view.snapshot, (struct range){220, 270}) > 0.5 * height, "%s", stepper);
    view_close(&view);
    trial_close(&trial);
}

Test(levels, sound_leaves_a_box_without_an_echo) {
    expect_no_echo("stepper=split");
    expect_no_echo("stepper=rk3");
}

Test(levels, cold_air_does_not_stretch_the_finest_box_along_a_plate) {
    static const char COLD[] =
        "return { model = 'allen_cahn', material = 'water', gas = 'air', stop = { time = 1 },\n"
        "  domain = { size = { 10.24 * mm, 2.56 * mm }, cells = { 256, 64 } },\n"
        "  initial = { liquid = sphere { center = { 0, 1 * mm }, radius = 0.5 * mm },\n"
        "    velocity = { 0, -0.2 }, temperature = 5 },\n"
        "  boundary = { left = 'symmetry', top = 'outlet', bottom = { temperature = -30 } } }";
    const struct trial trial = trial_start(must_load_text(COLD, NULL), (struct solver_options){0});
    for (int32_t look = 0; look < 10; look++) {
        advance(&trial, 20);
        cr_assert_lt(boxes_hull(&trial.solver->levels.nest.at[0]).along[0].end, 64);
    }
    trial_close(&trial);
}

// The inlet has a box of its own, and the impulse that starts the flow must cross every seam.
Test(levels, an_inlet_starts_the_gas_beyond_the_seams) {
    static const char BLOWN[] =
        "local h = 0.05 * mm\n"
        "return { model = 'allen_cahn', material = 'water', gas = 'air', stop = { time = 1 },\n"
        "  domain = { size = { 384 * h, 128 * h }, cells = { 384, 128 } },\n"
        "  initial = { liquid = sphere { center = { 64 * h, 14 * h }, radius = 10 * h },\n"
        "    settle = false }, numerics = { levels = parameters { levels = 1 }.levels },\n"
        "  boundary = { right = 'outlet',\n"
        "    top = { type = 'inlet', velocity = { 0, -0.3 }, liquid = false } } }";
    const struct case_probe probe = {"", PROBE_VELOCITY_X, {16e-3, 3e-3, 0}};
    double speeds[2];
    for (int32_t n = 0; n < 2; n++) {
        const struct trial trial =
            trial_start(must_load_text(BLOWN, (const char *[]){n ? "levels=3" : "levels=1", NULL}),
                        (struct solver_options){.threads = 1});
        cr_expect_eq(finest_boxes(&trial), 1 + n);
        speeds[n] = measure_probe(solver_snapshot(trial.solver), &probe);
        trial_close(&trial);
    }
    cr_expect(speeds[0] > 0.7 && fabs(speeds[1] / speeds[0] - 1) < 1e-3, "%.6f, not %.6f",
              speeds[1], speeds[0]);
}

struct outcome {
    struct totals totals;
    struct solver_inflow inflow;
    double probes[3], cell_sum;
};

struct contest {
    struct trial (*start)(const char *const *settings, const struct ranks *ranks, int32_t threads);
    const char *const *settings;
    int32_t steps, threads;
    struct outcome expected;
    atomic_int differences;
};

static struct outcome outcome_of(const struct contest *contest, const struct ranks *ranks) {
    const struct trial trial = contest->start(contest->settings, ranks, contest->threads);
    cr_expect(advance(&trial, contest->steps) > 0);
    const struct snapshot *snapshot = solver_snapshot(trial.solver);
    const double *size = trial.spec->size;
    struct outcome outcome = {measure_totals(snapshot), solver_inflow(trial.solver), {0}, 0};
    for (int32_t n = 0; n < 3; n++)
        outcome.probes[n] = measure_probe(
            snapshot,
            &(struct case_probe){"", PROBE_SPEED, {size[0] * n / 2, size[1] * (n + 1) / 4, 0}});
    struct view view = view_all(&trial);
    outcome.cell_sum = measure_totals(&view.snapshot).kinetic_energy;
    view_close(&view);
    trial_close(&trial);
    return outcome;
}

static void compete(const struct ranks *ranks, void *context) {
    struct contest *contest = context;
    const struct outcome outcome = outcome_of(contest, ranks);
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the same to the bit
    contest->differences += memcmp(&outcome, &contest->expected, sizeof outcome) != 0;
}

// Seven ranks cannot share the smaller boxes.
static void hold_contest(struct contest contest, int32_t ranks) {
    const char *const *settings = contest.settings;
    contest.threads = 1;
    contest.expected = outcome_of(&contest, NULL);
    contest.threads = 3;
    compete(NULL, &contest);
    cr_expect_eq(contest.differences, 0, "%s on threads", settings[0]);
    contest.threads = 1;
    thread_ranks_run(ranks, compete, &contest);
    cr_expect_eq(contest.differences, 0, "%s on %d ranks", settings[0], ranks);
}

static void expect_same_however_shared(const char *const *settings, int32_t steps, int32_t ranks) {
    hold_contest((struct contest){.start = start, .settings = settings, .steps = steps}, ranks);
}

// Some of the ranks lie between the drops.
Test(levels, threads_and_ranks_change_nothing_with_several_boxes) {
    static const char *const settings[][5] = {{"form=planar", "apart=100", "plate=true"},
                                              {"form=axisymmetric", "apart=56"},
                                              {"bubbles=true", "apart=100"},
                                              {"form=deep", "levels=2", "apart=90", "speed=-0.8"}};
    for (int32_t n = 0; n < 4; n++)
        hold_contest((struct contest){.start = start_two_drops,
                                      .settings = settings[n],
                                      .steps = n < 3 ? 130 : 45},
                     n % 2 ? 4 : 6);
}

Test(levels, threads_and_ranks_change_nothing_in_two_dimensions) {
    expect_same_however_shared((const char *[]){"form=planar", "plate=true", NULL}, 100, 4);
    expect_same_however_shared((const char *[]){"form=axisymmetric", NULL}, 100, 7);
    expect_same_however_shared((const char *[]){"bubble=true", "open=false", NULL}, 60, 2);
}

Test(levels, threads_and_ranks_change_nothing_in_three_dimensions) {
    expect_same_however_shared((const char *[]){"form=deep", "levels=2", NULL}, 45, 4);
}
