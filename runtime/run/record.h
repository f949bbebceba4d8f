// What a run remembers of its past, and the rows and results that follow from it.
#ifndef EULBFS_RUN_RECORD_H
#define EULBFS_RUN_RECORD_H

#include "runtime/measure/shape.h"
#include "runtime/measure/totals.h"
#include "runtime/output/series.h"
#include "runtime/output/summary.h"
#include "runtime/solver/solver.h"

// Plain data, without pointers.
struct record {
    struct mirrors mirrors;
    struct totals initial;
    double initial_enclosed_volume;

    struct row row; // the latest
    struct solver_inflow row_inflow;
    double heat_crossed; // in either direction, and from sources
    double lost_heat;    // as of the latest row, which the budget cannot account for

    int64_t watch_step; // the step at which record_watch is next due
    double max_spread_diameter, max_spread_time;
    double max_contact_diameter; // NaN if a checkpoint did not hold it
};

struct record record_begin(const struct snapshot *snapshot);

// Follows what rows are too far apart for: the widest spread and contact.
void record_watch(struct record *record, const struct snapshot *snapshot, int64_t step);

// Measures the next row into `record->row`.
enum status record_row(struct record *record, const struct snapshot *snapshot,
                       const struct solver_inflow *inflow, struct error *error);

// Sets the results that are measurements, from the latest row and the final fields. `snapshot` is
// NULL if those have diverged. The freezing time must be among the results already.
void record_results(const struct record *record, const struct case_spec *spec,
                    const struct snapshot *snapshot, double results[RESULT_COUNT]);

#endif
