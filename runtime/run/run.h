// A case from start to finish: steps, measurements and the output folder.
#ifndef EULBFS_RUN_RUN_H
#define EULBFS_RUN_RUN_H

#include "runtime/output/summary.h"
#include "runtime/parallel/ranks.h"

struct run_progress {
    double time;
    int64_t steps;
    double share_done; // from 0 to 1; a guess if the run stops when frozen
};

// How the caller follows and stops a run.
struct run_follower {
    void *context;
    // Called a few times a second, unless NULL. False, on any rank, ends the run as interrupted.
    bool (*progress)(void *context, const struct run_progress *progress);
};

// What else the caller may want to hear of. Any function may be NULL.
struct run_observer {
    void *context;
    void (*set_aside)(void *context, const char *earlier_results);
    void (*settling)(void *context, double periods); // as in struct solver_options
    // A shortcut has proved too coarse at `time`, and the run starts again. On the first rank.
    void (*restart)(void *context, double time, const char *reason);
    // Each warning that the run finds or takes over from a checkpoint, once, on the first rank.
    void (*warning)(void *context, const char *text);
};

struct run_options {
    struct request request;
    const struct setup_description *description;
    const char *folder;
    const struct ranks *ranks; // that share the run, or NULL
    int32_t threads;           // 0 leaves it to the solver
    bool resume;               // from the folder's checkpoint
    struct run_follower follower;
    struct run_observer observer;
};

// STATUS_OK if the run finished or was interrupted. Then, and with STATUS_DIVERGED, the folder is
// complete and `summary` is set. Collective, with the same outcome on all ranks.
enum status run_case(const struct run_options *options, struct summary *summary,
                     struct error *error);

#endif
