// The domain's cells, or a box of them, cut into one block for each rank.
#ifndef EULBFS_PARALLEL_BLOCKS_H
#define EULBFS_PARALLEL_BLOCKS_H

#include "runtime/base/range.h"
#include "runtime/parallel/ranks.h"

// Beyond a cut, a rank also holds at least this many layers of its neighbours' cells.
enum { BLOCKS_HALO = 3 };

struct blocks {
    const struct ranks *ranks;
    int32_t cells[3];  // of the domain
    struct region box; // the cells that are shared out
    int32_t grain[3];  // cuts lie multiples of this from the box's first cell
    int32_t parts[3];
    int32_t place[3];  // of this rank's block among the parts
    struct region own; // its cells
};

// Of the whole domain. The ranks must be as many as the parts.
struct blocks blocks_make(const struct ranks *ranks, const int32_t cells[3],
                          const int32_t parts[3]);

// The same box and grain, in other parts.
struct blocks blocks_recut(struct blocks blocks, const struct ranks *ranks, const int32_t parts[3]);

static inline struct blocks blocks_whole(const int32_t cells[3]) {
    return blocks_make(NULL, cells, (const int32_t[3]){1, 1, 1});
}

struct range blocks_range(const struct blocks *blocks, int32_t axis, int32_t place);

// The cells of any rank. Without ranks, that is the box.
struct region blocks_of_rank(const struct blocks *blocks, int32_t rank);

// A place one beyond either end stands for the other end.
int32_t blocks_rank(const struct blocks *blocks, const int32_t place[3]);

#endif
