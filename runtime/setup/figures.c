#include "runtime/setup/figures.h"

#include "runtime/bodies/cut.h"
#include "runtime/setup/crystals.h"
#include "runtime/setup/outlets.h"
#include "runtime/setup/pool.h"

#include <math.h>
#include <string.h>

static const double NEVER = 1e6;     // an undercooling
static const double ENDLESS = 1e100; // infinity would make NaN of a product with 0

struct figure {
    const char *name;
    double values[3];
};

static bool take(const struct figure *figures, size_t count, const char *name,
                 struct source *source) {
    for (const struct figure *figure = figures; figure < figures + count; figure++)
        if (strcmp(figure->name, name) == 0) {
            source->value = (struct case_value){.given = true, .is_vector = true};
            memcpy(source->value.constant, figure->values, sizeof figure->values);
            return true;
        }
    return false;
}

// Gravity round a periodic side, and the widest way between the other sides.
static void find_channel(const struct setup *setup, double *gravity, double *width) {
    const struct case_spec *spec = setup->spec;
    double pull[3] = {0};
    *width = 0;
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        if (spec->boundary[2 * (size_t)axis].type == BOUNDARY_PERIODIC)
            pull[axis] =
                spec->gravity_value.is_function ? setup->survey.gravity : spec->gravity[axis];
        else
            *width = fmax(*width, spec->size[axis]);
    }
    *gravity = vector_length(pull);
}

// Along an axis of one cell, only a side's temperature makes anything diffuse.
static double diffusing_axes(const struct case_spec *spec) {
    int32_t axes = 0;
    for (size_t axis = 0; axis < (size_t)spec->dimensions; axis++)
        axes += spec->cells[axis] > 1 || spec->has_bodies ||
                spec->boundary[2 * axis].is_real_plate ||
                spec->boundary[2 * axis + 1].is_real_plate ||
                spec->boundary[2 * axis].substrate.temperature.given ||
                spec->boundary[2 * axis + 1].substrate.temperature.given;
    return fmax(axes, 1);
}

static double body_diffusivity(const struct case_spec *spec) {
    double most = 0;
    for (const struct case_body *body = spec->bodies; body < spec->bodies + spec->body_count;
         body++)
        if (body->conducts)
            most = fmax(most, body->material.conductivity / phase_capacity(&body->material));
    return most;
}

// Those from which scales and limits follow.
static bool find_surveyed(const struct setup *setup, const char *name, struct source *source) {
    const struct case_spec *spec = setup->spec;
    const struct survey *survey = &setup->survey;
    const bool is_quasi_static = spec->numerics.quasi_static;
    double periodic_gravity, channel_width;
    find_channel(setup, &periodic_gravity, &channel_width);
    const struct figure figures[] = {
        {"geometry", {spec->dimensions, spec->axisymmetric, diffusing_axes(spec)}},
        {"lattice",
         {kernel_trait(setup->set, "sound_speed_squared", 0),
          kernel_trait(setup->set, "largest_tension", ENDLESS)}},
        {"given_temperatures", {survey->temperature.low, survey->temperature.high}},
        {"most_gravity", {survey->gravity}},
        {"periodic_gravity", {periodic_gravity}},
        {"channel_width", {channel_width}},
        {"stop_time", {fmin(spec->stop_time, ENDLESS)}},
        {"heights",
         {interval_width(survey->material_level),
          spec->has_gas ? survey->material_level.low - survey->floor_level : 0,
          interval_width(is_quasi_static ? survey->material_level : survey->surface_level)}},
        {"turning_height", {spec->gravity_value.is_function ? vector_length(spec->size) : 0}},
        {"contrast",
         {is_quasi_static ? 0 : fmax(buoyant_contrast(spec, survey), gas_contrast(spec, survey))}},
        {"radius", {fmin(survey->radius, ENDLESS)}},
        {"recalescence", {recalescence_undercooling(spec, survey)}},
        {"most_cells", {fmax(fmax(spec->cells[0], spec->cells[1]), spec->cells[2])}},
        {"pressed_speed", {pressure_speed(spec, survey)}},
        {"surface_radiance", {spec->surface.emissivity * STEFAN_BOLTZMANN}},
        {"body_diffusivity", {body_diffusivity(spec)}},
        {"cut_stiffness", {spec->has_bodies ? CUT_STIFFNESS : 1}},
        {"bubbles_rise", {setup->bubbles.rise}},
        {"bubbles_radius", {setup->bubbles.radius}},
        {"bubbles_curvature", {setup->bubbles.curvature}},
        {"bubbles_share", {setup->bubbles.share}}};
    return take(figures, sizeof figures / sizeof *figures, name, source);
}

// A surface that is restored more slowly than the flow shears it frays into specks.
double figures_keeping_mobility(const struct setup *setup, double speed) {
    const struct case_spec *spec = setup->spec;
    return kernel_trait(setup->set, "mobility_per_speed", 0) *
           (speed * setup->scales.time / spec->spacing) * spec->numerics.interface_width *
           spec->numerics.mobility;
}

// The split step's surface keeps up with the flow that it meets, as well as with the expected one.
// In a splash it must sharpen as fast as the gas that the rim drives ahead of it.
static double paced_mobility(const struct setup *setup, struct setup_pace pace) {
    const struct scales *scales = &setup->scales;
    const double expected = fmax(scales->speed, scales->lasting_speed);
    if (scales->sub_steps == 0 || expected == 0)
        return scales->mobility;
    return fmax(scales->mobility * fmax(pace.speed / expected, 1),
                figures_keeping_mobility(setup, fmax(pace.material, pace.fastest / 2)));
}

bool figures_find(const struct setup *setup, const struct setup_moment *moment, const char *name,
                  struct source *source) {
    const struct case_spec *spec = setup->spec;
    const struct scales *scales = &setup->scales;
    const double *gravity = moment->gravity;
    const bool moves = moment->phase == SETUP_RUNNING || moment->phase == SETUP_SETTLING;
    const double rising = scales->rising_speed * spec->spacing / scales->time;
    const struct setup_pace pace = moment->pace;
    const double finest = ldexp(spec->spacing, -setup->level);
    const struct figure figures[] = {
        {"step", {moment->step}},
        {"elapsed", {moment->elapsed}},
        {"whole_step", {fmax(moment->whole_step, moment->elapsed)}},
        {"age", {moment->age}},
        {"running", {moment->phase == SETUP_RUNNING}},
        {"gravity", {gravity[0], gravity[1], gravity[2]}},
        {"ambient_density",
         {ambient_density(spec, 0), ambient_density(spec, 1), ambient_density(spec, 2)}},
        {"force_factor", {scales->force_factor}},
        {"viscosity", {scales->liquid_viscosity, scales->gas_viscosity}},
        {"gas_capacity", {scales->gas_capacity}},
        {"mobility", {moves * paced_mobility(setup, pace)}},
        {"sub_steps", {scales->sub_steps}},
        {"mach", {scales->mach}},
        {"material_speed", {pace.material}},
        {"has_sound", {!moment->lacks_sound}},
        {"pace", {pace.speed, pace.fastest, pace.step > 0 ? finest / pace.step : 0}},
        {"speed", {moves * scales->speed, moves * fmax(scales->speed, rising)}},
        {"zero_temperature", {scales->zero_temperature}},
        {"temperatures", {scales->temperatures.low, scales->temperatures.high}},
        {"undercooling", {spec->material.nucleation_undercooling}},
        {"starts_supercooled", {starts_supercooled(spec)}},
        {"slush", {slush_share(spec, &setup->survey)}},
        // The kernels that conduct the heat of a flow also serve a case that has none.
        {"makes_room", {spec->has_flow || !scales->clock.runs}},
        {"stirred_pool", {pool_is_stirred(spec, &setup->survey)}},
        {"resting_pool", {pool_rests(spec, &setup->survey)}},
        {"calm_pool", {scales->is_calm_pool}},
        {"pool_level",
         {scales->is_calm_pool || pool_convects(spec, &setup->survey) ? setup->survey.pool_level.low
                                                                      : 0}}};
    return take(figures, sizeof figures / sizeof *figures, name, source) ||
           find_surveyed(setup, name, source);
}

// The Cox-Voinov law's 9 ln(cell / slip length) times viscosity over surface tension. A
// quasi-static run has neither of them real.
static double line_friction(const struct case_spec *spec, const struct case_wetting *wetting) {
    const struct case_material *material = &spec->usual;
    if (wetting->slip_length == 0 || spec->numerics.quasi_static || material->surface_tension == 0)
        return 0;
    return 9 * fmax(log(spec->spacing / wetting->slip_length), 0) * material->liquid.viscosity /
           material->surface_tension;
}

static double crystal_speed_at(const struct setup *setup, const struct case_boundary *wall,
                               double temperature) {
    return crystal_speed_on_wall(setup->spec, &setup->survey, wall, temperature);
}

static double delay_at(const struct setup *setup, const struct case_boundary *wall,
                       double temperature) {
    return nucleation_delay(setup->spec, wall, temperature);
}

// The quasi-static mode weakens the forces; the pressure that balances them is scaled back.
struct setup_unit figures_pressure_unit(const struct setup *setup) {
    const double speed = setup->spec->spacing / setup->scales.time;
    const double weakening = setup->scales.is_calm_pool ? 1 : setup->scales.force_factor;
    return (struct setup_unit){setup->spec->material.liquid.density * speed * speed / weakening,
                               setup->survey.base_pressure};
}

bool figures_find_on_side(const struct setup *setup, enum setup_phase phase, const char *name,
                          struct source *source) {
    const struct case_spec *spec = setup->spec;
    const struct case_boundary *side = source->side;
    const bool is_wall = side->type == BOUNDARY_WALL;
    if (strcmp(name, "crystal_speed") == 0) {
        source->value = side->substrate.temperature;
        source->value.given &= is_wall;
        source->convert = crystal_speed_at;
        source->varies = source->value.is_function;
        return true;
    }
    if (strcmp(name, "nucleation_delay") == 0) {
        source->value = side->nucleation_delay;
        if (source->value.is_function) {
            source->value = side->substrate.temperature;
            source->convert = delay_at;
            source->varies = source->value.is_function;
        }
        source->value.given &= !side->is_real_plate; // which knows its surface's temperature
        return true;
    }
    if (strcmp(name, "outlet_pressure") == 0) {
        source->is_pressure = source->value.given =
            side->type == BOUNDARY_OUTLET &&
            (outlets_have_pressure(spec) || surroundings_are_buoyant(spec));
        source->unit = figures_pressure_unit(setup);
        source->varies = side->pressure.is_function || spec->gravity_value.is_function ||
                         (side->temperature.is_function && surroundings_are_buoyant(spec));
        return true;
    }
    const enum outlet_phase first =
        is_wall ? OUTLET_IN_BOTH : setup->outlet_phases[side - spec->boundary];
    // Where pressures drive a flow they hold as given. Elsewhere, what enters pays for its speed.
    const struct figure figures[] = {
        {"entry_loss", {!side->pressure.given || pressure_speed(spec, &setup->survey) == 0}},
        {"first_phase", {first != OUTLET_IN_BOTH, first == OUTLET_IN_LIQUID}},
        {"has_temperature",
         {phase == SETUP_RUNNING && (side->substrate.temperature.given || side->is_real_plate)}},
        {"radiance", {side->emissivity * STEFAN_BOLTZMANN}},
        {"nucleation_temperature",
         {spec->material.liquidus - (is_wall ? side->nucleation_undercooling : NEVER)}},
        {"line_friction", {line_friction(spec, &side->wetting)}}};
    return take(figures, sizeof figures / sizeof *figures, name, source);
}
