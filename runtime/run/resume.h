// A run's checkpoint, and the output folder as it was when that was written. All are collective.
#ifndef EULBFS_RUN_RESUME_H
#define EULBFS_RUN_RESUME_H

#include "runtime/run/state.h"

// The frames from `frames_flushed` on reach the disk first.
enum status resume_save(const char *folder, const struct ranks *ranks, struct solver *solver,
                        struct run_state state, int64_t frames_flushed, struct error *error);

// Also removes whatever was written after the checkpoint, which the run is about to write again.
// Changes nothing in the folder if it refuses. Beside a lone checkpoint, the output starts afresh.
enum status resume_load(const char *folder, const struct case_spec *spec,
                        const struct solver_options *options, struct solver **solver,
                        struct run_state *state, struct error *error);

// Fails if the folder holds no checkpoint.
enum status resume_find(const char *folder, const struct ranks *ranks, struct error *error);

// Removes what a run that has not ended has written. Not collective.
enum status resume_discard(const char *folder, const struct case_spec *spec, struct error *error);

#endif
