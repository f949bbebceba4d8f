// When the last solid melts, and whether it ever will.
#ifndef EULBFS_RUN_MELTING_H
#define EULBFS_RUN_MELTING_H

#include "runtime/solver/snapshot.h"

// Plain data, which starts as zeros.
struct melting {
    double solid, time, rate; // at the last look; the rate is how fast the solid was going
    double end;               // of the solid; 0 while there is some, or never was any
    double least, since;      // solid, since it last made headway
    int64_t step;
};

// Returns the steps until it should look again.
double melting_watch(struct melting *melting, const struct snapshot *snapshot, int64_t step);

// Whether the solid has stopped melting, in a run that has nothing else to end it.
bool melting_has_stalled(const struct melting *melting, const struct case_spec *spec,
                         double expected);

#endif
