// Looks over a run now and then for signs that the model or the grid cannot give its answer.
#ifndef EULBFS_RUN_AUDIT_H
#define EULBFS_RUN_AUDIT_H

#include "runtime/output/summary.h"
#include "runtime/solver/snapshot.h"

// Plain data, without pointers. All zeros is an audit that has not looked yet.
struct audit {
    int64_t due_step;
    // At the first look: the volume that drifts are relative to, by how much the sum of C exceeded
    // the volume inside C = 1/2, and how much of that the surface's curvature explained.
    double volume, surplus, curvature_surplus;
    double drift; // at the latest look; 0 if within the limit
    struct run_warnings warnings;
};

// Adds each kind of warning once. Collective, with the same outcome on all ranks.
enum status audit_look(struct audit *audit, const struct snapshot *snapshot,
                       const struct setup_description *description, double sound_speed,
                       int64_t step, bool is_last, struct error *error);

#endif
