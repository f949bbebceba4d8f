#include "runtime/setup/body_survey.h"

static const double SAME_COSINE = 0.02; // about a degree

static const struct sampled *find_sampled(const struct sampled_set *sampling,
                                          const struct case_value *value) {
    for (size_t n = 0; value->is_function && n < sampling->count; n++)
        if (sampling->each[n].entry->value.function == value->function)
            return &sampling->each[n];
    return NULL;
}

struct interval body_values(const struct case_spec *spec, const struct sampled_set *sampling,
                            size_t body, const struct case_value *value) {
    const struct sampled *sampled = find_sampled(sampling, value);
    const struct body_surface *surface = &sampling->surfaces[body];
    struct interval range = {INFINITY, -INFINITY};
    if (sampled)
        return (struct interval){sampled->low.value, sampled->high.value};
    if (value->given && !value->is_function)
        widen(&range, value->constant[0]);
    for (size_t n = 0; value->is_function && n < surface->count; n++) {
        double result;
        struct error left_to_the_run;
        if (case_evaluate(spec, value, 0, 1, (const double(*)[3])surface->points + n, &result,
                          &left_to_the_run) == STATUS_OK)
            widen(&range, result);
    }
    return range;
}

// A flux that is short or narrow counts as the steady, even one that would warm the wall as much.
static double lasting_flux(const struct case_spec *spec, const struct survey *survey,
                           const struct sampled_peak *peak) {
    const struct case_phase *liquid = &spec->material.liquid;
    const double reach =
        2 * sqrt(peak->duration * liquid->conductivity / (M_PI * phase_capacity(liquid)));
    return peak->value * fmin(fmin(reach, peak->width) / survey->body_reach, 1);
}

// A level surface is at rest on a wall whose normal rises by the cosine of the contact angle.
static enum status look_at_waterline(const struct case_spec *spec, const struct case_body *body,
                                     const struct body_surface *surface, struct survey *survey,
                                     struct error *error) {
    for (size_t n = 0; n < surface->count && !survey->body_bends_surface; n++) {
        const double(*point)[3] = (const double(*)[3])surface->points + n;
        double depth, cover, angle;
        TRY(case_evaluate(spec, &spec->initial_liquid, 0, 1, point, &depth, error));
        if (fabs(depth) > surface->gap)
            continue;
        TRY(bodies_cover(spec, 1, point, &cover, error));
        TRY(case_evaluate(spec, &body->wall.wetting.equilibrium, 0, 1, point, &angle, error));
        survey->body_bends_surface =
            cover < surface->gap / 2 &&
            fabs(cos(angle * M_PI / 180) + surface->gradients[n].inward[1]) > SAME_COSINE;
    }
    return STATUS_OK;
}

static void unite(struct interval *interval, struct interval other) {
    *interval = (struct interval){fmin(interval->low, other.low), fmax(interval->high, other.high)};
}

enum status survey_bodies(const struct case_spec *spec, const struct sampled_set *sampling,
                          struct survey *survey, struct error *error) {
    survey->body_heat_flux = (struct interval){INFINITY, -INFINITY};
    for (size_t n = 0; n < spec->body_count; n++) {
        const struct case_boundary *wall = &spec->bodies[n].wall;
        const struct sampled *flux = find_sampled(sampling, &wall->heat_flux);
        unite(&survey->temperature, body_values(spec, sampling, n, &wall->temperature));
        if (flux && flux->low.value <= flux->high.value) {
            widen(&survey->body_heat_flux, lasting_flux(spec, survey, &flux->low));
            widen(&survey->body_heat_flux, lasting_flux(spec, survey, &flux->high));
        } else {
            unite(&survey->body_heat_flux, body_values(spec, sampling, n, &wall->heat_flux));
        }
        if (spec->has_gas && spec->has_flow && spec->initial_liquid.is_function)
            TRY(look_at_waterline(spec, &spec->bodies[n], &sampling->surfaces[n], survey, error));
    }
    return STATUS_OK;
}
