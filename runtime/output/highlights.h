// The few results that matter for this kind of case, which the report and the closing lines lead
// with.
#ifndef EULBFS_OUTPUT_HIGHLIGHTS_H
#define EULBFS_OUTPUT_HIGHLIGHTS_H

#include "runtime/measure/shape.h"
#include "runtime/output/series.h"
#include "runtime/setup/describe.h"

enum { HIGHLIGHTS_MOST = 16 };

// A result of summary.json, or the last value of a column of series.csv.
struct highlight {
    const char *name, *unit;
    double value;
};

struct highlights {
    size_t count;
    struct highlight each[HIGHLIGHTS_MOST];
};

// `results` are indexed by enum result, and NaN where they do not apply.
struct highlights highlights_choose(const struct case_spec *spec,
                                    const struct setup_description *description,
                                    const struct mirrors *mirrors, const double *results,
                                    const struct row *last);

#endif
