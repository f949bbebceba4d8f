// How much of the material is held by a wall, a body or solid, and how much is in flight.
#ifndef EULBFS_MEASURE_ATTACHED_H
#define EULBFS_MEASURE_ATTACHED_H

#include "runtime/solver/snapshot.h"

// The share of the material's mass in pieces that touch any of those; 0 if there is none.
enum status measure_attached_share(const struct snapshot *snapshot, double *share,
                                   struct error *error);

#endif
