// The pressure on outlets, as the solver counts it: without the weight of the surroundings.
#ifndef EULBFS_SETUP_OUTLETS_H
#define EULBFS_SETUP_OUTLETS_H

#include "runtime/case/case.h"

// Whether any outlet has a pressure. If so, the others have 0.
bool outlets_have_pressure(const struct case_spec *spec);

// Of the surroundings whose weight along `axis` the solved pressure leaves out, in kg/m^3.
double ambient_density(const struct case_spec *spec, int32_t axis);

// In Pa, at points of an outlet.
enum status outlet_pressure(const struct case_spec *spec, int32_t side, double time, size_t count,
                            const double (*points)[3], double *pressures, struct error *error);

enum status gravity_at(const struct case_spec *spec, double time, double gravity[3],
                       struct error *error);

#endif
