// What the runs of `eulbfs converge` say about each result.
#ifndef EULBFS_CLI_FINDINGS_H
#define EULBFS_CLI_FINDINGS_H

#include "runtime/cli/estimate.h"
#include "runtime/cli/study.h"

// The study's first variants. The other grids follow them.
enum { VARIANT_GIVEN, VARIANT_SHORT_STEP, VARIANT_FIRST_GRID };
enum { MOST_VARIANTS = VARIANT_FIRST_GRID + ESTIMATE_GRIDS };

struct finding {
    char name[96];
    double values[MOST_VARIANTS]; // NaN where a run has none
    struct estimate grid;
    double step_error;
};

struct findings {
    size_t ladder[ESTIMATE_GRIDS]; // the variants that give the grid's error, from coarse to fine
    size_t count;                  // 0 until the case as given has finished
    struct finding *each;          // the caller frees it, even after a failure
};

enum status findings_gather(const struct study *study, struct findings *findings,
                            struct error *error);

#endif
