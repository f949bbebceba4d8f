// The case's drops join the state as they arrive. Between them the flow may rest.
#ifndef EULBFS_SOLVER_ARRIVALS_H
#define EULBFS_SOLVER_ARRIVALS_H

#include "runtime/solver/internal.h"

// Adds the drops that are due, or will be within `slack` seconds. If one has no room, the state
// stays as it was and the solver is blocked. Collective.
enum status arrivals_admit(struct solver *solver, double slack, struct error *error);

// Decides whether the next steps only conduct heat. Collective.
void arrivals_watch_rest(struct solver *solver);

#endif
