// Fields for ParaView: one .vti file a snapshot, listed with their times in fields.pvd.
#ifndef EULBFS_OUTPUT_VTK_H
#define EULBFS_OUTPUT_VTK_H

#include "runtime/solver/snapshot.h"

// Writes snapshot `index`, and lists it after the snapshots before it.
enum status vtk_write(const char *folder, int64_t index, const struct snapshot *snapshot,
                      struct error *error);

#endif
