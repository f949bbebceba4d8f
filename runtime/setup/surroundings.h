// What lies beyond the outlets: which phase, and how its warmth changes its weight.
#ifndef EULBFS_SETUP_SURROUNDINGS_H
#define EULBFS_SETUP_SURROUNDINGS_H

#include "runtime/case/case.h"

enum outlet_phase { OUTLET_IN_BOTH, OUTLET_IN_GAS, OUTLET_IN_LIQUID };

// At the start, for each side that is an outlet.
enum status surroundings_find_phases(const struct case_spec *spec,
                                     enum outlet_phase phases[SIDE_COUNT], struct error *error);

bool surroundings_are_buoyant(const struct case_spec *spec);

// Adds to the pressures at points of an outlet what keeps the surroundings at rest there. They have
// the outlet's temperature, or else the initial one, and the case's density at `zero_temperature`.
enum status surroundings_add_head(const struct case_spec *spec, double zero_temperature,
                                  int32_t side, double time, size_t count,
                                  const double (*points)[3], double *pressures,
                                  struct error *error);

#endif
