// A substrate's temperature for ParaView, as a rectilinear grid beside the domain.
#ifndef EULBFS_OUTPUT_SUBSTRATE_VTK_H
#define EULBFS_OUTPUT_SUBSTRATE_VTK_H

#include "runtime/output/text.h"
#include "runtime/solver/plate.h"

struct label substrate_vtk_name(int32_t side, int64_t index);

// Not collective.
enum status substrate_vtk_write(const char *folder, int64_t index, const struct plate *plate,
                                struct error *error);

#endif
