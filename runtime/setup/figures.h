// What the set-up has chosen or found, for a model's declarations to read as "setup.NAME".
#ifndef EULBFS_SETUP_FIGURES_H
#define EULBFS_SETUP_FIGURES_H

#include "runtime/setup/source.h"

// These set the source's value in SI units, and return false for a name that they lack.
bool figures_find(const struct setup *setup, const struct setup_moment *moment, const char *name,
                  struct source *source);
bool figures_find_on_side(const struct setup *setup, enum setup_phase phase, const char *name,
                          struct source *source);

struct setup_unit figures_pressure_unit(const struct setup *setup);

// The mobility that a surface needs in a flow of `speed` m/s.
double figures_keeping_mobility(const struct setup *setup, double speed);

#endif
