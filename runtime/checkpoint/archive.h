// Named values in an HDF5 file. The same calls write and read, so one function can describe a
// record for both. After a failure they do nothing, and archive_close reports it.
// All are collective: the first rank has the file, and passes on what it reads.
#ifndef EULBFS_CHECKPOINT_ARCHIVE_H
#define EULBFS_CHECKPOINT_ARCHIVE_H

#include "runtime/base/error.h"
#include "runtime/parallel/blocks.h"

struct archive;

enum archive_mode { ARCHIVE_READ, ARCHIVE_WRITE };

// A file that is written replaces `path` only once it is complete. `path` must outlive the archive.
enum status archive_open(const char *path, enum archive_mode mode, const struct ranks *ranks,
                         struct archive **archive, struct error *error);

// Returns `status` if that is a failure, and otherwise the archive's own outcome.
enum status archive_close(struct archive *archive, enum status status, struct error *error);

// That of the file being read, or else the latest.
int64_t archive_format(const struct archive *archive);

bool archive_is_read(const struct archive *archive);

// Records a failure of the caller's, unless there has been one.
void archive_run_out_of_memory(struct archive *archive);

// The first failure so far.
enum status archive_status(const struct archive *archive, struct error *error);

// Chooses the group, such as "walls/left", for the calls that follow.
void archive_enter(struct archive *archive, const char *group);

// Whether the file being read lacks the name.
bool archive_lacks(struct archive *archive, const char *name);

void archive_double(struct archive *archive, const char *name, double *value);
void archive_integer(struct archive *archive, const char *name, int64_t *value);
void archive_doubles(struct archive *archive, const char *name, double *values, size_t count);

// Reading sets `text` to a string that the caller frees, or to NULL.
void archive_text(struct archive *archive, const char *name, char **text);

// An array with a value for each of some cells of the domain, of which a rank holds its own.
struct archive_spread {
    const struct blocks *blocks;
    struct region cells;
    int32_t dimensions; // of the dataset, which is indexed [z][y][x], [y][x], or flattened
    double *values;     // at the block's first cell; not used if it has none of the cells
    ptrdiff_t stride[3];
};

void archive_spread(struct archive *archive, const char *name, const struct archive_spread *spread);

#endif
