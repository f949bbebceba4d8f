// Keeps the cells in and near bodies up to date with the bodies' functions of time.
#ifndef EULBFS_SOLVER_BODY_WALLS_H
#define EULBFS_SOLVER_BODY_WALLS_H

#include "runtime/solver/internal.h"

// Collective.
enum status body_walls_refresh(struct solver *solver, double time, struct error *error);

// Drops the list of those cells, which the next refresh makes anew.
void body_walls_forget(struct solver *solver);

#endif
