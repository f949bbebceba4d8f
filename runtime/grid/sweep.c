#include "runtime/grid/sweep.h"

#include "runtime/grid/edges.h"
#include "runtime/grid/limits.h"
#include "runtime/grid/memory.h"
#include "runtime/grid/ring.h"
#include "runtime/grid/steady.h"

#include <stdlib.h>

// A row has this many bytes before the tile's first point. A field's overrun may run into the
// margin of the next, but never as far as a point in use, since no pass needs more than
// KERNEL_PITCH points.
enum { MARGIN = KERNEL_OVERRUN * sizeof(double) };

enum { SLICES_BETWEEN_PROGRESS = 8 };

struct sweep {
    int32_t core_count, tile_count; // the core's tiles come first
    struct tile *tiles;
    double *rows, *discarded;
    bool within_limits;
    struct ring rings[]; // by pass
};

static ptrdiff_t most_rows(const struct sweep *sweep, int32_t across, int32_t pass) {
    ptrdiff_t rows = 0;
    for (int32_t n = 0; n < sweep->tile_count; n++) {
        const struct range needed = sweep->tiles[n].passes[pass].needed[across];
        if (needed.end - needed.first > rows)
            rows = needed.end - needed.first;
    }
    return rows;
}

// Returns the doubles that the rings take, and places them if their memory is there.
static size_t place_rings(struct sweep *sweep, const struct schedule *schedule) {
    const ptrdiff_t field_size = rows_pitch(schedule->set) * rows_value_size(schedule->set);
    ptrdiff_t used = MARGIN;
    for (int32_t p = 0; p < schedule->set->pass_count - 1; p++) {
        struct ring *ring = &sweep->rings[p];
        ring->row_size =
            rows_field_count(schedule->set, &schedule->set->passes[p]) * field_size + MARGIN;
        for (int32_t age = 0; age < schedule->depth[p]; age++) {
            ring->slices[age] = sweep->rows ? (char *)sweep->rows + used : NULL;
            used += ring->row_size * most_rows(sweep, schedule->across, p);
        }
    }
    return (size_t)used / sizeof(double) + KERNEL_PITCH;
}

static size_t largest_side(const struct schedule *schedule) {
    size_t largest = 0;
    for (int32_t normal = 0; normal < schedule->grid.dimensions; normal++) {
        size_t points = 1;
        for (int32_t axis = 0; axis < 3; axis++)
            if (axis != normal)
                points *= (size_t)(schedule->grid.cells[axis] + 2 * schedule->halo[axis]);
        largest = points > largest ? points : largest;
    }
    return largest;
}

struct sweep *sweep_create(const struct schedule *schedule, int32_t threads, int32_t thread) {
    const struct kernel_set *set = schedule->set;
    struct sweep *sweep = calloc(1, sizeof *sweep + (size_t)set->pass_count * sizeof(struct ring));
    if (!sweep)
        return NULL;
    sweep->core_count = partition_tiles(schedule, PARTITION_CORE, threads, thread, NULL);
    sweep->tile_count =
        sweep->core_count + partition_tiles(schedule, PARTITION_RIM, threads, thread, NULL);
    sweep->tiles = calloc((size_t)sweep->tile_count + 1, sizeof *sweep->tiles);
    if (sweep->tiles) {
        partition_tiles(schedule, PARTITION_CORE, threads, thread, sweep->tiles);
        partition_tiles(schedule, PARTITION_RIM, threads, thread, sweep->tiles + sweep->core_count);
    }
    sweep->rows = sweep->tiles ? memory_on_huge_pages(place_rings(sweep, schedule)) : NULL;
    sweep->discarded =
        calloc(largest_side(schedule) * (size_t)set->wall_memory.count + 1, sizeof(double));
    if (!sweep->rows || !sweep->discarded) {
        sweep_free(sweep);
        return NULL;
    }
    place_rings(sweep, schedule);
    return sweep;
}

void sweep_free(struct sweep *sweep) {
    if (!sweep)
        return;
    free(sweep->tiles);
    free(sweep->rows);
    free(sweep->discarded);
    free(sweep);
}

// Sets what stays the same for a pass throughout a tile.
static void aim_pass(struct sweep *sweep, const struct edge_row *edge) {
    const struct stage *stage = edge->stage;
    const struct tile *tile = edge->tile;
    const int32_t p = edge->pass;
    const struct schedule *schedule = stage->schedule;
    const struct kernel_pass *pass = &schedule->set->passes[p];
    const struct range *computed = tile->passes[p].computed;
    const int32_t across = schedule->across;
    struct ring *ring = &sweep->rings[p];
    for (int32_t r = 0; r < pass->read_count; r++) {
        const struct kernel_read *read = &pass->reads[r];
        const struct ring *from = &sweep->rings[read->pass];
        const int32_t age = schedule->lead[read->pass] - schedule->lead[p] -
                            schedule_offset(schedule, read, schedule->stream);
        const int32_t row = computed[across].first + schedule_offset(schedule, read, across) -
                            tile->passes[read->pass].needed[across].first;
        const ptrdiff_t x =
            (computed[0].first - tile->cells[0].first) * rows_value_size(schedule->set);
        ring->sources[r] =
            (struct source){&from->slices[age], row * from->row_size + x, from->row_size};
    }
    edges_plan_ends(edge, ring->ends);
    struct kernel_call *call = &ring->call;
    call->constants = stage->constants;
    call->state_stride = stage->layout->field_stride;
    call->out_stride = call->state_stride;
    call->weight = stage->weight;
    call->pass = p;
    call->has_remainders = schedule->set->variant.mixed && stage->watcher.replaces;
    ring->first_position = schedule->grid.offset[0] + computed[0].first + 0.5;
}

// The row at index `across` of the slice that is `age` older than the newest.
static char *row_at(const struct sweep *sweep, const struct edge_row *row, int32_t age,
                    int32_t across) {
    const struct ring *ring = &sweep->rings[row->pass];
    const struct range *needed = row->tile->passes[row->pass].needed;
    return ring->slices[age] +
           (across - needed[row->stage->schedule->across].first) * ring->row_size;
}

static void move_to(struct edge_row *row, int32_t slice, int32_t across) {
    const bool is_plane = row->stage->schedule->stream == 2;
    row->y = is_plane ? across : slice;
    row->z = is_plane ? slice : across;
}

// Runs the pass's kernel on every row of the newest slice, and closes the rows' ends.
static void compute_slice(struct sweep *sweep, struct edge_row *row, int32_t slice) {
    const struct stage *stage = row->stage;
    const struct schedule *schedule = stage->schedule;
    const struct kernel_pass *pass = &schedule->set->passes[row->pass];
    const struct range *computed = row->tile->passes[row->pass].computed;
    const struct range rows = computed[schedule->across];
    const bool is_last = row->pass == schedule->set->pass_count - 1;
    struct ring *ring = &sweep->rings[row->pass];
    struct kernel_call *call = &ring->call;

    for (int32_t index = rows.first; index < rows.end; index++) {
        for (int32_t r = 0; r < pass->read_count; r++) {
            const struct source *source = &ring->sources[r];
            call->rows[r] =
                *source->slice + source->offset + (index - rows.first) * source->row_size;
        }
        move_to(row, slice, index);
        call->position[schedule->stream] = schedule->grid.offset[schedule->stream] + slice + 0.5;
        call->position[schedule->across] = schedule->grid.offset[schedule->across] + index + 0.5;
        call->position[0] = ring->first_position;
        call->count = computed[0].end - computed[0].first;
        const ptrdiff_t cell = layout_index(stage->layout, computed[0].first, row->y, row->z);
        call->coming = (uintptr_t)stage->state + (uintptr_t)cell * sizeof(double);
        if (pass->reads_state)
            call->state = stage->state + cell;
        if (is_last) {
            call->start = stage->start + cell;
            call->out = stage->out + cell;
            pass->run(call);
            if (stage->ends_step &&
                !limits_hold(schedule->set, call->out, call->out_stride, call->count))
                sweep->within_limits = false;
        } else {
            char *values = row_at(sweep, row, 0, index);
            call->out = values + (computed[0].first - row->tile->cells[0].first) *
                                     rows_value_size(schedule->set);
            stage_run_pass(stage, row->pass, call);
            for (int32_t side = 0; side < 2; side++)
                if (ring->ends[side].layers > 0)
                    edges_close_end(row, side, &ring->ends[side], values);
        }
    }
}

// Closes the newest slice at the y sides of a three-dimensional grid.
static void close_across(const struct sweep *sweep, struct edge_row *row) {
    const struct grid *grid = &row->stage->schedule->grid;
    const struct range needed = row->tile->passes[row->pass].needed[1];
    const bool staggered = row->stage->schedule->set->passes[row->pass].staggered[1];
    const int32_t cells = grid->cells[1];
    for (int32_t side = 2; side < 4; side++) {
        const bool low = side == 2;
        const int32_t layers = low ? staggered - needed.first : needed.end - cells;
        for (int32_t layer = 0; layer < layers && grid_is_physical(grid, side); layer++) {
            const int32_t mirror = edges_mirror(layer, cells);
            if (staggered)
                edges_close_faces(row, side, row_at(sweep, row, 0, low ? 0 : cells));
            else
                edges_fill_ghosts(row, side, layer,
                                  row_at(sweep, row, 0, low ? mirror : cells - 1 - mirror),
                                  row_at(sweep, row, 0, low ? -1 - layer : cells + layer));
        }
    }
}

// Overrides the newest slice if it lies on a side, or else fills one slice of ghosts.
static void close_slice(const struct sweep *sweep, struct edge_row *row, int32_t side,
                        int32_t layer) {
    const struct schedule *schedule = row->stage->schedule;
    const struct range rows = row->tile->passes[row->pass].needed[schedule->across];
    const int32_t cells = schedule->grid.cells[schedule->stream];
    const int32_t mirror = edges_mirror(layer, cells);
    // The newest slice is `layer` at the low side, and the ghost itself at the high side.
    const int32_t inner_age = side % 2 == 0 ? layer - mirror : layer + 1 + mirror;
    const int32_t outer_age = side % 2 == 0 ? 2 * layer + 1 : 0;
    if (!grid_is_physical(&schedule->grid, side))
        return;
    for (int32_t index = rows.first; index < rows.end; index++) {
        move_to(row, 0, index);
        if (schedule->set->passes[row->pass].staggered[schedule->stream])
            edges_close_faces(row, side, row_at(sweep, row, 0, index));
        else
            edges_fill_ghosts(row, side, layer, row_at(sweep, row, inner_age, index),
                              row_at(sweep, row, outer_age, index));
    }
}

static void advance_pass(struct sweep *sweep, struct edge_row *row, int32_t slice) {
    const struct schedule *schedule = row->stage->schedule;
    const struct tile_pass *part = &row->tile->passes[row->pass];
    const int32_t stream = schedule->stream;

    ring_turn(&sweep->rings[row->pass], schedule->depth[row->pass]);
    if (range_holds(part->computed[stream], slice)) {
        compute_slice(sweep, row, slice);
        if (stream == 2)
            close_across(sweep, row);
    }
    const bool staggered = schedule->set->passes[row->pass].staggered[stream];
    if (slice >= 0 && slice < staggered - part->needed[stream].first &&
        part->needed[stream].first < part->needed[stream].end)
        close_slice(sweep, row, 2 * stream, slice);
    if (slice >= schedule->grid.cells[stream] && slice < part->needed[stream].end)
        close_slice(sweep, row, 2 * stream + 1, slice - schedule->grid.cells[stream]);
}

static void sweep_tile(struct sweep *sweep, const struct stage *stage, const struct tile *tile,
                       const struct ranks *awaited) {
    const struct schedule *schedule = stage->schedule;
    const int32_t pass_count = schedule->set->pass_count;
    int32_t first = tile->cells[schedule->stream].first;
    struct edge_row row = {.stage = stage, .tile = tile, .discarded = sweep->discarded};
    for (row.pass = 0; row.pass < pass_count; row.pass++) {
        const struct range computed = tile->passes[row.pass].computed[schedule->stream];
        if (computed.first < computed.end && computed.first - schedule->lead[row.pass] < first)
            first = computed.first - schedule->lead[row.pass];
        aim_pass(sweep, &row);
    }
    const struct range steady = steady_plan(schedule, tile, sweep->rings);
    for (int32_t slice = first; slice < tile->cells[schedule->stream].end; slice++) {
        if (range_holds(steady, slice))
            sweep->within_limits &= steady_advance(sweep->rings, &row, slice);
        else
            for (row.pass = 0; row.pass < pass_count; row.pass++)
                advance_pass(sweep, &row, slice + schedule->lead[row.pass]);
        // Long messages move only while MPI is being called.
        if (awaited && slice % SLICES_BETWEEN_PROGRESS == 0)
            awaited->progress(awaited, false);
    }
}

bool sweep_run(struct sweep *sweep, const struct stage *stage, enum partition_zone zone,
               const struct ranks *awaited) {
    const struct range tiles = zone == PARTITION_CORE
                                   ? (struct range){0, sweep->core_count}
                                   : (struct range){sweep->core_count, sweep->tile_count};
    sweep->within_limits = true;
    for (int32_t n = tiles.first; n < tiles.end; n++)
        sweep_tile(sweep, stage, &sweep->tiles[n], awaited);
    // Only now, when no tile's overrun can spoil them.
    for (int32_t n = tiles.first; n < tiles.end; n++)
        layout_fill_halos(stage->layout, &stage->schedule->grid, sweep->tiles[n].cells,
                          stage->schedule->set->state.count, stage->out);
    return sweep->within_limits;
}
