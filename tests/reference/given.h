// The values that pass between the runtime and the kernels, all in lattice units. What a variant
// does not have is 0.
#ifndef EULBFS_REFERENCE_GIVEN_H
#define EULBFS_REFERENCE_GIVEN_H

#include "runtime/kernels/kernel_set.h"

enum option {
    HEAT = 1,
    GAS = 2,
    FLOW = 4,
    AXISYMMETRIC = 8,
    ALLEN_CAHN = 16,
    PRINTED = 32, // the model `paper`
    SPLIT = 64,   // the split step, which needs FLOW and excludes PRINTED
    OPTION_END = 128
};

struct given {
    int32_t options;
    double step, crystal_step, whole_step, running;
    double sub_steps, sound_speed, grid_speed, material_speed, quasi_static;
    double liquid_viscosity, gas_viscosity, gas_density;
    double liquid_conductivity, solid_conductivity, gas_conductivity;
    double liquid_capacity, solid_capacity, gas_capacity, latent_heat;
    double solidus, liquidus, density_ratio, slush;
    double nucleation_temperature, crystal_speed[3], dendrite_speed[3], solid_cosine, solid_start,
        flow_speed, surface_speed;
    double supercooled, gas_starts_moving;
    double surface_tension, interface_width, mobility;
    double expansion[3], gas_expansion[3];
    double gravity[2], ambient[2];
    double pool_weight, pool_level, pool_gain, unmoved;
    double bump_area; // of mixing.c, which is too slow to sum at every face
};

struct state {
    double energy, mass, pressure, momentum[2], seeded, wait, skin, heating, packed, wetted;
};

struct initial {
    double distance, material_temperature, gas_temperature, solid, velocity[2];
    double temperature; // of material and gas alike
};

struct wall {
    double isothermal, temperature, heat_flux, velocity[2];
    double advancing_cosine, equilibrium_cosine, receding_cosine, line_friction;
    double nucleation_temperature, crystal_speed, resistance;
    double distance, material, pressure, entry_loss; // of inlets and outlets
    double lets_through, first_material;
};

struct memory {
    double cosine, depth, lead, shut, slope, started;
    double curvature, jump, speed; // of outlets
};

struct observed {
    double density, energy, mass, material, pressure, solid, temperature, velocity[2];
};

static inline bool has(const struct given *given, int32_t options) {
    return (given->options & options) == options;
}

// The runtime sees each of the structs above as a list of named doubles.
enum list { PARAMETERS, STATE, INITIAL, WALL, MEMORY, OBSERVED, LIST_COUNT };
enum { MOST_NAMES = 64 };

struct kernel_names ref_names(enum list list, int32_t options, const char *names[MOST_NAMES]);
void ref_state_limits(int32_t options, double limits[MOST_NAMES]);

// Between a struct and values that lie `stride` apart.
void ref_unpack(enum list list, int32_t options, const double *values, ptrdiff_t stride, void *to);
void ref_pack(enum list list, int32_t options, const void *from, double *values, ptrdiff_t stride);

// Sets one of a wall's memories, if the variant has it; the others may belong to another pass.
void ref_remember(int32_t options, const char *name, double value, double *values,
                  ptrdiff_t stride);

struct given ref_given(int32_t options, const double *parameters);

#endif
