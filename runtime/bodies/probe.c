#include "runtime/bodies/probe.h"

#include <math.h>
#include <stdlib.h>

static const double NEAR = 1.5; // cells from a centre, with room for a distance that is not exact
enum { FIRST_CAPACITY = 1024 };

struct probe_slot {
    uint64_t key; // 0 if empty
    struct probed probed;
};

void prober_free(struct prober *prober) {
    free(prober->slots);
    *prober = (struct prober){0};
}

static bool wraps(const struct case_spec *spec, int32_t axis) {
    return spec->boundary[2 * (size_t)axis].type == BOUNDARY_PERIODIC;
}

bool cell_beside(const struct case_spec *spec, struct cell_index cell, int32_t side,
                 struct cell_index *neighbour) {
    const int32_t axis = side / 2, count = spec->cells[axis], to = cell.at[axis] + side % 2 * 2 - 1;
    *neighbour = cell;
    if ((to < 0 || to == count) && !wraps(spec, axis))
        return false;
    neighbour->at[axis] = (to + count) % count;
    return true;
}

struct probed probed_whole(struct depths depths) {
    return (struct probed){depths, share_of_whole(depths.any), share_of_whole(depths.wall)};
}

// Both cells of a face find the very same points on it.
static void place_node(const struct case_spec *spec, struct cell_index cell, int32_t node,
                       double point[3]) {
    for (int32_t axis = 0; axis < spec->dimensions; axis++, node /= 3) {
        const int64_t halves = 2 * (int64_t)cell.at[axis] + node % 3;
        const bool is_end = halves == 2 * (int64_t)spec->cells[axis];
        point[axis] = is_end && wraps(spec, axis) ? 0 : (double)halves * spec->spacing / 2;
    }
}

static enum status look(const struct case_spec *spec, struct cell_index cell, struct probed *probed,
                        struct error *error) {
    const int32_t count = spec->dimensions == 3 ? SHARE_NODES : 9;
    double points[SHARE_NODES][3] = {{0}}, any[SHARE_NODES] = {0}, wall[SHARE_NODES] = {0};
    struct depths depths[SHARE_NODES];
    for (int32_t node = 0; node < count; node++)
        place_node(spec, cell, node, points[node]);
    TRY(bodies_depths(spec, 1, (const double(*)[3])points + count / 2, depths, error));
    *probed = probed_whole(depths[0]);
    if (depths[0].nearest > NEAR)
        return STATUS_OK;
    TRY(bodies_depths(spec, (size_t)count, (const double(*)[3])points, depths, error));
    for (int32_t node = 0; node < count; node++) {
        any[node] = depths[node].any;
        wall[node] = depths[node].wall;
    }
    probed->fluid = share_of_nodes(spec->dimensions, any);
    probed->unwalled = share_of_nodes(spec->dimensions, wall);
    return STATUS_OK;
}

static struct probe_slot *find_slot(struct probe_slot *slots, size_t capacity, uint64_t key) {
    size_t index = (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> 32) & (capacity - 1);
    while (slots[index].key != 0 && slots[index].key != key)
        index = (index + 1) & (capacity - 1);
    return &slots[index];
}

static enum status make_room(struct prober *prober) {
    if (2 * prober->count < prober->capacity)
        return STATUS_OK;
    const size_t capacity = prober->capacity ? 2 * prober->capacity : FIRST_CAPACITY;
    struct probe_slot *slots = calloc(capacity, sizeof *slots);
    if (!slots)
        return fail_out_of_memory(&prober->error);
    for (size_t old = 0; old < prober->capacity; old++)
        if (prober->slots[old].key != 0)
            *find_slot(slots, capacity, prober->slots[old].key) = prober->slots[old];
    free(prober->slots);
    prober->slots = slots;
    prober->capacity = capacity;
    return STATUS_OK;
}

struct probed prober_cell(struct prober *prober, struct cell_index cell) {
    const struct probed fluid = probed_whole((struct depths){-1, -1, 1, -1, -1, -1});
    if (prober->status == STATUS_OK)
        prober->status = make_room(prober);
    if (prober->status != STATUS_OK)
        return fluid;
    const int32_t *cells = prober->spec->cells;
    const uint64_t key =
        1 + (uint64_t)(cell.at[0] + cells[0] * (cell.at[1] + (int64_t)cells[1] * cell.at[2]));
    struct probe_slot *slot = find_slot(prober->slots, prober->capacity, key);
    if (slot->key == 0) {
        prober->status = look(prober->spec, cell, &slot->probed, &prober->error);
        slot->key = key;
        prober->count++;
    }
    return prober->status == STATUS_OK ? slot->probed : fluid;
}
