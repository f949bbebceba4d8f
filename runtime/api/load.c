// A simulation's life: loading, what is known from then on, and freeing.
#include "runtime/api/simulation.h"

#include "runtime/base/version.h"
#include "runtime/output/report.h"
#include "runtime/output/series.h"
#include "runtime/solver/solver.h"

#include <stdlib.h>
#include <string.h>

const char *eulbfs_version(void) {
    return EULBFS_VERSION;
}

locale_t simulation_enter(struct eulbfs *simulation) {
    return uselocale(simulation->plain_locale);
}

enum eulbfs_status simulation_leave(struct eulbfs *simulation, locale_t callers,
                                    enum status status) {
    if (status == STATUS_OK)
        simulation->error.message[0] = '\0';
    uselocale(callers);
    return (enum eulbfs_status)status;
}

// An interval in the wrong unit would fill the disk.
static enum status check_interval(struct eulbfs *simulation, const char *key, double interval,
                                  double most) {
    const double duration = simulation->description.duration;
    if (interval > 0 && duration / interval > most)
        return fail(&simulation->error, STATUS_BAD_INPUT,
                    "%s: output.%s = %g s would write %.3g times in %g s; the limit is %.0f times, "
                    "so make it at least %g s",
                    simulation->spec->path, key, interval, duration / interval, duration, most,
                    duration / most);
    return STATUS_OK;
}

static enum status copy_settings(struct eulbfs *simulation, const char *const *settings,
                                 size_t count) {
    simulation->settings = calloc(count + 1, sizeof *simulation->settings);
    if (!simulation->settings)
        return fail_out_of_memory(&simulation->error);
    for (size_t index = 0; index < count; index++) {
        if (!settings || !settings[index])
            return fail(&simulation->error, STATUS_BAD_INPUT, "setting %zu is NULL", index);
        simulation->settings[index] = strdup(settings[index]);
        if (!simulation->settings[index])
            return fail_out_of_memory(&simulation->error);
    }
    return STATUS_OK;
}

static enum status load(struct eulbfs *simulation, const char *name, struct case_text text,
                        const char *const *settings, size_t count, int32_t threads) {
    struct error *error = &simulation->error;
    if (!name)
        return fail(error, STATUS_BAD_INPUT, "no case is given");
    if (threads < 0 || threads > MOST_THREADS)
        return fail(error, STATUS_BAD_INPUT, "threads must be from 0 to %d, not %d", MOST_THREADS,
                    threads);
    TRY(copy_settings(simulation, settings, count));
    TRY(text.bytes
            ? case_load_text(name, text.bytes, text.size, settings, count, &simulation->spec, error)
            : case_load(name, settings, count, &simulation->spec, error));
    const struct case_spec *spec = simulation->spec;
    simulation->options =
        (struct run_options){.request = {.spec = spec,
                                         .settings = (const char *const *)simulation->settings,
                                         .setting_count = count},
                             .description = &simulation->description,
                             .threads = threads};
    TRY(series_check_probes(spec, error));
    TRY(report_check_reference(spec, error));
    TRY(setup_describe(spec, &simulation->description, error));
    TRY(check_interval(simulation, "every", spec->snapshot_every, 1e5));
    return check_interval(simulation, "series_every", spec->series_every, 1e7);
}

enum eulbfs_status eulbfs_load(const char *name, const char *const *settings, size_t setting_count,
                               int32_t threads, struct eulbfs **simulation) {
    return simulation_load(name, (struct case_text){0}, settings, setting_count, threads,
                           simulation);
}

enum eulbfs_status simulation_load(const char *name, struct case_text text,
                                   const char *const *settings, size_t setting_count,
                                   int32_t threads, struct eulbfs **simulation) {
    struct eulbfs *made = calloc(1, sizeof *made);
    *simulation = NULL;
    if (made)
        made->plain_locale = newlocale(LC_ALL_MASK, "C", NULL);
    if (!made || !made->plain_locale) {
        free(made);
        return EULBFS_FAILED;
    }
    *simulation = made;
    locale_t callers = simulation_enter(made);
    const enum status status = load(made, name, text, settings, setting_count, threads);
    if (status != STATUS_OK) {
        case_free(made->spec);
        made->spec = NULL;
    }
    return simulation_leave(made, callers, status);
}

void eulbfs_free(struct eulbfs *simulation) {
    if (!simulation)
        return;
    solver_free(simulation->solver);
    case_free(simulation->spec);
    for (char **setting = simulation->settings; setting && *setting; setting++)
        free(*setting);
    free(simulation->settings);
    freelocale(simulation->plain_locale);
    free(simulation);
}

const char *eulbfs_message(const struct eulbfs *simulation) {
    return simulation ? simulation->error.message : "out of memory";
}

const char *eulbfs_warning(const struct eulbfs *simulation, size_t index) {
    if (!simulation_loaded(simulation))
        return NULL;
    return summary_warning(simulation->spec, &simulation->description, &simulation->found, index);
}

struct eulbfs_grid eulbfs_grid(const struct eulbfs *simulation) {
    if (!simulation_loaded(simulation))
        return (struct eulbfs_grid){0};
    const int32_t *cells = simulation->spec->cells;
    return (struct eulbfs_grid){.dimensions = simulation->spec->dimensions,
                                .cells = {cells[0], cells[1], cells[2]},
                                .count = (size_t)cells[0] * (size_t)cells[1] * (size_t)cells[2],
                                .spacing = simulation->spec->spacing};
}
