// `make bench`: the solver's speed and memory, as ratios measured in one run.
// Usage, from the project's root: eulbfs-bench [SECTION...], or mpirun -n 2 eulbfs-bench
#include "runtime/parallel/launch.h"
#include "tests/bench/machine.h"
#include "tests/bench/scaling.h"
#include "tests/bench/trial.h"

#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

// As docs/performance.md has them.
static void table_row(const char *what, double value) {
    printf("| %s | %.*f |\n", what, value < 10 ? 2 : 0, value);
}

static struct trial usual(const char *model) {
    return (struct trial){.model = model, .cells = {400, 200}, .threads = 1};
}

// The flops that the core could have done in the time of one stage of one cell.
static double cost(const struct trial *trial, double fma_peak) {
    return fma_peak / (trial->stages * trial->rate);
}

static enum status bench_models(struct error *error) {
    struct trial trials[] = {usual("eulbfs"), usual("eulbfs"), usual("allen_cahn"),
                             usual("allen_cahn"), usual("paper")};
    trials[1].axisymmetric = trials[3].axisymmetric = true;
    double fma_peak;
    TRY(trials_run(trials, COUNT(trials), &fma_peak, error));
    printf("One core: FMA peak %.0f GFLOP/s, memory bandwidth %.0f GB/s\n\n", fma_peak * 1e-9,
           machine_bandwidth() * 1e-9);
    printf("| Model, 400 × 200 | Additions | Multiplications | Divisions | Others "
           "| Million cell-steps/s | Cost |\n|---|---|---|---|---|---|---|\n");
    for (size_t index = 0; index < COUNT(trials); index++) {
        const struct trial *const trial = &trials[index];
        printf("| `%s`%s | %d | %d | %d | %d | %.1f | %.0f |\n", trial->model,
               trial->axisymmetric ? ", axisymmetric" : "", trial->operations.additions,
               trial->operations.multiplications, trial->operations.divisions,
               trial->operations.others, trial->rate * 1e-6, cost(trial, fma_peak));
    }
    printf("\n| Measure | Measured |\n|---|---|\n");
    return STATUS_OK;
}

static enum status bench_reference(struct error *error) {
    struct trial trials[] = {usual("eulbfs"), usual("eulbfs")};
    trials[1].reference = true;
    double fma_peak;
    TRY(trials_run(trials, COUNT(trials), &fma_peak, error));
    table_row("Speed of generated kernels over the reference's", trials[0].rate / trials[1].rate);
    return STATUS_OK;
}

static enum status bench_threads(struct error *error) {
    struct trial trials[] = {usual("eulbfs"),
                             usual("eulbfs"),
                             {.model = "eulbfs", .cells = {50, 100}, .threads = 1},
                             {.model = "eulbfs", .cells = {50, 100}, .threads = 2}};
    trials[1].threads = 2;
    double fma_peak;
    TRY(trials_run(trials, COUNT(trials), &fma_peak, error));
    table_row("Speed of two threads over one, 400 × 200", trials[1].rate / trials[0].rate);
    table_row("Speed of two threads over one, 50 × 100", trials[3].rate / trials[2].rate);
    return STATUS_OK;
}

static enum status bench_ranks(const struct ranks *ranks, struct error *error) {
    struct trial trials[] = {usual("eulbfs"), usual("eulbfs")};
    trials[0].beside = ranks;
    trials[1].ranks = ranks;
    double fma_peak;
    TRY(trials_run(trials, COUNT(trials), &fma_peak, error));
    if (ranks_first(ranks))
        table_row("Speed of two ranks over one, 400 × 200",
                  ranks->count * trials[1].rate / trials[0].rate);
    return STATUS_OK;
}

static enum status bench_large(struct error *error) {
    struct trial trials[] = {usual("eulbfs"),
                             {.model = "eulbfs", .cells = {4000, 2000}, .threads = 1}};
    double fma_peak;
    TRY(trials_run(trials, COUNT(trials), &fma_peak, error));
    table_row("Cost at 4000 × 2000 over that at 400 × 200", trials[0].rate / trials[1].rate);
    table_row("Bytes a cell, 4000 × 2000", trials[1].bytes_a_cell);
    return STATUS_OK;
}

static enum status bench_3d(struct error *error) {
    struct trial trial = {.model = "eulbfs", .cells = {128, 128, 128}, .threads = 1};
    double fma_peak;
    TRY(trials_run(&trial, 1, &fma_peak, error));
    table_row("Cost at 128 × 128 × 128", cost(&trial, fma_peak));
    table_row("Bytes a cell, 128 × 128 × 128", trial.bytes_a_cell);
    return STATUS_OK;
}

static const struct section {
    const char *name;
    enum status (*run)(struct error *error);
} sections[] = {{"models", bench_models},   {"reference", bench_reference},
                {"threads", bench_threads}, {"large", bench_large},
                {"3d", bench_3d},           {"scaling", bench_scaling}};

static enum status run_section(const char *name, struct error *error) {
    for (size_t index = 0; index < COUNT(sections); index++)
        if (strcmp(name, sections[index].name) == 0)
            return sections[index].run(error);
    return fail(error, STATUS_BAD_INPUT,
                "no such section; there are models, reference, threads, large, 3d, scaling, ranks, "
                "output, peers, clock and levels");
}

static enum status run_sections(int argc, char **argv) {
    // The last section has a table of its own, and runs only on request.
    const size_t count = argc > 1 ? (size_t)argc - 1 : COUNT(sections) - 1;
    enum status outcome = STATUS_OK;
    for (size_t index = 0; index < count; index++) {
        const char *const name = argc > 1 ? argv[index + 1] : sections[index].name;
        struct error error;
        const enum status status = run_section(name, &error);
        fflush(stdout);
        if (status != STATUS_OK) {
            fprintf(stderr, "bench: %s: %s\n", name, error.message);
            outcome = status;
        }
    }
    return outcome;
}

int main(int argc, char **argv) {
    struct ranks *ranks;
    struct error error;
    enum status status = launch_join(&ranks, &error);
    if (status == STATUS_OK && !ranks)
        return (int)run_sections(argc, argv);
    if (status == STATUS_OK)
        status = launch_leave(ranks, bench_ranks(ranks, &error), &error);
    if (status != STATUS_OK)
        fprintf(stderr, "bench: ranks: %s\n", error.message);
    return (int)status;
}
