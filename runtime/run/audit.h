// Looks over a run now and then for signs that the model or the grid cannot give its answer.
#ifndef EULBFS_RUN_AUDIT_H
#define EULBFS_RUN_AUDIT_H

#include "runtime/output/summary.h"
#include "runtime/run/record.h"

// Plain data, without pointers. All zeros is an audit that has not looked yet.
struct audit {
    int64_t drops;         // that had arrived by the last look
    int64_t due_step;      // of the next look
    int64_t thorough_step; // of the next that seeks more than solid that has melted free
    // At the first look: the volume that drifts are relative to, by how much the sum of C exceeded
    // the volume inside C = 1/2, and how much of that the surface's curvature explained.
    double volume, surplus, curvature_surplus;
    double drift; // at the latest look; 0 if within the limit
    struct run_warnings warnings;
};

// These add each kind of warning once. They are collective, with the same outcome on all ranks.

// Looks if that is due. The caller must pause at `due_step`.
enum status audit_follow(struct audit *audit, struct solver *solver,
                         const struct setup_description *description, struct error *error);

// The last look. The record's latest row must be of this moment.
enum status audit_close(struct audit *audit, struct solver *solver,
                        const struct setup_description *description, const struct record *record,
                        struct error *error);

// A thorough look at the fields.
enum status audit_look(struct audit *audit, const struct snapshot *snapshot,
                       const struct setup_description *description, double sound_speed,
                       int64_t step, bool is_last, struct error *error);

// Part of every look. Long steps of conduction need it in between, too.
void audit_check_ranges(struct audit *audit, const struct snapshot *snapshot);

#endif
