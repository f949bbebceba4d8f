#ifndef EULBFS_OUTPUT_OUTLINE_H
#define EULBFS_OUTPUT_OUTLINE_H

#include "runtime/measure/shape.h"

// outline.csv: the points of the free surface C = 1/2, in order along each of its curves.
enum status outline_write(const char *folder, const struct snapshot *snapshot,
                          const struct mirrors *mirrors, struct error *error);

#endif
