// Files that are whole or absent, whenever the program dies and however full the disk is.
#ifndef EULBFS_OUTPUT_FILE_H
#define EULBFS_OUTPUT_FILE_H

#include "runtime/base/error.h"

#include <stdbool.h>
#include <stdio.h>

struct path {
    char text[4096];
};

enum status path_join(const char *folder, const char *name, struct path *path, struct error *error);

bool file_exists(const char *folder, const char *name);

// Fails with the reason that errno holds.
enum status fail_on_file(struct error *error, const char *action, const char *path);

#define DRAFT_PREFIX ".eulbfs-draft"

// A file in the making. Write to `stream` without checking: draft_commit finds any failure.
struct draft {
    FILE *stream;
    struct path path, temporary;
};

enum status draft_begin(const char *folder, const char *name, struct draft *draft,
                        struct error *error);

// Gives the draft its name, or removes it if `status` or a write failed. Returns the outcome.
enum status draft_commit(struct draft *draft, enum status status, struct error *error);

// Adds all of the text or none of it.
enum status file_append(const char *folder, const char *name, const char *text, size_t size,
                        struct error *error);

// `bytes` is followed by a NUL that `size` does not count; the caller frees it.
struct contents {
    char *bytes;
    size_t size;
};

// With a NULL folder, `name` is the path.
enum status file_read(const char *folder, const char *name, struct contents *contents,
                      struct error *error);

#endif
