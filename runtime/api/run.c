// A whole run into a folder, and its results.
#include "runtime/api/simulation.h"

#include <math.h>
#include <string.h>

struct relay {
    const struct run_observer *program; // for what the public header does not offer
    eulbfs_follower *follow;
    void *context;
    locale_t callers;
};

static bool relay_progress(void *context, const struct run_progress *progress) {
    const struct relay *relay = context;
    locale_t plain = uselocale(relay->callers);
    const bool go_on =
        relay->follow(relay->context, &(struct eulbfs_progress){progress->time, progress->steps,
                                                                progress->share_done});
    uselocale(plain);
    return go_on;
}

static void relay_set_aside(void *context, const char *earlier_results) {
    const struct run_observer *program = ((const struct relay *)context)->program;
    if (program->set_aside)
        program->set_aside(program->context, earlier_results);
}

static void relay_settling(void *context, double periods) {
    const struct run_observer *program = ((const struct relay *)context)->program;
    if (program->settling)
        program->settling(program->context, periods);
}

static void relay_warning(void *context, const char *text) {
    const struct run_observer *program = ((const struct relay *)context)->program;
    if (program->warning)
        program->warning(program->context, text);
}

enum eulbfs_status eulbfs_run(struct eulbfs *simulation, const char *folder, bool resume,
                              eulbfs_follower *follow, void *context) {
    if (!simulation_loaded(simulation))
        return EULBFS_BAD_INPUT;
    struct run_options options = simulation->options;
    struct relay relay = {&simulation->options.observer, follow, context,
                          simulation_enter(simulation)};
    options.folder = folder;
    options.resume = resume;
    options.observer = (struct run_observer){&relay, follow ? relay_progress : NULL,
                                             relay_set_aside, relay_settling, relay_warning};
    const enum status status =
        folder && folder[0] ? run_case(&options, &simulation->summary, &simulation->error)
                            : fail(&simulation->error, STATUS_BAD_INPUT, "no folder is given");
    if (status != STATUS_OK && status != STATUS_DIVERGED)
        simulation->summary.status = NULL;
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
