// Each run of a study is a process of its own, so that one that fails takes no other with it.
// This process must never start OpenMP threads, which do not survive a fork.
#include "runtime/cli/batch.h"

#include "runtime/base/allowance.h"
#include "runtime/cli/signals.h"
#include "runtime/output/folder.h"
#include "runtime/parallel/cores.h"
#include "runtime/parallel/launcher.h"

#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

struct batch {
    struct study *study;
    bool quiet;
    double memory; // bytes for all runs together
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

static enum status start(struct batch *batch, struct variant *variant, struct error *error) {
    variant->arguments.threads = (int32_t)batch->threads;
    fflush(NULL);
    const pid_t process = fork();
    if (process < 0)
        return fail_on_file(error, "start the run", variant->name);
    if (process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM); // so that no run outlives a study that is killed
        job_label_warnings(variant->name);
        const enum status status = run_variant(variant, error);
        if (status != STATUS_OK)
            fprintf(stderr, "eulbfs: %s: %s\n", variant->name, error->message);
        _exit((int)status);
    }
    variant->process = process;
    variant->summary.status = NULL;
    batch->running++;
    return STATUS_OK;
}

static void announce(struct batch *batch, const struct variant *variant, const char *when) {
    batch->done++;
    if (!batch->quiet)
        printf("[%zu/%zu] %s: %s%s\n", batch->done, batch->study->count, variant->name,
               variant_status(variant), when);
    fflush(stdout);
}

// A run that is too large by itself starts alone, and says so.
static bool has_memory_for(const struct batch *batch, const struct variant *variant) {
    double bytes = variant->memory;
    for (size_t number = 0; number < batch->next; number++)
        bytes += batch->study->variants[number].process ? batch->study->variants[number].memory : 0;
    return batch->running == 0 || bytes <= batch->memory;
}

static enum status start_more(struct batch *batch, struct error *error) {
    while (batch->next < batch->study->count && batch->running < batch->cores) {
        struct variant *variant = &batch->study->variants[batch->next];
        if (!variant_finished(variant) && !has_memory_for(batch, variant))
            break;
        batch->next++;
        if (variant_finished(variant))
            announce(batch, variant, " earlier; skipped");
        else
            TRY(start(batch, variant, error));
    }
    return STATUS_OK;
}

// Takes in the runs that have ended and, if `stopping`, asks the others to end.
static enum status collect(struct batch *batch, bool stopping, struct error *error) {
    for (size_t number = 0; number < batch->next; number++) {
        struct variant *variant = &batch->study->variants[number];
        int outcome = 0;
        if (variant->process == 0)
            continue;
        if (waitpid(variant->process, &outcome, WNOHANG) == 0) {
            if (stopping)
                kill(variant->process, SIGTERM);
            continue;
        }
        variant->process = 0;
        batch->running--;
        variant_refresh(variant);
        variant->failed =
            !WIFEXITED(outcome) || !variant->summary.status ||
            (WEXITSTATUS(outcome) != STATUS_OK && WEXITSTATUS(outcome) != STATUS_DIVERGED);
        announce(batch, variant, "");
        TRY(batch->study->kind->write_table(batch->study, error));
    }
    return STATUS_OK;
}

// Returns only when no run is left running.
static enum status run_all(struct batch *batch, struct error *error) {
    enum status status = batch->study->kind->write_table(batch->study, error);
    for (;;) {
        struct error later;
        if (status == STATUS_OK && !signals_received())
            status = start_more(batch, error);
        if (batch->running == 0)
            return status;
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
        if (status == STATUS_OK)
            status = collect(batch, signals_received() != 0, error);
        else
            collect(batch, true, &later);
    }
}

static size_t count_with_status(const struct study *study, const char *status) {
    size_t count = 0;
    for (size_t number = 0; number < study->count; number++)
        count += strcmp(variant_status(&study->variants[number]), status) == 0;
    return count;
}

static enum status run_in_folder(const struct arguments *arguments, struct study *study,
                                 const struct folder *folder, struct error *error) {
    const int32_t cores = arguments->threads ? arguments->threads : allowed_threads();
    const size_t unfinished = study->count - count_with_status(study, "finished");
    struct batch batch = {.study = study,
                          .quiet = arguments->given & OPTION_QUIET,
                          .cores = (size_t)cores,
                          .memory = allowed_memory()};
    batch.threads = unfinished > 0 && unfinished < batch.cores ? batch.cores / unfinished : 1;
    struct path earlier;
    TRY(folder_set_aside(folder, &earlier, error));
    signals_catch();
    signals_ignore_write_failures();
    TRY(run_all(&batch, error));
    TRY(study->kind->conclude(study, batch.quiet, error));
    if (!batch.quiet)
        printf("The table is %s/%s.csv; open %s/%s.html\n", folder->path, study->kind->name,
               folder->path, study->kind->name);

    const size_t finished = count_with_status(study, "finished");
    if (finished == study->count || signals_received())
        return STATUS_OK;
    const bool only_diverged = finished + count_with_status(study, "diverged") == study->count;
    return fail(error, only_diverged ? STATUS_DIVERGED : STATUS_FAILED,
                "%zu of %zu runs did not finish", study->count - finished, study->count);
}

enum status batch_command(const struct study_kind *kind, int32_t count, char **words,
                          struct error *error) {
    struct arguments arguments;
    struct study study = {.kind = kind};
    struct folder folder = {.lock = -1};
    // A study always resumes, so the option is allowed and changes nothing.
    TRY(arguments_parse(count, words, RUN_OPTIONS | OPTION_RESUME, &arguments, error));
    arguments.given &= ~(uint32_t)OPTION_RESUME;
    TRY(launcher_refuse_copies(kind->starts_runs, error));
    // Every run would pin its threads to the same places, and OpenMP reads them only as it loads.
    if (cores_unpin())
        execv("/proc/self/exe", words - 1);
    enum status status = kind->plan(&arguments, &study, error);
    if (status == STATUS_OK)
        status = folder_open(study.folder.text, &folder, error);
    if (status == STATUS_OK)
        status = run_in_folder(&arguments, &study, &folder, error);
    folder_close(&folder);
    study_free(&study);
    return status;
}
