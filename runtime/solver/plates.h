// Joins the plates behind the walls to the kernels that conduct heat.
#ifndef EULBFS_SOLVER_PLATES_H
#define EULBFS_SOLVER_PLATES_H

#include "runtime/solver/internal.h"

// Not collective.
enum status plates_create(struct solver *solver, struct error *error);
void plates_free(struct solver *solver);

// Sets their walls' temperature and resistance for a step from the solver's time.
enum status plates_predict(struct solver *solver, double step, struct error *error);

// Takes from them the heat that conduction has drawn in that step.
void plates_advance(struct solver *solver, double step);

#endif
