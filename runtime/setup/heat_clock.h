// How long a step conduction may take. It is stable at any length, so these limits are for
// accuracy.
#ifndef EULBFS_SETUP_HEAT_CLOCK_H
#define EULBFS_SETUP_HEAT_CLOCK_H

#include "runtime/setup/survey.h"

enum { CLOCK_MOST_STAGES = 400, CLOCK_MOST_PARTS = 8 };

// Times are in seconds.
struct heat_clock {
    bool runs; // heat is solved, and the model conducts it apart from the flow
    bool has_flow;
    bool is_smooth;       // no flow and no front, so that a step can be of the second order
    bool paces_flow;      // the flow takes one step of its own length in each, however long that is
    double explicit_step; // the longest stable one
    double shortest, longest; // the first step is the shortest
    double growth;            // from one step to the next
    double largest_change;    // of any cell's enthalpy in a step, in lattice units
    double wall_share;        // of the range of its values, by which a wall may change in a step
};

// The longest stable steps: of RK3 in the material, and of Euler's method in any cell.
struct conduction_steps {
    double material, euler;
    double recalescence; // and the longest in which crystals keep their speed
    double front;        // the share of a cell that the model lets a front cross in one
};

struct scales;

// Completes the scales' clock. `share` is the part of a stable step that the run takes.
void clock_choose(const struct case_spec *spec, const struct survey *survey,
                  struct conduction_steps steps, double share, struct scales *scales);

// For a flow whose step is `factor` times that of RK3.
void clock_stretch(struct heat_clock *clock, const struct case_spec *spec, double factor);

// Whether conduction alone limits the step, and no flow does.
bool clock_sets_step(const struct heat_clock *clock);

// `step`, moved within the clock's limits.
double clock_bound(const struct heat_clock *clock, double step);

// The longest step that may follow one of this length.
double clock_grown(const struct heat_clock *clock, double step);

// One step of RK3, or Legendre steps one after another.
struct clock_scheme {
    bool is_rk3;
    int32_t parts[CLOCK_MOST_PARTS]; // the stages of each; 0 after the last
    int32_t stages;                  // of all parts
    double reach;                    // in explicit steps
    double share;                    // of the stages' change of enthalpy, which the step keeps
};

struct clock_scheme clock_scheme(const struct heat_clock *clock, double step);

#endif
