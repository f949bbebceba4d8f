// The set-up as the solver understands it, for people and for summary.json.
#ifndef EULBFS_SETUP_DESCRIBE_H
#define EULBFS_SETUP_DESCRIBE_H

#include "runtime/case/case.h"
#include "runtime/measure/solid.h"
#include "runtime/setup/place_label.h"
#include "runtime/setup/scales.h"

#include <stdio.h>

// One derived figure, such as the Stefan number or the step.
struct setup_figure {
    const char *key;   // in summary.json
    const char *label; // for people
    double value;
    const char *unit; // "" if dimensionless
};

enum { SETUP_MAX_FIGURES = 32, SETUP_MAX_WARNINGS = 16, WARNING_SIZE = 400 };

struct setup_description {
    size_t figure_count;
    struct setup_figure figures[SETUP_MAX_FIGURES];
    char step_limit[SCALES_LIMIT_SIZE]; // what limits the step, such as "conduction"
    double step;                        // s
    double duration;             // s: the stop time, or an estimate of the freezing time if sooner
    double end_of_pouring;       // s: stop.frozen waits for it
    double capillary_time;       // s: that of a drop's oscillation, over 2.2
    bool step_grows;             // as the heat's clock allows; `step` is then the first
    double steps, work;          // estimates; see effort.h
    double memory, most_memory;  // bytes at the peak, and if the finest level fills the domain
    double temperature_range[2]; // lowest and highest at the start and on the walls
    bool freezes_gas;     // so that the run must end when the material inside C = 1/2 is frozen
    bool may_melt;        // so that the run must watch for the end of the solid
    bool gas_is_bubbles;  // and all of it, at the start
    double base_pressure; // Pa: the outlets'
    struct solid_setting solid_setting;
    size_t warning_count;
    char warnings[SETUP_MAX_WARNINGS][WARNING_SIZE];
};

// Allocates no fields, so it is quick for any grid.
enum status setup_describe(const struct case_spec *spec, struct setup_description *description,
                           struct error *error);

struct setup_stepping {
    int32_t levels, sub_steps;
    double sound_speed, mach;
};

void setup_describe_stepping(struct setup_description *description, struct setup_stepping stepping);

#endif
