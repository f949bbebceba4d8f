// A PNG frame: the phases beside the field that the case shows, and in 3D a shaded view.
#ifndef EULBFS_OUTPUT_FRAME_H
#define EULBFS_OUTPUT_FRAME_H

#include "runtime/measure/shape.h"
#include "runtime/output/encoder.h"
#include "runtime/output/layout.h"
#include "runtime/output/scenery.h"

// What the frames of a run share, so that they play as a film.
struct frame_style {
    struct mirrors mirrors;
    double duration;  // chooses the time stamp's unit and digits
    double low, high; // of the shown field so far; the colour bar only ever widens
};

struct label frame_name(int64_t index);

// Creates the canvas, which must be freed even after a failure. Widens the style's range if the
// snapshot is outside it. A layout without the scalar needs no style.
enum status frame_draw(struct canvas *canvas, const struct layout *layout,
                       const struct snapshot *snapshot, struct frame_style *style,
                       struct scenery *scenery, struct error *error);

// The frames of a run share their scenery too. `encoder` may be NULL.
enum status frame_write(const char *folder, int64_t index, const struct snapshot *snapshot,
                        struct frame_style *style, struct scenery *scenery, struct encoder *encoder,
                        struct error *error);

#endif
