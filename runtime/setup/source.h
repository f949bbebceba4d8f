// From a model's declaration of an input to its values in lattice units.
#ifndef EULBFS_SETUP_SOURCE_H
#define EULBFS_SETUP_SOURCE_H

#include "runtime/setup/setup.h"

// One component of a value of the case, or of a figure of the set-up.
struct source {
    struct case_value value; // if it is not given, the input is 0 in lattice units
    int32_t component;
    struct setup_unit unit;
    const struct case_boundary *side; // NULL unless the input is a side's
    bool varies;                      // in time
    bool is_pressure;                 // the side's, which outlets.c finds
    bool inside;                      // so that it is read within the surface
    // Before the unit; may be NULL.
    double (*convert)(const struct setup *setup, const struct case_boundary *side, double value);
};

enum input_kind { INPUT_PARAMETER, INPUT_INITIAL, INPUT_WALL, INPUT_OBSERVED };

// The model's own declaration of that name, or else the shared one, or NULL.
const struct kernel_input *source_declaration(const struct kernel_set *set, enum input_kind kind,
                                              const char *name);

struct setup_unit source_unit(const struct setup *setup, struct kernel_unit unit);

// `side` may be NULL. Fails for a figure that the set-up lacks.
enum status source_find(const struct setup *setup, const struct setup_moment *moment,
                        const struct case_boundary *side, const struct kernel_input *input,
                        struct source *source, struct error *error);

// At points in metres.
enum status source_fill(const struct setup *setup, const struct source *source, double time,
                        size_t count, const double (*points)[3], double *values,
                        struct error *error);

// The message and status for a name that nobody has declared.
enum status source_refuse(const struct setup *setup, enum input_kind kind, const char *name,
                          struct error *error);

#endif
