// Whether the temperatures stay where the properties that vary are known.
#ifndef EULBFS_MEASURE_RANGES_H
#define EULBFS_MEASURE_RANGES_H

#include "runtime/solver/snapshot.h"

// The temperature furthest beyond the range in any cell of its holder, or NaN if there is none.
double measure_beyond_range(const struct snapshot *snapshot, const struct case_range *range);

#endif
