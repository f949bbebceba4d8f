#include "runtime/run/melting.h"

#include "runtime/measure/totals.h"

#include <math.h>

static const double TRACE = 1e-7;   // of the material, which may stay as frost in a cold gas
static const double HEADWAY = 1e-4; // of the solid
static const double PATIENCE = 4;   // times the run so far, without any

double melting_watch(struct melting *melting, const struct snapshot *snapshot, int64_t step) {
    const struct totals totals = measure_totals(snapshot);
    const bool is_molten =
        totals.solid_volume <= (snapshot->spec->has_gas ? 1e3 : 1) * TRACE * totals.liquid_volume;
    const double solid = is_molten ? 0 : totals.solid_volume, before = melting->solid;
    const double elapsed = snapshot->time - melting->time, steps = (double)(step - melting->step);
    if (solid > 0)
        melting->end = 0;
    else if (before > 0)
        melting->end =
            melting->time + (melting->rate > 0 ? fmin(before / melting->rate, elapsed) : elapsed);
    if (solid < (1 - HEADWAY) * melting->least || melting->least == 0) {
        melting->least = solid;
        melting->since = snapshot->time;
    }
    if (elapsed > 0)
        melting->rate = (before - solid) / elapsed;
    melting->solid = solid;
    melting->time = snapshot->time;
    melting->step = step;
    return solid > 0 && solid < before ? fmax(solid / (before - solid) * steps / 3, 1) : INFINITY;
}

bool melting_has_stalled(const struct melting *melting, const struct case_spec *spec,
                         double expected) {
    return spec->stop_melted && !isfinite(spec->stop_time) && melting->end == 0 &&
           melting->time > PATIENCE * fmax(melting->since, expected);
}
