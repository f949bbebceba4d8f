// Shu and Osher's SSP-RK3, as stages of the engine.
#ifndef EULBFS_GRID_RK3_H
#define EULBFS_GRID_RK3_H

#include "runtime/grid/engine.h"

enum { RK3_STAGES = 3 };

// The flux weights are each stage's share in a step of `duration`.
static inline struct engine_blend rk3_stage(int32_t stage, double duration) {
    const struct engine_blend stages[RK3_STAGES] = {
        {ENGINE_STATE, ENGINE_STATE, ENGINE_SPARE, 1, duration / 6, false},
        {ENGINE_SPARE, ENGINE_STATE, ENGINE_SECOND_SPARE, 1.0 / 4, duration / 6, false},
        {ENGINE_SECOND_SPARE, ENGINE_STATE, ENGINE_STATE, 2.0 / 3, duration * 2 / 3, true}};
    return stages[stage];
}

#endif
