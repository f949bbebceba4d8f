// The lattice's unit of time and the first step, with the properties that the solver will use.
//
// The unit of length is the cell. The unit of time is the longest in which every process is slow
// enough for a full step of RK3, whose speed of sound is fixed in lattice units.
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
    int32_t sub_steps;             // of sound in the split step; 0 with any other
    double speed;                  // that the flow is expected to reach; 0 if nothing drives it
    double lasting_speed;          // the part of it that forces may bring back at any time
    double mach;                   // of those speeds
    double jets;                   // how many times faster the material may be in places
    double sound_speed;            // at the start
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

static inline void scales_name_limit(struct scales *scales, const char *limit) {
    (void)snprintf(scales->limit, sizeof scales->limit, "%s", limit);
}

#endif
