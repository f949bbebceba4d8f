// The surface of a pool that only buoyancy stirs stays level, and its waves need not set the step.
// Gravity and tension on it are lowered together until they fit, and buoyancy is kept whole. They
// must stay stronger than buoyancy, and their slowed waves must be brief beside the run.
#ifndef EULBFS_SETUP_POOL_H
#define EULBFS_SETUP_POOL_H

#include "runtime/setup/scales.h"

// Whether the case is a level pool, whichever way up, that buoyancy alone stirs.
bool pool_is_stirred(const struct case_spec *spec, const struct survey *survey);

// Whether it is an exactly level one on a side, in which nothing raises waves.
bool pool_rests(const struct case_spec *spec, const struct survey *survey);
bool pool_convects(const struct case_spec *spec,
                   const struct survey *survey); // it rests, but for that

// Lengthens the unit of time, if the case is such a pool and would gain a factor of two.
// `tension_time` is the unit that surface tension allows, and `bound` the least factor on the
// forces.
void pool_calm(const struct case_spec *spec, const struct survey *survey, double tension_time,
               double bound, bool splits, const struct scales *without_surface,
               struct scales *scales);

#endif
