#include "runtime/parallel/blocks.h"

struct blocks blocks_make(const struct ranks *ranks, const int32_t cells[3],
                          const int32_t parts[3]) {
    const struct blocks uncut = {
        .cells = {cells[0], cells[1], cells[2]}, .box = region_of(cells), .grain = {1, 1, 1}};
    return blocks_recut(uncut, ranks, parts);
}

struct blocks blocks_recut(struct blocks blocks, const struct ranks *ranks,
                           const int32_t parts[3]) {
    blocks.ranks = ranks;
    int32_t rest = ranks_index(ranks);
    for (int32_t axis = 0; axis < 3; axis++) {
        blocks.parts[axis] = parts[axis];
        blocks.place[axis] = rest % parts[axis];
        blocks.own.along[axis] = blocks_range(&blocks, axis, blocks.place[axis]);
        rest /= parts[axis];
    }
    return blocks;
}

struct range blocks_range(const struct blocks *blocks, int32_t axis, int32_t place) {
    const struct range whole = blocks->box.along[axis];
    const int32_t grain = blocks->grain[axis], parts = blocks->parts[axis];
    const struct range share =
        range_share((struct range){0, range_length(whole) / grain}, parts, place);
    return (struct range){whole.first + grain * share.first,
                          place == parts - 1 ? whole.end : whole.first + grain * share.end};
}

struct region blocks_of_rank(const struct blocks *blocks, int32_t rank) {
    struct region block;
    for (int32_t axis = 0; axis < 3; axis++) {
        block.along[axis] = blocks_range(blocks, axis, rank % blocks->parts[axis]);
        rank /= blocks->parts[axis];
    }
    return block;
}

int32_t blocks_rank(const struct blocks *blocks, const int32_t place[3]) {
    int32_t rank = 0;
    for (int32_t axis = 2; axis >= 0; axis--)
        rank =
            rank * blocks->parts[axis] + (place[axis] + blocks->parts[axis]) % blocks->parts[axis];
    return rank;
}
