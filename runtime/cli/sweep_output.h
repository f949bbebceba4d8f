// sweep.csv and sweep.html.
#ifndef EULBFS_CLI_SWEEP_OUTPUT_H
#define EULBFS_CLI_SWEEP_OUTPUT_H

#include "runtime/cli/study.h"

enum status sweep_write_table(const struct study *study, struct error *error);
enum status sweep_write_page(const struct study *study, struct error *error);

#endif
