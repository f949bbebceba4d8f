#ifndef EULBFS_SETUP_PLACE_LABEL_H
#define EULBFS_SETUP_PLACE_LABEL_H

#include "runtime/case/case.h"

// A point as a warning names it, such as "(0.001, 0.0025) m".
struct place_label {
    char text[64];
};

struct place_label label_place(const struct case_spec *spec, const double point[3]);

#endif
