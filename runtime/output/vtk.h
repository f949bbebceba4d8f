// Fields for ParaView: one .vti file a snapshot, listed with their times in fields.pvd.
#ifndef EULBFS_OUTPUT_VTK_H
#define EULBFS_OUTPUT_VTK_H

#include "runtime/output/text.h"
#include "runtime/solver/snapshot.h"

struct label vtk_name(int64_t index);

// Writes snapshot `index`, and lists it after the snapshots before it, in place of any others.
enum status vtk_write(const char *folder, int64_t index, const struct snapshot *snapshot,
                      struct error *error);

// Makes fields.pvd list `count` earlier snapshots, and one more at `time`.
enum status vtk_write_list(const char *folder, const struct case_spec *spec, const double *earlier,
                           int64_t count, double time, struct error *error);

// The times that fields.pvd lists; the caller frees them.
enum status vtk_read_times(const char *folder, double **times, size_t *count, struct error *error);

#endif
