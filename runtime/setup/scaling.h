// Chooses the lattice's unit of time and the first step.
#ifndef EULBFS_SETUP_SCALING_H
#define EULBFS_SETUP_SCALING_H

#include "runtime/base/error.h"

struct setup;

// Fills the set-up's scales from the rest of it.
enum status scales_choose(struct setup *setup, struct error *error);

#endif
