// Each rank lists the unbroken strips of its rows. The first rank joins those that overlap, so what
// it collects grows with the pieces' surface and not with their volume.
#include "runtime/measure/pieces.h"

#include <math.h>
#include <stdlib.h>

// Shares are added as integers, so that it does not matter where a block's end cuts a strip.
static const double WHOLE_CELL = 1 << 16;

struct strip {
    int64_t row; // j + k times the cells along y
    struct range along;
    int64_t weight, shares[PIECE_SHARES];
    uint32_t marks;
    int32_t deepest;
    double depth;
    size_t parent; // an earlier strip of its piece, or itself
    size_t piece;
};

struct strips {
    struct strip *each;
    size_t count, room;
};

static bool strips_add(struct strips *strips, struct strip strip) {
    if (strips->count == strips->room) {
        const size_t room = 2 * strips->room + 256;
        struct strip *each = realloc(strips->each, room * sizeof *each);
        if (!each)
            return false;
        strips->each = each;
        strips->room = room;
    }
    strips->each[strips->count++] = strip;
    return true;
}

// Follows a strip from `cell`, which it leaves at the first one outside. The strip may be empty.
static struct strip follow_strip(const struct case_spec *spec, const struct blocks *blocks,
                                 piece_test *test, const void *context, int32_t cell[3]) {
    struct strip strip = {.row = cell[1] + (int64_t)cell[2] * blocks->cells[1],
                          .along = {cell[0], cell[0]},
                          .depth = -INFINITY};
    const int32_t end = blocks->own.along[0].end;
    while (cell[0] < end && !test(context, cell, &(struct piece_cell){0}))
        cell[0]++;
    strip.along.first = strip.deepest = cell[0];
    for (; cell[0] < end; cell[0]++) {
        struct piece_cell note = {0};
        if (!test(context, cell, &note))
            break;
        const int64_t weight = spec->axisymmetric ? 2 * (int64_t)cell[0] + 1 : 1;
        strip.weight += weight;
        for (int32_t n = 0; n < PIECE_SHARES; n++)
            strip.shares[n] += weight * (int64_t)(note.shares[n] * WHOLE_CELL);
        strip.marks |= note.marks;
        if (note.depth > strip.depth) {
            strip.depth = note.depth;
            strip.deepest = cell[0];
        }
    }
    strip.along.end = cell[0];
    return strip;
}

// False if memory runs out.
static bool list_strips(const struct case_spec *spec, const struct blocks *blocks, piece_test *test,
                        const void *context, struct strips *strips) {
    const struct range *own = blocks->own.along;
    int32_t cell[3];
    for (cell[2] = own[2].first; cell[2] < own[2].end; cell[2]++) {
        for (cell[1] = own[1].first; cell[1] < own[1].end; cell[1]++) {
            for (cell[0] = own[0].first; cell[0] < own[0].end;) {
                const struct strip strip = follow_strip(spec, blocks, test, context, cell);
                if (range_length(strip.along) > 0 && !strips_add(strips, strip))
                    return false;
            }
        }
    }
    return true;
}

static int compare_strips(const void *first, const void *second) {
    const struct strip *a = first, *b = second;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    return a->along.first - b->along.first;
}

// The first strip that lies in a later row, or in this one and ends beyond cell `i`.
static size_t first_beyond(const struct strips *strips, int64_t row, int32_t i) {
    size_t low = 0, high = strips->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        const struct strip *strip = &strips->each[middle];
        if (strip->row < row || (strip->row == row && strip->along.end <= i))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t root_of(struct strip *each, size_t index) {
    while (each[index].parent != index)
        index = each[index].parent = each[each[index].parent].parent;
    return index;
}

// Joins a strip to those that hold any of some cells of a row.
static void join_to(const struct strips *strips, size_t index, int64_t row, struct range cells) {
    struct strip *each = strips->each;
    for (size_t other = first_beyond(strips, row, cells.first);
         other < strips->count && each[other].row == row && each[other].along.first < cells.end;
         other++) {
        const size_t a = root_of(each, index), b = root_of(each, other);
        each[a > b ? a : b].parent = a > b ? b : a;
    }
}

// The next cell along an axis; -1 beyond a side that is not periodic.
static int32_t next_cell(const struct case_spec *spec, const int32_t cells[3], int32_t axis,
                         int32_t cell) {
    if (cell + 1 < cells[axis])
        return cell + 1;
    return spec->boundary[2 * axis].type == BOUNDARY_PERIODIC ? 0 : -1;
}

// Gives each strip its piece's number, and returns how many there are.
static size_t number_pieces(const struct case_spec *spec, const int32_t cells[3],
                            const struct strips *strips) {
    struct strip *each = strips->each;
    if (strips->count > 0)
        qsort(each, strips->count, sizeof *each, compare_strips);
    for (size_t index = 0; index < strips->count; index++)
        each[index].parent = index;
    for (size_t index = 0; index < strips->count; index++) {
        const int64_t row = each[index].row;
        const int32_t j = (int32_t)(row % cells[1]), k = (int32_t)(row / cells[1]);
        const int32_t next_i = next_cell(spec, cells, 0, each[index].along.end - 1);
        const int32_t next_j = next_cell(spec, cells, 1, j), next_k = next_cell(spec, cells, 2, k);
        if (next_i >= 0)
            join_to(strips, index, row, (struct range){next_i, next_i + 1});
        if (next_j >= 0)
            join_to(strips, index, row + next_j - j, each[index].along);
        if (next_k >= 0)
            join_to(strips, index, j + (int64_t)next_k * cells[1], each[index].along);
    }
    size_t count = 0;
    for (size_t index = 0; index < strips->count; index++) {
        const size_t root = root_of(each, index);
        each[index].piece = root == index ? count++ : each[root].piece;
    }
    return count;
}

static void add_strip(const struct case_spec *spec, const int32_t cells[3],
                      const struct strip *strip, struct piece *piece) {
    const int32_t j = (int32_t)(strip->row % cells[1]), k = (int32_t)(strip->row / cells[1]);
    const struct region box = {{strip->along, {j, j + 1}, {k, k + 1}}};
    if (piece->cells == 0 || strip->depth > piece->depth) {
        piece->depth = strip->depth;
        piece->heart[0] = strip->deepest;
        piece->heart[1] = j;
        piece->heart[2] = k;
    }
    if (piece->cells == 0)
        piece->box = box;
    const int32_t length = range_length(strip->along);
    for (int32_t axis = 0; axis < 3 && axis < spec->dimensions; axis++) {
        const struct range along = box.along[axis];
        struct range *span = &piece->box.along[axis];
        span->first = along.first < span->first ? along.first : span->first;
        span->end = along.end > span->end ? along.end : span->end;
        piece->contact[2 * axis] += along.first == 0 ? (axis == 0 ? 1 : length) : 0;
        piece->contact[2 * axis + 1] += along.end == cells[axis] ? (axis == 0 ? 1 : length) : 0;
    }
    piece->cells += length;
    piece->volume += (double)strip->weight;
    piece->marks |= strip->marks;
}

// Leaves each piece's shares in its first strip, and sums the rest into the pieces.
static void sum_pieces(const struct case_spec *spec, const int32_t cells[3],
                       const struct strips *strips, const struct pieces *pieces) {
    const double unit = spec->axisymmetric ? M_PI : 1;
    for (size_t index = 0; index < strips->count; index++) {
        const struct strip *strip = &strips->each[index];
        struct strip *root = &strips->each[root_of(strips->each, index)];
        struct piece *piece = &pieces->each[strip->piece];
        add_strip(spec, cells, strip, piece);
        for (int32_t n = 0; n < PIECE_SHARES; n++) {
            root->shares[n] += root == strip ? 0 : strip->shares[n];
            piece->volumes[n] = unit * (double)root->shares[n] / WHOLE_CELL;
        }
    }
    for (size_t index = 0; index < pieces->count; index++)
        pieces->each[index].volume *= unit;
}

static enum status join_strips(const struct case_spec *spec, const struct blocks *blocks,
                               struct strips *strips, struct pieces *pieces, struct error *error) {
    const struct ranks *ranks = blocks->ranks;
    void *collected = strips->each;
    const enum status status =
        ranks_collect(ranks, &collected, &strips->count, sizeof *strips->each, error);
    strips->each = collected;
    TRY(status);
    size_t count = number_pieces(spec, blocks->cells, strips);
    ranks_share(ranks, ranks_first(ranks), &count, sizeof count);
    pieces->each = calloc(count + 1, sizeof *pieces->each);
    TRY(ranks_allocated(ranks, pieces->each != NULL, error));
    pieces->count = count;
    sum_pieces(spec, blocks->cells, strips, pieces);
    ranks_share(ranks, ranks_first(ranks), pieces->each, count * sizeof *pieces->each);
    return STATUS_OK;
}

enum status pieces_find(const struct case_spec *spec, const struct blocks *blocks, piece_test *test,
                        const void *context, struct pieces *pieces, struct error *error) {
    struct strips strips = {0};
    *pieces = (struct pieces){0};
    enum status status =
        ranks_allocated(blocks->ranks, list_strips(spec, blocks, test, context, &strips), error);
    if (status == STATUS_OK)
        status = join_strips(spec, blocks, &strips, pieces, error);
    free(strips.each);
    return status;
}

bool piece_touches(const struct piece *piece, const struct case_spec *spec,
                   enum boundary_type type) {
    for (int32_t side = 0; side < 2 * spec->dimensions; side++)
        if (piece->contact[side] > 0 && spec->boundary[side].type == type)
            return true;
    return false;
}
