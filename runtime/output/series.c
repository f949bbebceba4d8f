#include "runtime/output/series.h"

#include "runtime/measure/totals.h"
#include "runtime/output/file.h"
#include "runtime/output/text.h"

#include <stdlib.h>
#include <string.h>

static const char *const NAMES[COLUMN_COUNT] = {
    [COLUMN_TIME] = "time",
    [COLUMN_LIQUID_VOLUME] = "liquid_volume",
    [COLUMN_SOLID_VOLUME] = "solid_volume",
    [COLUMN_HEIGHT] = "height",
    [COLUMN_SPREAD_DIAMETER] = "spread_diameter",
    [COLUMN_CONTACT_DIAMETER] = "contact_diameter",
    [COLUMN_FRONT_RADIUS] = "front_radius",
    [COLUMN_FRONT_HEIGHT] = "front_height",
    [COLUMN_FRONT_AXIS_HEIGHT] = "front_axis_height",
    [COLUMN_GAS_CENTROID_Y] = "gas_centroid_y",
    [COLUMN_GAS_VELOCITY_Y] = "gas_velocity_y",
    [COLUMN_MAX_SPEED] = "max_speed",
    [COLUMN_KINETIC_ENERGY] = "kinetic_energy",
    [COLUMN_HEAT_FLOW + SIDE_LEFT] = "heat_flow_left",
    [COLUMN_HEAT_FLOW + SIDE_RIGHT] = "heat_flow_right",
    [COLUMN_HEAT_FLOW + SIDE_BOTTOM] = "heat_flow_bottom",
    [COLUMN_HEAT_FLOW + SIDE_TOP] = "heat_flow_top",
    [COLUMN_HEAT_FLOW + SIDE_BACK] = "heat_flow_back",
    [COLUMN_HEAT_FLOW + SIDE_FRONT] = "heat_flow_front",
    [COLUMN_SURFACE_TEMPERATURE + SIDE_LEFT] = "surface_temperature_left",
    [COLUMN_SURFACE_TEMPERATURE + SIDE_RIGHT] = "surface_temperature_right",
    [COLUMN_SURFACE_TEMPERATURE + SIDE_BOTTOM] = "surface_temperature_bottom",
    [COLUMN_SURFACE_TEMPERATURE + SIDE_TOP] = "surface_temperature_top",
    [COLUMN_SURFACE_TEMPERATURE + SIDE_BACK] = "surface_temperature_back",
    [COLUMN_SURFACE_TEMPERATURE + SIDE_FRONT] = "surface_temperature_front",
    [COLUMN_MASS_DRIFT] = "mass_drift",
    [COLUMN_ENERGY_DRIFT] = "energy_drift",
    [COLUMN_MELTED_FRACTION] = "melted_fraction",
    [COLUMN_STORED_ENERGY] = "stored_energy",
};

const char *series_name(enum column column) {
    return NAMES[column];
}

bool series_has(const struct case_spec *spec, enum column column) {
    const bool has_floor = spec->has_gas && spec->boundary[SIDE_BOTTOM].type == BOUNDARY_WALL;
    if (column >= COLUMN_HEAT_FLOW && column < COLUMN_HEAT_FLOW + SIDE_COUNT) {
        const struct case_boundary *side = &spec->boundary[column - COLUMN_HEAT_FLOW];
        return spec->has_heat &&
               (side->temperature.given || side->heat_flux.given || side->is_real_plate);
    }
    if (column >= COLUMN_SURFACE_TEMPERATURE && column < COLUMN_SURFACE_TEMPERATURE + SIDE_COUNT)
        return spec->boundary[column - COLUMN_SURFACE_TEMPERATURE].is_real_plate;
    for (size_t probe = 0; column >= COLUMN_FIRST_LATE && probe < spec->probe_count; probe++)
        if (strcmp(spec->probes[probe].name, NAMES[column]) == 0)
            return false;
    switch (column) {
    case COLUMN_MELTED_FRACTION:
    case COLUMN_SOLID_VOLUME:
        return spec->material.freezes;
    case COLUMN_HEIGHT:
    case COLUMN_SPREAD_DIAMETER:
    case COLUMN_GAS_CENTROID_Y:
        return spec->has_gas;
    case COLUMN_CONTACT_DIAMETER:
        return has_floor;
    case COLUMN_FRONT_RADIUS:
    case COLUMN_FRONT_HEIGHT:
    case COLUMN_FRONT_AXIS_HEIGHT:
        return has_floor && spec->material.freezes;
    case COLUMN_GAS_VELOCITY_Y:
        return spec->has_gas && spec->has_flow;
    case COLUMN_MAX_SPEED:
    case COLUMN_KINETIC_ENERGY:
        return spec->has_flow;
    case COLUMN_ENERGY_DRIFT:
    case COLUMN_STORED_ENERGY:
        return spec->has_heat;
    default:
        return true;
    }
}

// Lists the figures that each body has, and returns how many there are.
static size_t list_figures(const struct case_spec *spec, int32_t figures[SURFACE_FIGURE_COUNT]) {
    size_t count = 0;
    if (spec->has_heat)
        figures[count++] = SURFACE_HEAT_FLOW;
    for (int32_t axis = 0; spec->has_flow && axis < spec->dimensions; axis++)
        if (!spec->axisymmetric || axis == 1)
            figures[count++] = SURFACE_FORCE + axis;
    figures[count++] = SURFACE_WETTED_AREA;
    return count;
}

size_t series_body_count(const struct case_spec *spec) {
    int32_t figures[SURFACE_FIGURE_COUNT];
    return spec->body_count * list_figures(spec, figures);
}

struct column_name series_body_name(const struct case_spec *spec, size_t index) {
    static const char *const stems[SURFACE_FIGURE_COUNT] = {"heat_flow", "force_x", "force_y",
                                                            "force_z", "wetted_area"};
    int32_t figures[SURFACE_FIGURE_COUNT];
    const size_t each = list_figures(spec, figures);
    struct column_name name;
    (void)snprintf(name.text, sizeof name.text, "%s_%s", stems[figures[index % each]],
                   spec->bodies[index / each].name);
    return name;
}

size_t series_own_count(const struct case_spec *spec) {
    return SERIES_PER_FIELD * spec->own_field_count;
}

struct column_name series_own_name(const struct case_spec *spec, size_t index) {
    static const char *const endings[SERIES_PER_FIELD] = {"mean", "min", "max"};
    struct column_name name;
    (void)snprintf(name.text, sizeof name.text, "%s_%s",
                   spec->own_fields[index / SERIES_PER_FIELD].name,
                   endings[index % SERIES_PER_FIELD]);
    return name;
}

static bool is_column(const struct case_spec *spec, const char *name) {
    bool found = false;
    for (enum column column = COLUMN_TIME; column < COLUMN_COUNT; column++)
        found |= series_has(spec, column) && strcmp(name, NAMES[column]) == 0;
    for (size_t own = 0; own < series_own_count(spec); own++)
        found |= strcmp(name, series_own_name(spec, own).text) == 0;
    for (size_t index = 0; index < series_body_count(spec); index++)
        found |= strcmp(name, series_body_name(spec, index).text) == 0;
    return found;
}

enum status series_check_probes(const struct case_spec *spec, struct error *error) {
    for (size_t probe = 0; probe < spec->probe_count; probe++)
        if (is_column(spec, spec->probes[probe].name))
            return fail(error, STATUS_BAD_INPUT,
                        "%s: probes.%s: series.csv has a column of that name; choose another",
                        spec->path, spec->probes[probe].name);
    return STATUS_OK;
}

enum status series_begin(const char *folder, const struct case_spec *spec, struct error *error) {
    struct draft draft;
    TRY(draft_begin(folder, "series.csv", &draft, error));
    for (enum column column = COLUMN_TIME; column < COLUMN_FIRST_LATE; column++)
        if (series_has(spec, column))
            fprintf(draft.stream, "%s%s", column == COLUMN_TIME ? "" : ",", NAMES[column]);
    for (size_t index = 0; index < series_body_count(spec); index++)
        fprintf(draft.stream, ",%s", series_body_name(spec, index).text);
    for (size_t probe = 0; probe < spec->probe_count; probe++) {
        fputc(',', draft.stream);
        write_csv_text(draft.stream, spec->probes[probe].name);
    }
    for (size_t own = 0; own < series_own_count(spec); own++)
        fprintf(draft.stream, ",%s", series_own_name(spec, own).text);
    for (enum column column = COLUMN_FIRST_LATE; column < COLUMN_COUNT; column++)
        if (series_has(spec, column))
            fprintf(draft.stream, ",%s", NAMES[column]);
    fputc('\n', draft.stream);
    return draft_commit(&draft, STATUS_OK, error);
}

enum status series_append(const char *folder, const struct row *row, const struct surface *surfaces,
                          const struct snapshot *snapshot, size_t own_fields, bool has_late_columns,
                          struct error *error) {
    enum { WIDEST_NUMBER = 32 };
    const struct case_spec *spec = snapshot->spec;
    char *line = malloc(WIDEST_NUMBER * (COLUMN_COUNT + series_body_count(spec) +
                                         spec->probe_count + series_own_count(spec)));
    const struct ranks *ranks = snapshot->blocks.ranks;
    if (ranks_allocated(ranks, line != NULL, error) != STATUS_OK) {
        free(line);
        return STATUS_FAILED;
    }
    char *end = line;
    for (enum column column = COLUMN_TIME; column < COLUMN_FIRST_LATE; column++)
        if (series_has(spec, column))
            end += snprintf(end, WIDEST_NUMBER, "%.15g,", row->values[column]);
    int32_t figures[SURFACE_FIGURE_COUNT];
    const size_t each = list_figures(spec, figures);
    for (size_t index = 0; index < series_body_count(spec); index++)
        end += snprintf(end, WIDEST_NUMBER, "%.15g,",
                        surfaces[index / each].figures[figures[index % each]]);
    for (size_t probe = 0; probe < spec->probe_count; probe++)
        end +=
            snprintf(end, WIDEST_NUMBER, "%.15g,", measure_probe(snapshot, &spec->probes[probe]));
    for (size_t own = 0; own < own_fields && own < spec->own_field_count; own++) {
        const struct statistics found =
            measure_statistics(snapshot, (enum quantity)(QUANTITY_OWN + own));
        end += snprintf(end, (size_t)SERIES_PER_FIELD * WIDEST_NUMBER, "%.15g,%.15g,%.15g,",
                        found.mean, found.least, found.most);
    }
    for (enum column column = COLUMN_FIRST_LATE; has_late_columns && column < COLUMN_COUNT;
         column++)
        if (series_has(spec, column))
            end += snprintf(end, WIDEST_NUMBER, "%.15g,", row->values[column]);
    end[-1] = '\n';
    const enum status status = RANKS_ON_FIRST(
        ranks, file_append(folder, "series.csv", line, (size_t)(end - line), error), error);
    free(line);
    return status;
}
