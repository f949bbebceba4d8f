// Magnitudes order like their bit patterns, with NaN above all, and a maximum of integers
// vectorises where one of doubles does not.
#ifndef EULBFS_SOLVER_MAGNITUDE_H
#define EULBFS_SOLVER_MAGNITUDE_H

#include <stdint.h>
#include <string.h>

// Takes and returns the bits of the largest magnitude so far, which start as 0.
static inline int64_t magnitude_max(int64_t largest, double value) {
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits & INT64_MAX) > largest ? bits & INT64_MAX : largest;
}

static inline double magnitude_value(int64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
