// Whether liquid that was thrown stays where it lands. It follows the mass that is attached.
#ifndef EULBFS_RUN_OUTCOME_H
#define EULBFS_RUN_OUTCOME_H

#include "runtime/output/summary.h"
#include "runtime/solver/solver.h"

// Plain data. Masses are in kg, per metre of depth if planar.
struct outcome {
    int64_t due_step;        // 0 at the start, and negative if there is nothing more to follow
    int64_t drops;           // that had arrived by the last look
    int64_t is_known;        // for those
    double time, attached;   // at that look
    double airborne;         // at the start
    double landed, left;     // since then
    double landing, leaving; // the times of the latest of each
    double largest_leaving, contact_time; // of that
};

// Looks if that is due. Collective.
enum status outcome_watch(struct outcome *outcome, struct solver *solver,
                          const struct setup_description *description, struct error *error);

// Whether stop.rebound ends the run. Liquid that never lands has no outcome.
bool outcome_ends_run(const struct outcome *outcome, const struct solver *solver,
                      const struct setup_description *description);

// Sets the results that the run has lasted long enough for.
void outcome_results(const struct outcome *outcome, const struct setup_description *description,
                     double results[RESULT_COUNT]);

#endif
