#include "runtime/setup/scaling.h"

#include "runtime/kernels/built_in.h"
#include "runtime/setup/figures.h"
#include "runtime/setup/pool.h"
#include "runtime/setup/step.h"

#include <math.h>
#include <string.h>

static const double USUAL_MACH = 0.1, SPLASHING_MACH = 0.05, SPLASHING_JETS = 4;
// At the largest viscosity, waves on the surface are stable for a unit of time this much longer.
static const double DAMPED_FORCES = 2;
static const double LIGHT_GAS = 0.01;     // of the liquid's density
static const double MOST_VISCOUS_GAS = 3; // over the viscosity that allows a full step
static const double UNLIMITED = 1e30;     // seconds, beyond which a formula stands for infinity

// What model/scales.lua gives, in lattice units.
struct limits {
    double step, diffusion_step, largest_viscosity, rising_speed, forced_speed, lasting_speed;
    double expansion, viscous, gas_viscous, tension, material_heat, gas_heat; // units of time
    double gas_viscous_step, euler_share, recalescence, body_heat;
};

static enum status find_limits(const struct setup *setup, struct limits *limits,
                               struct error *error) {
    static const char *const names[] = {
        "step",          "diffusion_step", "largest_viscosity", "rising_speed", "forced_speed",
        "lasting_speed", "expansion",      "viscous",           "gas_viscous",  "tension",
        "material_heat", "gas_heat",       "gas_viscous_step",  "euler_share",  "recalescence",
        "body_heat"};
    enum { COUNT = sizeof names / sizeof *names };
    _Static_assert(sizeof *limits == COUNT * sizeof(double), "a name for each member");
    double values[COUNT];
    const struct setup_moment moment = {.phase = SETUP_RUNNING};
    TRY(setup_derive(setup, &built_in_scales, &(struct kernel_names){COUNT, names}, &moment, values,
                     error));
    for (size_t index = 0; index < COUNT; index++)
        values[index] = values[index] > UNLIMITED ? INFINITY : values[index];
    memcpy(limits, values, sizeof values);
    if (!setup->spec->has_flow)
        limits->expansion = limits->viscous = limits->gas_viscous = limits->tension = INFINITY;
    return STATUS_OK;
}

// A bubble stays well below the expected speed; a drop or a wave can throw jets of many times that.
static bool may_splash(const struct case_spec *spec, const struct survey *survey) {
    const bool submerged =
        survey->surface_level.high + 2 * spec->spacing < survey->material_level.high &&
        survey->material_level.low - 2 * spec->spacing < survey->floor_level;
    return spec->has_gas && (survey->initial_speed > 0 || !submerged);
}

// The unit of time is still a second.
static enum status expect_speeds(struct setup *setup, struct limits *limits, struct error *error) {
    const struct case_spec *spec = setup->spec;
    struct scales *scales = &setup->scales;
    const bool splashes = may_splash(spec, &setup->survey);
    const double imposed = imposed_speed(&setup->survey);
    double driven;
    scales->mach = spec->numerics.mach > 0 ? spec->numerics.mach
                   : splashes              ? SPLASHING_MACH
                                           : USUAL_MACH;
    scales->jets = splashes ? SPLASHING_JETS : 1;
    TRY(step_driven_speed(setup, &driven, error));
    const double forced = fmax(limits->forced_speed * spec->spacing, driven);
    limits->forced_speed = forced / spec->spacing;
    scales->speed = spec->numerics.quasi_static ? fmax(imposed, driven) : hypot(imposed, forced);
    scales->lasting_speed = spec->numerics.mach > 0
                                ? scales->speed
                                : fmax(limits->lasting_speed * spec->spacing, driven);
    scales->sound_speed = sqrt(kernel_trait(setup->set, "sound_speed_squared", NAN));
    return STATUS_OK;
}

// The unit of time in which that many cells a second have the Mach number.
static double mach_time(const struct scales *scales, double speed) {
    return speed > 0 && scales->mach > 0 ? scales->mach * scales->sound_speed / speed : INFINITY;
}

static void tighten(struct scales *scales, double time, const char *limit) {
    if (time < scales->time) {
        scales->time = time;
        scales_name_limit(scales, limit);
    }
}

// Around a drop on a fine grid, the air's viscosity would set the unit of time. A longer unit damps
// sound less, which leaves more of RK3's limit to viscosity, and so gives a longer step in seconds.
static enum status make_room_for_gas(struct setup *setup, struct limits *limits,
                                     struct error *error) {
    struct scales *scales = &setup->scales;
    const double excess = fmin(scales->time / limits->gas_viscous, MOST_VISCOUS_GAS);
    if (excess <= 1)
        return STATUS_OK;
    scales->time = excess * limits->gas_viscous;
    scales_name_limit(scales, "viscosity");
    struct limits in_units;
    TRY(find_limits(setup, &in_units, error));
    limits->step = in_units.gas_viscous_step;
    return STATUS_OK;
}

// A drop that is thrown hardly feels how compressible a light gas is.
static bool is_thrown_in_light_gas(const struct case_spec *spec, const struct survey *survey) {
    return spec->has_gas && survey->initial_speed > 0 && !spec->initial_velocity.is_function &&
           spec->gas.density < LIGHT_GAS * spec->material.liquid.density;
}

static enum status choose_dynamic(struct setup *setup, struct limits *limits, struct error *error) {
    const struct case_spec *spec = setup->spec;
    const struct survey *survey = &setup->survey;
    struct scales *scales = &setup->scales;
    // Of other models, a stored state could not be brought into these units.
    const bool gas_yields =
        kernel_trait(setup->set, "refinable", 0) > 0 && is_thrown_in_light_gas(spec, survey);
    tighten(scales, limits->expansion, "the change of volume");
    tighten(scales, fmin(limits->viscous, gas_yields ? INFINITY : limits->gas_viscous),
            "viscosity");
    if (!scales->clock.runs || !spec->has_flow) {
        tighten(scales, limits->material_heat, "conduction");
        tighten(scales, limits->gas_heat, "conduction in the gas");
    }
    tighten(scales, limits->recalescence / limits->step, "recalescence");
    const struct scales without_surface = *scales;
    tighten(scales, mach_time(scales, scales->speed / spec->spacing), "the Mach number");
    tighten(scales, limits->tension, "surface tension");
    if (spec->has_flow && kernel_trait(setup->set, "real_flow", 0) == 0)
        pool_calm(spec, survey, limits->tension, setup->bounds.least_force_factor,
                  kernel_trait(setup->set, "sub_steps", 0) > 0, &without_surface, scales);
    return gas_yields ? make_room_for_gas(setup, limits, error) : STATUS_OK;
}

// Conduction sets the unit of time. Whatever is faster is slowed to fit, in ways that leave a shape
// at rest as it is.
static void choose_quasi_static(struct setup *setup, const struct limits *limits) {
    const struct case_spec *spec = setup->spec;
    struct scales *scales = &setup->scales;
    const double forces = (scales->clock.paces_flow ? DAMPED_FORCES : 1) *
                          fmin(mach_time(scales, limits->forced_speed), limits->tension);
    tighten(scales, mach_time(scales, scales->speed / spec->spacing), "the Mach number");
    tighten(scales, limits->expansion * spec->numerics.compression, "the change of volume");
    tighten(scales, limits->material_heat * spec->numerics.compression, "conduction");
    const double most =
        setup->bounds.most_gas_factor > 0 ? setup->bounds.most_gas_factor : INFINITY;
    if (!scales->clock.runs)
        tighten(scales, limits->gas_heat * most, "conduction in the gas");
    scales->force_factor = fmin(pow(forces / scales->time, 2), 1);
    const double viscosity =
        spec->has_flow * limits->largest_viscosity * spec->spacing * spec->spacing / scales->time;
    scales->liquid_viscosity = viscosity * spec->material.liquid.density;
    scales->gas_viscosity = viscosity * spec->gas.density;
    scales->gas_capacity *= fmin(fmax(scales->time / limits->gas_heat, 1), most);
}

static struct conduction_steps conduction_steps(const struct setup *setup,
                                                const struct limits *limits) {
    const struct case_spec *spec = setup->spec;
    const struct scales *scales = &setup->scales;
    const double material = limits->material_heat * limits->step;
    const double gas = spec->has_gas ? limits->gas_heat * limits->step * scales->gas_capacity /
                                           phase_capacity(&spec->gas)
                                     : INFINITY;
    return (struct conduction_steps){
        material, fmin(fmin(material, gas), limits->body_heat * limits->step) * limits->euler_share,
        limits->recalescence, kernel_trait(setup->set, "front_share", 1)};
}

static struct scales in_seconds(const struct setup *setup) {
    const struct case_spec *spec = setup->spec;
    const struct survey *survey = &setup->survey;
    const double middle = (survey->temperature.low + survey->temperature.high) / 2;
    return (struct scales){
        .time = 1,
        .zero_temperature = spec->material.freezes ? spec->material.melting_temperature : middle,
        .temperatures = expected_temperatures(spec, survey),
        .mobility = kernel_trait(setup->set, "mobility", 0) * spec->numerics.mobility,
        .clock = {.runs = kernel_trait(setup->set, "heat_clock", 0) > 0},
        .force_factor = 1,
        .liquid_viscosity = spec->material.liquid.viscosity,
        .gas_viscosity = spec->gas.viscosity,
        .gas_capacity = phase_capacity(&spec->gas)};
}

static bool heat_paces_flow(const struct setup *setup) {
    const struct case_spec *spec = setup->spec;
    const bool is_driven = setup->scales.speed > 0 || pressure_speed(spec, &setup->survey) > 0 ||
                           spec->gravity_value.is_function;
    return setup->scales.clock.runs && spec->has_flow && spec->numerics.quasi_static &&
           !is_driven && kernel_trait(setup->set, "own_state", 0) == 0 &&
           kernel_trait(setup->set, "own_limits", 0) == 0;
}

enum status scales_choose(struct setup *setup, struct error *error) {
    const struct case_spec *spec = setup->spec;
    struct scales *scales = &setup->scales;
    if (spec->numerics.compression > 1)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: numerics.compression must be at most 1, where conduction limits the step",
                    spec->path);
    *scales = in_seconds(setup);
    struct limits limits;
    TRY(find_limits(setup, &limits, error));
    if (spec->has_flow)
        TRY(expect_speeds(setup, &limits, error));
    scales->clock.paces_flow = heat_paces_flow(setup);
    const struct limits full = limits;
    scales->time = INFINITY;
    if (spec->numerics.quasi_static)
        choose_quasi_static(setup, &limits);
    else
        TRY(choose_dynamic(setup, &limits, error));
    if (may_splash(spec, &setup->survey))
        scales->mobility =
            fmax(scales->mobility, fmin(figures_keeping_mobility(setup, scales->speed),
                                        limits.diffusion_step / limits.step));
    if (scales->clock.paces_flow || scales->is_calm_pool)
        scales->rising_speed = limits.rising_speed;
    const double share = spec->numerics.safety * kernel_trait(setup->set, "step_share", 1);
    scales->step = share * limits.step * scales->time;
    if (scales->clock.runs)
        clock_choose(spec, &setup->survey, conduction_steps(setup, &full), share, scales);
    scales->sound_speed *= spec->spacing / scales->time;
    // These modes have slowed everything else to suit the lattice's own speed of sound.
    if (spec->numerics.quasi_static || scales->is_calm_pool)
        scales->lasting_speed = scales->mach * scales->sound_speed;
    if (!isnormal(scales->step))
        return fail(error, STATUS_BAD_INPUT,
                    "%s: the properties and the grid give no usable step (%g s); check that "
                    "domain, material and gas are in SI units",
                    spec->path, scales->step);
    return STATUS_OK;
}
