// Copies windows of a level from the ranks that have their cells to those that want them, also
// across periodic sides. Every rank works out the same plan by itself.
#ifndef EULBFS_LEVELS_FERRY_H
#define EULBFS_LEVELS_FERRY_H

#include "runtime/levels/patch.h"
#include "runtime/parallel/blocks.h"

// The cells that a rank has or wants: those whose first finer cell, `coarsening` levels down, lies
// in its block, and `margin` more. Blocks without ranks are whole on every rank.
struct ferry_end {
    const struct blocks *blocks;
    int32_t coarsening, margin[3];
};

struct ferry_route {
    const struct ranks *ranks;
    struct space space;
    struct ferry_end from, to;
    struct slabs windows;
};

// This rank's cells of a window, at one end.
struct region ferry_part(const struct ferry_route *route, const struct ferry_end *end,
                         int32_t window);

struct ferry;

// For up to `field_count` fields. NULL if memory ran out.
struct ferry *ferry_create(const struct ferry_route *route, int32_t field_count);
void ferry_free(struct ferry *ferry);

// Whether this rank only copies its own cells, each to the same place. It may then use them there.
bool ferry_is_idle(const struct ferry *ferry);

// Collective. Without ranks, threads may carry different fields at the same time.
void ferry_carry(const struct ferry *ferry, const struct patches *from, const struct patches *to,
                 struct range fields);

#endif
