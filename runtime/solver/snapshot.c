#include "runtime/solver/snapshot.h"

const char *quantity_name(const struct case_spec *spec, enum quantity quantity) {
    static const char *const names[QUANTITY_OWN] = {[QUANTITY_MATERIAL] = "material",
                                                    [QUANTITY_SOLID] = "solid",
                                                    [QUANTITY_TEMPERATURE] = "temperature",
                                                    [QUANTITY_PRESSURE] = "pressure",
                                                    [QUANTITY_VELOCITY_X] = "velocity_x",
                                                    [QUANTITY_VELOCITY_Y] = "velocity_y",
                                                    [QUANTITY_VELOCITY_Z] = "velocity_z",
                                                    [QUANTITY_DENSITY] = "density",
                                                    [QUANTITY_MASS] = "mass",
                                                    [QUANTITY_ENERGY] = "energy",
                                                    [QUANTITY_BODY] = "body",
                                                    [QUANTITY_FILL] = "fill",
                                                    [QUANTITY_SHAPE] = "shape"};
    if (quantity >= QUANTITY_BODY && quantity < QUANTITY_OWN && !spec->has_bodies)
        return NULL;
    if (quantity < QUANTITY_OWN)
        return names[quantity];
    const size_t own = quantity - QUANTITY_OWN;
    return own < spec->own_field_count ? spec->own_fields[own].name : NULL;
}
