// What happens before time starts.
#ifndef EULBFS_SOLVER_START_H
#define EULBFS_SOLVER_START_H

#include "runtime/solver/internal.h"

// Sets the pressure that balances gravity, surface tension and the initial flow's inertia. Without
// it, sound waves would spoil the first part of the run.
enum status solver_balance(struct solver *solver, struct error *error);

// Gives the fluid the flow that the inlets force on it at once, which sound would otherwise have to
// bring about.
enum status solver_open_inlets(struct solver *solver, struct error *error);

// Lets the liquid find its shape at rest, if the case asks for that.
enum status solver_settle(struct solver *solver, const struct solver_options *options,
                          struct error *error);

// Multiplies the momentum in one of the engine's buffers by `factor`.
void solver_scale_momentum(struct solver *solver, enum engine_buffer buffer, double factor);

// The state's field of momentum along an axis.
double *solver_momentum(struct solver *solver, enum engine_buffer buffer, int32_t axis);

static inline int32_t solver_row_count(const struct solver *solver) {
    return solver->grid.cells[1] * solver->grid.cells[2];
}

// Where a row of cells starts in a field.
static inline ptrdiff_t solver_row_start(const struct solver *solver, int32_t row) {
    const int32_t rows = solver->grid.cells[1];
    return layout_index(engine_layout(solver->engine), 0, row % rows, row / rows);
}

// A cell's volume relative to a planar one's, apart from a constant factor.
static inline double solver_cell_volume(const struct solver *solver, int32_t i) {
    return solver->spec->axisymmetric ? solver->grid.offset[0] + i + 0.5 : 1;
}

#endif
