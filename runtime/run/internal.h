// What the files of a run share.
#ifndef EULBFS_RUN_INTERNAL_H
#define EULBFS_RUN_INTERNAL_H

#include "runtime/run/run.h"
#include "runtime/run/state.h"

struct run {
    const struct run_options *options;
    const struct case_spec *spec;
    struct solver *solver;
    struct run_state state;
    struct encoder encoder;
    struct scenery scenery;
    double started;  // on the clock
    double save_due; // on the clock
    int64_t frames_flushed;
    bool interrupted, is_resumed, has_yielded;
    struct shortcut_bounds bounds;
    bool told[WARNING_COUNT];
};

// writing.c
enum status run_write_row(struct run *run, const struct snapshot *snapshot, struct error *error);
enum status run_write_frame(struct run *run, const struct snapshot *snapshot, struct error *error);
enum status run_finish_frames(struct run *run, struct error *error);
void run_tell_warnings(struct run *run);

// closing.c
bool run_is_frozen(const struct run *run);
enum status run_conclude(struct run *run, struct summary *summary, struct error *error);

#endif
