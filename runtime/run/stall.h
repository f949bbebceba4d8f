// Finds that a run which only freezing can end will never freeze.
#ifndef EULBFS_RUN_STALL_H
#define EULBFS_RUN_STALL_H

#include "runtime/solver/snapshot.h"

// The extremes within a span of time. The heat is that of the fluid and the substrates.
struct stall_span {
    double least_heat, most_heat, least_liquid;
};

// Plain data, without pointers. All zeros is a watch that has not begun.
struct stall {
    double since; // the start of the present span
    struct stall_span present, last;
    int64_t spans;    // that are complete
    int64_t evidence; // from the latest of them in a row that brought freezing no nearer
};

// `estimate` is that of the freezing time, before which nothing is judged. Collective.
void stall_watch(struct stall *stall, const struct snapshot *snapshot, double estimate);

bool stall_is_certain(const struct stall *stall, const struct case_spec *spec);

// The warning with which such a run ends. Collective.
void stall_describe(const struct snapshot *snapshot, char *text, size_t size);

#endif
