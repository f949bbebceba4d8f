// How long a case will take, to a factor of two.
#ifndef EULBFS_SETUP_EFFORT_H
#define EULBFS_SETUP_EFFORT_H

#include "runtime/setup/setup.h"

// Work is counted in stages of the case's kernels over the whole grid. With flow, one stage of
// conduction is this much.
static const double CONDUCTION_WORK = 0.25;

struct effort {
    double steps;
    double work; // with the start-up and the output
};

// In seconds; infinite if no wall freezes the material.
double estimate_freezing_time(const struct setup *setup);
double estimate_melting_time(const struct setup *setup);

struct effort estimate_effort(const struct setup *setup, double duration);

#endif
