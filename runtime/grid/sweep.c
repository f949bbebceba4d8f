#include "runtime/grid/sweep.h"

#include "runtime/grid/memory.h"
#include "runtime/grid/pieces.h"

#include <stdlib.h>

// A row has this many bytes before the tile's first point. A field's overrun may run into the
// margin of the next, but never as far as a point in use, since no pass needs more than
// KERNEL_PITCH points.
enum { MARGIN = KERNEL_OVERRUN * sizeof(double) };

enum { SLICES_BETWEEN_PROGRESS = 8 };

struct sweep {
    int32_t core_count, tile_count; // the core's tiles come first
    struct tile *tiles;
    const struct team *team;
    int32_t task;
    double *discarded;
    bool within_limits;
    struct ring rings[]; // by pass
};

// Returns the doubles that the rings take, and places them in `memory` unless that is NULL.
static size_t place_rings(struct sweep *sweep, const struct schedule *schedule, double *memory) {
    const ptrdiff_t field_size = rows_pitch(schedule->set) * rows_value_size(schedule->set);
    ptrdiff_t used = MARGIN;
    for (int32_t p = 0; p < schedule->set->pass_count - 1; p++) {
        struct ring *ring = &sweep->rings[p];
        ring->slice_size =
            rows_field_count(schedule->set, &schedule->set->passes[p]) * field_size + MARGIN;
        ring->depth = schedule->depth[p];
        ring->slices = memory ? (char *)memory + used : NULL;
        used += ring->slice_size * ring->depth;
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

struct sweep *sweep_create(const struct schedule *schedule, struct team *team, int32_t thread) {
    const int32_t threads = team_size(team);
    const struct kernel_set *set = schedule->set;
    const size_t bytes = sizeof(struct sweep) + (size_t)set->pass_count * sizeof(struct ring);
    struct sweep *sweep = (void *)memory_doubles(bytes / sizeof(double));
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
    sweep->team = team;
    sweep->task = thread;
    sweep->discarded =
        calloc(largest_side(schedule) * (size_t)set->wall_memory.count + 1, sizeof(double));
    if (!sweep->tiles || !sweep->discarded ||
        !team_reserve(team, thread, place_rings(sweep, schedule, NULL))) {
        sweep_free(sweep);
        return NULL;
    }
    return sweep;
}

void sweep_free(struct sweep *sweep) {
    if (!sweep)
        return;
    free(sweep->tiles);
    free(sweep->discarded);
    free(sweep);
}

static char *row_at(const struct sweep *sweep, const struct edge_row *row, int32_t slice,
                    int32_t across) {
    const struct ring *ring = &sweep->rings[row->pass];
    const struct range *needed = row->tile->passes[row->pass].needed;
    return ring_slice(ring, slice) +
           (across - needed[row->stage->schedule->across].first) * ring->row_size;
}

static inline bool compute_row(struct ring *ring, const struct edge_row *row) {
    const bool within_limits = ring_run(ring, row->stage);
    edges_close_end(row, &ring->ends[0], ring->row);
    edges_close_end(row, &ring->ends[1], ring->row);
    return within_limits;
}

// Closes a plane at the y sides of a three-dimensional grid.
static void close_across(const struct sweep *sweep, const struct edge_row *row) {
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
                edges_close_faces(row, side, row_at(sweep, row, row->z, low ? 0 : cells));
            else
                edges_fill_ghosts(row, side, layer,
                                  row_at(sweep, row, row->z, low ? mirror : cells - 1 - mirror),
                                  row_at(sweep, row, row->z, low ? -1 - layer : cells + layer));
        }
    }
}

static bool compute_plane(struct sweep *sweep, struct edge_row *row, int32_t z) {
    const struct range rows = row->tile->passes[row->pass].computed[1];
    struct ring *ring = &sweep->rings[row->pass];
    bool within_limits = true;
    ring_next_slice(ring, 2);
    ring->call.position[1] = row->stage->schedule->grid.offset[1] + rows.first + 0.5;
    row->z = z;
    for (row->y = rows.first; row->y < rows.end; row->y++, ring_next_row(ring))
        within_limits &= compute_row(ring, row);
    close_across(sweep, row);
    return within_limits;
}

// Overrides a slice that lies on a side, or else fills one slice of ghosts.
static void close_slice(const struct sweep *sweep, struct edge_row *row, int32_t side,
                        int32_t layer) {
    const struct schedule *schedule = row->stage->schedule;
    const struct range rows = row->tile->passes[row->pass].needed[schedule->across];
    const int32_t cells = schedule->grid.cells[schedule->stream];
    const int32_t mirror = edges_mirror(layer, cells);
    const bool low = side % 2 == 0;
    for (int32_t index = rows.first; index < rows.end; index++) {
        row->y = index;
        if (schedule->set->passes[row->pass].staggered[schedule->stream])
            edges_close_faces(row, side, row_at(sweep, row, low ? 0 : cells, index));
        else
            edges_fill_ghosts(row, side, layer,
                              row_at(sweep, row, low ? mirror : cells - 1 - mirror, index),
                              row_at(sweep, row, low ? -1 - layer : cells + layer, index));
    }
}

// The low side's ghosts follow their mirror images, and the high side's come in their own turn.
static void close_near_side(const struct sweep *sweep, struct edge_row *row, int32_t slice) {
    const struct schedule *schedule = row->stage->schedule;
    const int32_t low = 2 * schedule->stream;
    const struct range needed = row->tile->passes[row->pass].needed[schedule->stream];
    const struct range clear = sweep->rings[row->pass].clear;
    if (slice >= 0 && slice < clear.first && needed.first < needed.end &&
        grid_is_physical(&schedule->grid, low))
        close_slice(sweep, row, low, slice);
    if (slice >= clear.end && slice < needed.end && grid_is_physical(&schedule->grid, low + 1))
        close_slice(sweep, row, low + 1, slice - clear.end);
}

// Advances every pass by a slice, the last to `last_slice`.
static inline bool advance_passes(struct sweep *sweep, struct edge_row *row, int32_t last_slice,
                                  int32_t pass_count, bool has_planes) {
    bool within_limits = true;
    for (int32_t p = 0; p < pass_count; p++) {
        struct ring *ring = &sweep->rings[p];
        const int32_t slice = last_slice + ring->lead;
        row->pass = p;
        if (range_holds(ring->computed, slice) && has_planes) {
            within_limits &= compute_plane(sweep, row, slice);
        } else if (range_holds(ring->computed, slice)) {
            row->y = slice;
            ring_next_slice(ring, 1);
            within_limits &= compute_row(ring, row);
        }
        if (!range_holds(ring->clear, slice))
            close_near_side(sweep, row, slice);
    }
    return within_limits;
}

static void fill_images(const struct stage *stage, const struct tile *tile, struct range slices) {
    struct range box[3] = {tile->cells[0], tile->cells[1], tile->cells[2]};
    box[stage->schedule->stream] = slices;
    layout_fill_halos(stage->layout, &stage->schedule->grid, box, stage->schedule->set->state.count,
                      stage->out);
}

// No other tile's overrun can spoil the images of whole rows, so those of a plane are filled while
// it is still in cache.
static bool fills_as_it_goes(const struct schedule *schedule, const struct tile *tile) {
    return schedule->stream == 2 && range_length(tile->cells[0]) == schedule->grid.cells[0];
}

static void sweep_tile(struct sweep *sweep, const struct stage *stage, const struct tile *tile,
                       const struct ranks *awaited) {
    const struct schedule *schedule = stage->schedule;
    const int32_t pass_count = schedule->set->pass_count;
    int32_t first = tile->cells[schedule->stream].first;
    struct edge_row row = {.stage = stage, .tile = tile, .discarded = sweep->discarded};
    for (row.pass = 0; row.pass < pass_count; row.pass++) {
        const struct ring *ring = &sweep->rings[row.pass];
        ring_aim(sweep->rings, &row);
        if (range_length(ring->computed) > 0 && ring->computed.first - ring->lead < first)
            first = ring->computed.first - ring->lead;
    }
    const struct range in_pieces = pieces_plan(schedule, tile, sweep->rings);
    for (int32_t slice = first; slice < tile->cells[schedule->stream].end; slice++) {
        sweep->within_limits &=
            range_holds(in_pieces, slice)
                ? pieces_advance(sweep->rings, &row, slice)
                : advance_passes(sweep, &row, slice, pass_count, schedule->stream == 2);
        if (fills_as_it_goes(schedule, tile) && slice >= tile->cells[2].first)
            fill_images(stage, tile, (struct range){slice, slice + 1});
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
    place_rings(sweep, stage->schedule, team_scratch(sweep->team, sweep->task));
    for (int32_t n = tiles.first; n < tiles.end; n++)
        sweep_tile(sweep, stage, &sweep->tiles[n], awaited);
    // Only now, when no tile's overrun can spoil them.
    for (int32_t n = tiles.first; n < tiles.end; n++)
        if (!fills_as_it_goes(stage->schedule, &sweep->tiles[n]))
            fill_images(stage, &sweep->tiles[n], sweep->tiles[n].cells[stage->schedule->stream]);
    return sweep->within_limits;
}
