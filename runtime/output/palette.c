// The ramps are from Cynthia Brewer's ColorBrewer schemes RdBu and YlGnBu.
#include "runtime/output/palette.h"

#include <math.h>

enum { STOPS = 5 };

static const struct colour BLUES[STOPS] = {
    {247, 247, 247}, {209, 229, 240}, {146, 197, 222}, {67, 147, 195}, {33, 102, 172}};
static const struct colour REDS[STOPS] = {
    {247, 247, 247}, {253, 219, 199}, {244, 165, 130}, {214, 96, 77}, {178, 24, 43}};
static const struct colour GREENS[STOPS] = {
    {255, 255, 204}, {161, 218, 180}, {65, 182, 196}, {44, 127, 184}, {37, 52, 148}};

static struct colour along(const struct colour ramp[STOPS], double share) {
    const double position = fmin(fmax(share, 0), 1) * (STOPS - 1);
    const int32_t stop = (int32_t)fmin(position, STOPS - 2);
    return colour_mix(ramp[stop], ramp[stop + 1], position - stop);
}

struct palette palette_diverging(double low, double neutral, double high) {
    struct palette palette = {.low = low, .high = high};
    // A side that spans little of the range stays pale. So does the warm end, somewhat, as it often
    // fills the picture.
    const double cold = fmax(neutral - low, (high - low) / 3);
    const double warm = 1.3 * fmax(high - neutral, (high - low) / 3);
    for (int32_t index = 0; index < PALETTE_SIZE; index++) {
        const double excess = low + (high - low) * index / (PALETTE_SIZE - 1) - neutral;
        palette.colours[index] =
            excess <= 0 ? along(BLUES, -excess / cold) : along(REDS, excess / warm);
    }
    return palette;
}

struct palette palette_sequential(double low, double high) {
    struct palette palette = {.low = low, .high = high};
    for (int32_t index = 0; index < PALETTE_SIZE; index++)
        palette.colours[index] = along(GREENS, (double)index / (PALETTE_SIZE - 1));
    return palette;
}
