#include "runtime/setup/body_inputs.h"

#include "runtime/setup/source.h"

#include <math.h>
#include <string.h>

static const double REACH = 4; // in cells: beyond it a cell knows nothing of a surface
static const char FIGURE[] = "setup.body.", WALL[] = "setup.body_wall.";

// A case's functions need not be defined beyond the domain.
static void find_surface(const struct case_spec *spec, struct body_cell *cell) {
    const struct medium *fluid = &cell->cut.fluid;
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        cell->surface[axis] = fmin(
            fmax(cell->centre[axis] - fluid->clearance * fluid->normal[axis] * spec->spacing, 0),
            spec->size[axis]);
}

enum status body_run_find(struct body_run *run, size_t count, const double (*points)[3],
                          struct error *error) {
    const struct case_spec *spec = run->prober.spec;
    struct depths depths[KERNEL_PITCH];
    TRY(bodies_depths(spec, count, points, depths, error));
    run->count = count;
    for (size_t n = 0; n < count; n++) {
        struct cell_index index;
        for (int32_t axis = 0; axis < 3; axis++)
            index.at[axis] = (int32_t)(points[n][axis] / spec->spacing);
        const bool is_near = depths[n].nearest < REACH;
        struct body_cell *cell = &run->cells[n];
        *cell = (struct body_cell){
            .cut = is_near ? cut_cell(&run->prober, index) : cut_whole(depths[n].any),
            .conductor = is_near && spec->has_conductors ? conductor_cell(&run->prober, index)
                                                         : conductor_whole(spec, depths[n]),
            .depths = depths[n],
            .centre = {points[n][0], points[n][1], points[n][2]}};
        find_surface(spec, cell);
    }
    if (run->prober.status != STATUS_OK)
        *error = run->prober.error;
    return run->prober.status;
}

bool is_body_input(const struct setup *setup, const char *name) {
    const struct kernel_input *input = source_declaration(setup->set, INPUT_INITIAL, name);
    return input && (strncmp(input->key, FIGURE, strlen(FIGURE)) == 0 ||
                     strncmp(input->key, WALL, strlen(WALL)) == 0);
}

// The body whose surface the cell's fluid touches, or is nearest to.
static const struct case_body *surface_body(const struct case_spec *spec,
                                            const struct body_cell *cell) {
    const bool is_held =
        cell->cut.fluid.area > 0 && !cell->conductor.is_coupled && cell->depths.held >= 0;
    return &spec->bodies[is_held ? cell->depths.held : depths_owner(&cell->depths)];
}

static bool is_far(const struct body_cell *cell) {
    return cell->depths.any < -REACH;
}

static enum status find_source(const struct setup *setup, const char *name,
                               const struct case_body *body, struct source *source,
                               struct error *error) {
    const struct kernel_input *input = source_declaration(setup->set, INPUT_WALL, name);
    *source = (struct source){0};
    if (!input)
        return source_refuse(setup, INPUT_WALL, name, error);
    return source_find(setup, &(struct setup_moment){.phase = SETUP_RUNNING}, &body->wall, input,
                       source, error);
}

// A body's functions are not asked for values far from it.
static enum status fill_wall(const struct setup *setup, const char *name, double time, size_t count,
                             const struct body_cell *cells, double *values, struct error *error) {
    for (size_t first = 0, size = 0; first < count; first += size) {
        const struct case_body *body = surface_body(setup->spec, &cells[first]);
        double points[KERNEL_PITCH][3];
        for (size = 0; first + size < count && size < KERNEL_PITCH; size++) {
            const struct body_cell *cell = &cells[first + size];
            if (surface_body(setup->spec, cell) != body || is_far(cell) != is_far(&cells[first]))
                break;
            memcpy(points[size], cell->surface, sizeof *points);
        }
        struct source source;
        TRY(find_source(setup, name, body, &source, error));
        source.value.given &= !(source.value.is_function && is_far(&cells[first]));
        TRY(source_fill(setup, &source, time, size, (const double(*)[3])points, values + first,
                        error));
    }
    return STATUS_OK;
}

bool body_input_varies(const struct setup *setup, const char *name) {
    if (!is_body_input(setup, name))
        return false;
    const char *key = source_declaration(setup->set, INPUT_INITIAL, name)->key;
    if (strncmp(key, WALL, strlen(WALL)) != 0)
        return strstr(key, ".anchor") != NULL;
    for (size_t n = 0; n < setup->spec->body_count; n++) {
        struct source source;
        struct error reported_before;
        if (find_source(setup, key + strlen(WALL), &setup->spec->bodies[n], &source,
                        &reported_before) == STATUS_OK &&
            source.varies)
            return true;
    }
    return false;
}

bool body_cell_varies(const struct setup *setup, const struct body_cell *cell) {
    const struct sampled_set *sampling = setup->sampling;
    const int32_t own = (int32_t)(surface_body(setup->spec, cell) - setup->spec->bodies);
    const bool is_anchored = cell->conductor.body >= 0 && cell->conductor.held_area > 0;
    return (!is_far(cell) && sampling_body_varies(sampling, own)) ||
           (is_anchored && (sampling_body_varies(sampling, cell->conductor.body) ||
                            sampling_body_varies(sampling, cell->depths.held)));
}

static enum status value_at(const struct case_spec *spec, const struct case_value *value,
                            double time, const double point[3], double *result,
                            struct error *error) {
    *result = 0;
    return value->given
               ? case_evaluate(spec, value, time, 1, (const double(*)[3])point, result, error)
               : STATUS_OK;
}

// What a conductor has from the held body that it touches: a conductivity, a temperature and a
// flux.
static enum status find_anchor(const struct case_spec *spec, double time,
                               const struct body_cell *cell, double anchor[3],
                               struct error *error) {
    const struct conductor *conductor = &cell->conductor;
    if (conductor->body < 0 || conductor->held_area == 0)
        return STATUS_OK;
    const struct case_body *own = &spec->bodies[conductor->body];
    const struct case_boundary *held = &spec->bodies[cell->depths.held].wall;
    if (held->emissivity > 0)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: bodies.%s.emissivity: the body touches the conductor %s, and can radiate "
                    "only to the fluid; give heat_transfer_coefficient instead",
                    spec->path, spec->bodies[cell->depths.held].name, own->name);
    double contacts[2];
    TRY(value_at(spec, &own->wall.contact_resistance, time, cell->centre, &contacts[0], error));
    TRY(value_at(spec, &held->contact_resistance, time, cell->centre, &contacts[1], error));
    TRY(value_at(spec, &held->temperature, time, cell->centre, &anchor[1], error));
    TRY(value_at(spec, &held->heat_flux, time, cell->centre, &anchor[2], error));
    const double resistance = conductor->distance / own->material.conductivity +
                              (contacts[0] + contacts[1] + held->outer_resistance) / spec->spacing;
    anchor[0] = held->temperature.given ? conductor->held_area / resistance : 0;
    anchor[2] *= conductor->held_area;
    return STATUS_OK;
}

enum figure {
    ROOM,
    BODY_SHARE,
    OWNER,
    WALL_AREA,
    WALL_DISTANCE,
    APERTURE,
    FAR_APERTURE,
    CLOSENESS,
    CLEARANCE,
    WHOLE,
    DRAG,
    STIFFNESS,
    EXTRA_RESISTANCE,
    CAPACITY,
    COUPLED,
    BODY_CONDUCTIVITY,
    CURVE,
    LINK,
    FIRST_TEMPERATURE,
    ANCHOR,
    ANCHOR_TEMPERATURE,
    ANCHOR_FLUX,
    FIGURE_COUNT
};

static const char *const figure_names[FIGURE_COUNT] = {"room",
                                                       "body_share",
                                                       "owner",
                                                       "wall_area",
                                                       "wall_distance",
                                                       "aperture",
                                                       "far_aperture",
                                                       "closeness",
                                                       "clearance",
                                                       "whole",
                                                       "drag",
                                                       "stiffness",
                                                       "extra_resistance",
                                                       "capacity",
                                                       "coupled",
                                                       "body_conductivity",
                                                       "curve",
                                                       "link",
                                                       "first_temperature",
                                                       "anchor",
                                                       "anchor_temperature",
                                                       "anchor_flux"};

static enum status find_figure(const struct case_spec *spec, enum figure figure, size_t axis,
                               double time, const struct body_cell *cell, double *value,
                               struct error *error) {
    static const struct case_body none = {0};
    const struct cut *cut = &cell->cut;
    const struct conductor *conductor = &cell->conductor;
    const struct case_body *body = conductor->body < 0 ? &none : &spec->bodies[conductor->body];
    if (figure == FIRST_TEMPERATURE)
        return value_at(spec, &body->wall.temperature, 0, cell->centre, value, error);
    double figures[FIGURE_COUNT] = {
        [ROOM] = cut->room,
        [BODY_SHARE] = 1 - cut->fluid.volume,
        [OWNER] = (double)(surface_body(spec, cell) - spec->bodies),
        [WALL_AREA] = cut->fluid.area,
        [WALL_DISTANCE] = cut->fluid.area > 0 ? cut->fluid.distance : 0.5,
        [APERTURE] = cut->fluid.faces[2 * axis],
        [FAR_APERTURE] = cut->fluid.faces[2 * axis + 1],
        [CLOSENESS] = cut->closeness[2 * axis],
        [CLEARANCE] = fmin(fmax(cut->fluid.clearance, -REACH), REACH),
        [WHOLE] = cut->is_whole,
        [DRAG] = cut->drag,
        [STIFFNESS] = cut->stiffness,
        [EXTRA_RESISTANCE] = conductor->is_coupled
                                 ? conductor->distance * spec->spacing / body->material.conductivity
                                 : surface_body(spec, cell)->wall.outer_resistance,
        [CAPACITY] = conductor->room * phase_capacity(&body->material),
        [COUPLED] = conductor->is_coupled || (cut->fluid.area == 0 && conductor->room > 0),
        [BODY_CONDUCTIVITY] = body->material.conductivity,
        [CURVE] = body->curve,
        [LINK] = conductor->links[axis]};
    if (figure >= ANCHOR)
        TRY(find_anchor(spec, time, cell, &figures[ANCHOR], error));
    *value = figures[figure];
    return STATUS_OK;
}

enum status setup_body_input(const struct setup *setup, const char *name, double time, size_t count,
                             const struct body_cell *cells, double *values, struct error *error) {
    const struct kernel_input *input = source_declaration(setup->set, INPUT_INITIAL, name);
    if (strncmp(input->key, WALL, strlen(WALL)) == 0)
        return fill_wall(setup, input->key + strlen(WALL), time, count, cells, values, error);
    enum figure figure = 0;
    while (figure < FIGURE_COUNT && strcmp(figure_names[figure], input->key + strlen(FIGURE)) != 0)
        figure++;
    if (figure == FIGURE_COUNT)
        return source_refuse(setup, INPUT_INITIAL, name, error);
    const struct setup_unit unit = source_unit(setup, input->unit);
    for (size_t n = 0; n < count; n++) {
        TRY(find_figure(setup->spec, figure, (size_t)input->component, time, &cells[n], &values[n],
                        error));
        values[n] = (values[n] - unit.offset) / unit.scale;
    }
    return STATUS_OK;
}
