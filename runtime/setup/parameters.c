// The model's parameters in lattice units; model/given.lua lists them.
#include "runtime/setup/setup.h"

#include "runtime/setup/crystals.h"
#include "runtime/setup/outlets.h"

#include <math.h>
#include <string.h>

enum status setup_parameters(const struct setup *setup, const struct kernel_names *names,
                             const struct setup_moment *moment, double *values,
                             struct error *error) {
    const enum setup_phase phase = moment->phase;
    const double *gravity = moment->gravity;
    const struct case_spec *spec = setup->spec;
    const struct case_material *material = &spec->material;
    const struct scales *scales = &setup->scales;
    const double dx = spec->spacing, time = scales->time, density = material->liquid.density;
    const double capacity = phase_capacity(&material->liquid);
    const double per_viscosity = time / (density * dx * dx);
    const double per_conductivity = phase == SETUP_RUNNING ? time / (capacity * dx * dx) : 0;
    const double per_gravity = scales->force_factor * time * time / dx;
    const double freezes = material->freezes;
    const double liquidus = freezes * (material->liquidus - scales->zero_temperature);
    const double undercooling = material->nucleation_undercooling;
    const double per_speed = phase == SETUP_RUNNING ? time / dx : 0;
    const bool moves = phase == SETUP_RUNNING || phase == SETUP_SETTLING;
    // The kernels that conduct the heat of a flow also serve a case that has none.
    const bool makes_room = spec->has_flow || !scales->clock.runs;
    const double pool_density = scales->is_calm_pool ? 1 - spec->gas.density / density : 0;
    const struct {
        const char *name;
        double value;
    } known[] = {
        {"step", moment->step / time},
        {"crystal_step", moment->crystal_step / time},
        {"liquid_viscosity", scales->liquid_viscosity * per_viscosity},
        {"gas_viscosity", scales->gas_viscosity * per_viscosity},
        {"gas_density", spec->gas.density / density},
        {"liquid_conductivity", material->liquid.conductivity * per_conductivity},
        {"solid_conductivity", material->solid.conductivity * per_conductivity},
        {"gas_conductivity", spec->gas.conductivity * per_conductivity},
        {"solid_capacity", phase_capacity(&material->solid) / capacity},
        {"gas_capacity", scales->gas_capacity / capacity},
        {"latent_heat", freezes * material->solid.density * material->latent_heat / capacity},
        {"solidus", freezes * (material->solidus - scales->zero_temperature)},
        {"liquidus", liquidus},
        {"nucleation_temperature", liquidus - freezes * !spec->supercooled * undercooling},
        {"solid_start", liquidus - (starts_supercooled(spec) ? undercooling : 0)},
        {"crystal_speed_0", material->crystal_speed[0] * per_speed},
        {"crystal_speed_1", material->crystal_speed[1] * per_speed},
        {"crystal_speed_2", material->crystal_speed[2] * per_speed},
        {"density_ratio", makes_room ? material->solid.density / density : 1},
        {"slush", makes_room ? slush_share(spec, &setup->survey) : 0},
        {"supercooled", spec->supercooled},
        {"gas_starts_moving", spec->initial_velocity.is_function},
        {"surface_tension", material->surface_tension * per_gravity / (density * dx * dx)},
        {"interface_width", spec->numerics.interface_width},
        {"mobility", moves ? scales->mobility : 0},
        {"flow_speed", moves ? scales->speed * time / dx : 0},
        {"surface_speed", moves ? fmax(scales->speed * time / dx, scales->rising_speed) : 0},
        {"pool_weight", -gravity[1] * per_gravity * pool_density},
        {"pool_level", scales->is_calm_pool ? setup->survey.pool_level.low / dx : 0},
        {"pool_gain", scales->is_calm_pool ? 1 / scales->force_factor : 1},
        {"expansion_0", scales->expansion[0]},
        {"expansion_1", scales->expansion[1]},
        {"expansion_2", scales->expansion[2]},
        {"gas_expansion", scales->gas_expansion},
        {"gravity_x", gravity[0] * per_gravity},
        {"gravity_y", gravity[1] * per_gravity},
        {"gravity_z", gravity[2] * per_gravity},
        {"ambient_x", gravity[0] * per_gravity * (ambient_density(spec, 0) / density)},
        {"ambient_y", gravity[1] * per_gravity * (ambient_density(spec, 1) / density)},
        {"ambient_z", gravity[2] * per_gravity * (ambient_density(spec, 2) / density)}};
    const size_t known_count = sizeof known / sizeof *known;

    for (int32_t wanted = 0; wanted < names->count; wanted++) {
        const char *name = names->names[wanted];
        size_t index = 0;
        while (index < known_count && strcmp(known[index].name, name) != 0)
            index++;
        if (index == known_count)
            return fail(error, STATUS_BAD_INPUT,
                        "%s: model: %s asks for the parameter '%s'; a case gives only those that "
                        "docs/models.md lists",
                        spec->path, spec->model, name);
        values[wanted] = known[index].value;
    }
    return STATUS_OK;
}
