#include "runtime/bodies/share.h"

#include <math.h>

enum { SLICES = 8 }; // of a cube, across the axis along which the depth changes least

static const int32_t strides[3] = {1, 3, 9};

static double share_of_line(double a, double b) {
    return (a < 0) == (b < 0) ? a < 0 : fmin(a, b) / (fmin(a, b) - fmax(a, b));
}

static double share_of_triangle(double a, double b, double c) {
    const double low = fmin(a, fmin(b, c)), high = fmax(a, fmax(b, c));
    const double middle = fmax(fmin(a, b), fmin(fmax(a, b), c));
    if (low >= 0 || high < 0)
        return high < 0;
    return middle >= 0 ? low * low / ((middle - low) * (high - low))
                       : 1 - high * high / ((high - middle) * (high - low));
}

// Of three by three nodes, a stride apart along each way.
static double share_of_square(const double *depths, ptrdiff_t along, ptrdiff_t across) {
    double sum = 0;
    for (int32_t quarter = 0; quarter < 4; quarter++) {
        const double *first = depths + quarter % 2 * along + quarter / 2 * across;
        const double round[4] = {first[0], first[along], first[along + across], first[across]};
        const double middle = (round[0] + round[1] + round[2] + round[3]) / 4;
        for (int32_t edge = 0; edge < 4; edge++)
            sum += share_of_triangle(middle, round[edge], round[(edge + 1) % 4]);
    }
    return sum / 16;
}

static double share_of_cube(const double *depths) {
    int32_t axis = 0;
    double least = INFINITY, sum = 0;
    for (int32_t other = 0; other < 3; other++) {
        const double *centre = depths + SHARE_NODES / 2;
        const double change =
            fabs(centre[strides[other]] - *centre) + fabs(centre[-strides[other]] - *centre);
        axis = change < least ? other : axis;
        least = fmin(change, least);
    }
    const ptrdiff_t up = strides[axis], along = strides[(axis + 1) % 3],
                    across = strides[(axis + 2) % 3];
    for (int32_t slice = 0; slice < SLICES; slice++) {
        const double height = (2 * slice + 1.0) / SLICES, weight = height - floor(height);
        double square[9];
        for (ptrdiff_t node = 0; node < 9; node++) {
            const double *below =
                depths + (ptrdiff_t)height * up + node % 3 * along + node / 3 * across;
            square[node] = below[0] + weight * (below[up] - below[0]);
        }
        sum += share_of_square(square, 1, 3);
    }
    return sum / SLICES;
}

static double share_of_face(int32_t dimensions, const double *depths, int32_t side) {
    const int32_t axis = side / 2;
    const double *first = depths + (ptrdiff_t)side % 2 * 2 * strides[axis];
    if (dimensions == 3)
        return share_of_square(first, strides[(axis + 1) % 3], strides[(axis + 2) % 3]);
    const ptrdiff_t along = strides[1 - axis];
    return (share_of_line(first[0], first[along]) + share_of_line(first[along], first[2 * along])) /
           2;
}

struct share share_of_nodes(int32_t dimensions, const double *depths) {
    const int32_t count = dimensions == 3 ? SHARE_NODES : 9;
    struct share share = share_of_whole(depths[count / 2]);
    share.volume = dimensions == 3 ? share_of_cube(depths) : share_of_square(depths, 1, 3);
    for (int32_t side = 0; side < 2 * dimensions; side++)
        share.faces[side] = share_of_face(dimensions, depths, side);
    for (int32_t node = 0; node < count; node++) {
        share.least = fmin(share.least, depths[node]);
        share.most = fmax(share.most, depths[node]);
    }
    return share;
}

struct share share_of_whole(double depth) {
    const double all = depth < 0;
    return (struct share){all, {all, all, all, all, all, all}, depth, depth, depth};
}
