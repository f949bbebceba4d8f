// The model `paper`, written from the printed equations with the misprints of docs/method.md
// mended. "Open" marks a choice that the paper does not make, and "not as printed" a place where
// the model does something else; both follow model/printed/. The functions are like those of
// pieces.h.
#ifndef EULBFS_REFERENCE_PRINTED_H
#define EULBFS_REFERENCE_PRINTED_H

#include "tests/reference/pieces.h"

// Open: gradients at a cell's centre are central differences.
static inline double slope(const struct point *cell, int32_t field, int32_t axis) {
    return (along(cell, field, axis, 1, 0) - along(cell, field, axis, -1, 0)) / 2;
}

// printed_state.c
struct mixture {
    double frozen, temperature;                        // Fs and T
    double density, viscosity, conductivity, capacity; // the last is per mass
};
double ref_printed_reference_capacity(const struct given *given);
struct mixture ref_printed_mixture(const struct given *given, double order, double enthalpy);
double ref_printed_order(const struct given *given, const struct state *state);
struct state ref_printed_initialise(const struct given *given, const struct initial *initial);
struct observed ref_printed_observe(const struct point *point, const struct state *state);

// printed_cells.c
void ref_printed_cells(const struct point *point, const struct state *state, double *out);
void ref_printed_ghost(struct edge *edge, double *ghost);
void ref_printed_shape(const struct point *cell, double *out);

// printed_faces.c
void ref_printed_faces(const struct point *face, int32_t axis, double *out);
void ref_printed_wall_fluxes(const struct edge *edge, double *face);

// printed_update.c
struct state ref_printed_update(const struct point *cell, const struct state *state,
                                const struct state *start, double weight);

#endif
