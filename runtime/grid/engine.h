// Runs a kernel set on a grid. It knows no case, no physics and no units.
// If the grid is one rank's block, stages and observations are collective.
#ifndef EULBFS_GRID_ENGINE_H
#define EULBFS_GRID_ENGINE_H

#include "runtime/base/error.h"
#include "runtime/grid/boundary.h"
#include "runtime/grid/grid.h"
#include "runtime/grid/limits.h"
#include "runtime/grid/stage.h"
#include "runtime/grid/team.h"

// The spare buffers are the caller's between steps; steps and observations overwrite them.
enum engine_buffer { ENGINE_STATE, ENGINE_SPARE, ENGINE_SECOND_SPARE, ENGINE_BUFFER_COUNT };

struct engine;

// The bytes that the fields take, without allocating them.
double engine_memory(const struct kernel_set *set, const struct grid *grid);

// Whether the grid suits the set, and fits the memory with that many fields of the caller's.
enum status engine_check(const struct kernel_set *set, const struct grid *grid, int32_t more_fields,
                         struct error *error);

// State, wall inputs and wall memory start as zeros. `set` and `team` must outlive the engine.
enum status engine_create(const struct kernel_set *set, const struct grid *grid, struct team *team,
                          struct engine **engine, struct error *error);

// An engine that runs another set on the first fields of `owner`'s state, with the same threads. It
// has its own parameters and sides. That set may reach no further than the owner's.
enum status engine_create_partner(struct engine *owner, const struct kernel_set *set,
                                  struct engine **partner, struct error *error);
void engine_free(struct engine *engine);

const struct layout *engine_layout(const struct engine *engine);

// Cell (0, 0, 0) of a state field; see layout_index. Ask again to write to the state between
// steps, so that the engine knows to refresh the periodic halos.
double *engine_field(struct engine *engine, enum engine_buffer buffer, int32_t field);

// After static fields of the state were changed other than through `engine_field`.
void engine_renew_statics(struct engine *engine);

// A side's wall inputs, wall memory and summed fluxes, all of which the caller may write.
const struct boundary *engine_boundary(const struct engine *engine, int32_t side);

// One value for each of the set's `parameters`.
void engine_set_parameters(struct engine *engine, const double *parameters);

// The first state of `count` cells, at most KERNEL_PITCH, along x from `cell`. Each of the set's
// `initial_inputs` has KERNEL_PITCH values in `inputs`, as has each field in the result, which
// lasts until the next call.
const double *engine_find_start(struct engine *engine, const int32_t cell[3], int32_t count,
                                const double *inputs);

// Gives those cells such a state.
void engine_set_cells(struct engine *engine, const int32_t cell[3], int32_t count,
                      const double *state);

// to = start + weight (Euler step of `from` - start), where `to` may be `start` but not `from`.
struct engine_blend {
    enum engine_buffer from, start, to;
    double weight;
    double flux_weight; // of its fluxes in the sides' sums
    bool ends_step;     // walls remember, and the new state is checked against the set's limits
};

// One stage. Returns false if it ends a step beyond the limits, in this block.
bool engine_blend(struct engine *engine, struct engine_blend blend, struct face_watcher watcher);

// The second spare buffer becomes the state, and the state that buffer. Not for a partner.
void engine_swap(struct engine *engine);

// Copies all fields of the state.
void engine_copy(struct engine *engine, enum engine_buffer from, enum engine_buffer to);

// In this block.
struct violation engine_worst_violation(const struct engine *engine);

// Calls `task` on all threads at the same time, with boxes that share out the block's swept
// cells. A thread may get several boxes, or none.
void engine_share(struct engine *engine,
                  void (*task)(void *context, int32_t thread, const struct range box[3]),
                  void *context);

// What to make of one of the set's `observed` fields.
struct observation {
    double scale, offset;
    const double *values; // the result, offset + scale times the field, in the engine's layout
};

// The results overwrite the spare buffers. They have halos at shared sides.
void engine_observe(struct engine *engine, struct observation *observations);

#endif
