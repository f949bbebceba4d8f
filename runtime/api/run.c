// A whole run into a folder, and its results.
#include "runtime/api/simulation.h"

#include <math.h>
#include <string.h>

bool relay_progress(void *context, const struct run_progress *progress) {
    const struct relay *relay = context;
    locale_t plain = uselocale(relay->callers);
    const bool go_on =
        relay->follow(relay->context, &(struct eulbfs_progress){progress->time, progress->steps,
                                                                progress->share_done});
    uselocale(plain);
    return go_on;
}

// A drop that has no room ends a run, which keeps its results.
static bool is_blocked(const struct summary *summary) {
    return summary->status && strcmp(summary->status, "blocked") == 0;
}

enum eulbfs_status eulbfs_run(struct eulbfs *simulation, const char *folder, bool resume,
                              eulbfs_follower *follow, void *context) {
    if (!simulation_loaded(simulation))
        return EULBFS_BAD_INPUT;
    struct run_options options = simulation->options;
    struct relay relay = {follow, context, simulation_enter(simulation)};
    simulation->summary.status = NULL;
    options.folder = folder;
    options.resume = resume;
    options.follower = (struct run_follower){&relay, follow ? relay_progress : NULL};
    const enum status status =
        folder && folder[0] ? run_case(&options, &simulation->summary, &simulation->error)
                            : fail(&simulation->error, STATUS_BAD_INPUT, "no folder is given");
    if (status != STATUS_OK && status != STATUS_DIVERGED && !is_blocked(&simulation->summary))
        simulation->summary.status = NULL;
    simulation->found =
        simulation->summary.status ? simulation->summary.warnings : (struct run_warnings){0};
    return simulation_leave(simulation, relay.callers, status);
}

double eulbfs_result(const struct eulbfs *simulation, const char *key) {
    if (!simulation || !simulation->summary.status || !key)
        return NAN;
    for (size_t result = 0; result < RESULT_COUNT; result++)
        if (strcmp(result_names[result], key) == 0)
            return simulation->summary.results[result];
    return NAN;
}
