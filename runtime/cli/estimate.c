#include "runtime/cli/estimate.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

const char *const estimate_methods[METHOD_COUNT] = {[METHOD_RICHARDSON] = "richardson",
                                                    [METHOD_SPREAD] = "spread",
                                                    [METHOD_DRIFTING] = "not converging",
                                                    [METHOD_INCOMPLETE] = "incomplete",
                                                    [METHOD_UNCHANGED] = "unchanged"};

// The method is of the second order, and of the first at a surface or a front. An order far from
// those is chance.
static const double LOWEST_ORDER = 0.5, METHOD_ORDER = 2, HIGHEST_ORDER = 3;
static const double STEADY = 0.25; // the share by which two orders may differ
static const double ROUNDING = 1e-9;

// The p for which a + b h^p passes through three points. NaN if they turn or stand still.
static double observed_order(const double *h, const double *f) {
    const double ratio = (f[0] - f[1]) / (f[1] - f[2]);
    if (!(ratio > 0) || isinf(ratio))
        return NAN;
    double low = -10, high = 11; // so that no middle is 0
    for (int32_t halving = 0; halving < 50; halving++) {
        const double p = (low + high) / 2;
        if ((pow(h[0] / h[1], p) - 1) / (1 - pow(h[2] / h[1], p)) < ratio)
            low = p;
        else
            high = p;
    }
    return low;
}

// The term b h^p at `spacing`, from two points.
static double leading_error(const double *h, const double *f, double order, double spacing) {
    return (f[0] - f[1]) / (pow(h[0] / h[1], order) - 1) * pow(spacing / h[1], order);
}

struct estimate estimate_grid_error(const struct ladder *ladder, double spacing, double value) {
    const double *h = ladder->spacing, *f = ladder->value;
    double least = INFINITY, most = -INFINITY;
    size_t known = 0;
    for (size_t grid = 0; grid < ESTIMATE_GRIDS; grid++) {
        known += isfinite(f[grid]) != 0;
        least = fmin(least, f[grid]);
        most = fmax(most, f[grid]);
    }
    struct estimate spread = {METHOD_SPREAD, known > 1 && isfinite(value) ? most - least : NAN, NAN,
                              NAN};
    const double coarse = observed_order(h, f), fine = observed_order(h + 1, f + 1);
    const double lower = fmin(coarse, fine), higher = fmax(coarse, fine);
    const bool is_monotone = isfinite(coarse) && isfinite(fine);
    if (known < ESTIMATE_GRIDS || !isfinite(value))
        spread.method = METHOD_INCOMPLETE;
    else if (spread.error <= ROUNDING * fabs(most))
        spread.method = METHOD_UNCHANGED;
    else if (is_monotone && higher < LOWEST_ORDER)
        spread.method = METHOD_DRIFTING;
    else if (is_monotone && lower >= LOWEST_ORDER && higher <= HIGHEST_ORDER &&
             higher - lower <= STEADY * higher) {
        const double order = fmin(fine, METHOD_ORDER);
        const double error = leading_error(h + 2, f + 2, order, spacing);
        return (struct estimate){METHOD_RICHARDSON, fabs(error), order, value - error};
    }
    return spread;
}

// Two runs show no order, so this takes the first, which gives the larger error. Not every limit on
// the step need have shrunk by more than half, however many steps there were.
double estimate_step_error(double change, double step_ratio) {
    const double ratio = fmin(fmax(step_ratio, 1.25), 2);
    return fabs(change) * ratio / (ratio - 1);
}
