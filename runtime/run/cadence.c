#include "runtime/run/cadence.h"

#include "runtime/output/text.h"

#include <math.h>

enum { FEWEST_ROWS = 200, FEWEST_FRAMES = 20 };
enum { EVEN_ROWS = 10000, EVEN_FRAMES = 500, EVEN_DURATIONS = 4 };

// The case's own interval. A run without a stop time keeps it `fewest` times or more, and until the
// estimate is far behind.
static struct cadence given_cadence(const struct case_spec *spec, double interval, double duration,
                                    double fewest) {
    if (isfinite(spec->stop_time))
        return (struct cadence){.interval = interval};
    const int64_t tens = (int64_t)ceil(fmax(fewest, EVEN_DURATIONS * duration / interval) / 10);
    return (struct cadence){.interval = interval, .fine_until = 10 * tens, .double_at = 2 * tens};
}

// A run that stops when frozen may end long before or after the estimate. Its first rows come ten
// times as often, so that an early end has enough, and intervals double once the estimate is far
// behind, so that a late end does not fill the disk.
struct cadence cadence_of_rows(const struct case_spec *spec, double duration) {
    const int64_t parts = 1 + spec->rows_between;
    if (spec->series_every > 0)
        return given_cadence(spec, spec->series_every / (double)parts, duration,
                             (double)(EVEN_ROWS * parts));
    const double interval = round_down_to_125(duration / FEWEST_ROWS) / (double)parts;
    if (!spec->stop_frozen && !spec->stop_melted)
        return (struct cadence){.interval = interval};
    return (struct cadence){
        .interval = interval / 10, .fine_until = FEWEST_ROWS * parts, .double_at = 1000 * parts};
}

struct cadence cadence_of_frames(const struct case_spec *spec, double duration) {
    if (spec->snapshot_every > 0)
        return given_cadence(spec, spec->snapshot_every, duration, EVEN_FRAMES);
    return (struct cadence){.interval = round_down_to_125(duration / FEWEST_FRAMES),
                            .double_at = spec->stop_frozen || spec->stop_melted ? 100 : 0};
}

double cadence_time(const struct cadence *cadence) {
    return (double)cadence->next * cadence->interval;
}

void cadence_advance(struct cadence *cadence) {
    if (cadence->fine_until > 0 && cadence->next == cadence->fine_until) {
        cadence->interval *= 10;
        cadence->next /= 10;
        cadence->fine_until = 0;
    } else if (cadence->fine_until == 0 && cadence->double_at > 0 &&
               cadence->next == cadence->double_at) {
        cadence->interval *= 2;
        cadence->next /= 2;
    }
    cadence->next++;
}

bool time_reached(double time, double target) {
    return time >= target * (1 - 1e-12);
}
