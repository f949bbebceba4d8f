// The live slices of one pass in one thread, and the call that fills them in turn.
#ifndef EULBFS_GRID_RING_H
#define EULBFS_GRID_RING_H

#include "runtime/grid/edges.h"
#include "runtime/grid/limits.h"
#include "runtime/kernels/vector.h"

// A call begins with its addresses: the four below, and then its rows. On short rows, moving them
// on one by one would take a tenth of the time, so they move as vectors.
enum ring_address { RING_STATE, RING_START, RING_OUT, RING_COMING, RING_ROWS };

typedef uintptr_t ring_vector __attribute__((vector_size(8 * LANES)));
enum { RING_LANES = sizeof(ring_vector) / sizeof(uintptr_t) };

// A vector's worth of a call's addresses, and the bytes by which they move.
struct ring_cursors {
    ring_vector next, per_slice;
    ring_vector first, last; // slices of the ring; the first follows the last
    ring_vector per_row, per_point;
};

struct ring {
    _Alignas(64) struct kernel_call call;
    kernel_function run;
    int32_t vector_count; // of `cursors`
    bool is_watched, is_checked;
    int32_t lead;
    struct range computed, clear; // slices: those that it computes, and those away from any side
    int32_t width;
    double first_position; // along x
    char *row;             // that the call fills, at the tile's first x
    ptrdiff_t row_to_out;
    struct edge_end ends[2];
    // Along a row in pieces: the points in a piece, the extra ones in the first, and those to come.
    int32_t piece, head_start, left;
    char *slices; // each at the tile's first x and the first row needed
    int32_t depth;
    ptrdiff_t row_size, slice_size; // in bytes
    struct ring_cursors cursors[(RING_ROWS + KERNEL_MAX_READS) / RING_LANES];
};

// Readies the ring of `row`'s pass for its tile. `rings` has one for each pass.
void ring_aim(struct ring *rings, const struct edge_row *row);

// Where a slice is kept. Ghosts have negative numbers.
static inline char *ring_slice(const struct ring *ring, int32_t slice) {
    return ring->slices + (uint32_t)(slice + SCHEDULE_MAX_DEPTH * ring->depth) %
                              (uint32_t)ring->depth * ring->slice_size;
}

static inline void ring_set_addresses(struct ring *ring, int32_t n, ring_vector addresses) {
    memcpy((char *)&ring->call + (size_t)n * sizeof addresses, &addresses, sizeof addresses);
}

static inline ring_vector ring_addresses(const struct ring *ring, int32_t n) {
    ring_vector addresses;
    memcpy(&addresses, (const char *)&ring->call + (size_t)n * sizeof addresses, sizeof addresses);
    return addresses;
}

// Points the call at the first row of the pass's next slice.
static inline void ring_next_slice(struct ring *ring, int32_t stream) {
    for (int32_t n = 0; n < ring->vector_count; n++) {
        struct ring_cursors *cursors = &ring->cursors[n];
        const ring_vector next = cursors->next, wraps = (ring_vector)(next == cursors->last);
        ring_set_addresses(ring, n, next);
        cursors->next = (wraps & cursors->first) | (~wraps & (next + cursors->per_slice));
    }
    ring->call.position[stream]++;
    ring->row = (char *)ring->call.out - ring->row_to_out;
}

// Within a slice of three dimensions.
static inline void ring_next_row(struct ring *ring) {
    for (int32_t n = 0; n < ring->vector_count; n++)
        ring_set_addresses(ring, n, ring_addresses(ring, n) + ring->cursors[n].per_row);
    ring->call.position[1]++;
    ring->row = (char *)ring->call.out - ring->row_to_out;
}

// Moves the call past the points that it has just computed.
static inline void ring_next_piece(struct ring *ring) {
    const uintptr_t count = (uintptr_t)ring->call.count;
    for (int32_t n = 0; n < ring->vector_count; n++)
        ring_set_addresses(ring, n, ring_addresses(ring, n) + count * ring->cursors[n].per_point);
    ring->call.position[0] += ring->call.count;
}

// Returns false if the call has written a state beyond its limits.
static inline bool ring_run(const struct ring *ring, const struct stage *stage) {
    const struct kernel_call *call = &ring->call;
    ring->run(call);
    if (ring->is_watched)
        stage_show_fluxes(stage, call);
    return !ring->is_checked ||
           limits_hold(stage->schedule->set, call->out, call->out_stride, call->count);
}

#endif
