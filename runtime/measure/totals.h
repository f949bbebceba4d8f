// Sums and maxima over the cells: per metre of depth if planar, the full turn if axisymmetric.
#ifndef EULBFS_MEASURE_TOTALS_H
#define EULBFS_MEASURE_TOTALS_H

#include "runtime/solver/snapshot.h"

struct totals {
    double liquid_volume, solid_volume;
    double mass, energy;
    double energy_magnitude; // the sum of |energy|, a scale for its drift
    double kinetic_energy;
    double gas_volume, gas_y, gas_velocity_y; // outside C = 1/2; the last two times that volume
    double max_speed;
};

struct totals measure_totals(const struct snapshot *snapshot);

// The sum of C if the surface's profile were half as wide. It leaves out mist in the gas, and
// compression of the bulk.
double measure_sharpened_volume(const struct snapshot *snapshot);

// The liquid in cells whose C is `least` or more, counted in cells.
double measure_unfrozen_cells(const struct snapshot *snapshot, double least);

// The largest difference of any cell's pressure from `base`.
double measure_pressure_excess(const struct snapshot *snapshot, double base);

// Over the domain outside the bodies; the mean is by volume.
struct statistics {
    double mean, least, most;
};

struct statistics measure_statistics(const struct snapshot *snapshot, enum quantity quantity);

// The gas's volume, and the integrals over it of its temperature's excess over `base` and of that
// excess's magnitude. The surface's profile counts.
struct gas_warmth {
    double volume, excess, distance;
};

struct gas_warmth measure_gas_warmth(const struct snapshot *snapshot, double base);

// The gas's kinetic energy over its density.
double measure_gas_motion(const struct snapshot *snapshot);

double measure_probe(const struct snapshot *snapshot, const struct case_probe *probe);

#endif
