#include "runtime/grid/steady.h"

#include "runtime/grid/limits.h"

// Pieces are from one to two times this many cache lines long. Shorter ones lose more in calls than
// they gain.
enum { SHORTEST_PIECE = 10 };

static int32_t piece_length(const struct kernel_set *set, const struct tile *tile) {
    // In the widest rows a field's overrun reaches the next field's low ghosts, which must wait.
    for (int32_t p = 0; p < set->pass_count; p++) {
        const struct range computed = tile->passes[p].computed[0];
        const int32_t ghosts = computed.first - tile->passes[p].needed[0].first;
        if (ghosts + rows_round_up(set, range_length(computed)) > rows_pitch(set))
            return KERNEL_PITCH;
    }
    const int32_t width = range_length(tile->cells[0]);
    const int32_t pieces = width / (SHORTEST_PIECE * rows_overrun(set));
    return pieces > 1 ? rows_round_up(set, (width + pieces - 1) / pieces) : KERNEL_PITCH;
}

// Keeps those of the last pass's `rows` at which a pass `lead` rows ahead is within `allowed`.
static void restrict_rows(struct range *rows, struct range allowed, int32_t lead) {
    if (rows->first < allowed.first - lead)
        rows->first = allowed.first - lead;
    if (rows->end > allowed.end - lead)
        rows->end = allowed.end - lead;
}

struct range steady_plan(const struct schedule *schedule, const struct tile *tile,
                         struct ring *rings) {
    const struct kernel_set *set = schedule->set;
    if (schedule->stream != 1)
        return (struct range){0, 0};
    struct range rows = tile->cells[1];
    const int32_t piece = piece_length(set, tile);
    for (int32_t p = 0; p < set->pass_count; p++) {
        rings[p].piece = piece;
        rings[p].head_start = 0;
    }
    for (int32_t p = set->pass_count - 1; p >= 0; p--) {
        const struct kernel_pass *pass = &set->passes[p];
        const struct tile_pass *part = &tile->passes[p];
        const struct range clear_of_sides = {pass->staggered[1] - part->needed[1].first,
                                             schedule->grid.cells[1]};
        restrict_rows(&rows, clear_of_sides, schedule->lead[p]);
        restrict_rows(&rows, part->computed[1], schedule->lead[p]);
        for (int32_t r = 0; r < pass->read_count; r++) {
            const struct kernel_read *read = &pass->reads[r];
            struct ring *from = &rings[read->pass];
            const int32_t ahead = rings[p].head_start + part->computed[0].first + read->last_x -
                                  tile->passes[read->pass].computed[0].first;
            if (rings[p].sources[r].slice == &from->slices[0] && from->head_start < ahead)
                from->head_start = rows_round_up(set, ahead);
        }
    }
    return rows;
}

// Passes on x faces fetch the first pass's next row, and the others what the last pass needs next.
static inline uintptr_t coming_row(const struct edge_row *row, ptrdiff_t cell) {
    const struct stage *stage = row->stage;
    const struct schedule *schedule = stage->schedule;
    const bool for_first = schedule->set->passes[row->pass].staggered[0];
    const double *for_last = stage->start == stage->state ? stage->out : stage->start;
    int32_t rows = 1 + (for_first ? schedule->lead[0] : 0) - schedule->lead[row->pass];
    // Beyond the tile, another thread may be writing.
    if (!for_first && row->y + rows >= row->tile->cells[1].end)
        rows--;
    return (uintptr_t)(for_first ? stage->state : for_last) +
           (uintptr_t)(cell + rows * stage->layout->stride[1]) * sizeof(double);
}

static inline void start_row(struct ring *ring, const struct edge_row *row) {
    const struct stage *stage = row->stage;
    const struct schedule *schedule = stage->schedule;
    const struct kernel_pass *pass = &schedule->set->passes[row->pass];
    const int32_t first = row->tile->passes[row->pass].computed[0].first;
    struct kernel_call *call = &ring->call;
    ring->left = range_length(row->tile->passes[row->pass].computed[0]);
    for (int32_t r = 0; r < pass->read_count; r++)
        call->rows[r] = *ring->sources[r].slice + ring->sources[r].offset;
    call->position[0] = ring->first_position;
    call->position[1] = schedule->grid.offset[1] + row->y + 0.5;
    call->position[2] = schedule->grid.offset[2] + 0.5;
    const ptrdiff_t cell = layout_index(stage->layout, first, row->y, 0);
    call->coming = coming_row(row, cell);
    if (pass->reads_state)
        call->state = stage->state + cell;
    if (row->pass == schedule->set->pass_count - 1) {
        call->start = stage->start + cell;
        call->out = stage->out + cell;
    } else {
        ring_turn(ring, schedule->depth[row->pass]);
        call->out =
            ring->slices[0] + (first - row->tile->cells[0].first) * rows_value_size(schedule->set);
    }
}

// Moves the call past the points that it has just computed.
static inline void move_on(struct kernel_call *call, const struct kernel_set *set, int32_t p) {
    const struct kernel_pass *pass = &set->passes[p];
    const bool is_last = p == set->pass_count - 1;
    const ptrdiff_t bytes = call->count * rows_value_size(set);
    for (int32_t r = 0; r < pass->read_count; r++)
        call->rows[r] = (const char *)call->rows[r] + bytes;
    if (pass->reads_state)
        call->state += call->count;
    if (is_last)
        call->start += call->count;
    call->out = (char *)call->out + (is_last ? call->count * (ptrdiff_t)sizeof(double) : bytes);
    call->coming += (uintptr_t)call->count * sizeof(double);
    call->position[0] += call->count;
}

// Computes the pass's next piece, and closes each end of the row as soon as it is reached.
static inline void compute_piece(struct ring *ring, const struct edge_row *row, bool is_first) {
    const struct kernel_set *set = row->stage->schedule->set;
    const int32_t length = ring->piece + (is_first ? ring->head_start : 0);
    if (is_first)
        start_row(ring, row);
    else
        move_on(&ring->call, set, row->pass);
    ring->call.count = ring->left < length ? ring->left : length;
    ring->left -= ring->call.count;
    stage_run_pass(row->stage, row->pass, &ring->call);
    if (is_first && ring->ends[0].layers > 0)
        edges_close_end(row, 0, &ring->ends[0], ring->slices[0]);
    if (ring->left == 0 && ring->ends[1].layers > 0)
        edges_close_end(row, 1, &ring->ends[1], ring->slices[0]);
}

bool steady_advance(struct ring *rings, struct edge_row *row, int32_t y) {
    const struct schedule *schedule = row->stage->schedule;
    const int32_t last = schedule->set->pass_count - 1;
    bool within_limits = true;
    row->z = 0;
    for (bool is_first = true, more = true; more; is_first = false) {
        more = false;
        for (int32_t p = 0; p <= last; p++) {
            struct ring *ring = &rings[p];
            if (!is_first && ring->left == 0)
                continue;
            row->pass = p;
            row->y = y + schedule->lead[p];
            compute_piece(ring, row, is_first);
            if (p == last && row->stage->ends_step)
                within_limits &= limits_hold(schedule->set, ring->call.out, ring->call.out_stride,
                                             ring->call.count);
            more |= ring->left > 0;
        }
    }
    return within_limits;
}
