// The program never calls setlocale, so numbers are read and written alike in every locale.
#include "runtime/base/version.h"
#include "runtime/cli/commands.h"
#include "runtime/cli/signals.h"
#include "runtime/output/file.h"

#include <string.h>

struct command {
    const char *name;
    enum status (*execute)(int32_t count, char **words, struct error *error);
    const char *usage, *purpose;
    bool prints_result; // and so fails if standard output does
};

static const struct command COMMANDS[] = {
    {"run", command_run,
     "CASE [--set NAME=VALUE]... [--out DIR] [--threads N] [--kernels reference] [--resume] "
     "[--quiet]",
     "Run a case, and write its results to out/NAME.", false},
    {"check", command_check,
     "CASE [--set NAME=VALUE]... [--threads N] [--kernels reference] [--draw FILE.png]",
     "Show the set-up as understood and the expected run time, or draw it.", true},
    {"sweep", command_sweep, "CASE --set NAME=VALUE,VALUE,... [the options of run]",
     "Run every combination of the values, into one table and plot in out/NAME-sweep.", false},
    {"converge", command_converge, "CASE [the options of run]",
     "Rerun on other grids and with a shorter step, for error bars in out/NAME-converge.", false},
    {"new", command_new, "NAME", "Print a shipped case, to start from.", true},
    {"materials", command_materials, "[NAME [TEMPERATURE]]",
     "List the built-in materials, or show one's properties.", true},
    {"gen", command_gen,
     "MODEL [--verify] [--out DIR] [--dimensions 3] [--axisymmetric] [--no-heat|gas|flow]...\n"
     "             [--bodies] [--stepper split|rk3] [--precision mixed|double]",
     "Write a model's kernels to out/kernels, and show its moments and operation counts.", true},
};
enum { COMMAND_COUNT = sizeof COMMANDS / sizeof *COMMANDS };

static void print_help(FILE *stream) {
    fputs("eulbfs simulates liquids that freeze.\n\nUsage:\n", stream);
    for (const struct command *command = COMMANDS; command < COMMANDS + COMMAND_COUNT; command++)
        fprintf(stream, "  eulbfs %s %s\n      %s\n", command->name, command->usage,
                command->purpose);
    fputs("  eulbfs --help | --version\n\n"
          "CASE is a file or the name of a shipped case; `eulbfs new` lists those.\n\n"
          "Options:\n"
          "  --set NAME=VALUE     change one of the case's parameters\n"
          "  --out DIR            write here; earlier results move to DIR/previous-N\n"
          "  --threads N          use N threads (default: as many as are useful)\n"
          "  --kernels reference  use the slow, plain implementation, to cross-check\n"
          "  --draw FILE.png      draw the start: liquid, solid, bodies and sides\n"
          "  --resume             go on from the checkpoint in the output folder\n"
          "  --quiet              print only warnings and errors\n\n"
          "Exit status: 0 finished, 1 failed, 2 bad input, 3 diverged, 128 + N after signal N.\n",
          stream);
}

static enum status flush_result(struct error *error) {
    if (fflush(stdout) != 0 || ferror(stdout))
        return fail_on_file(error, "write to", "standard output");
    return STATUS_OK;
}

static enum status dispatch(int32_t count, char **words, struct error *error) {
    for (int32_t index = 0; index < count; index++) {
        if (strcmp(words[index], "--help") == 0 || strcmp(words[index], "-h") == 0) {
            print_help(stdout);
            return flush_result(error);
        }
    }
    if (strcmp(words[0], "--version") == 0) {
        puts("eulbfs " EULBFS_VERSION);
        return flush_result(error);
    }
    char names[128] = "";
    size_t used = 0;
    for (const struct command *command = COMMANDS; command < COMMANDS + COMMAND_COUNT; command++) {
        used += (size_t)snprintf(names + used, sizeof names - used, "%s, ", command->name);
        if (strcmp(words[0], command->name) == 0) {
            TRY(command->execute(count, words, error));
            return command->prints_result ? flush_result(error) : STATUS_OK;
        }
    }
    return fail(error, STATUS_BAD_INPUT, "unknown command %s; choose from %s--help and --version",
                words[0], names);
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return STATUS_BAD_INPUT;
    }
    struct error error = {{0}};
    const enum status status = dispatch(argc - 1, argv + 1, &error);
    fflush(stdout);
    if (status != STATUS_OK)
        fprintf(stderr, "eulbfs: %s\n", error.message);
    signals_pass_on();
    if (status != STATUS_OK)
        return (int)status;
    return signals_received() ? 128 + signals_received() : 0;
}
