// Runs a study across the cores, and skips or resumes what an earlier start has left.
#ifndef EULBFS_CLI_BATCH_H
#define EULBFS_CLI_BATCH_H

#include "runtime/cli/study.h"

// The whole command, with the words that commands.h describes.
enum status batch_command(const struct study_kind *kind, int32_t count, char **words,
                          struct error *error);

#endif
