// What the levels keep from step to step: the state, and each side's sums and wall memory. It can
// move to other boxes, or to and from a uniform grid. All functions are collective.
#ifndef EULBFS_LEVELS_STOCK_H
#define EULBFS_LEVELS_STOCK_H

#include "runtime/levels/levels.h"

struct stock {
    enum { STOCK_STATE, STOCK_CROSSED, STOCK_MEMORY } kind;
    int32_t side; // SPACE_INSIDE for the state
};

// Moves everything to other boxes, on as many levels. Sums over the domain stay as they are.
// Parameters and wall inputs must be set again. After a failure the levels can only be freed.
enum status stock_move(struct levels *levels, const struct nest *nest, struct error *error);

// Calls `visit` with one field on this rank's block of the uniform grid, where each cell has the
// value of the cell that it lies in. If `changes`, the levels then take what it has left there.
enum status stock_visit(const struct levels *levels, struct stock stock, int32_t field,
                        bool changes, void (*visit)(void *context, const struct patch *values),
                        void *context, struct error *error);

#endif
