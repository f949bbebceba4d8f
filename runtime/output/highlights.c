#include "runtime/output/highlights.h"

#include "runtime/output/summary.h"

#include <math.h>

static void add(struct highlights *highlights, const char *name, const char *unit, double value) {
    if (isfinite(value) && highlights->count < HIGHLIGHTS_MOST)
        highlights->each[highlights->count++] = (struct highlight){name, unit, value};
}

static void add_result(struct highlights *highlights, const double *results, enum result result,
                       const char *unit) {
    add(highlights, result_names[result], unit, results[result]);
}

static void add_column(struct highlights *highlights, const struct case_spec *spec,
                       const struct row *last, enum column column, const char *unit) {
    if (series_has(spec, column))
        add(highlights, series_name(column), unit, last->values[column]);
}

// A layer reaches from side to side from the start, so its diameter says nothing.
static bool is_layer(const struct case_spec *spec, const struct mirrors *mirrors,
                     const double *results) {
    const double width = spec->size[0] * (mirrors->along[0] == MIRROR_NONE ? 1 : 2);
    return results[RESULT_MAX_SPREAD_TIME] == 0 &&
           results[RESULT_MAX_SPREAD_DIAMETER] > width - spec->spacing;
}

static void add_heat_flows(struct highlights *highlights, const struct case_spec *spec,
                           const struct row *last, bool is_planar) {
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        add_column(highlights, spec, last, (enum column)(COLUMN_HEAT_FLOW + side),
                   is_planar ? "W/m" : "W");
}

struct highlights highlights_choose(const struct case_spec *spec,
                                    const struct setup_description *description,
                                    const struct mirrors *mirrors, const double *results,
                                    const struct row *last) {
    const bool is_planar = spec->dimensions == 2 && !spec->axisymmetric;
    const bool has_surface = spec->has_gas && !description->gas_is_bubbles;
    const bool is_drop = has_surface && !is_layer(spec, mirrors, results);
    const bool spreads = is_drop && spec->has_flow && !spec->numerics.quasi_static &&
                         results[RESULT_MAX_SPREAD_TIME] > 0;
    const bool has_frozen = isfinite(results[RESULT_FREEZING_TIME]);
    struct highlights found = {0};
    if (spreads) {
        add_result(&found, results, RESULT_MAX_SPREAD_DIAMETER, "m");
        add_result(&found, results, RESULT_MAX_SPREAD_TIME, "s");
        add_result(&found, results, RESULT_MAX_CONTACT_DIAMETER, "m");
    }
    if (isfinite(results[RESULT_CONTACT_TIME])) {
        add_result(&found, results, RESULT_CONTACT_TIME, "s");
        add_result(&found, results, RESULT_REBOUND_FRACTION, "");
    }
    add_result(&found, results, RESULT_FREEZING_TIME, "s");
    add_result(&found, results, RESULT_MELTING_TIME, "s");
    if (!has_frozen)
        add_column(&found, spec, last, COLUMN_SOLID_VOLUME, is_planar ? "m²" : "m³");
    if (has_surface) {
        add_result(&found, results, RESULT_HEIGHT, "m");
        if (is_drop && !spreads)
            add_column(&found, spec, last, COLUMN_CONTACT_DIAMETER, "m");
        if (has_frozen)
            add_result(&found, results, RESULT_VOLUME_RATIO, "");
        add_result(&found, results, RESULT_TIP_ANGLE, "°");
    } else if (spec->has_gas) {
        add_column(&found, spec, last, COLUMN_GAS_CENTROID_Y, "m");
        add_column(&found, spec, last, COLUMN_GAS_VELOCITY_Y, "m/s");
    } else {
        add_heat_flows(&found, spec, last, is_planar);
        add_column(&found, spec, last, COLUMN_MAX_SPEED, "m/s");
    }
    return found;
}
