#include "runtime/setup/place_label.h"

#include <math.h>
#include <stdio.h>

struct place_label label_place(const struct case_spec *spec, const double point[3]) {
    struct place_label label;
    double rounded[3];
    for (int32_t axis = 0; axis < 3; axis++)
        rounded[axis] = round(2 * point[axis] / spec->spacing) * spec->spacing / 2;
    if (spec->dimensions == 3)
        (void)snprintf(label.text, sizeof label.text, "(%.3g, %.3g, %.3g) m", rounded[0],
                       rounded[1], rounded[2]);
    else
        (void)snprintf(label.text, sizeof label.text, "(%.3g, %.3g) m", rounded[0], rounded[1]);
    return label;
}
