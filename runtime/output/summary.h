// summary.json: how a run ended, its results, and all that went into it.
#ifndef EULBFS_OUTPUT_SUMMARY_H
#define EULBFS_OUTPUT_SUMMARY_H

#include "runtime/output/highlights.h"
#include "runtime/setup/describe.h"

enum result {
    RESULT_TIME,
    RESULT_STEPS,
    RESULT_CELLS,
    RESULT_THREADS,
    RESULT_RANKS,
    RESULT_WALL_SECONDS,
    RESULT_STEP_SECONDS,
    RESULT_OUTPUT_SECONDS,
    RESULT_MASS_DRIFT,
    RESULT_ENERGY_DRIFT,
    RESULT_FREEZING_TIME,
    RESULT_VOLUME_RATIO,
    RESULT_MATERIAL_VOLUME_RATIO,
    RESULT_MASS_OUTFLOW,
    RESULT_HEIGHT,
    RESULT_MAX_SPREAD_DIAMETER,
    RESULT_MAX_SPREAD_TIME,
    RESULT_TIP_ANGLE,
    RESULT_MAX_CONTACT_DIAMETER,
    RESULT_CONTACT_TIME,
    RESULT_REBOUND_FRACTION,
    RESULT_MELTING_TIME,
    RESULT_COUNT
};

extern const char *const result_names[RESULT_COUNT];

// A jet may throw off this much of a drop that sticks, and a rebound leave it behind.
static const double WHOLE_DROP_MARGIN = 0.05;

// "sticks", "partial rebound" or "rebound"; NULL if the results have no rebound fraction.
const char *summary_outcome(const double results[RESULT_COUNT]);

// What a run was asked to do.
struct request {
    const struct case_spec *spec;
    const char *const *settings;
    size_t setting_count;
    bool reference_kernels;
};

// What only a run can find out.
enum run_warning {
    WARNING_SEALED_LIQUID,
    WARNING_LOOSE_SOLID,
    WARNING_VOLUME_DRIFT,
    WARNING_COMPRESSION,
    WARNING_MACH,
    WARNING_HOVERING_SOLID,
    WARNING_THIN_BLOCKS,
    WARNING_ENERGY_DRIFT,
    WARNING_NEVER_FROZEN,
    WARNING_FAST_FUNCTION,
    WARNING_SHORTCUT,
    WARNING_SHUT_INLET,
    WARNING_NEVER_LANDS,
    WARNING_NEVER_MOLTEN,
    WARNING_BEYOND_RANGE,
    WARNING_COUNT
};

struct run_warnings {
    char text[WARNING_COUNT][WARNING_SIZE]; // "" for each that does not apply
};

struct summary {
    const char *status;
    const char *message;          // why it diverged or was blocked, or NULL
    double results[RESULT_COUNT]; // NaN where one does not apply
    struct run_warnings warnings; // summary_read leaves these two out
    struct highlights highlights;
};

// The warnings of the case, then the set-up, then those `found` unless that is NULL. NULL after
// the last.
const char *summary_warning(const struct case_spec *spec,
                            const struct setup_description *description,
                            const struct run_warnings *found, size_t index);

enum status summary_write(const char *folder, const struct summary *summary,
                          const struct request *request,
                          const struct setup_description *description, struct error *error);

// Text that is the same for two requests that compute the same thing. The caller frees it; it is
// NULL if memory ran out.
char *request_describe(const struct request *request);

// Reads back the results of the request so described. False if the folder holds none, or another's.
bool summary_read(const char *folder, const char *request, struct summary *summary);

#endif
