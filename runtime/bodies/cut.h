// The fluid's part of a cell that bodies cut. Lengths are in cells.
#ifndef EULBFS_BODIES_CUT_H
#define EULBFS_BODIES_CUT_H

#include "runtime/bodies/probe.h"

// Conduction in a cut cell is at most this many times as fast as in a whole one.
enum { CUT_STIFFNESS = 4 };

// One medium in a cell. Its values stand for a point that lies `distance` from its surface.
struct medium {
    double volume, faces[SIDE_COUNT];
    double area, normal[3]; // of its surface within the cell; the normal points into the medium
    double clearance;       // of the cell's centre from that surface; negative beyond it
    double distance;
};

struct cut {
    struct medium fluid;
    double room; // the volume that the cell counts as, at least its own; 0 if it is closed
    double closeness[SIDE_COUNT]; // one over the distance to each neighbour's point
    double drag,
        stiffness; // per room: area over distance, and half the friction beyond a whole cell's
    bool is_whole; // as are its neighbours, and no surface touches it
};

struct medium cut_fluid(struct prober *prober, struct cell_index cell);
struct cut cut_cell(struct prober *prober, struct cell_index cell);

// Of a cell that no surface comes near.
struct cut cut_whole(double depth);

// Finds `area` and `normal` from the faces.
void medium_close(struct medium *medium, int32_t dimensions);

// Sets `distance`, given how far the medium's furthest point in the cell is from the surface.
void medium_place(struct medium *medium, double reach);

// One over the distance between the points of two neighbours.
double medium_closeness(const struct medium *a, const struct medium *b);

#endif
