#include "runtime/setup/setup.h"

#include "runtime/setup/figures.h"
#include "runtime/setup/scaling.h"
#include "runtime/setup/source.h"
#include "runtime/setup/step.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool reads(const struct kernel_set *set, enum input_kind kind, const char *key) {
    const struct kernel_names names[] = {set->parameters, set->initial_inputs, set->wall_inputs};
    for (int32_t index = 0; index < names[kind].count; index++) {
        const struct kernel_input *input = source_declaration(set, kind, names[kind].names[index]);
        if (input && strcmp(input->key, key) == 0)
            return true;
    }
    return false;
}

// A model with a state of its own may know nothing of these keys, and must not just ignore them.
static enum status check_keys_are_read(const struct case_spec *spec, const struct kernel_set *set,
                                       struct error *error) {
    bool on_walls = false, has_plate = false, has_opening = false;
    for (size_t n = 0; n < case_wall_count(spec); n++) {
        const struct case_boundary *given = case_wall(spec, n);
        on_walls |= given->nucleation_undercooling > 0;
        has_plate |= given->is_real_plate;
        has_opening |= given->type == BOUNDARY_INLET || given->pressure.given ||
                       (given->type == BOUNDARY_OUTLET && given->temperature.given);
    }
    const struct {
        bool given;
        enum input_kind kind;
        const char *key, *words;
    } keys[] = {
        {spec->initial_solid.given, INPUT_INITIAL, "initial.solid", NULL},
        {spec->initial_gas_temperature.given, INPUT_INITIAL, "initial.gas_temperature", NULL},
        {spec->material.freezes && spec->material.nucleation_given, INPUT_PARAMETER,
         "material.nucleation_undercooling", NULL},
        {on_walls, INPUT_WALL, "setup.nucleation_temperature", "a wall's nucleation_undercooling"},
        {has_plate, INPUT_WALL, "boundary.contact_resistance",
         "a substrate, contact_resistance or heat_transfer_coefficient"},
        {has_opening, INPUT_WALL, "setup.entry_loss",
         "an inlet, or an outlet's pressure or temperature"}};
    for (size_t index = 0; index < sizeof keys / sizeof *keys; index++)
        if (keys[index].given && !reads(set, keys[index].kind, keys[index].key))
            return fail(error, STATUS_BAD_INPUT,
                        "%s: %s: the model %s does not read it; leave it out, or choose the model "
                        "eulbfs or allen_cahn",
                        spec->path, keys[index].words ? keys[index].words : keys[index].key,
                        spec->model);
    return STATUS_OK;
}

static enum status check_traits(const struct case_spec *spec, const struct kernel_set *set,
                                struct error *error) {
    if (spec->has_bodies && kernel_trait(set, "bodies", 0) == 0)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: bodies: the model %s knows nothing of them; leave them out, or choose the "
                    "model eulbfs or allen_cahn",
                    spec->path, spec->model);
    if (spec->varying && kernel_trait(set, "varying", 0) == 0)
        return fail(
            error, STATUS_BAD_INPUT,
            "%s: the model %s has constant properties, and only its sides exchange heat with the "
            "surroundings; give constants, or choose the model eulbfs or allen_cahn",
            spec->path, spec->model);
    if (spec->has_delay && kernel_trait(set, "delay", 0) == 0)
        return fail(
            error, STATUS_BAD_INPUT,
            "%s: nucleation_delay: the model %s knows nothing of it; leave it out, or choose the "
            "model eulbfs or allen_cahn",
            spec->path, spec->model);
    if (spec->numerics.quasi_static && spec->has_flow && kernel_trait(set, "real_flow", 0) > 0)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: numerics.quasi_static: the model %s needs the flow at its real speed; "
                    "leave this out",
                    spec->path, spec->model);
    if (!isfinite(spec->stop_time) && !spec->stop_rebound && !spec->stop_melted &&
        kernel_trait(set, "needs_stop_time", 0) > 0)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: stop.frozen may never come, as the model %s can keep some liquid; give "
                    "stop.time",
                    spec->path, spec->model);
    return STATUS_OK;
}

// A probe that starts in the gas asks for the gas's own fields, so no shortcut may neglect them.
static enum status bound_shortcuts(const struct case_spec *spec, struct shortcut_bounds *bounds,
                                   struct error *error) {
    *bounds = spec->numerics.bounds;
    for (size_t n = 0; spec->has_gas && n < spec->probe_count; n++) {
        const struct case_probe *probe = &spec->probes[n];
        double depth;
        TRY(case_evaluate(spec, &spec->initial_liquid, 0, 1, &probe->at, &depth, error));
        if (depth >= 0 || (probe->kind >= PROBE_MATERIAL_FRACTION && probe->kind <= PROBE_HEIGHT))
            continue;
        bounds->least_gas_weight = 1;
        if (probe->kind == PROBE_TEMPERATURE && bounds->most_gas_factor == 0)
            bounds->most_gas_factor = 1;
    }
    return STATUS_OK;
}

static enum status choose_step(struct setup *made, int32_t sub_steps, struct error *error) {
    TRY(scales_choose(made, error));
    return step_choose(made, sub_steps, error);
}

static enum status choose(struct setup *made, int32_t sub_steps, struct error *error) {
    const struct case_spec *spec = made->spec;
    const struct kernel_set *set = made->set;
    TRY(check_keys_are_read(spec, set, error));
    TRY(check_traits(spec, set, error));
    TRY(sampling_create(spec, &made->sampling, error));
    TRY(survey_case(spec, made->sampling, &made->survey, error));
    if (kernel_trait(set, "sub_steps", 0) > 0)
        TRY(bubbles_find(spec, &made->survey, &made->bubbles, error));
    TRY(surroundings_find_phases(spec, made->outlet_phases, error));
    TRY(bound_shortcuts(spec, &made->bounds, error));
    TRY(refinement_choose(spec, set, &made->refinement, error));
    TRY(choose_step(made, sub_steps, error));
    if (!made->scales.is_calm_pool || made->scales.sub_steps == 0 || sub_steps > 0)
        return STATUS_OK;
    // A pool needs more mobility in the split step, which may use up the gain.
    struct setup plain = *made;
    plain.bounds.least_force_factor = 1;
    TRY(choose_step(&plain, sub_steps, error));
    if (made->scales.step < plain.scales.step)
        *made = plain;
    return STATUS_OK;
}

enum status setup_create(const struct case_spec *spec, const struct kernel_set *set,
                         int32_t sub_steps, struct setup **setup, struct error *error) {
    struct setup *made = malloc(sizeof *made);
    if (!made)
        return fail_out_of_memory(error);
    *made = (struct setup){.spec = spec, .set = set};
    const enum status status = choose(made, sub_steps, error);
    if (status == STATUS_OK)
        *setup = made;
    else
        setup_free(made);
    return status;
}

void setup_free(struct setup *setup) {
    if (setup)
        sampling_free(setup->sampling);
    free(setup);
}

struct setup setup_on_level(const struct setup *setup, int32_t level, struct case_spec *spec) {
    struct setup coarser = *setup;
    *spec = *setup->spec;
    spec->spacing *= 1 << level;
    for (int32_t axis = 0; axis < 3 && axis < spec->dimensions; axis++)
        spec->cells[axis] >>= level;
    coarser.spec = spec;
    coarser.level = level;
    coarser.scales.time *= 1 << level;
    return coarser;
}

double setup_step(const struct setup *setup) {
    return setup->scales.step;
}

// One more is needed where inlets give the fluid an impulse.
int32_t setup_balance_fields(const struct setup *setup) {
    if (!setup->spec->has_flow || kernel_trait(setup->set, "unbalanced", 0) > 0)
        return 0;
    return SETUP_BALANCE_FIELDS + case_has_side(setup->spec, BOUNDARY_INLET);
}

static bool starts_at_rest(const struct case_spec *spec, const struct survey *survey) {
    bool is_square = true;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++)
        is_square &= side / 2 == upper_side(spec) / 2 ||
                     spec->boundary[side].wetting.equilibrium.constant[0] == 90;
    return is_square && is_level_pool(spec, survey);
}

double setup_settling_period(const struct setup *setup) {
    const struct case_spec *spec = setup->spec;
    if (!spec->settle || !spec->has_gas || !spec->has_flow || setup->survey.initial_speed > 0 ||
        !spec->initial_liquid.is_function || starts_at_rest(spec, &setup->survey))
        return 0;
    const double radius = fmax(setup->survey.radius, interval_width(setup->survey.extent[0]) / 2);
    const double stiffness = spec->material.surface_tension / spec->material.liquid.density +
                             vector_length(spec->gravity) * radius * radius / 4;
    return stiffness > 0 ? 2 * sqrt(pow(radius, 3) / (stiffness * setup->scales.force_factor)) : 0;
}

struct setup_unit setup_unit(const struct setup *setup, const char *name) {
    const double speed = setup->spec->spacing / setup->scales.time;
    const double density = setup->spec->material.liquid.density;
    const double capacity = phase_capacity(&setup->spec->material.liquid);
    const struct {
        const char *name;
        struct setup_unit unit;
    } units[] = {{"temperature", {1, setup->scales.zero_temperature}},
                 {"pressure", figures_pressure_unit(setup)},
                 {"velocity_x", {speed, 0}},
                 {"velocity_y", {speed, 0}},
                 {"velocity_z", {speed, 0}},
                 {"density", {density, 0}},
                 {"mass", {density, 0}},
                 {"energy", {capacity, 0}},
                 {"mass_flux", {density * speed, 0}},
                 {"energy_flux", {capacity * speed, 0}}};
    for (size_t index = 0; index < sizeof units / sizeof *units; index++)
        if (strcmp(units[index].name, name) == 0)
            return units[index].unit;
    const struct kernel_input *own = source_declaration(setup->set, INPUT_OBSERVED, name);
    return own ? source_unit(setup, own->unit) : (struct setup_unit){1, 0};
}
