// Conduction on its own clock. It runs on the kernels of the case without flow, in as many stages
// as a step needs to be stable, so it does not limit the step. With flow, the enthalpy that it
// brings each cell is a source in the flow's step.
#ifndef EULBFS_SOLVER_CONDUCTION_H
#define EULBFS_SOLVER_CONDUCTION_H

#include "runtime/solver/internal.h"

// Leaves `solver->conduction` NULL unless the model has such a clock. Its engines are the partners
// of the solver's. Not collective.
enum status conduction_create(struct solver *solver, struct error *error);
void conduction_free(struct conduction *conduction);

enum conduction_outcome { CONDUCTION_DONE, CONDUCTION_TOO_LONG, CONDUCTION_DIVERGED };

// Conducts for `step` seconds from the solver's time, and sets `solver->heat_step` for the next.
// A step that was too long changes nothing else.
enum status conduction_step(struct solver *solver, double step, enum conduction_outcome *outcome,
                            struct error *error);

#endif
