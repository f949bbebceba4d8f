#include "runtime/run/stall.h"

#include "runtime/measure/totals.h"
#include "runtime/setup/outlook.h"

#include <math.h>
#include <stdio.h>

static const double SPAN_GROWTH = 1.5;
// Of what is left to freeze. At that rate the rest would take 300,000 times the run so far.
static const double LEAST_PROGRESS = 1e-6, ROUNDING = 1e-10;
// Of an oscillation's swing, whose extremes are only sampled.
static const double LOW_NOISE = 1e-3, HIGH_NOISE = 0.1;
// Two steady spans are enough. Warming may yet turn, so it must last for eight.
enum { IF_WARMING = 1, IF_STEADY = 4, ENOUGH = 8 };

// 0 if the span has brought freezing nearer.
static int64_t weigh_span(const struct stall *stall, const struct case_spec *spec,
                          const struct totals *totals) {
    const struct stall_span *now = &stall->present, *last = &stall->last;
    const double latent = spec->material.liquid.density * spec->material.latent_heat;
    const double swing = now->most_heat - now->least_heat;
    const double slight = LEAST_PROGRESS * latent * fmax(now->least_liquid, 0) +
                          ROUNDING * (totals->energy_magnitude + latent * totals->solid_volume);
    const double progress =
        fmax(last->least_heat - now->least_heat, latent * (last->least_liquid - now->least_liquid));
    if (progress > slight + LOW_NOISE * swing)
        return 0;
    return now->most_heat - last->most_heat > slight + HIGH_NOISE * swing ? IF_WARMING : IF_STEADY;
}

void stall_watch(struct stall *stall, const struct snapshot *snapshot, double estimate) {
    const struct case_spec *spec = snapshot->spec;
    if (isfinite(spec->stop_time) || snapshot->time < estimate)
        return;
    const struct totals totals = measure_totals(snapshot);
    double heat = totals.energy;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (snapshot->plates[side] && snapshot->plates[side]->layers > 0)
            heat += plate_stored_heat(snapshot->plates[side]);
    struct stall_span *span = &stall->present;
    if (stall->since > 0) {
        *span = (struct stall_span){fmin(span->least_heat, heat), fmax(span->most_heat, heat),
                                    fmin(span->least_liquid, totals.liquid_volume)};
        if (snapshot->time < SPAN_GROWTH * stall->since)
            return;
        const int64_t weight = stall->spans++ > 0 ? weigh_span(stall, spec, &totals) : 0;
        const bool is_idle = weight > 0 && outlook_is_no_colder(spec, stall->since, snapshot->time);
        stall->evidence =
            ranks_any(snapshot->blocks.ranks, !is_idle) ? 0 : stall->evidence + weight;
        stall->last = *span;
    }
    stall->since = snapshot->time;
    *span = (struct stall_span){heat, heat, totals.liquid_volume};
}

bool stall_is_certain(const struct stall *stall, const struct case_spec *spec) {
    return !isfinite(spec->stop_time) && stall->evidence >= ENOUGH;
}

void stall_describe(const struct snapshot *snapshot, char *text, size_t size) {
    const struct totals totals = measure_totals(snapshot);
    const double material = totals.liquid_volume + totals.solid_volume;
    (void)snprintf(text, size,
                   "stop.frozen never comes, so the run ends at t = %.3g s, without a freezing "
                   "time and with %.3g%% of the material liquid. Freezing has stopped coming "
                   "nearer, and no side turns colder later. Draw more heat, check that the liquid "
                   "can nucleate, or give stop.time to run on",
                   snapshot->time, material > 0 ? 100 * totals.liquid_volume / material : 0);
}
