// What a sample of the initial and wall values says about a case's sizes, speeds and temperatures.
#ifndef EULBFS_SETUP_SURVEY_H
#define EULBFS_SETUP_SURVEY_H

#include "runtime/setup/interval.h"
#include "runtime/setup/sampling.h"

struct survey {
    struct interval temperature;          // at the start and on the walls
    struct interval material_temperature; // at the start
    struct interval wall_temperature[SIDE_COUNT], wall_heat_flux[SIDE_COUNT];
    double dry_heat_flux[SIDE_COUNT]; // the largest magnitude where the wall starts in gas
    struct interval body_heat_flux;   // of all bodies
    double body_reach;                // the furthest that the material may lie from any body
    bool body_bends_surface;          // a body meets a level surface at another angle than its own
    double initial_speed, wall_speed; // the latter of inlets too
    double gravity;                   // at its strongest
    double base_pressure;             // the outlets' lowest at the start, as the solver counts it
    struct interval liquid_pressure, gas_pressure; // where outlets start in each
    struct interval pool_level; // height plus distance to the surface: one value for a level layer
    bool fills_domain;          // the material, although there is a gas

    struct interval extent[3];                     // of the material along each axis
    struct interval material_level, surface_level; // heights, measured against gravity
    double gap;         // across the cell of the lattice that was sampled
    double floor_level; // the domain's lowest
    double radius;      // of the largest ball in the material or in the gas, whichever is smaller
};

enum status survey_case(const struct case_spec *spec, const struct sampled_set *sampling,
                        struct survey *survey, struct error *error);

// The fastest that the case prescribes: at the start, on a wall or at an inlet.
double imposed_speed(const struct survey *survey);

// A heat flux has no temperature of its own: this takes what it would conduct across the domain.
struct interval expected_temperatures(const struct case_spec *spec, const struct survey *survey);

// The largest relative difference in the liquid's density over the case's temperatures.
double buoyant_contrast(const struct case_spec *spec, const struct survey *survey);

// The same for the gas, from the constant term of its expansion.
double gas_contrast(const struct case_spec *spec, const struct survey *survey);

// The speed that the differences of pressure on the outlets could give the fluid.
double pressure_speed(const struct case_spec *spec, const struct survey *survey);

// The side that lies most nearly against gravity. Without gravity it is the top.
int32_t upper_side(const struct case_spec *spec);

// Whether the material is a level layer on a side, under steady gravity and between closed sides.
bool is_level_pool(const struct case_spec *spec, const struct survey *survey);

double vector_length(const double vector[3]);

#endif
