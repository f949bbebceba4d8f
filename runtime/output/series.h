// series.csv: a row of measurements at a time.
#ifndef EULBFS_OUTPUT_SERIES_H
#define EULBFS_OUTPUT_SERIES_H

#include "runtime/solver/snapshot.h"
#include "runtime/solver/surfaces.h"

enum column {
    COLUMN_TIME,
    COLUMN_LIQUID_VOLUME,
    COLUMN_SOLID_VOLUME,
    COLUMN_HEIGHT,
    COLUMN_SPREAD_DIAMETER,
    COLUMN_CONTACT_DIAMETER,
    COLUMN_FRONT_RADIUS,
    COLUMN_FRONT_HEIGHT,
    COLUMN_FRONT_AXIS_HEIGHT,
    COLUMN_GAS_CENTROID_Y,
    COLUMN_GAS_VELOCITY_Y,
    COLUMN_MAX_SPEED,
    COLUMN_KINETIC_ENERGY,
    COLUMN_HEAT_FLOW,                                           // one for each side
    COLUMN_SURFACE_TEMPERATURE = COLUMN_HEAT_FLOW + SIDE_COUNT, // likewise
    COLUMN_MASS_DRIFT = COLUMN_SURFACE_TEMPERATURE + SIDE_COUNT,
    COLUMN_ENERGY_DRIFT,
    // These come last in a row, so that the others keep their places. A probe may take their names.
    COLUMN_FIRST_LATE,
    COLUMN_MELTED_FRACTION = COLUMN_FIRST_LATE,
    COLUMN_STORED_ENERGY,
    COLUMN_COUNT
};

struct row {
    double values[COLUMN_COUNT];
};

const char *series_name(enum column column);

bool series_has(const struct case_spec *spec, enum column column);

// After the probes come the mean, the least and the most of each of the model's own fields.
enum { SERIES_PER_FIELD = 3 };

struct column_name {
    char text[72];
};

// The bodies' columns come between those above and the probes.
size_t series_body_count(const struct case_spec *spec);
struct column_name series_body_name(const struct case_spec *spec, size_t index);

size_t series_own_count(const struct case_spec *spec);
struct column_name series_own_name(const struct case_spec *spec, size_t index);

// Refuses a probe that has the name of a column.
enum status series_check_probes(const struct case_spec *spec, struct error *error);

// Writes the header.
enum status series_begin(const char *folder, const struct case_spec *spec, struct error *error);

// Adds the row, followed by the bodies' figures, the snapshot's probes and that many of the model's
// own fields. A file that was begun without the late columns gets none.
enum status series_append(const char *folder, const struct row *row, const struct surface *surfaces,
                          const struct snapshot *snapshot, size_t own_fields, bool has_late_columns,
                          struct error *error);

#endif
