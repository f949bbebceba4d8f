// When the case's drops arrive, and where.
#ifndef EULBFS_SETUP_ARRIVALS_H
#define EULBFS_SETUP_ARRIVALS_H

#include "runtime/base/range.h"
#include "runtime/case/case.h"

// The time of the train's first drop that is later than `after`; infinite if there is none.
double arrival_after(const struct case_drops *train, double after);

// The same for all trains.
double arrivals_next(const struct case_spec *spec, double after);

// Of the last drop before the stop time; 0 if there is none.
double arrivals_last(const struct case_spec *spec);

// The distance from a point to the surface of the train's drop as it arrives, positive inside.
double arrival_depth(const struct case_spec *spec, const struct case_drops *train,
                     const double point[3]);

// The finest cells around that drop.
struct region arrival_cells(const struct case_spec *spec, const struct case_drops *train);

#endif
