#include "runtime/grid/edges.h"

// Tiles overlap in what they compute, but each point of a side has one owner that records it.
static bool touches(const struct edge_row *row, int32_t side) {
    const struct range cells = row->tile->cells[side / 2];
    return side % 2 == 0 ? cells.first == 0
                         : cells.end == row->stage->schedule->grid.cells[side / 2];
}

static bool owns_row(const struct edge_row *row, int32_t normal) {
    return (normal == 1 || range_holds(row->tile->cells[1], row->y)) &&
           (normal == 2 || range_holds(row->tile->cells[2], row->z));
}

static kernel_edge_function edge_kernel(const struct edge_row *row, int32_t side) {
    const struct schedule *schedule = row->stage->schedule;
    return schedule->set->passes[row->pass].edges[side][schedule->grid.sides[side]];
}

static bool counts_crossings(const struct edge_row *row, int32_t side) {
    const struct kernel_pass *pass = &row->stage->schedule->set->passes[row->pass];
    return row->stage->flux_weight != 0 && pass->staggered[side / 2] &&
           (pass->mass_flux >= 0 || pass->energy_flux >= 0) && touches(row, side);
}

static inline void aim_at_wall(const struct edge_row *row, int32_t side, ptrdiff_t point, bool keep,
                               struct kernel_edge_call *call) {
    const struct boundary *boundary = &row->stage->boundaries[side];
    if (!boundary->inputs)
        return;
    call->inputs = boundary->inputs + point;
    call->wall_stride = boundary->count;
    call->memory = boundary->memory + point;
    call->next_memory = keep ? boundary->next_memory + point : row->discarded;
}

static inline void count_crossings(const struct edge_row *row, int32_t side, ptrdiff_t point,
                                   int32_t count, const void *faces) {
    const struct kernel_set *set = row->stage->schedule->set;
    const struct kernel_pass *pass = &set->passes[row->pass];
    const struct boundary *boundary = &row->stage->boundaries[side];
    const double weight = row->stage->flux_weight;
    double *mass = boundary_crossed(boundary, BOUNDARY_MASS) + point;
    double *energy = boundary_crossed(boundary, BOUNDARY_ENERGY) + point;
    for (ptrdiff_t n = 0; n < count; n++) {
        if (pass->mass_flux >= 0)
            mass[n] += weight * rows_get(set, faces, pass->mass_flux, n);
        if (pass->energy_flux >= 0)
            energy[n] += weight * rows_get(set, faces, pass->energy_flux, n);
    }
}

void edges_plan_ends(const struct edge_row *row, struct edge_end ends[2]) {
    const struct grid *grid = &row->stage->schedule->grid;
    const struct range needed = row->tile->passes[row->pass].needed[0];
    const int32_t staggered = row->stage->schedule->set->passes[row->pass].staggered[0];
    const int32_t layers[2] = {staggered - needed.first, needed.end - grid->cells[0]};
    for (int32_t side = 0; side < 2; side++) {
        struct edge_end *end = &ends[side];
        end->layers = 0;
        if (layers[side] <= 0 || !grid_is_physical(grid, side))
            continue;
        const ptrdiff_t face = side * grid->cells[0] - row->tile->cells[0].first;
        end->kernel = edge_kernel(row, side);
        const ptrdiff_t size = rows_value_size(row->stage->schedule->set);
        end->inner = (face - (!staggered && side == 1)) * size;
        end->outer = (face - (!staggered && side == 0)) * size;
        end->remembers = row->stage->ends_step && touches(row, side);
        end->counts = counts_crossings(row, side);
        end->layers = end->kernel || end->counts ? layers[side] : 0;
        end->side = side;
        end->outward = (2 * side - 1) * size;
        end->call = (struct kernel_edge_call){.constants = row->stage->constants, .count = 1};
        end->only_mirrors =
            !row->stage->boundaries[side].inputs && !end->counts && end->layers <= grid->cells[0];
    }
}

void edges_close_any_end(const struct edge_row *row, struct edge_end *end, char *values) {
    const struct grid *grid = &row->stage->schedule->grid;
    const bool owned = owns_row(row, 0);
    const ptrdiff_t point = boundary_point(&row->stage->boundaries[end->side],
                                           owned ? row->y : grid_nearest(grid, 1, row->y),
                                           owned ? row->z : grid_nearest(grid, 2, row->z));
    for (int32_t layer = 0; end->kernel && layer < end->layers; layer++) {
        end->call.inner = values + end->inner - end->outward * edges_mirror(layer, grid->cells[0]);
        end->call.outer = values + end->outer + end->outward * layer;
        aim_at_wall(row, end->side, point, end->remembers && owned && layer == 0, &end->call);
        end->kernel(&end->call);
    }
    if (end->counts && owned)
        count_crossings(row, end->side, point, 1, values + end->outer);
}

// The number, on a y or z side, of the row's point at x = 0.
static ptrdiff_t first_point(const struct edge_row *row, int32_t side) {
    const struct grid *grid = &row->stage->schedule->grid;
    return boundary_point(&row->stage->boundaries[side], 0,
                          side / 2 == 1 ? grid_nearest(grid, 2, row->z)
                                        : grid_nearest(grid, 1, row->y));
}

// How many points from `first` on, up to `end`, have their inputs side by side.
static int32_t run_beside(const struct grid *grid, int32_t first, int32_t end) {
    int32_t count = 1;
    while (first + count < end &&
           grid_nearest(grid, 0, first + count) == grid_nearest(grid, 0, first) + count)
        count++;
    return count;
}

void edges_fill_ghosts(const struct edge_row *row, int32_t side, int32_t layer, const char *inner,
                       char *outer) {
    const struct grid *grid = &row->stage->schedule->grid;
    const kernel_edge_function kernel = edge_kernel(row, side);
    const struct range own = row->tile->cells[0];
    const struct range needed = row->tile->passes[row->pass].needed[0];
    const bool keep =
        row->stage->ends_step && layer == 0 && touches(row, side) && owns_row(row, side / 2);
    const ptrdiff_t size = rows_value_size(row->stage->schedule->set);
    const bool has_inputs = row->stage->boundaries[side].inputs != NULL;
    struct kernel_edge_call call = {.constants = row->stage->constants};
    // Points beside the tile go apart from its own, whose memory is kept.
    for (int32_t x = needed.first; kernel && x < needed.end; x += call.count) {
        const bool inside = range_holds(own, x);
        call.count = needed.end - x;
        if (has_inputs)
            call.count =
                inside ? own.end - x : run_beside(grid, x, x < own.first ? own.first : needed.end);
        call.inner = inner + (x - own.first) * size;
        call.outer = outer + (x - own.first) * size;
        aim_at_wall(row, side, first_point(row, side) + grid_nearest(grid, 0, x), keep && inside,
                    &call);
        kernel(&call);
    }
}

void edges_close_faces(const struct edge_row *row, int32_t side, char *values) {
    const struct range own = row->tile->cells[0];
    edges_fill_ghosts(row, side, 0, values, values);
    if (counts_crossings(row, side) && owns_row(row, side / 2))
        count_crossings(row, side, first_point(row, side) + own.first, own.end - own.first, values);
}
