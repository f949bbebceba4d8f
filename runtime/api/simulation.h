// What a `struct eulbfs` holds. Not installed: the program alone reaches in, for its extra options.
#ifndef EULBFS_API_SIMULATION_H
#define EULBFS_API_SIMULATION_H

#include "runtime/api/eulbfs.h"
#include "runtime/run/audit.h"
#include "runtime/run/run.h"

#include <locale.h>

enum { MOST_THREADS = 1024 };

struct eulbfs {
    struct case_spec *spec; // NULL unless it loaded
    struct setup_description description;
    struct run_options options; // eulbfs_run completes a copy
    struct summary summary;     // of the latest run; without one its status is NULL
    struct run_warnings found;  // by that run or by eulbfs_advance, whichever came last
    struct error error;
    locale_t plain_locale;
    char **settings; // ends with NULL

    struct solver *solver; // of eulbfs_advance; NULL until needed
    struct record record;  // of its budgets
    struct audit audit;
    struct shortcut_bounds bounds; // that it has found
    struct error divergence;       // its message, once it has diverged
    struct error loss;             // likewise, once a failure has taken its fields
};

// As eulbfs_load. If `text` has bytes, they stand for the file.
enum eulbfs_status simulation_load(const char *name, struct case_text text,
                                   const char *const *settings, size_t setting_count,
                                   int32_t threads, struct eulbfs **simulation);

// These bracket each call that can fail. In between, this thread reads and writes numbers with a
// decimal point, whatever locale the caller has set.
locale_t simulation_enter(struct eulbfs *simulation);
enum eulbfs_status simulation_leave(struct eulbfs *simulation, locale_t callers,
                                    enum status status);

// Calls the caller's follower in the caller's locale.
struct relay {
    eulbfs_follower *follow;
    void *context;
    locale_t callers;
};

bool relay_progress(void *context, const struct run_progress *progress);

static inline bool simulation_loaded(const struct eulbfs *simulation) {
    return simulation && simulation->spec;
}

#endif
