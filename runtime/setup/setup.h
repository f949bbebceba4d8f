// A case in lattice units: the scales, the step, and the values that kernels ask for by name.
#ifndef EULBFS_SETUP_SETUP_H
#define EULBFS_SETUP_SETUP_H

#include "runtime/base/error.h"
#include "runtime/case/case.h"
#include "runtime/kernels/kernel_set.h"
#include "runtime/setup/bubbles.h"
#include "runtime/setup/refinement.h"
#include "runtime/setup/sampling.h"
#include "runtime/setup/scales.h"
#include "runtime/setup/surroundings.h"

// Before time starts the pressure is balanced, and the liquid may settle. Then inlets are
// opened. No heat moves in any of these.
enum setup_phase { SETUP_BALANCING, SETUP_SETTLING, SETUP_OPENING, SETUP_RUNNING };

struct setup {
    const struct case_spec *spec;
    const struct kernel_set *set;
    struct sampled_set *sampling;
    struct survey survey;
    struct bubbles bubbles;
    enum outlet_phase outlet_phases[SIDE_COUNT];
    struct shortcut_bounds bounds; // the spec's, or tighter
    struct scales scales;
    struct refinement refinement;
    int32_t level; // of the grid, whose spacing and unit of time it has
};

// `spec` and `set` must outlive the set-up. `sub_steps` is that of a resumed run, or 0.
enum status setup_create(const struct case_spec *spec, const struct kernel_set *set,
                         int32_t sub_steps, struct setup **setup, struct error *error);
void setup_free(struct setup *setup);

// The same case on a coarser level, which `spec` receives. The units of length and time double
// together, so the state's units stay.
struct setup setup_on_level(const struct setup *setup, int32_t level, struct case_spec *spec);

// The flow's largest stable step at the start, or without a flow the first step, in seconds.
double setup_step(const struct setup *setup);

enum { SETUP_BALANCE_FIELDS = 5 }; // of conjugate gradients

// How many fields it takes to find the first pressure, beside the engine's; 0 if that is not done.
int32_t setup_balance_fields(const struct setup *setup);

// About the period of the surface's slowest oscillation, in seconds; 0 if it is not to settle.
double setup_settling_period(const struct setup *setup);

// What the step follows, in SI units.
struct setup_pace {
    double speed;    // that is to have the scales' Mach number
    double material; // the speed that it is seen to have
    double fastest;  // of any cell
    double step;     // the longest that the flow allows then
};

// What the parameters depend on, in SI units.
struct setup_moment {
    enum setup_phase phase;
    double step, elapsed; // the latter is the time that passes meanwhile
    double whole_step;    // if these are a stage's
    double age;           // the time so far, which changes only when it has doubled
    double gravity[3];
    struct setup_pace pace;
    bool lacks_sound; // the sub-steps do nothing
};

// Fills one value for each of a set's `parameters`.
enum status setup_parameters(const struct setup *setup, const struct kernel_names *names,
                             const struct setup_moment *moment, double *values,
                             struct error *error);

// Sets only those of the named values that `inputs` declares.
enum status setup_derive(const struct setup *setup, const struct kernel_inputs *inputs,
                         const struct kernel_names *names, const struct setup_moment *moment,
                         double *values, struct error *error);

// One of the set's `initial_inputs` at cell centres, given in metres.
enum status setup_initial_input(const struct setup *setup, const char *name, size_t count,
                                const double (*points)[3], double *values, struct error *error);

// One of the set's `wall_inputs` at `time` seconds, as means over the faces whose centres are given
// in metres.
enum status setup_wall_input(const struct setup *setup, enum setup_phase phase, enum side side,
                             const char *name, double time, size_t count, const double (*points)[3],
                             double *values, struct error *error);

// Whether that input is a function of time, so that it must be asked for again at every step.
bool setup_wall_input_varies(const struct setup *setup, enum side side, const char *name);

// The largest change of a wall's temperature or heat flux at these points within a step, over the
// range of such values in the case.
enum status setup_wall_change(const struct setup *setup, enum side side, double time, double step,
                              size_t count, const double (*points)[3], double *change,
                              struct error *error);

// The same over the surfaces of all bodies.
enum status setup_bodies_change(const struct setup *setup, double time, double step, double *change,
                                struct error *error);

// A value in SI units or degrees Celsius is offset + scale times the kernels' value.
struct setup_unit {
    double scale, offset;
};

// For a name among the set's `observed`, or "mass_flux" (kg/m^2/s) or "energy_flux" (W/m^2).
struct setup_unit setup_unit(const struct setup *setup, const char *name);

#endif
