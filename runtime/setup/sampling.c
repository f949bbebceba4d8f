// Time is looked over in windows. The first is the planned run, and each later one doubles the time
// seen, so the marks do not depend on when they are asked for.
#include "runtime/setup/sampling.h"

#include "runtime/setup/face_means.h"
#include "runtime/setup/history.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Samples in a window: of a function of time alone, and of any other at its first few points. Each
// doubling of the points then halves them, down to the fewest.
enum { UNIFORM_SAMPLES = 1 << 18, MOST_SAMPLES = 1 << 16, FEWEST_SAMPLES = 1 << 9 };
enum { FIRST_POINTS = 8, SPECIAL_POINTS = 5, MOST_MARKS = 1 << 20, MOST_SURVEYED_WINDOWS = 12 };
// Patches on a side, if its means are found once and if in every step.
enum { STEADY_PATCHES = 1 << 15, VARYING_PATCHES = 1 << 13, MOST_DIVISIONS = 16 };
enum { MOST_VARYING_DIVISIONS_3D = 4, SURVEY_TIMES = 8 };

static bool is_sampled(const struct case_entry *entry) {
    return entry->is_timed && entry->value.is_function && !strstr(entry->key, ".substrate.");
}

// A run that stops when frozen takes about as long as heat needs to cross the domain.
static double first_horizon(const struct case_spec *spec) {
    const struct case_phase *liquid = &spec->material.liquid;
    const double size = fmax(fmax(spec->size[0], spec->size[1]), spec->size[2]);
    if (!spec->has_heat && spec->stop_rebound)
        return fmin(spec->stop_time, size * size * liquid->density / liquid->viscosity);
    return case_awaits_event(spec)
               ? fmin(spec->stop_time, size * size * phase_capacity(liquid) / liquid->conductivity)
               : spec->stop_time;
}

static int32_t divisions_for(const struct sampled *sampled, double patches) {
    int32_t divisions = 2;
    const bool is_dear = sampled->spec->dimensions == 3 && patches == VARYING_PATCHES;
    while (divisions < (is_dear ? MOST_VARYING_DIVISIONS_3D : MOST_DIVISIONS) &&
           (double)sampled->face_count * pow(2 * divisions, sampled->spec->dimensions - 1) <=
               patches)
        divisions *= 2;
    return divisions;
}

static size_t samples_at(size_t rank) {
    size_t samples = MOST_SAMPLES;
    for (size_t points = FIRST_POINTS; points <= rank && samples > FEWEST_SAMPLES; points *= 2)
        samples /= 2;
    return samples;
}

static size_t common_divisor(size_t a, size_t b) {
    while (b > 0) {
        const size_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static size_t point_count(const struct sampled *sampled) {
    return SPECIAL_POINTS + (sampled->surface ? 1 : 2) * sampled->face_count;
}

// The known peaks and the side's middle and ends, where beams tend to be. Then every face's centre,
// in an order that spreads them evenly, and then a corner of each.
static void choose_point(const struct sampled *sampled, size_t rank, double point[3]) {
    static const double shares[SPECIAL_POINTS] = {[2] = 0.5, [3] = 0, [4] = 1};
    const struct case_spec *spec = sampled->spec;
    size_t stride = (size_t)(0.618 * (double)sampled->face_count) + 1;
    while (common_divisor(stride, sampled->face_count) > 1)
        stride++;
    face_centre(sampled, rank * stride % sampled->face_count, point);
    for (int32_t n = 0; n < spec->dimensions - 1 && n < 2; n++)
        if (rank >= SPECIAL_POINTS + sampled->face_count)
            point[sampled->axes[n]] -= (0.5 - FACE_INSET) * spec->spacing;
    if (rank < 2 && isfinite(sampled->high.value))
        memcpy(point, (rank == 0 ? &sampled->high : &sampled->low)->point, 3 * sizeof *point);
    else if (rank < SPECIAL_POINTS && !sampled->surface)
        for (int32_t n = 0; n < spec->dimensions - 1 && n < 2; n++)
            point[sampled->axes[n]] = shares[rank] * spec->size[sampled->axes[n]] +
                                      (1 - 2 * shares[rank]) * FACE_INSET * spec->spacing;
}

static void space_out(struct history *history, double from, double to, size_t intervals) {
    history->start = from;
    history->intervals = intervals;
    history->spacing = (to - from) / (double)intervals;
}

// Withholding the place shows whether the function has any use for it.
static bool follow_as_uniform(struct sampled *sampled, struct history history, double from,
                              double to, struct marks *marks) {
    const bool is_placed = sampled->face_count > 0;
    space_out(&history, from, to, UNIFORM_SAMPLES);
    history.finest = history.spacing;
    struct history placed = history;
    if (is_placed) {
        face_centre(sampled, 0, placed.point);
        withhold_place(sampled, history.point);
    }
    const size_t count = history_sample(sampled, &history);
    double value[3];
    if (is_placed && history.end < placed.end &&
        case_evaluate_history(sampled->spec, &sampled->entry->value,
                              from + (double)count * history.spacing, 0, 1, placed.point, value))
        return false;
    sampled->is_uniform |= from == 0;
    history_mark(sampled, &history, count, marks);
    return true;
}

static void follow_points(struct sampled *sampled, struct history history, double from, double to,
                          struct marks *marks) {
    history.finest = (to - from) / MOST_SAMPLES;
    size_t tidy_count = marks->jumps.count + marks->bends.count;
    const size_t limit = tidy_count + MOST_MARKS;
    for (size_t rank = 0; rank < point_count(sampled); rank++) {
        space_out(&history, from, to, samples_at(rank));
        choose_point(sampled, rank, history.point);
        history_mark(sampled, &history, history_sample(sampled, &history), marks);
        if (marks->jumps.count + marks->bends.count > 2 * tidy_count + MOST_SAMPLES) {
            times_tidy(&marks->jumps);
            times_tidy(&marks->bends);
            tidy_count = marks->jumps.count + marks->bends.count;
        }
        if (tidy_count > limit)
            sampled->too_fast_from = fmin(sampled->too_fast_from, from);
        if (sampled->too_fast_from == from)
            return;
    }
}

static enum status means_of_whole_faces(struct sampled *sampled, double time, double *sum,
                                        struct error *error) {
    sampled->keeps_faces_whole = true;
    const enum status status = face_means_of_side(sampled, time, sum, error);
    sampled->keeps_faces_whole = false;
    return status;
}

// Whether finely divided faces show anything that whole ones miss. Failures are left to the run.
static bool needs_divisions(struct sampled *sampled, double time) {
    double fine = 0, coarse = 0;
    struct error ignored;
    sampled->divisions = divisions_for(sampled, VARYING_PATCHES);
    return means_of_whole_faces(sampled, time, &coarse, &ignored) == STATUS_OK &&
           face_means_of_side(sampled, time, &fine, &ignored) == STATUS_OK &&
           (fabs(fine - coarse) > 5e-4 * fine || sampled->has_edges);
}

static void follow(struct sampled_set *sampling, struct sampled *sampled, double *room, double to) {
    const double from = sampling->seen_until, stop = sampled->spec->stop_time;
    struct history history = {.end = to};
    history.room = room;
    if (sampled->is_steady || follow_as_uniform(sampled, history, from, to, &sampling->marks))
        return;
    if (sampled->is_surveyed) {
        follow_points(sampled, history, from, to, &sampling->marks);
        return;
    }
    bool divides = sampled->divisions > 1;
    for (int32_t n = 0; n < SURVEY_TIMES; n++) {
        const double share = isfinite(stop) ? pow(n / (SURVEY_TIMES - 1.0), 1.5) : 0;
        if (n == 0 || share > 0)
            divides |= needs_divisions(sampled, from + (to - from) * share);
    }
    follow_points(sampled, history, from, to, &sampling->marks);
    divides |= needs_divisions(sampled, sampled->high.time);
    divides |= needs_divisions(sampled, sampled->low.time);
    sampled->divisions = divides ? divisions_for(sampled, VARYING_PATCHES) : 1;
}

enum status sampling_look_ahead(struct sampled_set *sampling, double time, struct error *error) {
    struct marks *marks = &sampling->marks;
    while (sampling->count > 0 && sampling->seen_until < time) {
        const double stop = sampling->each[0].spec->stop_time, from = sampling->seen_until;
        const double to = fmin(fmax(2 * from, sampling->horizon), from < stop ? stop : INFINITY);
        double *room = malloc(sizeof *room * 4 * (UNIFORM_SAMPLES + 1));
        if (!room)
            return fail_out_of_memory(error);
        for (size_t n = 0; n < sampling->count; n++)
            follow(sampling, &sampling->each[n], room, to);
        free(room);
        times_tidy(&marks->jumps);
        times_tidy(&marks->bends);
        sampling->seen_until = to;
    }
    return marks->jumps.lacks_memory || marks->bends.lacks_memory ? fail_out_of_memory(error)
                                                                  : STATUS_OK;
}

// Between a wall and the centre of the cell beside it, in the material's better conductor.
static double half_cell_resistance(const struct case_spec *spec) {
    const struct case_material *material = &spec->material;
    return spec->spacing / (2 * fmax(material->liquid.conductivity, material->solid.conductivity));
}

// -1 unless the entry is a body's.
static int32_t body_of(const struct case_spec *spec, const struct case_entry *entry) {
    for (size_t n = 0; n < spec->body_count; n++) {
        const char *prefix = spec->bodies[n].wall.prefix;
        if (strncmp(entry->key, prefix, strlen(prefix)) == 0)
            return (int32_t)n;
    }
    return -1;
}

// Withholding the time shows whether the function has any use for it. If not, its means are final.
static bool open_sampled(const struct case_spec *spec, const struct case_entry *entry,
                         const struct body_surface *surfaces, struct sampled *sampled) {
    const int32_t normal = entry->side / 2, body = body_of(spec, entry);
    *sampled = (struct sampled){.spec = spec,
                                .entry = entry,
                                .surface = body < 0 ? NULL : &surfaces[body],
                                .components = entry->value.is_vector ? 3 : 1,
                                .axes = {normal == 0 ? 1 : 0, normal == 2 ? 1 : 2},
                                .divisions = 1,
                                .too_fast_from = INFINITY,
                                .surprise = INFINITY,
                                .foreseen = {INFINITY, -INFINITY},
                                .low = {.value = INFINITY},
                                .high = {.value = -INFINITY}};
    sampled->is_steady = sampled->surface && sampled->surface->count == 0;
    if (sampled->is_steady || (entry->side < 0 && body < 0))
        return true;
    sampled->is_angle = strstr(entry->key, ".contact_angle.") != NULL;
    const struct case_boundary *wall =
        body < 0 ? &spec->boundary[entry->side] : &spec->bodies[body].wall;
    if (entry->value.function == wall->contact_resistance.function)
        sampled->in_series = half_cell_resistance(spec) +
                             (wall->substrate.thickness > 0 ? 0 : wall->outer_resistance);
    sampled->face_count = sampled->surface ? sampled->surface->count
                                           : (size_t)spec->cells[sampled->axes[0]] *
                                                 (size_t)spec->cells[sampled->axes[1]];
    sampled->means = calloc(sampled->face_count, sizeof *sampled->means);
    sampled->times = calloc(sampled->face_count, sizeof *sampled->times);
    if (!sampled->means || !sampled->times)
        return false;
    struct sampled steady = *sampled;
    struct error uses_time;
    double sum;
    // The first pass finds the range, beside which the second can neglect a spot's far tail.
    steady.is_steady = means_of_whole_faces(&steady, NAN, &sum, &uses_time) == STATUS_OK;
    steady.divisions = divisions_for(sampled, STEADY_PATCHES);
    if (steady.is_steady && face_means_of_side(&steady, NAN, &sum, &uses_time) == STATUS_OK)
        *sampled = steady;
    return true;
}

static void find_width(struct sampled *sampled, struct sampled_peak *peak) {
    double sum = 0;
    struct error ignored;
    for (size_t face = 0; sampled->is_steady && face < sampled->face_count; face++)
        sum += fabs(sampled->means[face][0]);
    if (!sampled->is_steady && face_means_of_side(sampled, peak->time, &sum, &ignored) != STATUS_OK)
        return;
    peak->width = (sampled->surface ? sampled->surface->gap : sampled->spec->spacing) *
                  pow(sum / fabs(peak->value), 1.0 / (sampled->spec->dimensions - 1));
}

static void close_survey(struct sampled_set *sampling, struct sampled *sampled) {
    const struct case_spec *spec = sampled->spec;
    sampled->is_surveyed = true;
    if (!sampled->is_steady) {
        const size_t samples =
            sampled->is_uniform ? UNIFORM_SAMPLES : samples_at(point_count(sampled) - 1);
        sampling->shortest_event =
            fmax(sampling->shortest_event, sampling->horizon / (double)samples);
    }
    if (!sampled->is_uniform && sampled->components == 1) {
        find_width(sampled, &sampled->low);
        find_width(sampled, &sampled->high);
    }
    if (!sampled->is_uniform && sampled->surface) {
        sampling->narrowest_feature = fmax(sampling->narrowest_feature, sampled->surface->gap);
    } else if (!sampled->is_uniform) {
        const double share = sampled->is_steady ? 0.5 / sampled->divisions : 0.5;
        const double cells = spec->dimensions == 3 ? 2 * share : share; // a disc, not a square
        sampling->narrowest_feature = fmax(sampling->narrowest_feature, cells * spec->spacing);
    }
    for (size_t face = 0; face < sampled->face_count; face++)
        sampled->times[face] = NAN;
}

enum status sampling_create(const struct case_spec *spec, struct sampled_set **sampling,
                            struct error *error) {
    size_t count = 0;
    for (size_t n = 0; n < spec->entry_count; n++)
        count += is_sampled(&spec->entries[n]);
    struct sampled_set *made = *sampling = calloc(1, sizeof *made + count * sizeof *made->each);
    if (!made)
        return fail_out_of_memory(error);
    made->horizon = first_horizon(spec);
    made->surface_count = spec->body_count;
    TRY(surfaces_find(spec, &made->surfaces, error));
    for (size_t n = 0; n < spec->entry_count; n++)
        if (is_sampled(&spec->entries[n]) &&
            !open_sampled(spec, &spec->entries[n], made->surfaces, &made->each[made->count++]))
            return fail_out_of_memory(error);
    const double surveyed = isfinite(spec->stop_time)
                                ? fmin(spec->stop_time, ldexp(made->horizon, MOST_SURVEYED_WINDOWS))
                                : made->horizon;
    TRY(sampling_look_ahead(made, surveyed, error));
    for (size_t n = 0; n < made->count; n++)
        close_survey(made, &made->each[n]);
    return STATUS_OK;
}

void sampling_free(struct sampled_set *sampling) {
    if (!sampling)
        return;
    for (size_t n = 0; n < sampling->count; n++) {
        free(sampling->each[n].means);
        free(sampling->each[n].times);
    }
    surfaces_free(sampling->surfaces, sampling->surface_count);
    free(sampling->marks.jumps.each);
    free(sampling->marks.bends.each);
    free(sampling);
}

struct sampled *sampling_find(struct sampled_set *sampling, const struct case_value *value) {
    for (size_t n = 0; sampling && value->is_function && n < sampling->count; n++)
        if (sampling->each[n].entry->value.function == value->function)
            return &sampling->each[n];
    return NULL;
}

bool sampling_body_varies(const struct sampled_set *sampling, int32_t body) {
    for (size_t n = 0; n < sampling->count; n++)
        if (sampling->each[n].surface == &sampling->surfaces[body] && !sampling->each[n].is_steady)
            return true;
    return false;
}

bool sampling_has_varying_body(const struct sampled_set *sampling) {
    for (size_t n = 0; n < sampling->count; n++)
        if (sampling->each[n].surface && !sampling->each[n].is_steady)
            return true;
    return false;
}

enum status sampling_means(struct sampled_set *sampling, const struct case_spec *spec,
                           const struct case_value *value, double time, int32_t level, size_t count,
                           const double (*points)[3], double *results, struct error *error) {
    struct sampled *sampled = sampling_find(sampling, value);
    return sampled && sampled->entry->side >= 0
               ? face_means(sampled, time, level, count, points, results, error)
               : case_evaluate(spec, value, time, count, points, results, error);
}

void sampled_warn(const struct sampled *sampled, double time, double surprise, char *text,
                  size_t size) {
    const double since = fmin(sampled->too_fast_from, surprise);
    if (sampled->is_too_fine)
        (void)snprintf(text, size,
                       "%s varies too finely along the side for its means over the faces to be "
                       "found, so the results may be wrong. Give its mean over a cell or so",
                       sampled->entry->key);
    else if (since < time)
        (void)snprintf(
            text, size,
            "%s varies faster than the run can follow, from t = %.4g s, so events may be "
            "missed and the results may be wrong. Shorten stop.time, or give the "
            "function's mean over a longer time or a wider spot",
            sampled->entry->key, since);
}
