#include "runtime/grid/engine.h"

#include "runtime/base/allowance.h"
#include "runtime/grid/exchange.h"
#include "runtime/grid/memory.h"
#include "runtime/grid/processor.h"
#include "runtime/grid/sweep.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CELLS_ALONG_AXIS = 1 << 29 };

struct engine {
    const struct kernel_set *set;
    struct engine *owner; // of the fields: itself, unless it is a partner
    struct schedule schedule;
    struct layout layout;
    struct boundary boundaries[GRID_SIDE_COUNT];
    double *constants;
    double *fields;
    double *buffers[ENGINE_BUFFER_COUNT]; // at cell (0, 0, 0) of the first field; the owner's
    bool stale_halos[ENGINE_BUFFER_COUNT];
    int32_t stale_statics; // the spare buffers may lack the static fields before this one
    struct exchange *exchange;
    struct team *team;
    int32_t threads;
    struct sweep **sweeps; // by thread
    double *scratch;       // one row of observed or state fields for each thread
};

// Three states, and what more the observed fields need beyond the two spare ones.
static int32_t stored_fields(const struct kernel_set *set) {
    const int32_t spare = 2 * set->state.count;
    return set->state.count + (set->observed.count > spare ? set->observed.count : spare);
}

static ptrdiff_t scratch_size(const struct kernel_set *set) {
    return (ptrdiff_t)stored_fields(set) * KERNEL_PITCH;
}

double engine_memory(const struct kernel_set *set, const struct grid *grid) {
    const double width = grid->cells[0] > MOST_CELLS_ALONG_AXIS
                             ? grid->cells[0]
                             : round_up_to_overrun(grid->cells[0]);
    const double gap = grid_is_physical(grid, 0) && grid_is_physical(grid, 1) ? 0 : KERNEL_OVERRUN;
    return (width + gap) * grid->cells[1] * grid->cells[2] * stored_fields(set) * sizeof(double);
}

enum status engine_check(const struct kernel_set *set, const struct grid *grid, int32_t more_fields,
                         struct error *error) {
    if (grid->dimensions != set->variant.dimensions)
        return fail(error, STATUS_FAILED, "the kernels have %d dimensions, but the grid has %d",
                    set->variant.dimensions, grid->dimensions);
    const double blocks = grid->blocks.ranks ? grid->blocks.ranks->on_machine : 1;
    const double bytes =
        blocks * engine_memory(set, grid) * (1 + (double)more_fields / stored_fields(set));
    if (bytes > allowed_memory())
        return fail(error, STATUS_BAD_INPUT,
                    "%.4g cells need %.3g GB of memory, but this machine or job has %.3g GB",
                    blocks * grid->cells[0] * grid->cells[1] * grid->cells[2], bytes / 1e9,
                    allowed_memory() / 1e9);
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t most = axis < grid->dimensions ? MOST_CELLS_ALONG_AXIS : 1;
        if (grid->cells[axis] < 1 || grid->cells[axis] > most)
            return fail(error, STATUS_BAD_INPUT, "%d cells along %c; 1 to %d are allowed",
                        grid->cells[axis], "xyz"[axis], most);
        if (!grid_is_cut(grid, axis) &&
            grid_is_physical(grid, 2 * axis) != grid_is_physical(grid, 2 * axis + 1))
            return fail(error, STATUS_BAD_INPUT, "only one side along %c is periodic", "xyz"[axis]);
    }
    return STATUS_OK;
}

// A page goes to the memory that is nearest to the thread that first writes it.
static void clear_task(void *context, int32_t index) {
    const struct engine *engine = context;
    const ptrdiff_t stride = engine->layout.field_stride;
    const ptrdiff_t first = stride * index / engine->threads;
    const ptrdiff_t end = stride * (index + 1) / engine->threads;
    for (ptrdiff_t field = 0; field < stored_fields(engine->set); field++)
        memset(engine->fields + field * stride + first, 0, (size_t)(end - first) * sizeof(double));
}

static bool allocate_fields(struct engine *engine) {
    const struct kernel_set *set = engine->set;
    engine->layout = layout_make(&engine->schedule.grid, engine->schedule.halo);
    engine->fields = memory_untouched((size_t)(stored_fields(set) * engine->layout.field_stride));
    if (!engine->fields)
        return false;
    team_round(engine->team, clear_task, engine);
    const ptrdiff_t first[ENGINE_BUFFER_COUNT] = {0, set->state.count,
                                                  stored_fields(set) - set->state.count};
    for (ptrdiff_t buffer = 0; buffer < ENGINE_BUFFER_COUNT; buffer++)
        engine->buffers[buffer] =
            engine->fields + engine->layout.origin + first[buffer] * engine->layout.field_stride;
    return true;
}

static bool allocate_sweeps(struct engine *engine) {
    const struct kernel_set *set = engine->set;
    const struct grid *grid = &engine->schedule.grid;
    engine->sweeps = calloc((size_t)engine->threads, sizeof(struct sweep *));
    engine->scratch = memory_doubles((size_t)(engine->threads * scratch_size(set)));
    engine->constants = memory_doubles((size_t)set->constant_count);
    if (!engine->sweeps || !engine->scratch || !engine->constants)
        return false;
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++)
        if (!boundary_create(set, grid, engine->layout.halo, side, &engine->boundaries[side]))
            return false;
    for (int32_t index = 0; index < engine->threads; index++) {
        engine->sweeps[index] = sweep_create(&engine->schedule, engine->team, index);
        if (!engine->sweeps[index])
            return false;
    }
    engine->exchange = exchange_create(set, grid, &engine->layout, engine->boundaries);
    return engine->exchange != NULL;
}

static enum status create(const struct schedule *schedule, struct engine *owner, struct team *team,
                          struct engine **engine, struct error *error) {
    struct engine *made = calloc(1, sizeof *made);
    if (!made)
        return fail_out_of_memory(error);
    made->set = schedule->set;
    made->schedule = *schedule;
    made->owner = owner ? owner : made;
    made->team = team;
    made->stale_statics = made->set->state.count;
    made->threads = team_size(team);
    if (owner)
        made->layout = owner->layout;
    if (!(owner || allocate_fields(made)) || !allocate_sweeps(made)) {
        engine_free(made);
        return fail_out_of_memory(error);
    }
    *engine = made;
    return STATUS_OK;
}

enum status engine_create(const struct kernel_set *set, const struct grid *grid, struct team *team,
                          struct engine **engine, struct error *error) {
    *engine = NULL;
    struct schedule schedule;
    TRY(engine_check(set, grid, 0, error));
    TRY(schedule_make(set, grid, &schedule, error));
    return create(&schedule, NULL, team, engine, error);
}

enum status engine_create_partner(struct engine *owner, const struct kernel_set *set,
                                  struct engine **partner, struct error *error) {
    *partner = NULL;
    struct schedule schedule;
    TRY(schedule_make(set, &owner->schedule.grid, &schedule, error));
    bool fits = set->state.count <= owner->set->state.count;
    for (int32_t field = 0; fits && field < set->state.count; field++)
        fits = strcmp(set->state.names[field], owner->set->state.names[field]) == 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        fits &= schedule.halo[axis] <= owner->schedule.halo[axis];
        schedule.halo[axis] = owner->schedule.halo[axis];
        schedule.shared_halo[axis] = owner->schedule.shared_halo[axis];
    }
    if (!fits)
        return fail(error, STATUS_BAD_INPUT,
                    "model %s: without flow it must keep the first fields of its state, and reach "
                    "no further",
                    set->model);
    return create(&schedule, owner, owner->team, partner, error);
}

void engine_free(struct engine *engine) {
    if (!engine)
        return;
    for (int32_t index = 0; engine->sweeps && index < engine->threads; index++)
        sweep_free(engine->sweeps[index]);
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++)
        boundary_free(&engine->boundaries[side]);
    exchange_free(engine->exchange);
    free(engine->sweeps);
    free(engine->scratch);
    free(engine->constants);
    free(engine->fields);
    free(engine);
}

const struct layout *engine_layout(const struct engine *engine) {
    return &engine->layout;
}

void engine_renew_statics(struct engine *engine) {
    engine->stale_statics = engine->set->state.count;
}

static void spread_statics(struct engine *engine) {
    const ptrdiff_t stride = engine->layout.field_stride;
    for (int32_t field = 0; field < engine->stale_statics; field++) {
        const ptrdiff_t first = field * stride - engine->layout.origin;
        for (int32_t spare = ENGINE_SPARE;
             kernel_is_static(engine->set, field) && spare < ENGINE_BUFFER_COUNT; spare++)
            memcpy(engine->buffers[spare] + first, engine->buffers[ENGINE_STATE] + first,
                   (size_t)stride * sizeof(double));
    }
    engine->stale_statics = 0;
}

double *engine_field(struct engine *engine, enum engine_buffer buffer, int32_t field) {
    engine->owner->stale_halos[buffer] = true;
    if (kernel_is_static(engine->owner->set, field))
        engine_renew_statics(engine->owner);
    return engine->owner->buffers[buffer] + field * engine->layout.field_stride;
}

const struct boundary *engine_boundary(const struct engine *engine, int32_t side) {
    return &engine->boundaries[side];
}

void engine_set_parameters(struct engine *engine, const double *parameters) {
    engine->set->prepare(parameters, engine->constants);
}

// Runs a point-by-point kernel from fields `stride` apart into a row of scratch.
static void run_on_row(const struct engine *engine, kernel_function kernel, const int32_t cell[3],
                       int32_t count, const double *fields, ptrdiff_t stride, double *scratch) {
    struct kernel_call call = {.constants = engine->constants,
                               .state = fields,
                               .state_stride = stride,
                               .out_stride = KERNEL_PITCH,
                               .count = count};
    call.out = scratch;
    for (int32_t axis = 0; axis < 3; axis++)
        call.position[axis] = engine->schedule.grid.offset[axis] + cell[axis] + 0.5;
    const uint64_t mode = processor_flush_denormals();
    kernel(&call);
    processor_restore_mode(mode);
}

const double *engine_find_start(struct engine *engine, const int32_t cell[3], int32_t count,
                                const double *inputs) {
    run_on_row(engine, engine->set->initialise, cell, count, inputs, KERNEL_PITCH, engine->scratch);
    return engine->scratch;
}

void engine_set_cells(struct engine *engine, const int32_t cell[3], int32_t count,
                      const double *state) {
    const ptrdiff_t index = layout_index(&engine->layout, cell[0], cell[1], cell[2]);
    for (int32_t field = 0; field < engine->set->state.count; field++)
        memcpy(engine_field(engine, ENGINE_STATE, field) + index,
               state + (ptrdiff_t)field * KERNEL_PITCH, (size_t)count * sizeof(double));
}

struct stage_round {
    struct sweep *const *sweeps;
    struct stage stage;
    enum partition_zone zone;
    atomic_bool beyond_limits;
};

static void sweep_task(void *context, int32_t index) {
    struct stage_round *round = context;
    const uint64_t mode = processor_flush_denormals();
    const struct ranks *ranks = round->stage.schedule->grid.blocks.ranks;
    const bool awaits = ranks && round->zone == PARTITION_CORE && team_leads();
    if (!sweep_run(round->sweeps[index], &round->stage, round->zone, awaits ? ranks : NULL))
        round->beyond_limits = true;
    processor_restore_mode(mode);
}

static void swap(double **a, double **b) {
    double *kept = *a;
    *a = *b;
    *b = kept;
}

bool engine_blend(struct engine *engine, struct engine_blend blend, struct face_watcher watcher) {
    const struct grid *grid = &engine->schedule.grid;
    const enum engine_buffer from = blend.from;
    bool *stale_halos = engine->owner->stale_halos;
    double *const *buffers = engine->owner->buffers;
    spread_statics(engine->owner);
    if (stale_halos[from])
        layout_fill_halos(&engine->layout, grid, region_of(grid->cells).along,
                          engine->owner->set->state.count, buffers[from]);
    stale_halos[from] = stale_halos[blend.to] = false;

    const struct stage stage = {.schedule = &engine->schedule,
                                .layout = &engine->layout,
                                .boundaries = engine->boundaries,
                                .constants = engine->constants,
                                .state = buffers[from],
                                .start = buffers[blend.start],
                                .out = buffers[blend.to],
                                .weight = blend.weight,
                                .flux_weight = blend.flux_weight,
                                .ends_step = blend.ends_step,
                                .watcher = watcher};
    struct stage_round round = {.sweeps = engine->sweeps, .stage = stage, .zone = PARTITION_CORE};
    exchange_begin(engine->exchange, buffers[from], engine->set->state.count);
    team_round(engine->team, sweep_task, &round);
    exchange_finish(engine->exchange);
    round.zone = PARTITION_RIM;
    if (grid->blocks.ranks)
        team_round(engine->team, sweep_task, &round);
    for (int32_t side = 0; blend.ends_step && side < GRID_SIDE_COUNT; side++)
        swap(&engine->boundaries[side].memory, &engine->boundaries[side].next_memory);
    return !round.beyond_limits;
}

struct violation engine_worst_violation(const struct engine *engine) {
    return limits_worst(engine->set, &engine->schedule.grid, &engine->layout,
                        engine->owner->buffers[ENGINE_STATE]);
}

struct share_round {
    const struct engine *engine;
    void (*task)(void *context, int32_t thread, const struct range box[3]);
    void *context;
};

static void share_task(void *context, int32_t index) {
    const struct share_round *round = context;
    const struct schedule *schedule = &round->engine->schedule;
    struct area_walk walk = area_walk(&schedule->grid.swept, region_of(schedule->grid.cells));
    while (area_next(&walk)) {
        const struct region box = partition_box(schedule, walk.part, round->engine->threads, index);
        if (region_size(box) > 0)
            round->task(round->context, index, box.along);
    }
}

void engine_share(struct engine *engine,
                  void (*task)(void *context, int32_t thread, const struct range box[3]),
                  void *context) {
    team_round(engine->team, share_task, &(struct share_round){engine, task, context});
}

struct copy_round {
    const struct engine *engine;
    enum engine_buffer from, to;
};

static void copy_task(void *context, int32_t index, const struct range box[3]) {
    const struct copy_round *round = context;
    const struct engine *engine = round->engine;
    (void)index;
    for (ptrdiff_t field = 0; field < engine->set->state.count; field++)
        for (int32_t k = box[2].first; k < box[2].end; k++)
            for (int32_t j = box[1].first; j < box[1].end; j++) {
                const ptrdiff_t at = field * engine->layout.field_stride +
                                     layout_index(&engine->layout, box[0].first, j, k);
                memcpy(engine->owner->buffers[round->to] + at,
                       engine->owner->buffers[round->from] + at,
                       (size_t)range_length(box[0]) * sizeof(double));
            }
}

void engine_copy(struct engine *engine, enum engine_buffer from, enum engine_buffer to) {
    engine_share(engine, copy_task, &(struct copy_round){engine, from, to});
    engine->owner->stale_halos[to] = true;
}

void engine_swap(struct engine *engine) {
    const bool was_stale = engine->stale_halos[ENGINE_STATE];
    swap(&engine->buffers[ENGINE_STATE], &engine->buffers[ENGINE_SECOND_SPARE]);
    engine->stale_halos[ENGINE_STATE] = engine->stale_halos[ENGINE_SECOND_SPARE];
    engine->stale_halos[ENGINE_SECOND_SPARE] = was_stale;
}

// The state is at one end of the memory, and observed fields overlay the rest.
static double *observed_field(const struct engine *engine, int32_t field) {
    double *const *spares = &engine->buffers[ENGINE_SPARE];
    return (spares[0] < spares[1] ? spares[0] : spares[1]) + field * engine->layout.field_stride;
}

struct observe_round {
    const struct engine *engine;
    const struct observation *observations;
};

static void observe_row(const struct observe_round *round, const int32_t cell[3], int32_t count,
                        double *scratch) {
    const struct engine *engine = round->engine;
    const ptrdiff_t index = layout_index(&engine->layout, cell[0], cell[1], cell[2]);
    run_on_row(engine, engine->set->observe, cell, count, engine->buffers[ENGINE_STATE] + index,
               engine->layout.field_stride, scratch);
    for (int32_t field = 0; field < engine->set->observed.count; field++) {
        const struct observation unit = round->observations[field];
        const double *from = scratch + (ptrdiff_t)field * KERNEL_PITCH;
        double *to = observed_field(engine, field) + index;
#pragma omp simd
        for (int32_t x = 0; x < round_up_to_overrun(count); x++)
            to[x] = unit.offset + unit.scale * from[x];
    }
}

static void observe_task(void *context, int32_t index, const struct range box[3]) {
    const struct observe_round *round = context;
    double *scratch = round->engine->scratch + index * scratch_size(round->engine->set);
    for (int32_t k = box[2].first; k < box[2].end; k++)
        for (int32_t j = box[1].first; j < box[1].end; j++)
            for (int32_t i = box[0].first; i < box[0].end; i += KERNEL_PITCH)
                observe_row(round, (int32_t[3]){i, j, k},
                            box[0].end - i < KERNEL_PITCH ? box[0].end - i : KERNEL_PITCH, scratch);
}

void engine_observe(struct engine *engine, struct observation *observations) {
    const int32_t count = engine->set->observed.count;
    const int32_t at_once = engine->set->state.count;
    engine_share(engine, observe_task, &(struct observe_round){engine, observations});
    for (int32_t field = 0; field < count; field++)
        observations[field].values = observed_field(engine, field);
    for (int32_t field = 0; field < count; field += at_once) {
        exchange_begin(engine->exchange, observed_field(engine, field),
                       count - field < at_once ? count - field : at_once);
        exchange_finish(engine->exchange);
    }
    if (engine->stale_statics < count)
        engine->stale_statics = count < at_once ? count : at_once;
    engine->stale_halos[ENGINE_SPARE] = engine->stale_halos[ENGINE_SECOND_SPARE] = true;
}
