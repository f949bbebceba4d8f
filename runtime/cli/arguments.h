// The words that follow a command's name.
#ifndef EULBFS_CLI_ARGUMENTS_H
#define EULBFS_CLI_ARGUMENTS_H

#include "runtime/case/case.h"
#include "runtime/parallel/ranks.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum option {
    OPTION_SET = 1,
    OPTION_OUT = 2,
    OPTION_THREADS = 4,
    OPTION_KERNELS = 8,
    OPTION_QUIET = 16,
    OPTION_RESUME = 32,
    OPTION_DRAW = 64,
    RUN_OPTIONS = OPTION_SET | OPTION_OUT | OPTION_THREADS | OPTION_KERNELS | OPTION_QUIET,
    OPTION_VERIFY = 1 << 8,
    OPTION_DIMENSIONS = 1 << 9,
    OPTION_AXISYMMETRIC = 1 << 10,
    OPTION_NO_HEAT = 1 << 11,
    OPTION_NO_GAS = 1 << 12,
    OPTION_NO_FLOW = 1 << 13,
    OPTION_STEPPER = 1 << 14,
    OPTION_PRECISION = 1 << 15,
    OPTION_BODIES = 1 << 16
};

enum { MAX_SETTINGS = 64 };

// The strings point into the words.
struct arguments {
    const char *subject;   // the one word that is not an option
    struct case_text text; // the subject's, if it has been read already
    const char *request;   // as it was described then, or NULL
    const char *settings[MAX_SETTINGS];
    size_t setting_count;
    const struct ranks *ranks; // that the launcher started, or NULL
    const char *out, *draw;    // NULL if not given
    int32_t threads;           // 0 if not given
    bool reference, three_dimensions;
    enum case_stepper stepper;
    enum case_precision precision;
    uint32_t given; // the sum of the options that were given, or that the program adds
};

// words[0] is the command. `allowed` is a sum of options.
enum status arguments_parse(int32_t count, char **words, uint32_t allowed,
                            struct arguments *arguments, struct error *error);

#endif
