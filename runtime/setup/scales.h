// The lattice's unit of time and the stable step, with the properties that the solver will use.
//
// The unit of length is the cell. The speed of sound is fixed in lattice units, so the unit of time
// sets the Mach number; it is the longest that keeps every process slow enough for a full step.
#ifndef EULBFS_SETUP_SCALES_H
#define EULBFS_SETUP_SCALES_H

#include "runtime/kernels/kernels.h"
#include "runtime/setup/heat_clock.h"
#include "runtime/setup/survey.h"

#include <stdio.h>

enum { SCALES_LIMIT_SIZE = 88 };

// All in SI units.
struct scales {
    double time, step;
    char limit[SCALES_LIMIT_SIZE]; // what sets the step
    double speed;                  // that the flow is expected to reach; 0 if nothing drives it
    double sound_speed;            // of the lattice
    double zero_temperature;       // lattice temperatures count from here, in kelvins
    struct interval temperatures;  // that the run is expected to reach
    double mobility;               // in lattice units
    double rising_speed;           // likewise: of a surface that only the change of volume moves
    struct heat_clock clock;

    // The quasi-static mode departs from the case in these, and a calm pool in the first.
    bool is_calm_pool;
    double force_factor; // on surface tension and gravity
    double liquid_viscosity, gas_viscosity, gas_capacity;
};

enum status scales_choose(const struct case_spec *spec, const struct kernel_set *set,
                          const struct survey *survey, struct scales *scales, struct error *error);

static inline void scales_name_limit(struct scales *scales, const char *limit) {
    (void)snprintf(scales->limit, sizeof scales->limit, "%s", limit);
}

#endif
