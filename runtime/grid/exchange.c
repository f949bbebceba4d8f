#include "runtime/grid/exchange.h"

#include <stdlib.h>
#include <string.h>

enum { DIRECTIONS = 27 }; // with x fastest; the middle one leads nowhere

struct link {
    int32_t rank, direction, way[3];
    struct region sent, received; // in the block's cells
    double *outgoing, *incoming;
};

struct exchange {
    const struct grid *grid;
    const struct layout *layout;
    const struct boundary *boundaries;
    int32_t memory_count, field_count;
    double *fields;
    int32_t link_count;
    struct link links[DIRECTIONS];
};

enum action { COUNT, PACK, UNPACK };

static void move(enum action action, double *buffer, size_t *used, double *values, int32_t count) {
    if (action == PACK)
        memcpy(buffer + *used, values, (size_t)count * sizeof *values);
    else if (action == UNPACK)
        memcpy(values, buffer + *used, (size_t)count * sizeof *values);
    *used += (size_t)count;
}

// Periodic images are packed from their sources, so the sender's own halos need not be filled.
static void move_field(const struct exchange *exchange, enum action action,
                       const struct range along[3], double *field, double *buffer, size_t *used) {
    const struct grid *grid = exchange->grid;
    const bool wraps = action == PACK && grid_is_periodic(grid, 0);
    for (int32_t k = along[2].first; k < along[2].end; k++)
        for (int32_t j = along[1].first; j < along[1].end; j++) {
            double *row = field + (action == PACK
                                       ? layout_index(exchange->layout, 0, grid_nearest(grid, 1, j),
                                                      grid_nearest(grid, 2, k))
                                       : layout_index(exchange->layout, 0, j, k));
            if (!wraps) {
                move(action, buffer, used, row + along[0].first, range_length(along[0]));
                continue;
            }
            for (int32_t i = along[0].first; i < 0; i++)
                buffer[(*used)++] = row[grid_nearest(grid, 0, i)];
            move(action, buffer, used, row, grid->cells[0]);
            for (int32_t i = grid->cells[0]; i < along[0].end; i++)
                buffer[(*used)++] = row[grid_nearest(grid, 0, i)];
        }
}

static void move_memory(const struct exchange *exchange, enum action action,
                        const struct range along[3], const struct boundary *wall, double *buffer,
                        size_t *used) {
    const struct range columns = range_common(along[wall->axes[0]], wall->span[0]);
    const struct range rows = range_common(along[wall->axes[1]], wall->span[1]);
    for (ptrdiff_t field = 0; field < exchange->memory_count; field++)
        for (int32_t row = rows.first; row < rows.end; row++)
            move(action, buffer, used,
                 wall->memory + field * wall->count + boundary_point(wall, columns.first, row),
                 range_length(columns));
}

// Returns the doubles in the link's message, which is as long in either direction.
static size_t move_message(const struct exchange *exchange, const struct link *link,
                           enum action action) {
    const struct range *along = action == UNPACK ? link->received.along : link->sent.along;
    double *buffer = action == UNPACK ? link->incoming : link->outgoing;
    size_t used = 0;
    if (action == COUNT)
        used = (size_t)exchange->field_count * region_size(link->sent);
    for (ptrdiff_t field = 0; action != COUNT && field < exchange->field_count; field++)
        move_field(exchange, action, along,
                   exchange->fields + field * exchange->layout->field_stride, buffer, &used);
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++)
        if (exchange->boundaries[side].memory && link->way[side / 2] == 0)
            move_memory(exchange, action, along, &exchange->boundaries[side], buffer, &used);
    return used;
}

// Returns false if there is no neighbour in that direction.
static bool plan_link(const struct exchange *exchange, int32_t direction, struct link *link) {
    const struct grid *grid = exchange->grid;
    *link = (struct link){.direction = direction,
                          .way = {direction % 3 - 1, direction / 3 % 3 - 1, direction / 9 - 1}};
    int32_t place[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t way = link->way[axis];
        const int32_t cells = grid->cells[axis];
        const int32_t halo = exchange->layout->halo[axis];
        const int32_t images = grid_is_periodic(grid, axis) ? halo : 0;
        if (way != 0 && !grid_is_shared(grid, 2 * axis + (way > 0)))
            return false;
        const struct range sent[] = {{0, halo}, {-images, cells + images}, {cells - halo, cells}};
        link->sent.along[axis] = sent[way + 1];
        link->received.along[axis] =
            (struct range){sent[way + 1].first + way * halo, sent[way + 1].end + way * halo};
        place[axis] = grid->blocks.place[axis] + way;
    }
    link->rank = blocks_rank(&grid->blocks, place);
    return direction != DIRECTIONS / 2;
}

struct exchange *exchange_create(const struct kernel_set *set, const struct grid *grid,
                                 const struct layout *layout, const struct boundary *boundaries) {
    struct exchange *exchange = malloc(sizeof *exchange);
    if (!exchange)
        return NULL;
    *exchange = (struct exchange){.grid = grid,
                                  .layout = layout,
                                  .boundaries = boundaries,
                                  .memory_count = set->wall_memory.count,
                                  .field_count = set->state.count};
    for (int32_t direction = 0; grid->blocks.ranks && direction < DIRECTIONS; direction++) {
        struct link *link = &exchange->links[exchange->link_count];
        if (!plan_link(exchange, direction, link))
            continue;
        const size_t count = move_message(exchange, link, COUNT);
        link->outgoing = malloc((2 * count + 1) * sizeof(double));
        if (!link->outgoing) {
            exchange_free(exchange);
            return NULL;
        }
        link->incoming = link->outgoing + count;
        exchange->link_count++;
    }
    return exchange;
}

void exchange_free(struct exchange *exchange) {
    for (int32_t n = 0; exchange && n < exchange->link_count; n++)
        free(exchange->links[n].outgoing);
    free(exchange);
}

// Two ranks may be neighbours in several directions, so a message is tagged with its own.
void exchange_begin(struct exchange *exchange, double *fields, int32_t field_count) {
    const struct ranks *ranks = exchange->grid->blocks.ranks;
    const struct link *end = exchange->links + exchange->link_count;
    exchange->fields = fields;
    exchange->field_count = field_count;
    for (const struct link *link = exchange->links; link < end; link++)
        ranks->post(ranks, RANKS_RECEIVE, link->rank, DIRECTIONS - 1 - link->direction,
                    link->incoming, move_message(exchange, link, COUNT) * sizeof(double));
    for (const struct link *link = exchange->links; link < end; link++)
        ranks->post(ranks, RANKS_SEND, link->rank, link->direction, link->outgoing,
                    move_message(exchange, link, PACK) * sizeof(double));
}

void exchange_finish(struct exchange *exchange) {
    const struct ranks *ranks = exchange->grid->blocks.ranks;
    if (ranks)
        ranks->progress(ranks, true);
    for (int32_t n = 0; n < exchange->link_count; n++)
        move_message(exchange, &exchange->links[n], UNPACK);
}
