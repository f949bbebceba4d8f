// The error of a result, from its values on several grids and with two steps.
#ifndef EULBFS_CLI_ESTIMATE_H
#define EULBFS_CLI_ESTIMATE_H

#include <stddef.h>

// Three grids fit some order whatever they give, so it takes four to see whether that is steady.
enum { ESTIMATE_GRIDS = 4 };

enum estimate_method {
    METHOD_RICHARDSON,
    METHOD_SPREAD,     // the order is not steady
    METHOD_DRIFTING,   // the spread, of values that move one way and hardly slow down
    METHOD_INCOMPLETE, // the spread, as some grid has no value
    METHOD_UNCHANGED,  // the spread, which is rounding
    METHOD_COUNT
};

extern const char *const estimate_methods[METHOD_COUNT];

// From coarse to fine. A value that is missing is NaN.
struct ladder {
    double spacing[ESTIMATE_GRIDS], value[ESTIMATE_GRIDS];
};

struct estimate {
    enum estimate_method method;
    double error;        // NaN with fewer than two values
    double order, limit; // NaN unless they are Richardson's
};

// The error of `value`, from a grid of that spacing, which need not be on the ladder.
struct estimate estimate_grid_error(const struct ladder *ladder, double spacing, double value);

// `change` is what taking `step_ratio` times as many steps does to the result.
double estimate_step_error(double change, double step_ratio);

#endif
