#include "runtime/grid/pieces.h"

// Pieces are from one to two times this many cache lines long. Shorter ones lose more in calls than
// they gain.
enum { SHORTEST_PIECE = 10 };

// 0 if the rows stay whole.
static int32_t piece_length(const struct kernel_set *set, const struct tile *tile) {
    // In the widest rows a field's overrun reaches the next field's low ghosts, which must wait.
    for (int32_t p = 0; p < set->pass_count; p++) {
        const struct range computed = tile->passes[p].computed[0];
        const int32_t ghosts = computed.first - tile->passes[p].needed[0].first;
        if (ghosts + rows_round_up(set, range_length(computed)) > rows_pitch(set))
            return 0;
    }
    const int32_t width = range_length(tile->cells[0]);
    const int32_t pieces = width / (SHORTEST_PIECE * rows_overrun(set));
    return pieces > 1 ? rows_round_up(set, (width + pieces - 1) / pieces) : 0;
}

// Keeps those of the last pass's `rows` at which a pass `lead` rows ahead is within `allowed`.
static void restrict_rows(struct range *rows, struct range allowed, int32_t lead) {
    if (rows->first < allowed.first - lead)
        rows->first = allowed.first - lead;
    if (rows->end > allowed.end - lead)
        rows->end = allowed.end - lead;
}

struct range pieces_plan(const struct schedule *schedule, const struct tile *tile,
                         struct ring *rings) {
    const struct kernel_set *set = schedule->set;
    const int32_t piece = schedule->stream == 1 ? piece_length(set, tile) : 0;
    if (piece == 0)
        return (struct range){0, 0};
    struct range rows = tile->cells[1];
    for (int32_t p = 0; p < set->pass_count; p++) {
        rings[p].piece = piece;
        rings[p].head_start = 0;
    }
    for (int32_t p = set->pass_count - 1; p >= 0; p--) {
        const struct kernel_pass *pass = &set->passes[p];
        restrict_rows(&rows, rings[p].clear, rings[p].lead);
        restrict_rows(&rows, rings[p].computed, rings[p].lead);
        for (int32_t r = 0; r < pass->read_count; r++) {
            const struct kernel_read *read = &pass->reads[r];
            struct ring *from = &rings[read->pass];
            const int32_t ahead = rings[p].head_start + tile->passes[p].computed[0].first +
                                  read->last_x - tile->passes[read->pass].computed[0].first;
            const bool is_newest = rings[p].lead + schedule_offset(schedule, read, 1) == from->lead;
            if (is_newest && from->head_start < ahead)
                from->head_start = rows_round_up(set, ahead);
        }
    }
    return rows;
}

// Computes the pass's next piece, and closes each end of the row as soon as it is reached.
static inline bool compute_piece(struct ring *ring, const struct edge_row *row, bool is_first) {
    const int32_t length = ring->piece + (is_first ? ring->head_start : 0);
    if (is_first) {
        ring_next_slice(ring, 1);
        ring->left = ring->width;
    } else {
        ring_next_piece(ring);
    }
    ring->call.count = ring->left < length ? ring->left : length;
    ring->left -= ring->call.count;
    const bool within_limits = ring_run(ring, row->stage);
    if (is_first)
        edges_close_end(row, &ring->ends[0], ring->row);
    if (ring->left == 0) {
        edges_close_end(row, &ring->ends[1], ring->row);
        ring->call.position[0] = ring->first_position;
        ring->call.count = ring->width;
    }
    return within_limits;
}

bool pieces_advance(struct ring *rings, struct edge_row *row, int32_t y) {
    const int32_t pass_count = row->stage->schedule->set->pass_count;
    bool within_limits = true;
    for (bool is_first = true, more = true; more; is_first = false) {
        more = false;
        for (int32_t p = 0; p < pass_count; p++) {
            struct ring *ring = &rings[p];
            if (!is_first && ring->left == 0)
                continue;
            row->pass = p;
            row->y = y + ring->lead;
            within_limits &= compute_piece(ring, row, is_first);
            more |= ring->left > 0;
        }
    }
    return within_limits;
}
