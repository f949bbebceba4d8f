// fields.pvd, which lists the snapshots' files with their times.
#ifndef EULBFS_OUTPUT_COLLECTION_H
#define EULBFS_OUTPUT_COLLECTION_H

#include "runtime/case/case.h"
#include "runtime/output/text.h"

#define COLLECTION_NAME "fields.pvd"

struct label collection_image_name(int64_t index);

// Lists snapshot `index` after the others, at a cost that does not grow with their number.
enum status collection_add(const char *folder, const struct case_spec *spec, int64_t index,
                           double time, struct error *error);

// Writes the list anew, with the first `count` snapshots. Those that it had lost, as after a power
// cut, it takes from their own files.
enum status collection_rebuild(const char *folder, const struct case_spec *spec, int64_t count,
                               struct error *error);

// The time of each of the first `count` snapshots, or NaN if it is lost; the caller frees them.
enum status collection_times(const char *folder, int64_t count, double **times,
                             struct error *error);

#endif
