// Changes the fluid's momentum by hand, as the start and a checkpoint's migration need.
#ifndef EULBFS_SOLVER_MOMENTUM_H
#define EULBFS_SOLVER_MOMENTUM_H

#include "runtime/solver/internal.h"

// Sets the momentum in one of the engines' buffers to `factor` times another's, plus its own if
// that is `kept`.
void solver_mix_momentum(const struct solver *solver, enum engine_buffer to, bool kept,
                         enum engine_buffer from, double factor);

static inline void solver_scale_momentum(const struct solver *solver, enum engine_buffer buffer,
                                         double factor) {
    solver_mix_momentum(solver, buffer, false, buffer, factor);
}

#endif
