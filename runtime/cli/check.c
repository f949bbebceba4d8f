#include "runtime/cli/commands.h"

#include "runtime/base/allowance.h"
#include "runtime/base/clock.h"
#include "runtime/output/sketch.h"
#include "runtime/output/text.h"
#include "runtime/solver/solver.h"

#include <math.h>

static const double TRIAL_CELLS = 20000;
static const double TRIAL_SECONDS = 0.15;

// The same case on a grid that is quick to set up, whatever the size of the real one.
static struct case_spec trial_of(const struct case_spec *spec) {
    struct case_spec trial = *spec;
    const double coarsening =
        fmax(pow(case_cell_count(spec) / TRIAL_CELLS, 1.0 / spec->dimensions), 1);
    trial.spacing *= coarsening;
    trial.numerics.levels = 1;
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        const double fewest = fmin(spec->cells[axis], 4);
        trial.cells[axis] = (int32_t)fmax(round(spec->cells[axis] / coarsening), fewest);
        trial.size[axis] = trial.cells[axis] * trial.spacing;
    }
    return trial;
}

// Times a few steps of the trial on this machine, and gives the seconds for a stage of the case.
static enum status time_a_stage(const struct case_spec *spec, const struct arguments *arguments,
                                double *seconds, int32_t *threads, struct error *error) {
    const struct case_spec trial = trial_of(spec);
    const struct solver_options options = {
        .threads = arguments->threads, .reference = arguments->reference, .unbalanced = true};
    struct solver *solver = NULL;
    TRY(solver_create(&trial, &options, &solver, error));
    const double step = solver_step_size(solver);
    enum status status = solver_advance(solver, step, 1, error); // touches the memory
    const double start = clock_seconds(), work = solver_work(solver);
    while (status == STATUS_OK && clock_seconds() - start < TRIAL_SECONDS)
        status = solver_advance(solver, solver_time(solver) + 8 * step, 8, error);
    *seconds = (clock_seconds() - start) / (solver_work(solver) - work) * case_cell_count(spec) /
               case_cell_count(&trial);
    *threads = solver_threads(solver);
    solver_free(solver);
    return status;
}

static void print_bytes(const char *name, double bytes) {
    const bool large = bytes >= 1e9;
    printf("  %-34s %.3g %s\n", name, bytes / (large ? 1e9 : 1e6), large ? "GB" : "MB");
}

static void print_body(const struct case_body *body) {
    const struct case_boundary *wall = &body->wall;
    const struct case_value *value = wall->heat_flux.given ? &wall->heat_flux : &wall->temperature;
    printf("  Body %-29s ", body->name);
    if (body->conducts)
        printf("conducts %.4g W/(m K)\n", body->material.conductivity);
    else if (!value->given)
        puts("a wall");
    else if (value->is_function)
        printf("a wall whose %s varies\n", wall->heat_flux.given ? "heat flux" : "temperature");
    else
        printf(wall->heat_flux.given ? "a wall that gives %.4g W/m^2\n" : "a wall at %.4g C\n",
               value->constant[0]);
}

static void print_description(const struct eulbfs *job) {
    const struct setup_description *description = &job->description;
    job_print_title(job);
    for (size_t index = 0; index < job->spec->body_count; index++)
        print_body(&job->spec->bodies[index]);
    for (size_t index = 0; index < description->figure_count; index++) {
        const struct setup_figure *figure = &description->figures[index];
        printf("  %-34s %.4g%s%s\n", figure->label, figure->value, figure->unit[0] ? " " : "",
               figure->unit);
    }
    const bool estimated = description->duration < job->spec->stop_time;
    printf("  %-34s %.4g s, limited by %s%s\n", "Step", description->step, description->step_limit,
           description->step_grows ? " at first" : "");
    printf("  %-34s %.4g s%s\n", "Simulated time", description->duration,
           estimated ? ", estimated until frozen" : "");
    printf("  %-34s %s%.0f\n", "Steps", estimated || description->step_grows ? "about " : "",
           ceil(description->steps * (1 - 1e-12)));
    print_bytes("Memory", description->memory);
    if (description->most_memory > description->memory)
        print_bytes("If fine cells fill the domain", description->most_memory);
}

static enum status print_run_time(const struct eulbfs *job, const struct arguments *arguments,
                                  struct error *error) {
    double seconds = 0;
    int32_t threads = 0;
    const enum status status = time_a_stage(job->spec, arguments, &seconds, &threads, error);
    if (status == STATUS_OK)
        printf("  %-34s about %s on %d thread%s\n", "Expected run time",
               label_duration(seconds * job->description.work).text, threads,
               threads == 1 ? "" : "s");
    if (status == STATUS_DIVERGED) // says little about the real grid
        printf("  %-34s unknown: a short trial diverged\n", "Expected run time");
    return status == STATUS_DIVERGED ? STATUS_OK : status;
}

// The rest of the check needs kernels, and may refuse the very set-up that the picture would
// explain.
static enum status draw_case(const struct arguments *arguments, struct error *error) {
    struct case_spec *spec = NULL;
    TRY(case_load(arguments->subject, arguments->settings, arguments->setting_count, &spec, error));
    for (size_t index = 0; index < spec->warning_count; index++)
        print_warning(spec->warnings[index]);
    const enum status status = sketch_write(spec, arguments->draw, error);
    if (status == STATUS_OK)
        printf("%s: the start is drawn in %s\n", spec->name, arguments->draw);
    case_free(spec);
    return status;
}

enum status command_check(int32_t count, char **words, struct error *error) {
    struct arguments arguments;
    struct eulbfs *job = NULL;
    TRY(arguments_parse(count, words, OPTION_SET | OPTION_THREADS | OPTION_KERNELS | OPTION_DRAW,
                        &arguments, error));
    if (arguments.draw && arguments.subject)
        return draw_case(&arguments, error);
    TRY(job_load(&arguments, &job, error));
    print_description(job);
    fflush(stdout);
    const enum status status = print_run_time(job, &arguments, error);
    fflush(stdout);
    job_print_warnings(job);
    const double limit = allowed_memory();
    if (fmax(job->description.memory, job->description.most_memory) > limit)
        fprintf(stderr, "warning: this machine or job has only %.3g GB of memory%s\n", limit / 1e9,
                job->description.memory > limit ? "" : ", too little if the fine cells spread far");
    eulbfs_free(job);
    return status;
}
