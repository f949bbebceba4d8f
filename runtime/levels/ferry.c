#include "runtime/levels/ferry.h"

#include <stdlib.h>

enum { IMAGES = 27 };

struct move {
    int32_t distance; // from the sender's rank up to the receiver's, round the ranks
    bool sends;       // to another rank
    int32_t window;
    struct region cells; // where they arrive
    int32_t shift[3];    // from where they start
};

// All ranks take the moves by increasing distance, so that none waits for ever.
struct ferry {
    const struct ranks *ranks;
    size_t count;
    struct move *moves;
    double *outgoing, *incoming;
};

static struct region cells_of(const struct space *space, const struct ferry_end *end,
                              int32_t rank) {
    struct region cells =
        space_touched(space, blocks_of_rank(end->blocks, rank), end->blocks->cells);
    if (region_size(cells) == 0)
        return (struct region){0};
    const int32_t size = 1 << end->coarsening;
    for (int32_t axis = 0; axis < 3; axis++) {
        struct range *along = &cells.along[axis];
        if (!space->flat[axis])
            *along = (struct range){(along->first + size - 1) / size - end->margin[axis],
                                    (along->end + size - 1) / size + end->margin[axis]};
    }
    return cells;
}

struct region ferry_part(const struct ferry_route *route, const struct ferry_end *end,
                         int32_t window) {
    return region_common(cells_of(&route->space, end, ranks_index(route->ranks)),
                         route->windows.each[window]);
}

// Returns false if the space has no such image.
static bool find_image(const struct space *space, int32_t image, int32_t shift[3]) {
    for (int32_t axis = 0; axis < 3; axis++, image /= 3) {
        if (image % 3 != 1 && !space->periodic[axis])
            return false;
        shift[axis] = (image % 3 - 1) * space->cells[axis];
    }
    return true;
}

// Counts the moves between two ranks, and lists them if there is room. Returns their cells.
static size_t add_moves(const struct ferry_route *route, int32_t distance, bool sends,
                        struct ferry *ferry) {
    const int32_t count = ranks_count(route->ranks);
    const int32_t sender = (ranks_index(route->ranks) + (sends ? 0 : count - distance)) % count;
    const struct region had = cells_of(&route->space, &route->from, sender);
    const struct region wanted = cells_of(&route->space, &route->to, (sender + distance) % count);
    struct move move = {.distance = distance, .sends = sends};
    size_t cells = 0;
    for (int32_t image = 0; image < IMAGES; image++) {
        if (!find_image(&route->space, image, move.shift))
            continue;
        const struct region common = region_common(region_moved(had, move.shift, 1), wanted);
        for (move.window = 0; move.window < route->windows.count; move.window++) {
            move.cells = region_common(common, route->windows.each[move.window]);
            if (region_size(move.cells) > 0 && ferry->moves)
                ferry->moves[ferry->count] = move;
            ferry->count += region_size(move.cells) > 0;
            cells += region_size(move.cells);
        }
    }
    return cells;
}

// Returns the cells of the longest message.
static size_t plan(const struct ferry_route *route, struct ferry *ferry) {
    size_t longest = 0;
    ferry->count = 0;
    add_moves(route, 0, false, ferry);
    for (int32_t distance = 1; distance < ranks_count(route->from.blocks->ranks); distance++)
        for (int32_t sends = 0; sends < 2; sends++) {
            const size_t cells = add_moves(route, distance, sends, ferry);
            longest = cells > longest ? cells : longest;
        }
    return longest;
}

struct ferry *ferry_create(const struct ferry_route *route, int32_t field_count) {
    struct ferry *ferry = calloc(1, sizeof *ferry);
    if (!ferry)
        return NULL;
    ferry->ranks = route->ranks;
    const size_t longest = plan(route, ferry) * (size_t)field_count;
    ferry->moves = calloc(ferry->count + 1, sizeof *ferry->moves);
    ferry->outgoing = malloc((2 * longest + 1) * sizeof(double));
    if (!ferry->moves || !ferry->outgoing) {
        ferry_free(ferry);
        return NULL;
    }
    ferry->incoming = ferry->outgoing + longest;
    plan(route, ferry);
    return ferry;
}

void ferry_free(struct ferry *ferry) {
    if (!ferry)
        return;
    free(ferry->moves);
    free(ferry->outgoing);
    free(ferry);
}

bool ferry_is_idle(const struct ferry *ferry) {
    for (const struct move *move = ferry->moves; move < ferry->moves + ferry->count; move++)
        if (move->distance != 0 || move->shift[0] || move->shift[1] || move->shift[2])
            return false;
    return true;
}

static struct patch source_of(const struct move *move, const struct patches *from) {
    struct patch source = from->each[move->window];
    source.cells = region_moved(source.cells, move->shift, 1);
    return source;
}

// Sends and receives the moves of one distance, and returns the first of the next.
static const struct move *exchange(const struct ferry *ferry, const struct move *first,
                                   const struct patches *from, const struct patches *to,
                                   struct range fields) {
    const struct ranks *ranks = ferry->ranks;
    const struct range packed_fields = {0, range_length(fields)};
    const struct move *end = first;
    size_t sizes[2] = {0}; // received and sent
    for (; end < ferry->moves + ferry->count && end->distance == first->distance; end++) {
        if (end->sends) {
            const struct patch source = patch_field(source_of(end, from), fields.first);
            const struct patch packed = patch_packed(end->cells, ferry->outgoing + sizes[1]);
            patch_copy(&source, &packed, end->cells, packed_fields);
        }
        sizes[end->sends] += region_size(end->cells) * (size_t)packed_fields.end;
    }
    if (sizes[0] > 0)
        ranks->post(ranks, RANKS_RECEIVE,
                    (ranks->index + ranks->count - first->distance) % ranks->count, 0,
                    ferry->incoming, sizes[0] * sizeof(double));
    if (sizes[1] > 0)
        ranks->post(ranks, RANKS_SEND, (ranks->index + first->distance) % ranks->count, 0,
                    ferry->outgoing, sizes[1] * sizeof(double));
    ranks->progress(ranks, true);
    double *values = ferry->incoming;
    for (const struct move *move = first; move < end && !move->sends; move++) {
        const struct patch packed = patch_packed(move->cells, values);
        const struct patch target = patch_field(to->each[move->window], fields.first);
        patch_copy(&packed, &target, move->cells, packed_fields);
        values += packed.field_stride * packed_fields.end;
    }
    return end;
}

void ferry_carry(const struct ferry *ferry, const struct patches *from, const struct patches *to,
                 struct range fields) {
    const struct move *move = ferry->moves, *end = move + ferry->count;
    for (; move < end && move->distance == 0; move++) {
        const struct patch source = source_of(move, from);
        patch_copy(&source, &to->each[move->window], move->cells, fields);
    }
    while (move < end)
        move = exchange(ferry, move, from, to, fields);
}
