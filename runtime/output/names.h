// The names of the sides and bodies in the picture of a set-up.
#ifndef EULBFS_OUTPUT_NAMES_H
#define EULBFS_OUTPUT_NAMES_H

#include "runtime/output/layout.h"
#include "runtime/output/scenery.h"

// A name that would cover another is left out.
enum status names_draw(struct canvas *canvas, const struct layout *layout,
                       const struct case_spec *spec, const struct scenery *scenery,
                       struct error *error);

#endif
