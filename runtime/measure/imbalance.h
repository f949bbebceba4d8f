// How far the surface is from a shape at rest. Beneath such a shape the pressure is hydrostatic.
#ifndef EULBFS_MEASURE_IMBALANCE_H
#define EULBFS_MEASURE_IMBALANCE_H

#include "runtime/solver/snapshot.h"

// The root mean square displacement, in metres, with which tension and gravity would bear the rest
// of that pressure, on the body where it is largest. Under a pool's surface only cells at the same
// height are compared, since warmth layers the liquid, and gravity alone bears it.
enum status measure_imbalance(const struct snapshot *snapshot, bool is_pool, double *displacement,
                              struct error *error);

#endif
