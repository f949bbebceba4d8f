// The lowest and highest value seen.
#ifndef EULBFS_SETUP_INTERVAL_H
#define EULBFS_SETUP_INTERVAL_H

#include <math.h>

struct interval {
    double low, high; // low > high if none was seen
};

static inline void widen(struct interval *interval, double value) {
    interval->low = fmin(interval->low, value);
    interval->high = fmax(interval->high, value);
}

// 0 if nothing was seen.
static inline double interval_width(struct interval interval) {
    return fmax(interval.high - interval.low, 0);
}

#endif
