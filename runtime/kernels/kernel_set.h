// The contract between the runtime and a model's kernels, generated or hand-written.
//
// One stage is a chain of passes. Each pass fills rows of fields from the state and
// from rows of earlier passes; the last one writes the new state. All values are in lattice
// units. A point that is staggered along an axis lies on the low side of the cell with its index.
#ifndef EULBFS_KERNELS_KERNEL_SET_H
#define EULBFS_KERNELS_KERNEL_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    KERNEL_PITCH = 680, // doubles from one field to the next in a pass's row
    KERNEL_OVERRUN = 8, // a row kernel may round its count up to a multiple of this
    // In a mixed set the passes' rows hold floats, which are written twice as many at a time. The
    // state's overrun stays the same.
    KERNEL_SINGLE_PITCH = 720,
    KERNEL_SINGLE_OVERRUN = 16,
    // In three dimensions, the rows of a plane follow one another within each field, so that they
    // are fetched as one stream. This is the pitch there, of doubles or floats.
    KERNEL_PLANE_PITCH = 4624,
    KERNEL_MAX_READS = 60
};

// Every pointer is at field 0 of the first point, and needs no alignment.
struct kernel_call {
    const double *state; // of this stage; the inputs, for `initialise`
    const double *start; // the state at the start of the step; last pass only
    void *out;           // may be `start`, in the last pass
    uintptr_t coming;    // an address like `state` of what is needed soon; only ever prefetched
    const void *rows[KERNEL_MAX_READS]; // one for each of the pass's `reads`
    const double *constants;            // from the set's `prepare`
    ptrdiff_t state_stride;             // between fields of `state` and of `start`
    ptrdiff_t out_stride;               // between fields of `out`, where it is not a pass's row
    ptrdiff_t ahead;    // from a point of the state to one that is worth prefetching
    double weight;      // new state = start + weight (Euler step - start)
    double position[3]; // of the first point's cell centre, in cells from the origin
    int32_t count;
    int32_t pass; // the index of the pass
    // In a mixed set, a pass with a mass or an energy flux has two more fields after its own. If
    // this is set, they hold what floats leave out of those two fluxes, and the last pass adds it.
    bool has_remainders;
};

// An axis is a plane of symmetry; periodic sides need no kernel.
enum kernel_edge { KERNEL_WALL, KERNEL_SYMMETRY, KERNEL_OUTLET, KERNEL_EDGE_COUNT };

// Handles exactly `count` consecutive points of a pass's row, each by itself. For a pass at cell
// centres `outer` is a ghost cell and `inner` its mirror image; every field is written. For a pass
// on the faces that make up the side, both are that face.
struct kernel_edge_call {
    const double *constants;
    const void *inner;
    void *outer;
    const double *inputs; // the set's `wall_inputs` at these points; walls and outlets only
    // What the wall remembers from the last step, 0 at first, and will from this one. The runtime
    // keeps what is written for the first ghost layer in a step's last stage.
    const double *memory;
    double *next_memory;
    ptrdiff_t wall_stride; // between fields of `inputs`, `memory` and `next_memory`
    int32_t count;
};

typedef void (*kernel_function)(const struct kernel_call *call);
typedef void (*kernel_edge_function)(const struct kernel_edge_call *call);

// A row of an earlier pass at offset (y, z), read from first_x to last_x around each point.
struct kernel_read {
    int32_t pass, y, z, first_x, last_x;
};

struct kernel_operations {
    int32_t additions, multiplications, divisions, others; // per point
};

struct kernel_pass {
    const char *name;
    bool staggered[3];
    bool reads_state; // only at its own point, and only if not staggered
    bool is_repeated; // may run several times, each run standing in for the pass before it
    int32_t field_count;
    // Face passes: the fields whose flux through the sides is counted, or -1.
    int32_t mass_flux, energy_flux;
    uint64_t fluxes; // a bit for each field that a coarser grid takes from a finer one's faces
    int32_t read_count;
    const struct kernel_read *reads;
    kernel_function run;
    kernel_edge_function edges[6][KERNEL_EDGE_COUNT]; // by side; NULL if there is nothing to do
    struct kernel_operations operations;
};

struct kernel_names {
    int32_t count;
    const char *const *names;
};

// A figure that the model tells the set-up, such as a stability limit.
struct kernel_trait {
    const char *name;
    double value;
};

// Powers of the lattice's units. A temperature in degrees Celsius also has another zero.
struct kernel_unit {
    int32_t length, time, mass, heat;
    bool is_celsius;
};

// What is taken of a key: its value, 1 or 0 for how it is given, the cosine of its degrees, or from
// the depth in its shape the share of a cell or the surface's profile.
enum kernel_form {
    KERNEL_VALUE,
    KERNEL_IS_GIVEN,
    KERNEL_IS_FUNCTION,
    KERNEL_COSINE,
    KERNEL_SHARE,
    KERNEL_PROFILE
};

// As gen/inputs.lua describes a declaration.
struct kernel_input {
    const char *name, *key, *fallback;
    struct kernel_unit unit;
    int32_t component; // from 0
    enum kernel_form form;
    bool waits, inside, unless_plate;
};

struct kernel_input_list {
    int32_t count;
    const struct kernel_input *each;
};

// Where the values that kernels ask for by name come from.
struct kernel_inputs {
    struct kernel_input_list sources, parameters;
    void (*derive)(const double *sources, double *parameters);
    struct kernel_input_list initial, wall, observed;
    // The longest stable step for each of several reasons, and then the speeds that parts can
    // drive.
    struct kernel_names limit_parameters, limits;
    int32_t speed_count;
    void (*limit)(const double *parameters, double *steps);
};

struct kernel_variant {
    int32_t dimensions;
    bool axisymmetric, heat, gas, flow;
    bool bodies, conductors; // the case has bodies; some of them conduct heat
    bool delay;              // a wall has a nucleation delay
    int32_t varying;         // a bit for each property that depends on temperature
    bool split; // asks for a whole step in one stage; a set that gives it has the trait `sub_steps`
    bool mixed; // the passes' rows hold floats
    bool mixed_if_split; // asks for `mixed` in a set that gives the whole step; false in any set
};

// A static field keeps its first values. The solver fills a scratch field before each step.
enum kernel_kind { KERNEL_ADVANCED, KERNEL_STATIC, KERNEL_SCRATCH };

// Within a coarse cell. A limited slope makes no new extremes.
enum kernel_interpolation { KERNEL_LIMITED, KERNEL_SMOOTH, KERNEL_CONSTANT };

// What the solver needs to find in the state.
enum kernel_role {
    KERNEL_NO_ROLE,
    KERNEL_ENERGY,
    KERNEL_HEATING,
    KERNEL_RELEASED, // by sources of heat since the start
    KERNEL_PRESSURE,
    KERNEL_MOMENTUM_X,
    KERNEL_MOMENTUM_Y,
    KERNEL_MOMENTUM_Z,
    KERNEL_CRYSTALS, // the share of a cell that they have reached
    KERNEL_BODY_ENERGY
};

struct kernel_field {
    enum kernel_kind kind;
    enum kernel_interpolation interpolation;
    enum kernel_role role;
};

struct kernel_set {
    const char *model;
    struct kernel_variant variant;

    struct kernel_names state;
    const double *state_limits; // a larger magnitude, or NaN, means that the run has diverged
    struct kernel_names parameters, initial_inputs, wall_inputs, wall_memory, observed;
    const struct kernel_field *state_fields, *observed_fields;
    const struct kernel_inputs *inputs; // the model's own, or NULL
    int32_t trait_count;
    const struct kernel_trait *traits;

    int32_t constant_count;
    void (*prepare)(const double *parameters, double *constants);
    kernel_function initialise; // initial inputs to state, point by point
    kernel_function observe;    // state to observed fields, point by point
    int32_t pass_count;
    const struct kernel_pass *passes;
};

// The last pass does not write such a field.
static inline bool kernel_is_static(const struct kernel_set *set, int32_t field) {
    return set->state_fields && set->state_fields[field].kind == KERNEL_STATIC;
}

#endif
