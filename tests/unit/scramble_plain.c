// Defines every point of every pass by recursion, straight from the contract in kernel_set.h.
#include "tests/unit/scramble.h"

#include "runtime/kernels/rows.h"

#include <stdlib.h>
#include <string.h>

enum { PAD = 4, VALUES = SCRAMBLE_FIELDS + 1 };

struct point {
    bool known;
    double values[VALUES];
};

struct plain {
    const struct scramble *model;
    const struct scramble_side *sides;
    const double *state;
    ptrdiff_t cell_count, padded[3];
    struct point *points;
};

static const double *point_at(const struct plain *plain, int32_t p, const int32_t where[3]);

static ptrdiff_t side_count(const struct plain *plain, int32_t axis) {
    const int32_t *cells = plain->model->grid.cells;
    return (ptrdiff_t)cells[(axis + 1) % 3] * cells[(axis + 2) % 3];
}

static ptrdiff_t side_point(const struct grid *grid, int32_t normal, const int32_t at[3]) {
    ptrdiff_t point = 0;
    for (int32_t axis = 2; axis >= 0; axis--) {
        const int32_t last = grid->cells[axis] - 1;
        const int32_t inside = at[axis] > last ? last : at[axis];
        if (axis != normal)
            point = point * grid->cells[axis] + (inside < 0 ? 0 : inside);
    }
    return point;
}

static void apply_edge(const struct plain *plain, int32_t p, int32_t side, const int32_t at[3],
                       bool keep, double values[VALUES]) {
    const struct grid *grid = &plain->model->grid;
    const ptrdiff_t point = side_point(grid, side / 2, at);
    const ptrdiff_t count = side_count(plain, side / 2);
    const struct kernel_set *set = &plain->model->set;
    union {
        double doubles[VALUES * KERNEL_PLANE_PITCH];
        float singles[VALUES * KERNEL_PLANE_PITCH];
    } row;
    double wall[3][SCRAMBLE_FIELDS];
    for (ptrdiff_t field = 0; field < VALUES; field++)
        rows_set(set, &row, field, 0, values[field]);
    for (ptrdiff_t field = 0; field < SCRAMBLE_FIELDS; field++) {
        wall[0][field] = plain->sides[side].inputs[field * count + point];
        wall[1][field] = plain->sides[side].memory[field * count + point];
    }
    plain->model->passes[p].edges[side][grid->sides[side]](&(struct kernel_edge_call){
        plain->model->parameters, &row, &row, wall[0], wall[1], wall[2], 1, 1});
    for (ptrdiff_t field = 0; field < VALUES; field++)
        values[field] = rows_get(set, &row, field, 0);
    for (ptrdiff_t field = 0; keep && field < SCRAMBLE_FIELDS; field++)
        plain->sides[side].next_memory[field * count + point] = wall[2][field];
}

// NOLINTBEGIN(misc-no-recursion)
static uint64_t hash_point(const struct plain *plain, int32_t p, const int32_t at[3]) {
    const struct grid *grid = &plain->model->grid;
    const struct kernel_pass *pass = &plain->model->passes[p];
    const ptrdiff_t cell = at[0] + grid->cells[0] * (at[1] + (ptrdiff_t)grid->cells[1] * at[2]);
    uint64_t hash = scramble_position(grid, 0, (double[3]){at[0] + 0.5, at[1] + 0.5, at[2] + 0.5});
    for (ptrdiff_t field = 0; field < SCRAMBLE_FIELDS; field++) {
        if (pass->reads_state)
            hash = scramble_hash(hash, plain->state[field * plain->cell_count + cell]);
        for (const struct kernel_read *read = pass->reads; read < pass->reads + pass->read_count;
             read++)
            for (int32_t dx = read->first_x; dx <= read->last_x; dx++) {
                const int32_t from[3] = {at[0] + dx, at[1] + read->y, at[2] + read->z};
                hash = scramble_hash(hash, point_at(plain, read->pass, from)[field]);
            }
    }
    return hash;
}

static void evaluate(const struct plain *plain, int32_t p, const int32_t at[3], double *values) {
    const struct grid *grid = &plain->model->grid;
    const bool *staggered = plain->model->passes[p].staggered;
    for (int32_t axis = 2; axis >= 0; axis--) {
        const int32_t cells = grid->cells[axis];
        if (at[axis] >= 0 && at[axis] < cells + staggered[axis])
            continue;
        const bool high = at[axis] > 0;
        const int32_t layer = high ? at[axis] - cells : -1 - at[axis];
        const int32_t depth = layer < cells ? layer : cells - 1;
        int32_t mirror[3] = {at[0], at[1], at[2]};
        mirror[axis] = high ? cells - 1 - depth : depth;
        memcpy(values, point_at(plain, p, mirror), VALUES * sizeof *values);
        apply_edge(plain, p, 2 * axis + high, at, false, values);
        return;
    }
    scramble_store(hash_point(plain, p, at), p, values);
    for (int32_t side = 0; side < 2 * grid->dimensions; side++)
        if (staggered[side / 2] && grid->sides[side] != GRID_PERIODIC &&
            at[side / 2] == side % 2 * grid->cells[side / 2])
            apply_edge(plain, p, side, at, false, values);
}

static const double *point_at(const struct plain *plain, int32_t p, const int32_t where[3]) {
    const struct grid *grid = &plain->model->grid;
    int32_t at[3] = {0};
    ptrdiff_t index = p;
    for (ptrdiff_t axis = 0; axis < 3 && axis < grid->dimensions; axis++) {
        const int32_t cells = grid->cells[axis];
        const bool wraps = grid->sides[2 * axis] == GRID_PERIODIC;
        at[axis] = wraps ? (where[axis] + PAD * cells) % cells : where[axis];
        index = index * plain->padded[axis] + at[axis] + PAD;
    }
    struct point *point = &plain->points[index];
    if (!point->known)
        evaluate(plain, p, at, point->values);
    point->known = true;
    return point->values;
}
// NOLINTEND(misc-no-recursion)

static void record_side(const struct plain *plain, int32_t side, const int32_t cell[3],
                        double flux_weight) {
    const struct grid *grid = &plain->model->grid;
    const int32_t axis = side / 2;
    if (grid->sides[side] == GRID_PERIODIC || cell[axis] != side % 2 * (grid->cells[axis] - 1))
        return;
    double values[VALUES];
    memcpy(values, point_at(plain, 0, cell), sizeof values);
    apply_edge(plain, 0, side, cell, grid->sides[side] == GRID_WALL, values);

    int32_t face[3] = {cell[0], cell[1], cell[2]};
    face[axis] += side % 2;
    const double *fluxes = point_at(plain, 3 + axis, face);
    double *crossed = plain->sides[side].crossed + side_point(grid, axis, cell);
    crossed[0] += flux_weight * fluxes[1];
    crossed[side_count(plain, axis)] += flux_weight * fluxes[0];
}

void scramble_stage(const struct scramble *model, const struct scramble_side *sides,
                    const double *state, const double *start, double weight, double flux_weight,
                    double *out) {
    const int32_t *cells = model->grid.cells;
    struct plain plain = {.model = model, .sides = sides, .state = state, .cell_count = 1};
    ptrdiff_t points = SCRAMBLE_PASSES;
    for (int32_t axis = 0; axis < model->grid.dimensions; axis++) {
        plain.cell_count *= cells[axis];
        plain.padded[axis] = cells[axis] + 2 * PAD;
        points *= plain.padded[axis];
    }
    plain.points = calloc((size_t)points, sizeof *plain.points);
    for (int32_t n = 0; n < plain.cell_count; n++) {
        const int32_t cell[3] = {n % cells[0], n / cells[0] % cells[1], n / cells[0] / cells[1]};
        const uint64_t hash = hash_point(&plain, model->set.pass_count - 1, cell);
        for (int32_t field = 0; field < SCRAMBLE_FIELDS; field++)
            out[field * plain.cell_count + n] =
                scramble_update(hash, field, start[field * plain.cell_count + n], weight);
        for (int32_t side = 0; side < 2 * model->grid.dimensions; side++)
            record_side(&plain, side, cell, flux_weight);
    }
    free(plain.points);
}
