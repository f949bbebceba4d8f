#include "runtime/grid/ring.h"

_Static_assert(
    offsetof(struct kernel_call, state) == RING_STATE * sizeof(uintptr_t) &&
        offsetof(struct kernel_call, start) == RING_START * sizeof(uintptr_t) &&
        offsetof(struct kernel_call, out) == RING_OUT * sizeof(uintptr_t) &&
        offsetof(struct kernel_call, coming) == RING_COMING * sizeof(uintptr_t) &&
        offsetof(struct kernel_call, rows) == RING_ROWS * sizeof(uintptr_t) &&
        (RING_ROWS + KERNEL_MAX_READS) % RING_LANES == 0,
    "a call's addresses come first, in the order of enum ring_address, and fill whole vectors");

enum { POINTS_AHEAD = 64 }; // of a prefetch within a row; planes prefetch their next row

// The tile's first computed point of a pass, and what is needed to find it in memory.
struct aim {
    const struct stage *stage;
    const struct tile *tile;
    const struct ring *rings;
    struct ring *ring;
    int32_t first[3];
};

// The address follows a buffer of the state, `slices` ahead of the pass.
static void follow_buffer(const struct aim *aim, int32_t address, const double *buffer,
                          int32_t slices) {
    const struct layout *layout = aim->stage->layout;
    const ptrdiff_t per_slice = layout->stride[aim->stage->schedule->stream];
    const ptrdiff_t cell = layout_index(layout, aim->first[0], aim->first[1], aim->first[2]);
    struct ring_cursors *cursors = &aim->ring->cursors[address / RING_LANES];
    const int32_t lane = address % RING_LANES;
    cursors->next[lane] =
        (uintptr_t)buffer + (uintptr_t)(cell + slices * per_slice) * sizeof(double);
    cursors->last[lane] = 0;
    cursors->per_slice[lane] = (uintptr_t)per_slice * sizeof(double);
    cursors->per_row[lane] = (uintptr_t)layout->stride[1] * sizeof(double);
    cursors->per_point[lane] = sizeof(double);
}

static void follow_ring(const struct aim *aim, int32_t address, const struct kernel_read *read) {
    const struct schedule *schedule = aim->stage->schedule;
    const struct ring *from = &aim->rings[read->pass];
    const int32_t stream = schedule->stream, across = schedule->across;
    const int32_t row = aim->first[across] + schedule_offset(schedule, read, across) -
                        aim->tile->passes[read->pass].needed[across].first;
    const ptrdiff_t size = rows_value_size(schedule->set);
    const uintptr_t offset =
        (uintptr_t)(row * from->row_size + (aim->first[0] - aim->tile->cells[0].first) * size);
    struct ring_cursors *cursors = &aim->ring->cursors[address / RING_LANES];
    const int32_t lane = address % RING_LANES;
    cursors->next[lane] =
        (uintptr_t)ring_slice(from, aim->first[stream] + schedule_offset(schedule, read, stream)) +
        offset;
    cursors->first[lane] = (uintptr_t)from->slices + offset;
    cursors->last[lane] = cursors->first[lane] + (uintptr_t)((from->depth - 1) * from->slice_size);
    cursors->per_slice[lane] = (uintptr_t)from->slice_size;
    cursors->per_row[lane] = (uintptr_t)from->row_size;
    cursors->per_point[lane] = (uintptr_t)size;
}

// Passes on x faces fetch the first pass's next row, and the others what the last pass needs next.
static void follow_coming(const struct aim *aim, int32_t p) {
    const struct stage *stage = aim->stage;
    const int32_t *lead = stage->schedule->lead;
    if (stage->schedule->set->passes[p].staggered[0])
        follow_buffer(aim, RING_COMING, stage->state, 1 + lead[0] - lead[p]);
    else
        follow_buffer(aim, RING_COMING, stage->start == stage->state ? stage->out : stage->start,
                      1 - lead[p]);
}

static void follow_all(const struct aim *aim, int32_t p) {
    const struct stage *stage = aim->stage;
    const struct kernel_set *set = stage->schedule->set;
    const struct kernel_pass *pass = &set->passes[p];
    aim->ring->vector_count = (RING_ROWS + pass->read_count + RING_LANES - 1) / RING_LANES;
    if (pass->reads_state)
        follow_buffer(aim, RING_STATE, stage->state, 0);
    if (p == set->pass_count - 1) {
        follow_buffer(aim, RING_START, stage->start, 0);
        follow_buffer(aim, RING_OUT, stage->out, 0);
    } else {
        follow_ring(aim, RING_OUT, &(struct kernel_read){.pass = p});
    }
    follow_coming(aim, p);
    for (int32_t r = 0; r < pass->read_count; r++)
        follow_ring(aim, RING_ROWS + r, &pass->reads[r]);
}

void ring_aim(struct ring *rings, const struct edge_row *row) {
    const struct stage *stage = row->stage;
    const struct schedule *schedule = stage->schedule;
    const struct kernel_set *set = schedule->set;
    const int32_t p = row->pass, stream = schedule->stream;
    const struct kernel_pass *pass = &set->passes[p];
    const struct range *computed = row->tile->passes[p].computed;
    struct ring *ring = &rings[p];
    const struct aim aim = {
        stage, row->tile, rings, ring, {computed[0].first, computed[1].first, computed[2].first}};
    ring->row_size = schedule_row_length(schedule, row->tile, p) * rows_value_size(set);
    follow_all(&aim, p);
    edges_plan_ends(row, ring->ends);

    ring->run = pass->run;
    ring->is_watched = stage->watcher.see && pass->fluxes;
    ring->is_checked = stage->ends_step && p == set->pass_count - 1;
    ring->lead = schedule->lead[p];
    ring->computed = computed[stream];
    ring->clear =
        (struct range){pass->staggered[stream] - row->tile->passes[p].needed[stream].first,
                       schedule->grid.cells[stream]};
    ring->width = range_length(computed[0]);
    ring->row_to_out = (computed[0].first - row->tile->cells[0].first) * rows_value_size(set);

    struct kernel_call *call = &ring->call;
    call->constants = stage->constants;
    call->state_stride = call->out_stride = stage->layout->field_stride;
    call->ahead = stream == 2 ? stage->layout->stride[1] : POINTS_AHEAD;
    call->weight = stage->weight;
    call->count = ring->width;
    call->pass = p;
    call->has_remainders = set->variant.mixed && stage->watcher.replaces;
    for (int32_t axis = 0; axis < 3; axis++)
        call->position[axis] =
            schedule->grid.offset[axis] + aim.first[axis] + 0.5 - (axis == stream);
    ring->first_position = call->position[0];
}
