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

#endif
