// The colours of frames. They stay distinct with every common kind of colour blindness.
#ifndef EULBFS_OUTPUT_PALETTE_H
#define EULBFS_OUTPUT_PALETTE_H

#include "runtime/output/canvas.h"

#define COLOUR_GAS ((struct colour){250, 248, 243})
#define COLOUR_LIQUID ((struct colour){43, 122, 190})
#define COLOUR_SOLID ((struct colour){199, 229, 244})
#define COLOUR_BODY ((struct colour){211, 184, 142})
#define COLOUR_BODY_EDGE ((struct colour){92, 66, 38})
#define COLOUR_INK ((struct colour){28, 37, 51})
#define COLOUR_FAINT ((struct colour){168, 175, 186})
#define COLOUR_WALL ((struct colour){96, 105, 120})

enum { PALETTE_SIZE = 256 };

// Colours for evenly spaced values from `low` to `high`.
struct palette {
    double low, high;
    struct colour colours[PALETTE_SIZE];
};

// Blue below `neutral`, red above it, and palest there.
struct palette palette_diverging(double low, double neutral, double high);

// From pale at `low` to dark at `high`.
struct palette palette_sequential(double low, double high);

// `share` is 0 at the low end and 1 at the high end.
static inline struct colour palette_colour(const struct palette *palette, double share) {
    const double clamped = share > 0 ? (share < 1 ? share : 1) : 0;
    return palette->colours[(int32_t)(clamped * (PALETTE_SIZE - 1) + 0.5)];
}

#endif
