// Follows a function through time at one point, to find where it jumps and bends.
#ifndef EULBFS_SETUP_HISTORY_H
#define EULBFS_SETUP_HISTORY_H

#include "runtime/setup/marks.h"
#include "runtime/setup/sampled.h"

struct history {
    double point[3];
    double start, spacing;
    size_t intervals; // a power of two
    double end;       // no sample lies beyond; it is drawn in to where the function fails
    double finest;    // spacing, of all the points at which this function is followed
    double *room;     // for 4 (intervals + 1) numbers
};

// Takes the samples. Returns how many, which is fewer than intervals + 1 if the function failed.
size_t history_sample(const struct sampled *sampled, struct history *history);

// Adds the marks that `count` samples call for, unless the function is too fast to be followed.
void history_mark(struct sampled *sampled, const struct history *history, size_t count,
                  struct marks *marks);

#endif
