// converge.csv, converge.html and the table on the terminal.
#ifndef EULBFS_CLI_CONVERGE_OUTPUT_H
#define EULBFS_CLI_CONVERGE_OUTPUT_H

#include "runtime/cli/study.h"

enum status converge_write_table(const struct study *study, struct error *error);

// Writes the page, prints the table unless `quiet`, and warns of the runs that weaken it.
enum status converge_conclude(const struct study *study, bool quiet, struct error *error);

#endif
