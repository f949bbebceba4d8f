// The fields that the passes store, and how a kernel reads them around one point.
#ifndef EULBFS_REFERENCE_POINT_H
#define EULBFS_REFERENCE_POINT_H

#include "tests/reference/given.h"

enum pass {
    CELLS,
    NORMALS,
    SHAPE,
    STRESS_X, // from here to the faces, only the split step has them
    STRESS_Y,
    DRIFT,
    DRIVE_X,
    DRIVE_Y,
    CHANGES,
    SOUND,
    MORE_SOUND,
    FACES_X,
    FACES_Y,
    UPDATE,
    PASS_COUNT
};

// A field's number is its pass times this, plus its place in the pass.
enum { PER_PASS = 32 };

enum cell_field {
    MATERIAL = CELLS * PER_PASS,
    SOLID,
    TEMPERATURE,
    CHILL,
    SEEDED,
    CRYSTAL,
    WAIT,
    SKIN,
    DRAWN,
    DENSITY,
    WEIGHT,
    PRESSURE,
    VELOCITY_X,
    VELOCITY_Y,
    HOOP_STRAIN,
    OPEN,
    LOOSE,
    GRIP,
    LOAD,
    MOVABLE,
    WET,
    LOGIT,
    SMOOTHED,
    SPREAD,
    BEYOND_WALL,
    FROZEN, // from here on, only `paper` has them
    VISCOSITY,
    ENTHALPY,
    SENSIBLE,
    CELL_FIELDS_END
};

enum normal_field { NORMAL_X = NORMALS * PER_PASS, NORMAL_Y, NORMAL_FIELDS_END };

enum shape_field {
    CURVATURE = SHAPE * PER_PASS,
    CLEAR,
    PARENT,
    POTENTIAL,
    RISE_X,
    RISE_Y,
    SHAPE_FIELDS_END
};

// Stress, drive and face fields are on the faces along x; add PER_PASS for those along y.
enum stress_field {
    BULK_STRESS = STRESS_X * PER_PASS,
    SHEAR_FLUX_X,
    SHEAR_FLUX_Y,
    STRESS_FIELDS_END
};

enum drift_field { DRIFT_X = DRIFT * PER_PASS, DRIFT_Y, DRIFT_FIELDS_END };

enum drive_field { YIELD = DRIVE_X * PER_PASS, IMPULSE, DRIVEN_VELOCITY, DRIVE_FIELDS_END };

// In half a step.
enum change_field {
    MATERIAL_CHANGE = CHANGES * PER_PASS,
    TEMPERATURE_CHANGE,
    VELOCITY_CHANGE_X,
    VELOCITY_CHANGE_Y,
    CHANGE_FIELDS_END
};

// Of the sub-step before; add PER_PASS for the last one.
enum sound_field {
    EMITTED = SOUND * PER_PASS,
    EMITTED_RISE,
    FELT,
    FELT_RISE,
    EMISSION,
    SOUND_FIELDS_END
};

enum face_field {
    ACCELERATION = FACES_X * PER_PASS,
    DAMPING,
    VOLUME_FLUX,
    SOLID_FLUX,
    MASS_FLUX,
    MOMENTUM_FLUX_X,
    MOMENTUM_FLUX_Y,
    ENERGY_FLUX,
    CARRIER_FLUX,
    ENTHALPY_FLUX, // from here on, only `paper` has them
    PRESSURE_FLUX,
    FACE_DENSITY,
    FACE_FIELDS_END
};

enum { REACH = 2 }; // rows above and below a point

// A cell, or the face or corner on its low side.
struct point {
    const struct given *given;
    const double *rows[PASS_COUNT][2 * REACH + 1]; // NULL where the pass's `reads` have none
    ptrdiff_t index;                               // along the rows
    double position[2];                            // of the cell's centre
};

static inline double at(const struct point *point, int32_t field, int32_t x, int32_t y) {
    const double *row = point->rows[field / PER_PASS][REACH + y];
    return row[field % PER_PASS * KERNEL_PITCH + point->index + x];
}

static inline double here(const struct point *point, int32_t field) {
    return at(point, field, 0, 0);
}

// The same, with offsets along `axis` and across it.
static inline double along(const struct point *point, int32_t field, int32_t axis, int32_t ahead,
                           int32_t aside) {
    return axis == 0 ? at(point, field, ahead, aside) : at(point, field, aside, ahead);
}

// Equation (52) from the fluxes through the low and high faces along x and y. Around an axis a
// face's area and a cell's volume are in proportion to their radii.
static inline double divergence(const struct point *cell, double left, double right, double bottom,
                                double top) {
    if (!has(cell->given, AXISYMMETRIC))
        return right - left + (top - bottom);
    const double radius = cell->position[0];
    return ((radius + 0.5) * right - (radius - 0.5) * left) / radius + (top - bottom);
}

// A field on the cell's low face (0) or high face (1) along `axis`.
static inline double on_face(const struct point *cell, int32_t field, int32_t axis, int32_t high) {
    return along(cell, field + axis * PER_PASS, axis, high, 0);
}

static inline double outflow(const struct point *cell, int32_t field) {
    return divergence(cell, on_face(cell, field, 0, 0), on_face(cell, field, 0, 1),
                      on_face(cell, field, 1, 0), on_face(cell, field, 1, 1));
}

// The next point along `axis`, whose low face is this one's high face.
static inline struct point next_along(const struct point *point, int32_t axis) {
    struct point next = *point;
    next.position[axis]++;
    next.index += axis == 0;
    for (int32_t pass = 0; pass < PASS_COUNT && axis == 1; pass++)
        for (int32_t row = 0; row <= 2 * REACH; row++)
            next.rows[pass][row] = row < 2 * REACH ? point->rows[pass][row + 1] : NULL;
    return next;
}

// A point of a physical side.
struct edge {
    const struct given *given;
    enum kernel_edge kind;
    int32_t axis;
    double inward; // the sign of the direction into the domain
    struct wall wall;
    double surface_temperature; // of a wall, on the fluid's face of it
    double inflow; // the velocity along the axis that an inlet would have if no solid covered it
    double arrival_speed; // an outlet's, as remembered on entry
    struct memory memory; // of the last step on entry, and of this one on return
};

static inline double min(double a, double b) {
    return a < b ? a : b;
}

static inline double max(double a, double b) {
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high) {
    return min(max(value, low), high);
}

static inline double square(double value) {
    return value * value;
}

#endif
