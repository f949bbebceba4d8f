// Each run of a study is a process of its own, so that one that fails takes no other with it.
// This process must never start OpenMP threads, which do not survive a fork.
#include "runtime/cli/study.h"

#include "runtime/cli/signals.h"
#include "runtime/output/folder.h"
#include "runtime/parallel/cores.h"
#include "runtime/parallel/launcher.h"

#include <omp.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

struct sweep {
    struct study *study;
    bool quiet;
    size_t cores, running;
    size_t next, done; // the first variant not yet looked at, and how many have ended
    size_t threads;    // for each run
};

static bool has_file(const struct variant *variant, const char *name) {
    struct path path;
    struct error ignored;
    return path_join(variant->folder, name, &path, &ignored) == STATUS_OK &&
           access(path.text, R_OK) == 0;
}

// A run that was killed has left no summary. Its checkpoint then says whether it is this run's.
static enum status run_variant(struct variant *variant, struct error *error) {
    const bool was_killed = !has_file(variant, "summary.json");
    if (has_file(variant, "checkpoint.h5") &&
        (was_killed || strcmp(variant_status(variant), "interrupted") == 0)) {
        struct arguments resuming = variant->arguments;
        resuming.given |= OPTION_RESUME;
        const enum status status = job_run(&resuming, error);
        if (status != STATUS_BAD_INPUT || !was_killed || signals_received())
            return status;
        fprintf(stderr, "warning: %s starts afresh: %s\n", variant->name, error->message);
    }
    return job_run(&variant->arguments, error);
}

static enum status start(struct sweep *sweep, struct variant *variant, struct error *error) {
    variant->arguments.threads = (int32_t)sweep->threads;
    fflush(NULL);
    const pid_t process = fork();
    if (process < 0)
        return fail_on_file(error, "start the run", variant->name);
    if (process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM); // so that no run outlives a sweep that is killed
        const enum status status = run_variant(variant, error);
        if (status != STATUS_OK)
            fprintf(stderr, "eulbfs: %s: %s\n", variant->name, error->message);
        _exit((int)status);
    }
    variant->process = process;
    variant->summary.status = NULL;
    sweep->running++;
    return STATUS_OK;
}

static void announce(struct sweep *sweep, const struct variant *variant, const char *when) {
    sweep->done++;
    if (!sweep->quiet)
        printf("[%zu/%zu] %s: %s%s\n", sweep->done, sweep->study->count, variant->name,
               variant_status(variant), when);
    fflush(stdout);
}

static enum status start_more(struct sweep *sweep, struct error *error) {
    while (sweep->next < sweep->study->count && sweep->running < sweep->cores) {
        struct variant *variant = &sweep->study->variants[sweep->next++];
        if (variant_finished(variant))
            announce(sweep, variant, " earlier; skipped");
        else
            TRY(start(sweep, variant, error));
    }
    return STATUS_OK;
}

// Takes in the runs that have ended and, if `stopping`, asks the others to end.
static enum status collect(struct sweep *sweep, bool stopping, struct error *error) {
    for (size_t number = 0; number < sweep->next; number++) {
        struct variant *variant = &sweep->study->variants[number];
        int outcome = 0;
        if (variant->process == 0)
            continue;
        if (waitpid(variant->process, &outcome, WNOHANG) == 0) {
            if (stopping)
                kill(variant->process, SIGTERM);
            continue;
        }
        variant->process = 0;
        sweep->running--;
        variant_refresh(variant);
        variant->failed =
            !WIFEXITED(outcome) || !variant->summary.status ||
            (WEXITSTATUS(outcome) != STATUS_OK && WEXITSTATUS(outcome) != STATUS_DIVERGED);
        announce(sweep, variant, "");
        TRY(study_write_table(sweep->study, error));
    }
    return STATUS_OK;
}

// Returns only when no run is left running.
static enum status run_all(struct sweep *sweep, struct error *error) {
    enum status status = study_write_table(sweep->study, error);
    for (;;) {
        struct error later;
        if (status == STATUS_OK && !signals_received())
            status = start_more(sweep, error);
        if (sweep->running == 0)
            return status;
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
        if (status == STATUS_OK)
            status = collect(sweep, signals_received() != 0, error);
        else
            collect(sweep, true, &later);
    }
}

static size_t count_with_status(const struct study *study, const char *status) {
    size_t count = 0;
    for (size_t number = 0; number < study->count; number++)
        count += strcmp(variant_status(&study->variants[number]), status) == 0;
    return count;
}

static enum status sweep_in_folder(const struct arguments *arguments, struct study *study,
                                   const struct folder *folder, struct error *error) {
    const int32_t cores = arguments->threads ? arguments->threads : omp_get_max_threads();
    const size_t unfinished = study->count - count_with_status(study, "finished");
    struct sweep sweep = {
        .study = study, .quiet = arguments->given & OPTION_QUIET, .cores = (size_t)cores};
    sweep.threads = unfinished > 0 && unfinished < sweep.cores ? sweep.cores / unfinished : 1;
    struct path earlier;
    TRY(folder_set_aside(folder, &earlier, error));
    signals_catch();
    signals_ignore_write_failures();
    TRY(run_all(&sweep, error));
    TRY(study_write_page(study, error));
    if (!sweep.quiet)
        printf("The table is %s/sweep.csv; open %s/sweep.html\n", folder->path, folder->path);

    const size_t finished = count_with_status(study, "finished");
    if (finished == study->count || signals_received())
        return STATUS_OK;
    const bool only_diverged = finished + count_with_status(study, "diverged") == study->count;
    return fail(error, only_diverged ? STATUS_DIVERGED : STATUS_FAILED,
                "%zu of %zu runs did not finish", study->count - finished, study->count);
}

enum status command_sweep(int32_t count, char **words, struct error *error) {
    struct arguments arguments;
    struct study study;
    struct folder folder = {.lock = -1};
    TRY(arguments_parse(count, words, RUN_OPTIONS, &arguments, error));
    TRY(launcher_refuse_copies("a sweep starts its runs itself", error));
    // Every run would pin its threads to the same places, and OpenMP reads them only as it loads.
    if (cores_unpin())
        execv("/proc/self/exe", words - 1);
    enum status status = study_create(&arguments, &study, error);
    if (status == STATUS_OK)
        status = folder_open(study.folder.text, &folder, error);
    if (status == STATUS_OK)
        status = sweep_in_folder(&arguments, &study, &folder, error);
    folder_close(&folder);
    study_free(&study);
    return status;
}
