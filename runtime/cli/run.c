#include "runtime/cli/commands.h"

#include "runtime/base/clock.h"
#include "runtime/cli/progress.h"
#include "runtime/cli/signals.h"
#include "runtime/output/file.h"
#include "runtime/output/text.h"
#include "runtime/parallel/launch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The context is the progress display, or NULL when quiet.
static bool follow(void *context, const struct eulbfs_progress *progress) {
    // Not sooner: until now there was nothing to save, and a signal ends a long start-up at once.
    signals_catch();
    if (context)
        progress_show(context, progress, clock_seconds());
    return !signals_received();
}

static void tell_set_aside(void *context, const char *earlier_results) {
    if (!context)
        return;
    progress_clear(context);
    printf("The earlier results are now in %s\n", earlier_results);
}

static void tell_settling(void *context, double periods) {
    if (context)
        progress_show_settling(context, periods, clock_seconds());
}

static void tell_restart(void *context, double time, const char *reason) {
    struct progress *progress = context;
    if (!progress)
        return;
    progress_clear(progress);
    progress->started = false;
    printf("At t = %.3g s %s, so the run starts again with less of that shortcut\n", time, reason);
}

static void tell_warning(void *context, const char *text) {
    if (context)
        progress_clear(context);
    print_warning(text);
}

// In letters that any terminal has.
static const char *plain_unit(const char *unit) {
    static const char *const plain[][2] = {{"°", "degrees"}, {"m²", "m^2"}, {"m³", "m^3"}};
    for (size_t index = 0; index < sizeof plain / sizeof *plain; index++)
        if (strcmp(unit, plain[index][0]) == 0)
            return plain[index][1];
    return unit;
}

static void print_summary(const struct summary *summary, const char *folder) {
    const double *results = summary->results;
    printf("The run %s%s at t = %.6g s, after %.0f steps in %s\n",
           strcmp(summary->status, "interrupted") == 0 ? "was " : "", summary->status,
           results[RESULT_TIME], results[RESULT_STEPS],
           label_duration(results[RESULT_WALL_SECONDS]).text);
    for (size_t index = 0; index < summary->highlights.count; index++) {
        const struct highlight *one = &summary->highlights.each[index];
        printf("  %-20s %.5g%s%s\n", one->name, one->value, one->unit[0] ? " " : "",
               plain_unit(one->unit));
    }
    for (enum result drift = RESULT_MASS_DRIFT; drift <= RESULT_ENERGY_DRIFT; drift++)
        if (isfinite(results[drift]))
            printf("  %-20s %.2g\n", result_names[drift], results[drift]);
    if (results[RESULT_MASS_OUTFLOW] > 0.005)
        printf("%.1f%% of the material has left through an outlet; a larger domain would keep it\n",
               100 * results[RESULT_MASS_OUTFLOW]);
    printf("Results are in %s; open %s/report.html\n", folder, folder);
}

static enum status run_loaded(const struct arguments *arguments, struct eulbfs *job,
                              struct error *error) {
    struct path folder;
    TRY(path_join(arguments->out ? NULL : "out", arguments->out ? arguments->out : job->spec->name,
                  &folder, error));
    const char *terminal = getenv("TERM");
    // mpirun gives its ranks a terminal, even if it writes to a log itself.
    struct progress progress = {.stream = stdout,
                                .terminal = !arguments->ranks && isatty(STDOUT_FILENO) &&
                                            !(terminal && strcmp(terminal, "dumb") == 0)};
    struct progress *shown = arguments->given & OPTION_QUIET ? NULL : &progress;
    const bool resume = arguments->given & OPTION_RESUME;
    job->options.ranks = arguments->ranks;
    job->options.observer =
        (struct run_observer){shown, tell_set_aside, tell_settling, tell_restart, tell_warning};
    if (shown)
        job_print_title(job);
    fflush(stdout);
    if (ranks_first(arguments->ranks))
        job_print_warnings(job);

    signals_ignore_write_failures();
    const enum status status =
        job_outcome(job, eulbfs_run(job, folder.text, resume, follow, shown), error);
    progress_clear(&progress);
    if (shown && job->summary.status)
        print_summary(&job->summary, folder.text);
    return status;
}

// A study holds the case's text, but not its model's.
static enum status check_request(const struct arguments *arguments, const struct eulbfs *job,
                                 struct error *error) {
    char *request = arguments->request ? request_describe(&job->options.request) : NULL;
    const bool differs = request && strcmp(request, arguments->request) != 0;
    free(request);
    return differs ? fail(error, STATUS_FAILED,
                          "the model %s has changed since the runs began; start the command again",
                          job->spec->model)
                   : STATUS_OK;
}

enum status job_run(const struct arguments *arguments, struct error *error) {
    struct eulbfs *job = NULL;
    enum status status = ranks_agree(arguments->ranks, job_load(arguments, &job, error), error);
    if (job && status == STATUS_OK)
        status = check_request(arguments, job, error);
    if (job && status == STATUS_OK)
        status = run_loaded(arguments, job, error);
    eulbfs_free(job);
    return status;
}

enum status command_run(int32_t count, char **words, struct error *error) {
    struct arguments arguments;
    struct ranks *ranks;
    TRY(launch_join(&ranks, error));
    enum status status = ranks_agree(
        ranks, arguments_parse(count, words, RUN_OPTIONS | OPTION_RESUME, &arguments, error),
        error);
    if (status == STATUS_OK) {
        arguments.ranks = ranks;
        if (!ranks_first(ranks))
            arguments.given |= OPTION_QUIET;
        status = job_run(&arguments, error);
    }
    return launch_leave(ranks, status, error);
}
