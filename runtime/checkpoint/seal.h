// A line at the start of a checkpoint with its format and a checksum of all the rest. It is checked
// before HDF5 reads anything, so that the library never meets a damaged file.
#ifndef EULBFS_CHECKPOINT_SEAL_H
#define EULBFS_CHECKPOINT_SEAL_H

#include "runtime/base/error.h"

#include <stdbool.h>

enum {
    SEAL_BYTES = 512, // HDF5's user block
    SEAL_FORMAT = 4
};

// Waits until an open file is on the disk, if its file system can tell.
bool flush_to_disk(int file);

// Seals `draft`, waits until it is on the disk, and renames it to `path`.
enum status seal_and_publish(const char *draft, const char *path, struct error *error);

enum status seal_verify(const char *path, struct error *error);

#endif
