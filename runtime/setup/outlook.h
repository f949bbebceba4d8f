// What the case's functions of time still hold in store, as far as samples can tell.
#ifndef EULBFS_SETUP_OUTLOOK_H
#define EULBFS_SETUP_OUTLOOK_H

#include "runtime/case/case.h"

// When the inlets last pour liquid into a domain with gas: 0 if they never do, and INFINITY if they
// do not stop. `duration` is about how long the run takes.
double outlook_end_of_pouring(const struct case_spec *spec, double duration);

// Whether the functions only go on as they did between the two times, or turn warmer.
bool outlook_is_no_colder(const struct case_spec *spec, double from, double until);

#endif
