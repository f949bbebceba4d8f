// What the files of the reference offer each other; model/ gives the reason for each formula.
// Where a function takes `out`, it writes its pass's fields there, at their numbers.
#ifndef EULBFS_REFERENCE_PIECES_H
#define EULBFS_REFERENCE_PIECES_H

#include "tests/reference/face.h"

// closure.c
struct phases {
    double material, solid, frozen, temperature;
    double ripe; // the frozen share at equilibrium
};
struct phases ref_phases(const struct given *given, double mass, double energy, double seeded,
                         double skin);
double ref_frozen_at(const struct given *given, double temperature);
double ref_energy(const struct given *given, double mass, double temperature);
double ref_liquid_energy(const struct given *given, double mass, double temperature);
double ref_solid_energy(const struct given *given, double mass, double temperature);
double ref_chill(const struct given *given, double temperature);

// crystals.c
void ref_crystals_store(const struct given *given, const struct phases *cell, double seeded,
                        double *out);
// Gives the ghost its crystal, and returns the temperature that the cell sees for the wall's.
double ref_crystals_wall(const struct edge *edge, double temperature, double *ghost);
// After an Euler step, which leaves the cell `ripe`, and with this `wait`.
double ref_seeded(const struct point *cell, double before, double ripe, double wait);
double ref_layer_speed(const struct given *given, double undercooling);
double ref_blend_seeds(const struct point *cell, double before, double blended, double grown,
                       double weight);

// filling.c
bool ref_waits(double wait);
bool ref_is_frost(const struct point *cell);
bool ref_conducts(const struct face *face);
// After an Euler step, which leaves the cell `ripe` and brings `inflow` of mass in a unit of time.
double ref_wait(const struct point *cell, const struct state *state, double ripe, double inflow);

// skin.c
void ref_skin_ghost(const struct edge *edge, const double *cell, double *ghost);
double ref_skin(const struct point *cell, double inflow); // after an Euler step

// own_solid.c
bool ref_soaks(const struct state *state, const struct phases *cell);
double ref_wetted_logit(const struct state *state);
double ref_wetted(const struct point *cell, const struct state *state); // after a step

// mixing.c
double ref_bump_area(void);
double ref_across_surface(const struct given *given, double fraction, double material, double gas);
double ref_core(double fraction);
double ref_viscosity(const struct given *given, double fraction);
double ref_contact(const struct face *face);

// solid.c
double ref_grip(const struct given *given, const struct phases *cell);
double ref_freedom(const struct given *given, const struct phases *cell);
double ref_wetness(const struct phases *cell);
double ref_openness(const struct phases *cell);
double ref_movable(const struct given *given, const struct phases *cell);
double ref_load(const struct given *given, const struct phases *cell);
double ref_expulsion(const struct given *given, const struct phases *cell, double heating,
                     double push_time);
double ref_dilation(double growth, double material);

// state.c
struct cell {
    struct phases phases;
    double density, velocity[2];
};
struct phases ref_state_phases(const struct given *given, const struct state *state);
struct cell ref_current(const struct given *given, const struct state *state);
double ref_pool_pressure(const struct point *point, double material);
struct state ref_initialise(const struct given *given, const struct initial *initial);
struct observed ref_observe(const struct point *point, const struct state *state);

// cells.c; a ghost starts as a copy of its mirror image.
void ref_cells(const struct point *point, const struct state *state, double *out);
void ref_cells_ghost(struct edge *edge, double *ghost);

// surface.c
double ref_steepness(const struct given *given);
static const double DILUTE = 0.1; // with less material than this, a cell counts as gas
double ref_step(double material);
void ref_surface_store(double material, double *out);
void ref_surface_ghost(struct edge *edge, double *ghost);
void ref_normals(const struct point *corner, double *out);
double ref_face_normal(const struct point *point, int32_t axis, int32_t index);
double ref_curvature(const struct point *cell);
bool ref_is_beside_wall(const struct point *cell);
double ref_surface_force(const struct face *face);

// tails.c
double ref_parent(const struct point *cell);
bool ref_is_joined(const struct face *face);
bool ref_is_in_tail(const struct face *face);

// wetting.c
double ref_contact_cosine(struct edge *edge, double depth, const double *cell);

// arrest.c
double ref_wall_slope(const struct edge *edge, const double *shape);
double ref_lead(const struct edge *edge, double depth);
bool ref_is_overtaken(const struct edge *edge);

// interface.c
double ref_potential(const struct point *cell, double curvature);
double ref_interface_flux(const struct face *face, double order, double velocity, double mobility);

// transport.c
struct transport {
    double volume, material, solid, contact;
};
struct transport ref_transport(const struct face *face, double velocity);
double ref_mixture(const struct transport *transport, double material, double gas);

// flow.c
double ref_push(const struct face *face, int32_t pressure); // per volume, as is the force
double ref_force(const struct face *face);
double ref_acceleration(const struct face *face);
double ref_resting_velocity(const struct face *face);
double ref_face_velocity(const struct face *face, double acceleration);
double ref_compression_rate(const struct face *face);
double ref_damped_density(const struct face *face);
double ref_damping(const struct face *face);
double ref_convection(const struct face *face, double mass, int32_t component, double upwind);
double ref_viscous_flux(const struct face *face, double viscosity, int32_t component);
double ref_carried_momentum(const struct face *face, const struct transport *transport,
                            int32_t component);

// split_friction.c
void ref_stress(const struct point *point, int32_t axis, double *out);

// split_sound.c; a sub-step writes at the numbers of the pass SOUND.
void ref_first_sub_step(const struct point *cell, const struct state *state, double *out);
void ref_next_sub_step(const struct point *cell, double *out);
double ref_sound_correction(const struct face *face);

// split_step.c
void ref_drift(const struct point *cell, double *out);
void ref_drive(const struct point *point, int32_t axis, double *out);
void ref_changes(const struct point *cell, const struct state *state, double *out);
void ref_changes_ghost(const struct edge *edge, double *ghost);
double ref_finish(const struct face *face, double *out); // returns the velocity across the face
void ref_split_momentum(const struct face *face, const struct transport *transport, double *out);

// plate.c
double ref_surface_temperature(const struct edge *edge, const double *cell);
double ref_share_of_cold(const struct edge *edge);

// openings.c
void ref_outlet_ghost(struct edge *edge, double *ghost);
double ref_leaving_cosine(struct edge *edge, double depth, double material);
double ref_inlet_cosine(const struct edge *edge, double depth, double cosine);
void ref_inlet_fluxes(const struct edge *edge, double *face);

// heat.c
struct conductivities {
    double molten, gain; // of liquid and gas, and what solid adds
};
struct conductivities ref_conductivities(const struct given *given, double contact, double seeded);
double ref_heat_flux(const struct face *face, const struct transport *transport);
double ref_wall_heat_flux(const struct edge *edge, double flux);

// faces.c
void ref_shape(const struct point *cell, double *out);
void ref_faces(const struct point *point, int32_t axis, double *out);

// update.c
// On a unit volume, from the face fields `flux` (of momentum along x) and `pressure`, and the hoop.
double ref_outflow_force(const struct point *cell, int32_t flux, int32_t pressure, int32_t axis);
// start + weight (Euler step of `state` - start), or that step itself if it is split.
struct state ref_update(const struct point *cell, const struct state *state,
                        const struct state *start, double weight);

#endif
