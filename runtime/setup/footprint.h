// The memory that a run will take at its peak.
#ifndef EULBFS_SETUP_FOOTPRINT_H
#define EULBFS_SETUP_FOOTPRINT_H

#include "runtime/setup/setup.h"

// In bytes, if the levels store `share` times the uniform grid's cells.
double footprint(const struct setup *setup, double share);

#endif
