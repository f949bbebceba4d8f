#include "tests/unit/scramble.h"

#include "runtime/kernels/rows.h"

#include <math.h>
#include <string.h>

uint64_t scramble_hash(uint64_t hash, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    hash = (hash ^ bits) * 0x9e3779b97f4a7c15U + 1;
    return hash ^ hash >> 29U;
}

double scramble_fraction(uint64_t hash) {
    return (double)(scramble_hash(hash, 0) >> 11U) * 0x1p-53;
}

uint64_t scramble_position(const struct grid *grid, uint64_t hash, const double position[3]) {
    for (int32_t axis = 0; axis < 3 && axis < grid->dimensions; axis++) {
        const double period = grid_is_physical(grid, 2 * axis) ? 0x1p20 : grid->cells[axis];
        hash = scramble_hash(
            hash, (double)((int64_t)(2 * (position[axis] + 16 * period)) % (int64_t)(2 * period)));
    }
    return hash;
}

void scramble_store(uint64_t hash, int32_t pass, double *point) {
    for (int32_t field = 0; field < SCRAMBLE_FIELDS; field++)
        point[field] = floor(0x1p24 * scramble_fraction(scramble_hash(hash, field))) * 0x1p-24;
    point[SCRAMBLE_FIELDS] = pass;
}

static void store_in_row(const struct kernel_set *set, uint64_t hash, int32_t pass, void *row,
                         int32_t x) {
    double point[SCRAMBLE_FIELDS + 1];
    scramble_store(hash, pass, point);
    for (int32_t field = 0; field <= SCRAMBLE_FIELDS; field++)
        rows_set(set, row, field, x, point[field]);
}

static const struct scramble *model_in(const double *constants) {
    const struct scramble *model;
    memcpy((void *)&model, constants, sizeof(void *));
    return model;
}

double scramble_update(uint64_t hash, int32_t field, double start, double weight) {
    return fma(weight, scramble_fraction(scramble_hash(hash, field)) - start, start);
}

static uint64_t hash_point(const struct scramble *model, const struct kernel_pass *pass,
                           const struct kernel_call *call, int32_t x) {
    const double position[3] = {call->position[0] + x, call->position[1], call->position[2]};
    uint64_t hash = scramble_position(&model->grid, 0, position);
    for (ptrdiff_t field = 0; field < SCRAMBLE_FIELDS; field++) {
        if (pass->reads_state)
            hash = scramble_hash(hash, call->state[field * call->state_stride + x]);
        for (int32_t r = 0; r < pass->read_count; r++)
            for (int32_t dx = pass->reads[r].first_x; dx <= pass->reads[r].last_x; dx++)
                hash = scramble_hash(hash, rows_get(&model->set, call->rows[r], field, x + dx));
    }
    return hash;
}

// Reads the whole overrun and fills it with NaN, as the worst kernel that the contract allows.
static void run(int32_t p, const struct kernel_call *call) {
    const struct scramble *model = model_in(call->constants);
    const struct kernel_set *set = &model->set;
    const bool last = p == set->pass_count - 1;
    double *out = call->out;
    for (int32_t x = 0; x < round_up_to_overrun(call->count); x++) {
        const uint64_t hash = hash_point(model, &model->passes[p], call, x);
        if (!last)
            store_in_row(set, hash, p, call->out, x);
        for (int32_t field = 0; last && field < SCRAMBLE_FIELDS; field++)
            out[field * call->out_stride + x] =
                x >= call->count
                    ? NAN
                    : scramble_update(hash, field, call->start[field * call->state_stride + x],
                                      call->weight);
    }
    for (int32_t field = 0; !last && field < model->passes[p].field_count; field++)
        for (int32_t x = call->count; x < rows_round_up(set, call->count); x++)
            rows_set(set, call->out, field, x, NAN);
}

// The first pass keeps the wall's memory.
static void edge(int32_t side, int32_t kind, const struct kernel_edge_call *call) {
    const struct kernel_set *set = &model_in(call->constants)->set;
    for (int32_t x = 0; x < call->count; x++) {
        const int32_t pass = (int32_t)rows_get(set, call->inner, SCRAMBLE_FIELDS, x);
        uint64_t hash = scramble_hash((uint64_t)side, kind);
        for (ptrdiff_t field = 0; field < SCRAMBLE_FIELDS; field++) {
            hash = scramble_hash(hash, rows_get(set, call->inner, field, x));
            if (kind == KERNEL_WALL)
                hash =
                    scramble_hash(scramble_hash(hash, call->inputs[field * call->wall_stride + x]),
                                  call->memory[field * call->wall_stride + x]);
        }
        store_in_row(set, hash, pass, call->outer, x);
        for (int32_t field = 0; kind == KERNEL_WALL && pass == 0 && field < SCRAMBLE_FIELDS;
             field++)
            call->next_memory[field * call->wall_stride + x] =
                scramble_fraction(hash + 1 + (uint64_t)field);
    }
}

#define PASS(p)                                                                                    \
    static void run_##p(const struct kernel_call *call) {                                          \
        run(p, call);                                                                              \
    }
#define EDGE(side, kind)                                                                           \
    static void edge_##side##kind(const struct kernel_edge_call *call) {                           \
        edge(side, kind, call);                                                                    \
    }
#define SIDE(side) EDGE(side, 0) EDGE(side, 1) EDGE(side, 2)
// clang-format off
PASS(0) PASS(1) PASS(2) PASS(3) PASS(4) PASS(5) PASS(6)
SIDE(0) SIDE(1) SIDE(2) SIDE(3) SIDE(4) SIDE(5)

static const kernel_function runs[] = {run_0, run_1, run_2, run_3, run_4, run_5, run_6};
// clang-format on
static const kernel_edge_function edges[GRID_SIDE_COUNT][KERNEL_EDGE_COUNT] = {
    {edge_00, edge_01, edge_02}, {edge_10, edge_11, edge_12}, {edge_20, edge_21, edge_22},
    {edge_30, edge_31, edge_32}, {edge_40, edge_41, edge_42}, {edge_50, edge_51, edge_52}};

static void prepare(const double *parameters, double *constants) {
    memcpy(constants, parameters, sizeof *constants);
}

// Field f is f times the first state field, plus the second.
static void observe(const struct kernel_call *call) {
    for (int32_t field = 0; field < SCRAMBLE_OBSERVED; field++)
        for (int32_t x = 0; x < round_up_to_overrun(call->count); x++)
            ((double *)call->out)[field * call->out_stride + x] =
                fma(field, call->state[x], call->state[call->state_stride + x]);
}

static int32_t draw(uint64_t *seed, int32_t least, int32_t most) {
    *seed = scramble_hash(*seed, 1);
    return least + (int32_t)(scramble_fraction(*seed) * (most - least + 1));
}

// Pass `p` reads a staggered `source` wherever it borders, and cells up to `reach` away: all of
// them, or with a seed a few.
static void add_reads(struct scramble *model, int32_t p, int32_t source, int32_t reach,
                      uint64_t *seed) {
    struct kernel_pass *pass = &model->passes[p];
    const bool *staggered = model->passes[source].staggered;
    const bool at_cells = !staggered[0] && !staggered[1] && !staggered[2];
    int32_t low[3] = {0};
    int32_t high[3] = {0};
    for (int32_t axis = 0; axis < model->grid.dimensions; axis++) {
        low[axis] = at_cells ? -reach : 0;
        high[axis] = (at_cells ? reach : staggered[axis]) - pass->staggered[axis];
        if (at_cells && *seed != 0) {
            low[axis] = draw(seed, -2, 2);
            high[axis] = draw(seed, low[axis], low[axis] == 2 ? 2 : low[axis] + 1);
        }
    }
    for (int32_t z = low[2]; z <= high[2]; z++)
        for (int32_t y = low[1]; y <= high[1]; y++)
            model->reads[p][pass->read_count++] =
                (struct kernel_read){source, y, z, low[0], high[0]};
}

void scramble_make(struct scramble *model, const struct grid *grid, uint64_t seed) {
    static const char *const names[] = {"a", "b", "c", "d", "e"};
    static const double limits[] = {1, 1};
    static const struct kernel_field fields[SCRAMBLE_OBSERVED];
    enum { CLOSURE, CORNERS, POTENTIAL, FACES };
    const int32_t last = FACES + grid->dimensions;
    *model = (struct scramble){.grid = *grid};
    memcpy(model->parameters, (void *)&model, sizeof(void *));
    model->set = (struct kernel_set){.model = "scramble",
                                     .variant = {.dimensions = grid->dimensions},
                                     .state = {SCRAMBLE_FIELDS, names},
                                     .state_limits = limits,
                                     .state_fields = fields,
                                     .observed_fields = fields,
                                     .parameters = {1, names},
                                     .wall_inputs = {SCRAMBLE_FIELDS, names},
                                     .wall_memory = {SCRAMBLE_FIELDS, names},
                                     .observed = {SCRAMBLE_OBSERVED, names},
                                     .constant_count = 1,
                                     .prepare = prepare,
                                     .observe = observe,
                                     .pass_count = last + 1,
                                     .passes = model->passes};
    for (int32_t p = 0; p <= last; p++) {
        struct kernel_pass *pass = &model->passes[p];
        const bool is_face = p >= FACES && p < last;
        *pass = (struct kernel_pass){.name = "scramble",
                                     .field_count = SCRAMBLE_FIELDS + (p < last),
                                     .mass_flux = is_face ? 1 : -1,
                                     .energy_flux = is_face ? 0 : -1,
                                     .reads = model->reads[p],
                                     .reads_state = p == CLOSURE || p == POTENTIAL || p == last,
                                     .run = runs[p]};
        for (int32_t axis = 0; axis < grid->dimensions; axis++)
            pass->staggered[axis] = p == CORNERS || (is_face && axis == p - FACES);
        memcpy((void *)pass->edges, (const void *)edges, sizeof edges);
    }
    add_reads(model, CORNERS, CLOSURE, 1, &seed);
    add_reads(model, POTENTIAL, CLOSURE, 1, &(uint64_t){0}); // every wall has memory to keep
    add_reads(model, POTENTIAL, CORNERS, 1, &seed);
    for (int32_t p = FACES; p < last; p++) {
        add_reads(model, p, CLOSURE, grid->dimensions == 2 ? 2 : 1, &seed);
        add_reads(model, p, CORNERS, 1, &seed);
        add_reads(model, p, POTENTIAL, 1, &seed);
        add_reads(model, last, p, 1, &seed);
    }
    add_reads(model, last, POTENTIAL, 0, &seed);
}
