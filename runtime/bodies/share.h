// How much of a cell and of its faces lies outside a shape, from its depths at every half cell.
#ifndef EULBFS_BODIES_SHARE_H
#define EULBFS_BODIES_SHARE_H

#include "runtime/case/case.h"

enum { SHARE_NODES = 27 }; // x runs fastest; two dimensions have the first nine

struct share {
    double volume, faces[SIDE_COUNT];
    double centre, least, most; // depths: at the centre, and the extremes in the cell
};

struct share share_of_nodes(int32_t dimensions, const double *depths);

// Of a cell that the surface does not come near.
struct share share_of_whole(double depth);

#endif
