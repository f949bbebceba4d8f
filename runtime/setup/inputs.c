// Initial and wall values in lattice units.
#include "runtime/setup/setup.h"

#include "runtime/setup/crystals.h"
#include "runtime/setup/inside.h"
#include "runtime/setup/outlets.h"

#include <math.h>
#include <string.h>

static const double NEVER = 1e6; // an undercooling

typedef double (*converter)(const struct setup *setup, const struct case_boundary *wall,
                            double value);

// Where an input comes from: one component of a value of the case, or a constant.
struct source {
    const struct case_value *value;
    size_t component, components;
    struct setup_unit unit;
    const struct case_boundary *wall; // for `convert`, or for an outlet's pressure
    bool is_pressure;
    bool of_material;  // so that it is read inside the surface
    converter convert; // before the unit; may be NULL
};

static struct source constant(double value) {
    return (struct source){.unit = {1, -value}};
}

static struct source scalar(const struct case_value *value, struct setup_unit unit) {
    return value->given ? (struct source){.value = value, .components = 1, .unit = unit}
                        : constant(0);
}

static bool find_velocity(const struct setup *setup, const struct case_value *value,
                          const char *name, struct source *source) {
    static const char *const names[] = {"velocity_x", "velocity_y", "velocity_z"};
    for (size_t axis = 0; axis < 3; axis++) {
        if (strcmp(name, names[axis]) == 0) {
            *source = (struct source){.value = value->given ? value : NULL,
                                      .component = axis,
                                      .components = 3,
                                      .unit = setup_unit(setup, name)};
            return true;
        }
    }
    return false;
}

static double share_of_cell(const struct setup *setup, const struct case_boundary *wall,
                            double depth) {
    (void)wall;
    return fmin(fmax(0.5 + depth / setup->spec->spacing, 0), 1);
}

static bool find_initial(const struct setup *setup, const char *name, struct source *source) {
    const struct case_spec *spec = setup->spec;
    const struct setup_unit kelvins = setup_unit(setup, "temperature");
    const struct case_value *gas = &spec->initial_gas_temperature;
    if (strcmp(name, "distance") == 0) {
        *source = scalar(&spec->initial_liquid, (struct setup_unit){spec->spacing, 0});
    } else if (strcmp(name, "temperature") == 0 || strcmp(name, "material_temperature") == 0) {
        *source = scalar(&spec->initial_temperature, kelvins);
        source->of_material = strcmp(name, "temperature") != 0;
    } else if (strcmp(name, "gas_temperature") == 0) {
        *source = scalar(gas->given ? gas : &spec->initial_temperature, kelvins);
    } else if (strcmp(name, "solid") == 0) {
        *source = scalar(&spec->initial_solid, (struct setup_unit){1, 0});
        source->of_material = true;
        source->convert = spec->initial_solid.given ? share_of_cell : NULL;
    } else {
        return find_velocity(setup, &spec->initial_velocity, name, source);
    }
    return true;
}

// The Cox-Voinov law's 9 ln(cell / slip length) times viscosity over surface tension. A
// quasi-static run has neither of them real.
static double line_friction(const struct setup *setup, const struct case_wetting *wetting) {
    const struct case_spec *spec = setup->spec;
    const struct case_material *material = &spec->material;
    if (wetting->slip_length == 0 || spec->numerics.quasi_static || material->surface_tension == 0)
        return 0;
    return 9 * fmax(log(spec->spacing / wetting->slip_length), 0) * material->liquid.viscosity /
           material->surface_tension * setup_unit(setup, "velocity_x").scale;
}

static double cosine(double degrees) {
    return sin((90 - degrees) * M_PI / 180);
}

static double crystal_speed_on(const struct setup *setup, const struct case_boundary *wall,
                               double temperature) {
    return crystal_speed_on_wall(setup->spec, &setup->survey, wall, temperature);
}

// The share of material in a profile at rest, at this depth.
static double profile_at(const struct setup *setup, const struct case_boundary *wall,
                         double depth) {
    (void)wall;
    return (1 + tanh(2 * depth / (setup->spec->spacing * setup->spec->numerics.interface_width))) /
           2;
}

static struct source converted(const struct case_boundary *wall, const struct case_value *value,
                               struct setup_unit unit, converter convert) {
    struct source source = scalar(value, unit);
    source.wall = wall;
    source.convert = value->given ? convert : NULL;
    return source;
}

// plates.c sets the temperature and the resistance of a real plate, in each step.
static bool find_thermal(const struct setup *setup, const struct case_boundary *wall, bool running,
                         const char *name, struct source *source) {
    static const struct case_value off = {.given = false};
    const struct case_value *start = &wall->substrate.temperature;
    const bool is_wall = wall->type == BOUNDARY_WALL;
    if (strcmp(name, "isothermal") == 0)
        *source = constant(running && start->given);
    else if (strcmp(name, "temperature") == 0)
        *source = scalar(wall->is_real_plate ? &off : start, setup_unit(setup, name));
    else if (strcmp(name, "resistance") == 0)
        *source = constant(0);
    else if (strcmp(name, "heat_flux") == 0)
        *source = scalar(running && !wall->is_real_plate ? &wall->heat_flux : &off,
                         setup_unit(setup, "energy_flux"));
    else if (strcmp(name, "nucleation_temperature") == 0)
        *source = constant(setup->spec->material.liquidus - setup->scales.zero_temperature -
                           (is_wall ? wall->nucleation_undercooling : NEVER));
    else if (strcmp(name, "crystal_speed") == 0)
        *source = converted(wall, running && is_wall ? start : &off,
                            setup_unit(setup, "velocity_x"), crystal_speed_on);
    else
        return false;
    return true;
}

// Where pressures drive a flow they hold as given. Elsewhere, what enters pays for its speed.
static bool find_opening(const struct setup *setup, const struct case_boundary *side,
                         const char *name, struct source *source) {
    const struct case_spec *spec = setup->spec;
    if (strcmp(name, "distance") == 0)
        *source = scalar(&side->liquid, (struct setup_unit){spec->spacing, 0});
    else if (strcmp(name, "material") == 0)
        *source = converted(side, &side->liquid, (struct setup_unit){1, 0}, profile_at);
    else if (strcmp(name, "entry_loss") == 0)
        *source = constant(!side->pressure.given || pressure_speed(spec, &setup->survey) == 0);
    else if (strcmp(name, "pressure") != 0)
        return false;
    else if (side->type == BOUNDARY_OUTLET && outlets_have_pressure(spec))
        *source = (struct source){.value = &side->pressure,
                                  .components = 1,
                                  .unit = setup_unit(setup, name),
                                  .wall = side,
                                  .is_pressure = true};
    else
        *source = constant(0);
    return true;
}

static bool find_wall(const struct setup *setup, enum setup_phase phase, enum side side,
                      const char *name, struct source *source) {
    static const struct case_value off = {.given = false};
    const struct case_boundary *wall = &setup->spec->boundary[side];
    const bool running = phase == SETUP_RUNNING;
    const bool moves = running || (phase == SETUP_OPENING && wall->type == BOUNDARY_INLET);
    if (strcmp(name, "advancing_cosine") == 0)
        *source = constant(cosine(wall->wetting.advancing));
    else if (strcmp(name, "receding_cosine") == 0)
        *source = constant(cosine(wall->wetting.receding));
    else if (strcmp(name, "equilibrium_cosine") == 0)
        *source = constant(cosine(wall->wetting.equilibrium));
    else if (strcmp(name, "line_friction") == 0)
        *source = constant(line_friction(setup, &wall->wetting));
    else
        return find_thermal(setup, wall, running, name, source) ||
               find_opening(setup, wall, name, source) ||
               find_velocity(setup, moves ? &wall->velocity : &off, name, source);
    return true;
}

enum { BATCH = 256 };

static enum status evaluate(const struct setup *setup, const struct source *source, double time,
                            size_t count, const double (*points)[3], double *results,
                            struct error *error) {
    if (source->is_pressure)
        return outlet_pressure(setup->spec, (int32_t)(source->wall - setup->spec->boundary), time,
                               count, points, results, error);
    if (!source->of_material || !source->value->is_function)
        return case_evaluate(setup->spec, source->value, time, count, points, results, error);
    double inside[BATCH][3];
    memcpy(inside, points, count * sizeof *points);
    for (size_t i = 0; i < count; i++)
        TRY(move_inside(setup->spec, inside[i], error));
    return case_evaluate(setup->spec, source->value, time, count, (const double(*)[3])inside,
                         results, error);
}

static enum status fill(const struct setup *setup, const struct source *source, double time,
                        size_t count, const double (*points)[3], double *values,
                        struct error *error) {
    double batch[3 * BATCH] = {0};
    double given = NAN, result = NAN; // neighbours are mostly equal, and converting may be slow
    for (size_t first = 0; first < count; first += BATCH) {
        const size_t size = count - first < BATCH ? count - first : BATCH;
        if (source->value)
            TRY(evaluate(setup, source, time, size, points + first, batch, error));
        for (size_t i = 0; i < size; i++) {
            const double value = batch[i * source->components + source->component];
            if (value != given)
                result = source->convert ? source->convert(setup, source->wall, value) : value;
            given = value;
            values[first + i] = (result - source->unit.offset) / source->unit.scale;
        }
    }
    return STATUS_OK;
}

static enum status unknown(const struct setup *setup, const char *kind, const char *name,
                           struct error *error) {
    return fail(error, STATUS_BAD_INPUT,
                "%s: model: %s asks for the %s input '%s'; a case gives only those that "
                "docs/models.md lists",
                setup->spec->path, setup->spec->model, kind, name);
}

enum status setup_initial_input(const struct setup *setup, const char *name, size_t count,
                                const double (*points)[3], double *values, struct error *error) {
    struct source source;
    if (!find_initial(setup, name, &source))
        return unknown(setup, "initial", name, error);
    return fill(setup, &source, 0, count, points, values, error);
}

enum status setup_wall_input(const struct setup *setup, enum setup_phase phase, enum side side,
                             const char *name, double time, size_t count, const double (*points)[3],
                             double *values, struct error *error) {
    struct source source;
    if (!find_wall(setup, phase, side, name, &source))
        return unknown(setup, "wall", name, error);
    return fill(setup, &source, time, count, points, values, error);
}

bool setup_wall_input_varies(const struct setup *setup, enum side side, const char *name) {
    struct source source;
    if (!find_wall(setup, SETUP_RUNNING, side, name, &source) || !source.value)
        return false;
    const bool is_shape = source.value == &setup->spec->boundary[side].liquid;
    return (source.value->is_function && !is_shape) ||
           (source.is_pressure && setup->spec->gravity_value.is_function);
}

enum status setup_wall_change(const struct setup *setup, enum side side, double time, double step,
                              size_t count, const double (*points)[3], double *change,
                              struct error *error) {
    const struct case_boundary *wall = &setup->spec->boundary[side];
    const struct case_value *value = wall->heat_flux.given ? &wall->heat_flux : &wall->temperature;
    const struct interval fluxes = setup->survey.wall_heat_flux[side];
    double range = wall->heat_flux.given ? fmax(fabs(fluxes.low), fabs(fluxes.high))
                                         : interval_width(setup->survey.temperature);
    double largest = 0;
    for (size_t first = 0; value->is_function && first < count; first += BATCH) {
        const size_t size = count - first < BATCH ? count - first : BATCH;
        double values[3][BATCH];
        for (int32_t n = 0; n < 3; n++)
            TRY(case_evaluate(setup->spec, value, time + n * step / 2, size, points + first,
                              values[n], error));
        for (size_t i = 0; i < size; i++)
            largest = fmax(largest,
                           fabs(values[1][i] - values[0][i]) + fabs(values[2][i] - values[1][i]));
    }
    // Without a stop time, the survey has seen the start alone.
    range = range > 0 ? range : 1;
    *change = largest / range;
    return STATUS_OK;
}
