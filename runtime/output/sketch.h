// A picture of a case's start, from its shapes alone: the phases, the bodies and the sides.
#ifndef EULBFS_OUTPUT_SKETCH_H
#define EULBFS_OUTPUT_SKETCH_H

#include "runtime/case/case.h"

// Writes a PNG file. It needs no solver and no kernels.
enum status sketch_write(const struct case_spec *spec, const char *path, struct error *error);

#endif
