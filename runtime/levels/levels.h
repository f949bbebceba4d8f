// A kernel set on nested grids, with one engine for each. All take the same steps, and the state
// has the same units on all. A uniform grid is one level. Like the engine, this knows no physics.
#ifndef EULBFS_LEVELS_LEVELS_H
#define EULBFS_LEVELS_LEVELS_H

#include "runtime/grid/engine.h"
#include "runtime/levels/nest.h"
#include "runtime/levels/seam.h"

struct level {
    struct grid grid; // this rank's block of the hull of the level's boxes
    struct engine *engine;
    // For sums: the grid's blocks, except that a hull which every rank holds is the first's alone.
    struct blocks counted;
    struct area area;           // its boxes, less the next finer level's
    struct seam *outer, *inner; // to the next coarser and the next finer level, or NULL
};

static inline int32_t level_row_count(const struct level *level) {
    return level->grid.cells[1] * level->grid.cells[2];
}

// Where a row of the block's cells starts in a field.
static inline ptrdiff_t level_row_start(const struct level *level, int32_t row) {
    const int32_t rows = level->grid.cells[1];
    return layout_index(engine_layout(level->engine), 0, row % rows, row / rows);
}

struct levels {
    const struct kernel_set *set;
    int32_t stages; // in a step
    int32_t reach;  // the layers of cells that a level sees of its neighbours
    const struct ranks *ranks;
    struct team *team;
    struct grid domain;
    struct space space;   // of the finest cells
    struct blocks blocks; // the same cells of the whole domain, for fields that leave the levels
    struct nest nest;
    struct slopes slopes; // of the state
    struct level at[NEST_MOST_LEVELS];
    struct levels *partner;
};

// Not collective. With `threads` 0, uses as many as the machine has and the grid can keep busy.
// The levels must be freed even after a failure.
enum status levels_create(struct levels *levels, const struct kernel_set *set,
                          const struct grid *domain, const struct nest *nest,
                          const struct ranks *ranks, int32_t threads, struct error *error);
void levels_free(struct levels *levels);

struct space levels_space(const struct grid *domain, bool revolved);

// Gives the levels a partner, whose engines run another set on the first fields of their state.
enum status levels_add_partner(struct levels *levels, const struct kernel_set *set,
                               struct error *error);

// Replaces all engines, the partner's too, by empty ones in other boxes. Not collective.
enum status levels_rebuild(struct levels *levels, const struct nest *nest, struct error *error);

// The block that a level would have in other boxes.
enum status levels_plan_block(const struct levels *levels, const struct nest *nest, int32_t level,
                              struct grid *block, struct error *error);

struct slopes levels_slopes(const struct kernel_field *fields, int32_t count);

// Fields in the layout of a level's engine, given their cell (0, 0, 0).
struct patch levels_patch(const struct levels *levels, int32_t level, double *values);

// Sets such a field to 0 between the level's boxes, where no stage or observation writes.
void levels_clear_gaps(const struct levels *levels, int32_t level, double *values);

// The rest is collective.

// For fields from levels_patch, fills the cells that each level sees of its neighbours.
void levels_join(const struct levels *levels, const struct patch *by_level, struct slopes slopes,
                 int32_t field_count);

// One stage. Returns false if it ends a step beyond the set's limits, on this rank.
bool levels_blend(const struct levels *levels, struct engine_blend blend);

// One step of the state. Adds `duration` times the fluxes through the sides to their sums. Returns
// false if the new state is beyond the set's limits, on any rank.
bool levels_step(const struct levels *levels, double duration);

void levels_copy(const struct levels *levels, enum engine_buffer from, enum engine_buffer to);

#endif
