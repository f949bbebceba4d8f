// Keeps the levels' boxes where the fields need them. They depend on the fields alone, so not on
// threads, ranks or pauses. Both functions are collective.
#ifndef EULBFS_SOLVER_FOLLOW_H
#define EULBFS_SOLVER_FOLLOW_H

#include "runtime/solver/internal.h"

enum { FOLLOW_STEPS = 20 }; // from one look to the next

enum status follow_first_nest(const struct setup *setup, const struct blocks *blocks,
                              struct nest *nest, struct error *error);

// Moves the boxes if they will not do for the next steps, or if much smaller ones would.
enum status follow_fields(struct solver *solver, double step, struct error *error);

// The same, with room on the finest level for a drop in those cells.
enum status follow_arrival(struct solver *solver, struct region cells, struct error *error);

#endif
