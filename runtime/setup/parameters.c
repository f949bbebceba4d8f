// The model's parameters in lattice units; model/given.lua lists them.
#include "runtime/setup/setup.h"

#include "runtime/setup/crystals.h"

#include <math.h>
#include <string.h>

// Round a periodic side no pressure can carry the surroundings' weight.
static double ambient_density(const struct case_spec *spec, size_t axis) {
    if (spec->boundary[2 * axis].type == BOUNDARY_PERIODIC)
        return 0;
    return spec->has_gas ? spec->gas.density / spec->material.liquid.density : 1;
}

enum status setup_parameters(const struct setup *setup, enum setup_phase phase, double step,
                             double *values, struct error *error) {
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
    const struct {
        const char *name;
        double value;
    } known[] = {
        {"step", step / time},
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
        {"density_ratio", material->solid.density / density},
        {"slush", slush_share(spec, &setup->survey)},
        {"supercooled", spec->supercooled},
        {"gas_starts_moving", spec->initial_velocity.is_function},
        {"surface_tension", material->surface_tension * per_gravity / (density * dx * dx)},
        {"interface_width", spec->numerics.interface_width},
        {"mobility", phase == SETUP_BALANCING ? 0 : scales->mobility},
        {"flow_speed", phase == SETUP_BALANCING ? 0 : scales->speed * time / dx},
        {"expansion_0", scales->expansion[0]},
        {"expansion_1", scales->expansion[1]},
        {"expansion_2", scales->expansion[2]},
        {"gas_expansion", scales->gas_expansion},
        {"gravity_x", spec->gravity[0] * per_gravity},
        {"gravity_y", spec->gravity[1] * per_gravity},
        {"gravity_z", spec->gravity[2] * per_gravity},
        {"ambient_x", spec->gravity[0] * per_gravity * ambient_density(spec, 0)},
        {"ambient_y", spec->gravity[1] * per_gravity * ambient_density(spec, 1)},
        {"ambient_z", spec->gravity[2] * per_gravity * ambient_density(spec, 2)}};
    const size_t known_count = sizeof known / sizeof *known;

    for (int32_t wanted = 0; wanted < setup->set->parameters.count; wanted++) {
        const char *name = setup->set->parameters.names[wanted];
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
