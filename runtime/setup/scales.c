#include "runtime/setup/scales.h"

#include "runtime/setup/crystals.h"
#include "runtime/setup/pool.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

// RK3 damps a mode whose decay rate times the step is at most this.
static const double DECAY_LIMIT = 2.5;
// In the diffuse surface a light cell beside a heavy one diffuses faster than either phase.
static const double SURFACE_MARGIN = 1.25;
// Sound crosses a cell in about two units of time, whatever the lattice.
static const double LONGEST_STEP = 2;
static const double USUAL_MACH = 0.1, SPLASHING_MACH = 0.05;
// At the largest viscosity, waves on the surface are stable for a unit of time this much longer.
static const double DAMPED_FORCES = 2;
static const double LIGHT_GAS = 0.01;     // of the liquid's density
static const double MOST_VISCOUS_GAS = 3; // over the viscosity that allows a full step

// Of the liquid that the fastest front pushes away, in lattice units. A cell keeps the compression
// that it has when it freezes shut, which is this over the speed of sound: about 1%.
static const double EXPANSION_SPEED = 0.005;

static double diffusivity(const struct case_phase *phase) {
    return phase->conductivity / phase_capacity(phase);
}

// Nothing but friction and the stop time bounds a flow that gravity drives round a periodic side.
static double draining_speed(const struct case_spec *spec, const struct survey *survey) {
    const struct case_phase *liquid = &spec->material.liquid;
    double pull[3] = {0}, width = 0;
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        if (spec->boundary[2 * (size_t)axis].type == BOUNDARY_PERIODIC)
            pull[axis] = spec->gravity_value.is_function ? survey->gravity : spec->gravity[axis];
        else
            width = fmax(width, spec->size[axis]);
    }
    const double braking_time = width * width * liquid->density / (4 * liquid->viscosity);
    const double time = fmin(spec->stop_time, width > 0 ? braking_time : INFINITY);
    return vector_length(pull) > 0 && isfinite(time) ? vector_length(pull) * time : 0;
}

// The speed that gravity and surface tension can give the liquid, and buoyancy or the outlets'
// pressure either phase. Gravity that varies may turn any length of the domain into a height.
static double forced_speed(const struct case_spec *spec, const struct survey *survey) {
    const double turning = spec->gravity_value.is_function ? vector_length(spec->size) : 0;
    const double height = fmax(interval_width(survey->material_level), turning);
    const double pressed = pressure_speed(spec, survey);
    double head = 0;
    if (!spec->numerics.quasi_static)
        head = fmax(buoyant_contrast(spec, survey), gas_contrast(spec, survey)) * height;
    if (!spec->has_gas)
        return fmax(fmax(sqrt(survey->gravity * head), draining_speed(spec, survey)), pressed);
    const double fall = survey->material_level.low - survey->floor_level;
    const double relief = interval_width(spec->numerics.quasi_static ? survey->material_level
                                                                     : survey->surface_level);
    const double capillary =
        spec->material.surface_tension / (spec->material.liquid.density * survey->radius);
    const double drop = fmax(head + 2 * fall + relief, turning);
    return fmax(sqrt(fmax(survey->gravity * drop, capillary)), pressed);
}

// How fast the liquid must make way for a front half a cell from the coldest or hottest wall.
static double expansion_speed(const struct case_spec *spec, const struct survey *survey) {
    const struct case_material *material = &spec->material;
    if (!material->freezes)
        return 0;
    const double freezing =
        material->solid.conductivity * (material->liquidus - survey->temperature.low);
    const double melting =
        material->liquid.conductivity * (survey->temperature.high - material->solidus);
    return fabs(1 / material->solid.density - 1 / material->liquid.density) *
           fmax(freezing, melting) / (material->latent_heat * spec->spacing / 2);
}

// A bubble stays well below the expected speed; a drop or a wave can throw jets of many times that.
static bool may_splash(const struct case_spec *spec, const struct survey *survey) {
    const bool submerged =
        survey->surface_level.high + 2 * spec->spacing < survey->material_level.high &&
        survey->material_level.low - 2 * spec->spacing < survey->floor_level;
    return spec->has_gas && (survey->initial_speed > 0 || !submerged);
}

static double mach_number(const struct case_spec *spec, const struct survey *survey) {
    if (spec->numerics.mach > 0)
        return spec->numerics.mach;
    return may_splash(spec, survey) ? SPLASHING_MACH : USUAL_MACH;
}

static void tighten(struct scales *scales, double time, const char *limit) {
    if (time < scales->time) {
        scales->time = time;
        scales_name_limit(scales, limit);
    }
}

// The longest step for a diffusivity of one cell squared per unit of time.
static double diffusion_step(const struct case_spec *spec) {
    int32_t axes = 0;
    for (size_t axis = 0; axis < (size_t)spec->dimensions; axis++)
        axes += spec->cells[axis] > 1 || spec->boundary[2 * axis].substrate.temperature.given ||
                spec->boundary[2 * axis + 1].substrate.temperature.given;
    return DECAY_LIMIT / (4 * fmax(axes, 1) * SURFACE_MARGIN);
}

// The fastest decay at a viscosity of 1; the cell on an axis adds its hoop stress.
static double viscous_rate(const struct case_spec *spec) {
    const double stencil = 4 * (spec->dimensions + 1) + (spec->axisymmetric ? 5 : 0);
    return stencil * (spec->has_gas ? SURFACE_MARGIN : 1);
}

// Viscosity shares RK3's limit with the damping of sound.
static double largest_viscosity(const struct case_spec *spec, double cs2, double step) {
    return (DECAY_LIMIT / step - 2 * cs2) / viscous_rate(spec);
}

// Units of time that would just suit each process, and the step in that unit.
struct limits {
    double step, viscosity;          // in lattice units
    double imposed, forced, tension; // the Mach number and capillary waves
    double expansion, viscous, gas_viscous, material_heat, gas_heat;
};

static struct limits find_limits(const struct case_spec *spec, const struct kernel_set *set,
                                 const struct survey *survey, struct scales *scales) {
    struct limits limits = {1,        0,        INFINITY, INFINITY, INFINITY,
                            INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
    const struct case_material *material = &spec->material;
    const double dx = spec->spacing;
    if (spec->has_flow) {
        const double cs2 = kernel_trait(set, "sound_speed_squared", NAN);
        limits.step = fmin(LONGEST_STEP, DECAY_LIMIT / (2 * spec->dimensions * cs2));
        if (spec->has_gas)
            limits.step = fmin(limits.step, diffusion_step(spec) / scales->mobility);
        const double mach = mach_number(spec, survey);
        const double imposed = imposed_speed(survey);
        const double forced = forced_speed(spec, survey);
        scales->speed = spec->numerics.quasi_static ? imposed : hypot(imposed, forced);
        scales->sound_speed = sqrt(cs2);
        limits.imposed = mach * sqrt(cs2) * dx / scales->speed;
        limits.forced = mach * sqrt(cs2) * dx / forced;
        limits.expansion = EXPANSION_SPEED * dx / expansion_speed(spec, survey);
        limits.viscosity = largest_viscosity(spec, cs2, limits.step);
        limits.viscous =
            limits.viscosity * dx * dx / (material->liquid.viscosity / material->liquid.density);
        if (spec->has_gas) {
            limits.gas_viscous =
                limits.viscosity * dx * dx / (spec->gas.viscosity / spec->gas.density);
            limits.tension =
                sqrt(kernel_trait(set, "largest_tension", INFINITY) * material->liquid.density *
                     dx * dx * dx / material->surface_tension);
        }
    }
    if (spec->has_heat) {
        const double reach = diffusion_step(spec) * dx * dx / limits.step;
        limits.material_heat =
            reach / fmax(diffusivity(&material->liquid), diffusivity(&material->solid));
        limits.gas_heat = spec->has_gas ? reach / diffusivity(&spec->gas) : INFINITY;
    }
    return limits;
}

// Around a drop on a fine grid, the air's viscosity would set the unit of time. A longer unit damps
// sound less, which leaves more of RK3's limit to viscosity, and so gives a longer step in seconds.
static void make_room_for_gas(const struct case_spec *spec, double cs2, struct limits *limits,
                              struct scales *scales) {
    const double excess = fmin(scales->time / limits->gas_viscous, MOST_VISCOUS_GAS);
    if (excess <= 1)
        return;
    scales->time = excess * limits->gas_viscous;
    scales_name_limit(scales, "viscosity");
    limits->step = DECAY_LIMIT / (2 * cs2 + viscous_rate(spec) * excess * limits->viscosity);
}

// A drop that is thrown hardly feels how compressible a light gas is.
static bool is_thrown_in_light_gas(const struct case_spec *spec, const struct survey *survey) {
    return spec->has_gas && survey->initial_speed > 0 && !spec->initial_velocity.is_function &&
           spec->gas.density < LIGHT_GAS * spec->material.liquid.density;
}

static void choose_dynamic(const struct case_spec *spec, const struct kernel_set *set,
                           const struct survey *survey, struct limits *limits,
                           struct scales *scales) {
    // Of other models, a stored state could not be brought into these units.
    const bool gas_yields =
        kernel_trait(set, "refinable", 0) > 0 && is_thrown_in_light_gas(spec, survey);
    tighten(scales, limits->expansion, "the change of volume");
    tighten(scales, fmin(limits->viscous, gas_yields ? INFINITY : limits->gas_viscous),
            "viscosity");
    if (!scales->clock.runs || !spec->has_flow) {
        tighten(scales, limits->material_heat, "conduction");
        tighten(scales, limits->gas_heat, "conduction in the gas");
    }
    tighten(scales, recalescence_step(spec, survey) / limits->step, "recalescence");
    const struct scales without_surface = *scales;
    tighten(scales, limits->imposed, "the Mach number");
    tighten(scales, limits->tension, "surface tension");
    if (spec->has_flow && kernel_trait(set, "real_flow", 0) == 0)
        pool_calm(spec, survey, limits->tension, &without_surface, scales);
    if (gas_yields)
        make_room_for_gas(spec, pow(scales->sound_speed, 2), limits, scales);
}

// Conduction sets the unit of time. Whatever is faster is slowed to fit, in ways that leave a shape
// at rest as it is.
static void choose_quasi_static(const struct case_spec *spec, const struct limits *limits,
                                struct scales *scales) {
    const double forces =
        (scales->clock.paces_flow ? DAMPED_FORCES : 1) * fmin(limits->forced, limits->tension);
    tighten(scales, limits->imposed, "the Mach number");
    tighten(scales, limits->expansion * spec->numerics.compression, "the change of volume");
    tighten(scales, limits->material_heat * spec->numerics.compression, "conduction");
    scales->force_factor = fmin(pow(forces / scales->time, 2), 1);
    const double viscosity = limits->viscosity * spec->spacing * spec->spacing / scales->time;
    scales->liquid_viscosity = viscosity * spec->material.liquid.density;
    scales->gas_viscosity = viscosity * spec->gas.density;
    scales->gas_capacity *= fmax(scales->time / limits->gas_heat, 1);
}

// A surface that is restored more slowly than the flow shears it frays into specks.
static void keep_up_with_flow(const struct case_spec *spec, const struct kernel_set *set,
                              const struct limits *limits, struct scales *scales) {
    const double speed = scales->speed * scales->time / spec->spacing;
    const double wanted = kernel_trait(set, "mobility_per_speed", 0) * speed *
                          spec->numerics.interface_width * spec->numerics.mobility;
    scales->mobility = fmax(scales->mobility, fmin(wanted, diffusion_step(spec) / limits->step));
}

static struct conduction_steps conduction_steps(const struct case_spec *spec,
                                                const struct limits *limits,
                                                const struct scales *scales) {
    const double material = limits->material_heat * limits->step;
    if (!spec->has_gas)
        return (struct conduction_steps){material, material * SURFACE_MARGIN * 2 / DECAY_LIMIT};
    const double gas =
        limits->gas_heat * limits->step * scales->gas_capacity / phase_capacity(&spec->gas);
    return (struct conduction_steps){material, fmin(material, gas) * 2 / DECAY_LIMIT};
}

enum status scales_choose(const struct case_spec *spec, const struct kernel_set *set,
                          const struct survey *survey, struct scales *scales, struct error *error) {
    if (spec->numerics.compression > 1)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: numerics.compression must be at most 1, where conduction limits the step",
                    spec->path);
    const double middle = (survey->temperature.low + survey->temperature.high) / 2;
    *scales = (struct scales){
        .time = INFINITY,
        .zero_temperature = spec->material.freezes ? spec->material.melting_temperature : middle,
        .temperatures = expected_temperatures(spec, survey),
        .mobility = kernel_trait(set, "mobility", 0) * spec->numerics.mobility,
        .clock = {.runs = kernel_trait(set, "heat_clock", 0) > 0},
        .force_factor = 1,
        .liquid_viscosity = spec->material.liquid.viscosity,
        .gas_viscosity = spec->gas.viscosity,
        .gas_capacity = phase_capacity(&spec->gas)};
    struct limits limits = find_limits(spec, set, survey, scales);
    const bool is_driven =
        scales->speed > 0 || pressure_speed(spec, survey) > 0 || spec->gravity_value.is_function;
    scales->clock.paces_flow = scales->clock.runs && spec->has_flow &&
                               spec->numerics.quasi_static && !is_driven &&
                               kernel_trait(set, "own_state", 0) == 0;
    const struct limits full = limits;
    if (spec->numerics.quasi_static)
        choose_quasi_static(spec, &limits, scales);
    else
        choose_dynamic(spec, set, survey, &limits, scales);
    if (may_splash(spec, survey))
        keep_up_with_flow(spec, set, &limits, scales);
    if (scales->clock.paces_flow || scales->is_calm_pool)
        scales->rising_speed = EXPANSION_SPEED;
    const double share = spec->numerics.safety * kernel_trait(set, "step_share", 1);
    scales->step = share * limits.step * scales->time;
    if (scales->clock.runs)
        clock_choose(spec, survey, conduction_steps(spec, &full, scales), share, scales);
    scales->sound_speed *= spec->spacing / scales->time;
    if (!isnormal(scales->step))
        return fail(error, STATUS_BAD_INPUT,
                    "%s: the properties and the grid give no usable step (%g s); check that "
                    "domain, material and gas are in SI units",
                    spec->path, scales->step);
    return STATUS_OK;
}
