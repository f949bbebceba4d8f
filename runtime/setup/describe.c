#include "runtime/setup/describe.h"

#include "runtime/kernels/kernels.h"
#include "runtime/setup/arrivals.h"
#include "runtime/setup/crystals.h"
#include "runtime/setup/effort.h"
#include "runtime/setup/footprint.h"
#include "runtime/setup/numbers.h"
#include "runtime/setup/outlook.h"
#include "runtime/setup/placement.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A survey at points that reach the sides, and are the same for any grid. The grid's own stands in
// if these miss something small, or if a function fails there.
static struct survey survey_without_grid(const struct setup *setup) {
    const double MOST_MISSED = 0.2;
    const struct survey *own = &setup->survey;
    struct case_spec points = *setup->spec;
    points.spacing = 1e-9 * points.size[0];
    for (int32_t axis = 0; axis < points.dimensions; axis++)
        points.cells[axis] = points.dimensions == 3 ? 25 : 129;
    struct survey survey;
    struct error ignored;
    if (survey_case(&points, setup->sampling, &survey, &ignored) != STATUS_OK ||
        imposed_speed(&survey) < (1 - MOST_MISSED) * imposed_speed(own) ||
        interval_width(survey.temperature) < (1 - MOST_MISSED) * interval_width(own->temperature))
        return *own;
    return survey;
}

static struct numbers numbers_of(const struct case_spec *spec, const struct survey *survey,
                                 double length) {
    const struct case_material *material = &spec->usual;
    const struct case_phase *liquid = &material->liquid;
    const double gravity = survey->gravity;
    const double speed = imposed_speed(survey);
    struct numbers numbers = {.length = length, .depth = interval_width(survey->material_level)};
    if (spec->has_flow)
        numbers.reynolds = liquid->density * speed * length / liquid->viscosity;
    if (spec->has_flow && spec->has_gas && material->surface_tension > 0) {
        numbers.weber = liquid->density * speed * speed * length / material->surface_tension;
        numbers.bond = liquid->density * gravity * length * length / material->surface_tension;
        numbers.ohnesorge =
            liquid->viscosity / sqrt(liquid->density * material->surface_tension * length);
    }
    if (material->freezes) {
        const double cold = material->solidus - survey->temperature.low;
        const double heat =
            cold > 0 ? material->solid.heat_capacity * cold
                     : liquid->heat_capacity * (survey->temperature.high - material->liquidus);
        numbers.stefan = heat / material->latent_heat;
    }
    if (spec->has_flow && spec->has_heat) {
        numbers.prandtl = liquid->viscosity * liquid->heat_capacity / liquid->conductivity;
        numbers.rayleigh = gravity * buoyant_contrast(spec, survey) * pow(numbers.depth, 3) *
                           numbers.prandtl * pow(liquid->density / liquid->viscosity, 2);
    }
    return numbers;
}

// A figure that is not positive is left out.
static void set_figure(struct setup_description *description, struct setup_figure figure) {
    struct setup_figure *at = description->figures, *end = at + description->figure_count;
    while (at < end && strcmp(at->key, figure.key) != 0)
        at++;
    if (figure.value > 0 && isfinite(figure.value)) {
        description->figure_count += at == end;
        *at = figure;
    } else if (at < end) {
        memmove(at, at + 1, (size_t)(end - at - 1) * sizeof *at);
        description->figure_count--;
    }
}

void setup_describe_stepping(struct setup_description *description,
                             struct setup_stepping stepping) {
    const struct setup_figure figures[] = {
        {"levels", "Levels of the grid", stepping.levels, ""},
        {"sound_speed", "Numerical speed of sound", stepping.sound_speed, "m/s"},
        {"mach", "Mach number", stepping.mach, ""},
        {"sub_steps", "Sub-steps of sound in a step", stepping.sub_steps, ""}};
    for (size_t index = 0; index < sizeof figures / sizeof *figures; index++)
        set_figure(description, figures[index]);
}

static void add_figures(const struct setup *setup, const struct numbers *numbers,
                        struct setup_description *description) {
    const struct case_spec *spec = setup->spec;
    const struct scales *scales = &setup->scales;
    const bool slowed = scales->force_factor < 1 && !scales->is_calm_pool;
    const double gas_factor =
        spec->has_gas && spec->has_heat ? scales->gas_capacity / phase_capacity(&spec->gas) : 1;
    const struct setup_figure figures[] = {
        {"length", "Length in these numbers", numbers->length, "m"},
        {"reynolds", "Reynolds number", numbers->reynolds, ""},
        {"weber", "Weber number", numbers->weber, ""},
        {"bond", "Bond number", numbers->bond, ""},
        {"ohnesorge", "Ohnesorge number", numbers->ohnesorge, ""},
        {"stefan", "Stefan number", numbers->stefan, ""},
        {"prandtl", "Prandtl number", numbers->prandtl, ""},
        {"rayleigh", "Rayleigh number", numbers->rayleigh, ""},
        {"shortest_event", "Shortest event sure to be seen", setup->sampling->shortest_event, "s"},
        {"narrowest_feature", "Narrowest feature sure to be seen",
         setup->sampling->narrowest_feature, "m"},
        {"time_compression", "Quasi-static: flow slowed by",
         slowed ? 1 / sqrt(scales->force_factor) : 0, ""},
        {"surface_slowing", "Level pool: waves slowed by",
         scales->is_calm_pool ? 1 / sqrt(scales->force_factor) : 0, ""},
        {"gas_capacity_factor", "Quasi-static: gas capacity times", gas_factor > 1 ? gas_factor : 0,
         ""}};
    for (size_t index = 0; index < sizeof figures / sizeof *figures; index++)
        set_figure(description, figures[index]);
    setup_describe_stepping(description,
                            (struct setup_stepping){setup->refinement.levels, scales->sub_steps,
                                                    scales->sound_speed,
                                                    scales->speed / scales->sound_speed});
}

static struct solid_setting solid_setting_of(const struct setup *setup,
                                             const struct numbers *numbers) {
    const struct case_spec *spec = setup->spec;
    return (struct solid_setting){
        .slush = slush_share(spec, &setup->survey),
        .speed = imposed_speed(&setup->survey),
        .may_melt_free = spec->has_flow && spec->material.freezes && case_may_warm(spec),
        .convects = numbers->rayleigh > ONSET_OF_CONVECTION && !spec->numerics.quasi_static};
}

static bool gas_is_bubbles(const struct drops *drops) {
    bool any = false;
    for (size_t index = 0; index < drops->count; index++) {
        if (drops->each[index].is_gas && !drops->each[index].is_bounded)
            return false;
        any |= drops->each[index].is_gas;
    }
    return any;
}

static enum status describe_physics(const struct setup *setup, const struct drops *drops,
                                    struct setup_description *description, struct error *error) {
    const struct case_spec *spec = setup->spec;
    const double size = fmax(fmax(spec->size[0], spec->size[1]), spec->size[2]);
    double length;
    TRY(drops_length(spec, drops, &length, error));
    const struct survey survey = survey_without_grid(setup);
    const struct numbers numbers =
        numbers_of(spec, &survey, length > 0 ? fmin(length, 2 * size) : 2 * setup->survey.radius);
    add_figures(setup, &numbers, description);
    description->solid_setting = solid_setting_of(setup, &numbers);
    description->gas_is_bubbles = gas_is_bubbles(drops);
    add_warnings(setup, &numbers, drops, description);
    return add_body_warnings(setup, drops, description, error);
}

// Without tension nothing recoils, and the flow dies down in some such time.
static double capillary_time(const struct setup *setup) {
    const struct case_material *material = &setup->spec->material;
    const double radius = setup->survey.radius;
    return material->surface_tension > 0
               ? sqrt(material->liquid.density * pow(radius, 3) / material->surface_tension)
               : radius / setup->scales.speed;
}

static enum status expect_outcome(const struct setup *setup, struct setup_description *description,
                                  struct error *error) {
    const struct case_spec *spec = setup->spec;
    const double size = vector_length(spec->size);
    const double speed = fmax(imposed_speed(&setup->survey), sqrt(setup->survey.gravity * size));
    if (speed == 0)
        return fail(
            error, STATUS_BAD_INPUT,
            "%s: stop.rebound may never come, as nothing moves the liquid; give it a velocity, "
            "or give gravity or stop.time",
            spec->path);
    description->duration = fmin(description->duration, arrivals_last(spec) + size / speed +
                                                            3 * description->capillary_time);
    return STATUS_OK;
}

static enum status describe(const struct setup *setup, struct setup_description *description,
                            struct error *error) {
    const struct case_spec *spec = setup->spec;
    TRY(placement_check(spec, setup->sampling->surfaces, error));
    const double full = setup->refinement.levels > 1 ? 1 / (1 - ldexp(1, -spec->dimensions)) : 0;
    *description = (struct setup_description){
        .step = setup->scales.step,
        .step_grows = clock_sets_step(&setup->scales.clock),
        .duration = spec->stop_time,
        .freezes_gas = kernel_trait(setup->set, "freezes_gas", 0) > 0,
        .may_melt = spec->material.freezes && (spec->stop_melted || case_may_warm(spec)),
        .base_pressure = setup->survey.base_pressure,
        .memory = footprint(setup, setup->refinement.cells),
        .most_memory = footprint(setup, fmax(full, setup->refinement.cells)),
        .temperature_range = {setup->survey.temperature.low, setup->survey.temperature.high}};
    memcpy(description->step_limit, setup->scales.limit, sizeof description->step_limit);
    if (spec->stop_frozen)
        description->duration =
            fmin(spec->stop_time, arrivals_last(spec) + estimate_freezing_time(setup));
    if (spec->stop_melted)
        description->duration = fmin(description->duration, estimate_melting_time(setup));
    description->capillary_time = capillary_time(setup);
    if (spec->stop_rebound && !isfinite(spec->stop_time))
        TRY(expect_outcome(setup, description, error));
    if (!isfinite(description->duration) && !spec->stop_frozen)
        return fail(
            error, STATUS_BAD_INPUT,
            "%s: stop.melted may never come, as no wall is above the melting point or gives heat; "
            "warm a wall, or give stop.time",
            spec->path);
    if (!isfinite(description->duration))
        return fail(
            error, STATUS_BAD_INPUT,
            "%s: stop.frozen may never come, as no wall%s starts below the melting point or "
            "draws heat; cool a wall, or give stop.time",
            spec->path, spec->has_bodies ? " or body" : "");
    if (spec->stop_frozen)
        description->end_of_pouring = outlook_end_of_pouring(spec, description->duration);
    const struct effort effort = estimate_effort(setup, description->duration);
    description->steps = effort.steps;
    description->work = effort.work;
    struct drops drops;
    enum status status = drops_find(spec, 1, &drops, error);
    if (status == STATUS_OK)
        status = describe_physics(setup, &drops, description, error);
    free(drops.each);
    return status;
}

enum status setup_describe(const struct case_spec *spec, struct setup_description *description,
                           struct error *error) {
    struct kernels kernels;
    TRY(kernels_open(spec, false, &kernels, error));
    struct setup *setup = NULL;
    enum status status = setup_create(spec, kernels.set, 0, &setup, error);
    if (status == STATUS_OK)
        status = describe(setup, description, error);
    setup_free(setup);
    kernels_close(&kernels);
    return status;
}
