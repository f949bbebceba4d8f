// The program's commands. Each takes its own name as words[0] and the words that follow it, all
// within the program's own arguments.
#ifndef EULBFS_CLI_COMMANDS_H
#define EULBFS_CLI_COMMANDS_H

#include "runtime/api/simulation.h"
#include "runtime/cli/arguments.h"

enum status command_run(int32_t count, char **words, struct error *error);
enum status command_check(int32_t count, char **words, struct error *error);
enum status command_gen(int32_t count, char **words, struct error *error);
enum status command_materials(int32_t count, char **words, struct error *error);
enum status command_new(int32_t count, char **words, struct error *error);
enum status command_sweep(int32_t count, char **words, struct error *error);
enum status command_converge(int32_t count, char **words, struct error *error);

// Fails as bad input, with the shipped cases' names after `problem`.
enum status fail_naming_cases(const char *problem, struct error *error);

// Loads the case that the arguments name. The caller frees `*job`, which is NULL after a failure.
enum status job_load(const struct arguments *arguments, struct eulbfs **job, struct error *error);

// Turns what a call of the library returned into the program's status and message.
enum status job_outcome(const struct eulbfs *job, enum eulbfs_status status, struct error *error);

// From now on, warnings say which of several runs they come from.
void job_label_warnings(const char *label);
void print_warning(const char *text);
void job_print_warnings(const struct eulbfs *job);

// One line on the name, grid and model.
void job_print_title(const struct eulbfs *job);

// Loads and runs the case, as `eulbfs run` does.
enum status job_run(const struct arguments *arguments, struct error *error);

#endif
