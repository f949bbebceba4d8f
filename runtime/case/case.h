// A case as the user wrote it: checked, completed with defaults, in SI units and degrees Celsius.
// Vectors have three components; those beyond the case's dimensions are 0.
#ifndef EULBFS_CASE_CASE_H
#define EULBFS_CASE_CASE_H

#include "runtime/base/error.h"
#include "runtime/kernels/digest.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Side 2a is the low end of axis a, and side 2a + 1 its high end.
enum side { SIDE_LEFT, SIDE_RIGHT, SIDE_BOTTOM, SIDE_TOP, SIDE_BACK, SIDE_FRONT, SIDE_COUNT };

extern const char *const side_names[SIDE_COUNT];

enum boundary_type {
    BOUNDARY_WALL,
    BOUNDARY_SYMMETRY,
    BOUNDARY_PERIODIC,
    BOUNDARY_OUTLET,
    BOUNDARY_AXIS,
    BOUNDARY_INLET
};

static const double STEFAN_BOLTZMANN = 5.670374419e-8, KELVINS_AT_ZERO = 273.15;

// A number or vector that the case gives as a constant or as a Lua function.
struct case_value {
    bool given;
    bool is_function;
    double constant[3]; // 0 if not given
    int32_t function;   // the loader's handle
    bool is_vector;     // true for every velocity and for gravity, given or not
};

// A value under its key, such as "material.liquid.density". A switch is 1 or 0, and a polynomial
// is a vector.
struct case_entry {
    const char *key;
    struct case_value value;
    int32_t side;  // -1 unless it is a side's constant or function
    bool is_timed; // as a function it takes the time
    bool is_own;   // such a value that the model has declared
};

enum { CASE_MOST_OWN_FIELDS = 16 };

// A field that the model observes, beyond those that the solver needs.
struct case_field {
    const char *name, *unit; // the latter is NULL if it is left in lattice units
};

struct case_phase {
    double density, viscosity, conductivity, heat_capacity; // 0 where unused and left out
    double expansion[3]; // the coefficient at T degrees is [0] + [1] T + [2] T^2, in 1/K
};

struct case_material {
    struct case_phase liquid, solid; // `solid` is a copy of `liquid` unless `freezes`
    bool freezes;                    // heat is solved and the material has a solid phase
    double surface_tension, latent_heat;
    double melting_temperature, solidus, liquidus; // all three equal for a pure substance
    double nucleation_undercooling;                // below the liquidus, away from walls and solid
    bool nucleation_given;                         // by the case, and not by default
    double crystal_speed[3]; // at an undercooling of T kelvins it is [0] + [1] T + [2] T^2
};

// In degrees, inside the liquid. A static angle has all three equal.
struct case_wetting {
    struct case_value advancing, receding, equilibrium;
    double slip_length; // of the Cox-Voinov law; 0 if the angles do not depend on speed
};

// A conducting plate behind a wall. The wall's temperature or heat flux acts on its far side.
struct case_substrate {
    double thickness; // 0 if there is none
    struct case_phase material;
    struct case_value temperature; // at the start: its own, or else the wall's
};

struct case_boundary {
    const char *prefix; // of its keys, such as "boundary.left."
    enum boundary_type type;
    // Functions take (t, x, y[, z]). The heat flux is positive into the domain.
    struct case_wetting wetting; // 90 degrees unless a wall gives it
    struct case_value velocity, temperature, heat_flux, pressure;
    struct case_value liquid;             // an inlet's: a shape, or infinitely deep or far
    double nucleation_undercooling;       // below the liquidus
    struct case_value nucleation_delay;   // a function takes the surface's temperature for the time
    struct case_value contact_resistance; // on the fluid's face
    double outer_resistance;              // one over the coefficient of heat transfer
    double emissivity;                    // toward surroundings at its temperature
    struct case_value flux_law; // the heat flux, if it depends on the wall's own temperature
    bool is_real_plate;         // it has any of those, even if 0, or a substrate
    struct case_substrate substrate;
};

// Where bodies overlap, one that does not conduct wins, and else the one whose surface is nearer.
struct case_body {
    const char *name;
    struct case_value shape; // the distance to its surface, positive inside
    bool conducts;
    struct case_phase material;
    int32_t curve;             // the number of that material's curves, or 0
    struct case_boundary wall; // a conductor's temperature is its first
};

// What the free surface exchanges with its surroundings.
struct case_surface {
    bool given;
    double temperature, coefficient, emissivity;
};

enum case_holder { HOLDER_LIQUID, HOLDER_SOLID, HOLDER_GAS, HOLDER_BODY };

// The temperatures for which a property that varies is known.
struct case_range {
    const char *key;
    enum case_holder holder;
    int32_t curve; // of a body
    double low, high;
};

// A train of equal drops. A single one has a count of 1.
struct case_drops {
    double time, every; // of the first, and from each to the next
    int32_t count;
    double center[3], diameter, velocity[3], temperature;
};

// Stands in for the initial values of the same names, and there is no solid, if `liquid` is given.
struct case_flood {
    struct case_value liquid, temperature, velocity;
};

enum probe_kind {
    PROBE_TEMPERATURE,
    PROBE_PRESSURE,
    PROBE_VELOCITY_X,
    PROBE_VELOCITY_Y,
    PROBE_VELOCITY_Z,
    PROBE_SPEED,
    PROBE_MATERIAL_FRACTION,
    PROBE_LIQUID_FRACTION,
    PROBE_SOLID_FRACTION,
    PROBE_DENSITY,
    PROBE_BODY_FRACTION,
    PROBE_HEIGHT, // of the material's surface above (at[0], at[2])
    PROBE_OWN     // the first of the model's own fields; the others follow
};

struct case_probe {
    const char *name;
    enum probe_kind kind;
    double at[3];
};

// The first of each leaves the choice to the solver.
enum case_stepper { STEPPER_ANY, STEPPER_SPLIT, STEPPER_RK3 };
enum case_precision { PRECISION_ANY, PRECISION_MIXED, PRECISION_DOUBLE };

// What a run has found its shortcuts to bear; 0 leaves each to the set-up. No case gives these.
struct shortcut_bounds {
    double least_force_factor; // of a level pool
    double most_gas_factor;    // on the gas's heat capacity in quasi-static mode
    double least_gas_weight;   // of the gas's fields, beside the liquid's, in placing the levels
};

struct case_numerics {
    struct shortcut_bounds bounds;
    bool lacks_shortcuts; // numerics.shortcuts = false
    bool quasi_static;
    double compression;     // quasi-static time compression, relative to the solver's choice
    double interface_width; // in cells
    double mobility;        // relative to the solver's choice
    double mach;            // of the case's characteristic speed; 0 leaves it to the solver
    double safety;          // the step as a fraction of the largest stable one
    int32_t levels;         // of the grid; 0 leaves it to the solver
    enum case_stepper stepper;
    enum case_precision precision;
};

// The bytes of a case file.
struct case_text {
    const char *bytes;
    size_t size;
};

struct case_spec {
    struct case_text text;    // as it was loaded, for the file may be edited during a run
    const char *legible_text; // the same without NULs, which keeps UTF-16 legible
    const char *path;         // as the user named it, for messages
    const char *name;         // the file's name without folder and ".lua"
    const char *model; // a shipped model's name, or a path resolved against the case's folder
    struct digest model_digest; // of a user's model and all that it requires

    int32_t dimensions;
    int32_t cells[3]; // 1 beyond the case's dimensions
    double size[3];
    double spacing; // cells are cubes
    bool axisymmetric;

    bool has_heat, has_gas, has_flow;
    bool has_bodies, has_conductors;
    bool has_delay; // of nucleation, on any wall
    size_t body_count;
    const struct case_body *bodies; // sorted by name
    // Of a property that varies, these hold the bound that limits the step. Its curve is among the
    // entries.
    struct case_material material;
    struct case_phase gas;
    struct case_material usual; // with such properties as they are at the start
    int32_t varying;            // the kernels' variant
    size_t range_count;
    const struct case_range *ranges;
    struct case_surface surface;
    double gravity[3];               // at the start
    struct case_value gravity_value; // at any time

    // Functions take (x, y[, z]).
    struct case_value initial_liquid, initial_temperature, initial_velocity;
    struct case_value initial_gas_temperature;
    struct case_value initial_solid; // a shape, or infinitely deep

    size_t train_count;
    const struct case_drops *drops;
    struct case_flood flood; // no case gives it; it finds the state within a drop

    bool supercooled; // material below its melting point starts as slush, not as solid
    bool settle;      // the liquid comes to rest before time starts
    struct case_boundary boundary[SIDE_COUNT];
    struct case_numerics numerics;

    double stop_time; // INFINITY if only an event ends the run
    bool stop_frozen, stop_melted, stop_rebound;
    double snapshot_every, series_every; // 0 if not given
    int32_t rows_between;                // that converge.step adds between each two of those
    double checkpoint_every;             // wall-clock seconds
    bool show_levels;                    // frames outline them
    enum probe_kind shown; // in frames: the temperature, the speed or one of the model's own

    size_t own_field_count, entry_count;
    const struct case_field *own_fields;
    const struct case_entry *entries; // sorted by key

    size_t probe_count;
    const struct case_probe *probes; // sorted by name

    size_t warning_count;
    const char *const *warnings;
    const char *inputs_json; // one JSON object with every resolved input and parameter

    struct case_script *script; // owns the strings and the Lua functions
};

// `name` is a path or a shipped case's name; each setting is "NAME=VALUE".
enum status case_load(const char *name, const char *const *settings, size_t setting_count,
                      struct case_spec **spec, struct error *error);

// The same for a case held in memory; `path` labels it, and its folder holds the data files.
enum status case_load_text(const char *path, const char *text, size_t size,
                           const char *const *settings, size_t setting_count,
                           struct case_spec **spec, struct error *error);

void case_free(struct case_spec *spec);

// Of the uniform grid.
double case_cell_count(const struct case_spec *spec);

// Radiation between two temperatures, as a coefficient of heat transfer.
double radiated_coefficient(double emissivity, double own, double outside);

// Whether the run may end before its stop time, and so need not have one.
static inline bool case_awaits_event(const struct case_spec *spec) {
    return spec->stop_frozen || spec->stop_melted || spec->stop_rebound;
}

// Heat capacity per volume.
double phase_capacity(const struct case_phase *phase);

// The integral of its expansion from 0 degrees.
static inline double phase_swell(const struct case_phase *phase, double temperature) {
    const double *expansion = phase->expansion;
    return temperature *
           (expansion[0] + temperature * (expansion[1] / 2 + temperature * expansion[2] / 3));
}

bool case_has_side(const struct case_spec *spec, enum boundary_type type);

// Whether there is gas or an outlet, to make way for a change of volume.
bool case_has_room(const struct case_spec *spec);

// The sides' walls and then the bodies'.
static inline size_t case_wall_count(const struct case_spec *spec) {
    return SIDE_COUNT + spec->body_count;
}

static inline const struct case_boundary *case_wall(const struct case_spec *spec, size_t index) {
    return index < SIDE_COUNT ? &spec->boundary[index] : &spec->bodies[index - SIDE_COUNT].wall;
}

// Whether a side or a body may bring heat that melts solid. Any function may.
bool case_may_warm(const struct case_spec *spec);

// NULL if the case lacks the key.
const struct case_entry *case_find(const struct case_spec *spec, const char *key);

// Evaluates one of the case's values at `count` points. `results` gets one number a point for a
// scalar and three for a vector. Initial values ignore `time`. One thread at a time.
// A time or coordinate that is NaN is withheld: the function fails if it computes with it.
enum status case_evaluate(const struct case_spec *spec, const struct case_value *value, double time,
                          size_t count, const double (*points)[3], double *results,
                          struct error *error);

// The same for a side's `flux_law`, with the wall's own temperature at each point.
enum status case_evaluate_flux(const struct case_spec *spec, const struct case_value *law,
                               double time, size_t count, const double (*points)[3],
                               const double *temperatures, double *results, struct error *error);

// The same for a function at one point and evenly spaced times. Returns how many did not fail.
size_t case_evaluate_history(const struct case_spec *spec, const struct case_value *value,
                             double start, double spacing, size_t count, const double point[3],
                             double *results);

// Refuses a name in `reference` that is neither a probe nor in these lists, which end with NULL.
enum status case_check_reference(const struct case_spec *spec, const char *const *columns,
                                 const char *const *results, struct error *error);

// The `reference` key as a JSON list, with its functions sampled up to `last_time`. The text lasts
// until the next call.
enum status case_reference_json(const struct case_spec *spec, double last_time, const char **json,
                                struct error *error);

#endif
