// The size and shape of the material inside C = 1/2, finer than a cell. Lengths are in metres.
#ifndef EULBFS_MEASURE_SHAPE_H
#define EULBFS_MEASURE_SHAPE_H

#include "runtime/solver/snapshot.h"

// The side of an axis across which the domain is half of the whole.
enum mirror { MIRROR_NONE, MIRROR_LOW, MIRROR_HIGH };

struct mirrors {
    enum mirror along[3];
};

// The axis of revolution, and each symmetry plane that cuts the surface (without gas: that has no
// other opposite it). Found once, at the start, so that widths and pictures do not jump.
struct mirrors mirrors_find(const struct snapshot *snapshot);

// The z of the plane that pictures and outlines show: the mirror plane, or else the middle.
double mirrors_section(const struct mirrors *mirrors, const struct case_spec *spec);

// The box around the material but for specks (see body.h); low > high if there is none.
struct extent {
    double low[3], high[3];
};

struct extent measure_extent(const struct snapshot *snapshot);

// The same for the area that it wets on the bottom side.
struct extent measure_footprint(const struct snapshot *snapshot);

// Both, for little more than the cost of one.
void measure_extent_and_footprint(const struct snapshot *snapshot, struct extent *extent,
                                  struct extent *footprint);

// The box around the bottom row's cells that are frozen and inside the surface.
struct extent measure_frozen_base(const struct snapshot *snapshot);

// The wider of the box's horizontal sides, mirror images counted; 0 if it is empty.
double extent_diameter(const struct extent *extent, const struct mirrors *mirrors,
                       const struct case_spec *spec);

// The x of the material's axis: the mirror plane, or else the middle of the box.
double extent_axis(const struct extent *extent, const struct mirrors *mirrors,
                   const struct case_spec *spec);

// The top of the material above (x, z); 0 where there is none.
double measure_height_at(const struct snapshot *snapshot, double x, double z);

// Second order in the spacing. Of the domain as meshed, like every volume.
double measure_enclosed_volume(const struct snapshot *snapshot);

// The full angle, in degrees, at which the flanks would meet if the interface's width did not round
// the tip: 180 for a smooth top, more for a dimple. NaN if the drop spans too few cells.
double measure_tip_angle(const struct snapshot *snapshot, const struct mirrors *mirrors);

#endif
