// Where the material is, and how it is spread.
#ifndef EULBFS_MEASURE_POSTURE_H
#define EULBFS_MEASURE_POSTURE_H

#include "runtime/solver/snapshot.h"

// The material's mean square speed, and its centre and spread along each axis in cells.
struct posture {
    double motion, centre[3], spread[3];
};

struct posture measure_posture(const struct snapshot *snapshot);

// The largest change of a centre or a spread, in cells.
double posture_shift(const struct posture *from, const struct posture *to);

#endif
