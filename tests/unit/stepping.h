// An engine by itself, as the levels drive each of theirs.
#ifndef EULBFS_TESTS_STEPPING_H
#define EULBFS_TESTS_STEPPING_H

#include "runtime/grid/rk3.h"

// to = state + weight (Euler step of `from` - state).
static inline void engine_stage(struct engine *engine, enum engine_buffer from,
                                enum engine_buffer to, double weight) {
    engine_field(engine, from, 0); // the test may have written there
    engine_blend(engine, (struct engine_blend){from, ENGINE_STATE, to, weight, 0, false},
                 (struct face_watcher){0});
}

static inline bool engine_step(struct engine *engine, double duration) {
    bool within_limits = true;
    for (int32_t stage = 0; stage < RK3_STAGES; stage++)
        within_limits = engine_blend(engine, rk3_stage(stage, duration), (struct face_watcher){0});
    return within_limits;
}

#endif
