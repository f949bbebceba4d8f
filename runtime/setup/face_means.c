// Adaptive Simpson quadrature. A face's mean depends on nothing but the face and the time, so all
// ranks and levels agree on it.
#include "runtime/setup/face_means.h"

#include <math.h>
#include <string.h>

enum { BATCH = 32, MOST_NODES = 9, DEPTH_2D = 12, DEPTH_3D = 5, SMALL_PATCHES = 16 };
static const double BENT = 0.05; // of its own range, by which a patch departs from a plane
// Faces are taken whole only if the survey found the function smooth. This much of its range is
// then no sign of structure.
static const double GENTLE = 0.05;
static const double MOST_CALLS = 2e7; // in a survey
static const double ROUNDING = 1e-13;

// Offsets are in half widths. The centre comes first, and then pairs of opposite nodes.
struct rule {
    int32_t count;
    double total; // of the weights
    struct {
        double along[2], weight;
    } nodes[MOST_NODES];
};

static const struct rule LINE = {3, 6, {{{0, 0}, 4}, {{-1, 0}, 1}, {{1, 0}, 1}}};
static const struct rule CORNERS = {
    5, 12, {{{0, 0}, 8}, {{-1, -1}, 1}, {{1, 1}, 1}, {{-1, 1}, 1}, {{1, -1}, 1}}};
static const struct rule SQUARE = {9,
                                   36,
                                   {{{0, 0}, 16},
                                    {{-1, -1}, 1},
                                    {{1, 1}, 1},
                                    {{-1, 1}, 1},
                                    {{1, -1}, 1},
                                    {{-1, 0}, 4},
                                    {{1, 0}, 4},
                                    {{0, -1}, 4},
                                    {{0, 1}, 4}}};

// Square patches of one size.
struct patches {
    double time, width;
    int32_t splits; // so far
    size_t count;
    double centres[BATCH][3], means[BATCH][3];
};

void face_centre(const struct sampled *sampled, size_t face, double point[3]) {
    if (sampled->surface) {
        memcpy(point, sampled->surface->points[face], 3 * sizeof *point);
        return;
    }
    const struct case_spec *spec = sampled->spec;
    const int32_t side = sampled->entry->side;
    const size_t columns = (size_t)spec->cells[sampled->axes[0]];
    const size_t places[2] = {face % columns, face / columns};
    const int32_t normal = side / 2;
    point[normal] = side % 2 ? spec->cells[normal] * spec->spacing : 0;
    for (int32_t n = 0; n < 2; n++)
        point[sampled->axes[n]] =
            sampled->axes[n] < spec->dimensions ? ((double)places[n] + 0.5) * spec->spacing : 0;
}

void withhold_place(const struct sampled *sampled, double point[3]) {
    face_centre(sampled, 0, point);
    point[sampled->axes[0]] = point[sampled->axes[1]] = NAN;
    if (sampled->surface)
        point[0] = point[1] = point[2] = NAN;
}

static double magnitude(const struct sampled *sampled, const double *value) {
    return sampled->components == 1
               ? value[0]
               : sqrt(value[0] * value[0] + value[1] * value[1] + value[2] * value[2]);
}

void sampled_note(struct sampled *sampled, const double *value, double time, const double point[3],
                  double duration) {
    const double size = magnitude(sampled, value);
    if (sampled->is_surveyed || (size >= sampled->low.value && size <= sampled->high.value))
        return;
    const struct sampled_peak peak = {
        size, isnan(time) ? 0 : time, {point[0], point[1], point[2]}, duration, INFINITY};
    if (size < sampled->low.value)
        sampled->low = peak;
    if (size > sampled->high.value)
        sampled->high = peak;
}

static double radius_at(const struct sampled *sampled, const double point[3]) {
    return sampled->spec->axisymmetric && sampled->axes[0] == 0 ? point[0] : 1;
}

// A weighted mean that is exact if all its terms are equal.
struct mean {
    double first[3], excess[3], weight;
};

static double averaged(const struct sampled *sampled, double value) {
    return sampled->is_angle ? cos(value * M_PI / 180) : value;
}

static void add_term(const struct sampled *sampled, struct mean *mean, const double *value,
                     double weight) {
    if (sampled->in_series > 0)
        weight /= *value + sampled->in_series;
    for (int32_t k = 0; k < sampled->components; k++) {
        mean->first[k] = mean->weight == 0 ? value[k] : mean->first[k];
        mean->excess[k] +=
            weight * (averaged(sampled, value[k]) - averaged(sampled, mean->first[k]));
    }
    mean->weight += weight;
}

static void take_mean(const struct sampled *sampled, const struct mean *mean, double *result) {
    for (int32_t k = 0; k < sampled->components; k++) {
        const double excess = mean->excess[k] / mean->weight;
        result[k] = mean->first[k] + (fabs(excess) > ROUNDING * fabs(mean->first[k]) ? excess : 0);
        if (sampled->is_angle && result[k] != mean->first[k])
            result[k] =
                acos(fmin(fmax(averaged(sampled, mean->first[k]) + excess, -1), 1)) * 180 / M_PI;
        if (sampled->in_series > 0)
            result[k] = fmax(result[k], 0);
    }
}

static bool is_bent(const struct sampled *sampled, const struct rule *rule, bool is_whole,
                    const double *values) {
    const ptrdiff_t stride = sampled->components;
    const double least = (is_whole ? GENTLE : SAMPLED_NEGLIGIBLE) * sampled_range(sampled);
    for (const double *centre = values; centre < values + stride; centre++) {
        double bend = 0, rise = 0;
        for (ptrdiff_t node = 1; node < rule->count; node += 2) {
            const double one = centre[node * stride], other = centre[(node + 1) * stride];
            bend = fmax(bend, fabs((one + other) / 2 - *centre));
            rise = fmax(rise, fabs(one - other));
        }
        if (bend > BENT * rise && bend > least && bend > 1e3 * ROUNDING * fabs(*centre))
            return true;
    }
    return false;
}

static enum status integrate(struct sampled *sampled, struct patches *patches, struct error *error);

// The mean of one of the patches from those of its halves or quarters.
// NOLINTNEXTLINE(misc-no-recursion): the depth is limited
static enum status split(struct sampled *sampled, struct patches *patches, size_t index,
                         struct error *error) {
    struct patches parts;
    parts.time = patches->time;
    parts.width = patches->width / 2;
    parts.splits = patches->splits + 1;
    parts.count = sampled->spec->dimensions == 3 ? 4 : 2;
    for (size_t part = 0; part < parts.count; part++) {
        memcpy(parts.centres[part], patches->centres[index], sizeof *parts.centres);
        for (int32_t n = 0; n < sampled->spec->dimensions - 1 && n < 2; n++)
            parts.centres[part][sampled->axes[n]] += (part >> n & 1 ? 0.5 : -0.5) * parts.width;
    }
    TRY(integrate(sampled, &parts, error));
    struct mean mean = {0};
    for (size_t part = 0; part < parts.count; part++)
        add_term(sampled, &mean, parts.means[part], radius_at(sampled, parts.centres[part]));
    take_mean(sampled, &mean, patches->means[index]);
    return STATUS_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static enum status integrate(struct sampled *sampled, struct patches *patches,
                             struct error *error) {
    const bool may_split = !sampled->is_too_fine && !sampled->keeps_faces_whole;
    if (1 << patches->splits < sampled->divisions && may_split) {
        for (size_t index = 0; index < patches->count; index++)
            TRY(split(sampled, patches, index, error));
        return STATUS_OK;
    }
    const bool is_flat = sampled->spec->dimensions < 3;
    const struct rule *rule = is_flat ? &LINE : patches->splits == 0 ? &CORNERS : &SQUARE;
    const size_t nodes = (size_t)rule->count, stride = (size_t)sampled->components;
    const double reach = patches->width / 2 - FACE_INSET * sampled->spec->spacing;
    // The centre gives up this weight, which keeps the rule exact with its nodes drawn in.
    const double spared = rule->total * (1 - pow(2 * reach / patches->width, 2));
    double points[BATCH * MOST_NODES][3], values[BATCH * MOST_NODES * 3];
    for (size_t n = 0; n < patches->count * nodes; n++) {
        memcpy(points[n], patches->centres[n / nodes], sizeof *points);
        points[n][sampled->axes[0]] += reach * rule->nodes[n % nodes].along[0];
        points[n][sampled->axes[1]] += reach * rule->nodes[n % nodes].along[1];
    }
    TRY(case_evaluate(sampled->spec, &sampled->entry->value, patches->time, patches->count * nodes,
                      (const double(*)[3])points, values, error));
    for (size_t n = 0; !sampled->is_surveyed && n < patches->count * nodes; n++) {
        sampled_note(sampled, values + n * stride, patches->time, points[n], INFINITY);
        sampled->is_too_fine |= ++sampled->calls > MOST_CALLS + 1e3 * (double)sampled->face_count;
    }
    const bool is_deepest = 1 << patches->splits >= sampled->divisions
                                                        << (is_flat ? DEPTH_2D : DEPTH_3D);
    // The rim of a small spot may reach between the nodes of the patch beside it.
    bool splits_all = false;
    if (!is_flat && patches->splits > 0 && 1 << patches->splits < SMALL_PATCHES)
        for (size_t index = 0; index < patches->count; index++)
            splits_all |= sampled->has_edges &&
                          is_bent(sampled, rule, false, values + index * nodes * stride);
    for (size_t index = 0; index < patches->count; index++) {
        const bool has_structure = splits_all || is_bent(sampled, rule, patches->splits == 0,
                                                         values + index * nodes * stride);
        sampled->has_edges |= has_structure && is_deepest && !sampled->is_surveyed;
        if (has_structure && !is_deepest && may_split) {
            TRY(split(sampled, patches, index, error));
            continue;
        }
        struct mean mean = {0};
        for (size_t node = 0, n = index * nodes; node < nodes; node++, n++)
            add_term(sampled, &mean, values + n * stride,
                     (rule->nodes[node].weight - (node == 0 ? spared : 0)) *
                         radius_at(sampled, points[n]));
        take_mean(sampled, &mean, patches->means[index]);
    }
    return STATUS_OK;
}

// Faces that wait for their means.
struct queue {
    struct patches patches;
    size_t faces[BATCH];
};

// A step may stumble on an event that looking ahead has missed, and then holds it for too long.
static bool is_surprise(const struct sampled *sampled, const double *mean) {
    const double low = fmin(sampled->foreseen[0], sampled->low.value);
    const double high = fmax(sampled->foreseen[1], sampled->high.value);
    const double size = magnitude(sampled, mean), margin = high - low + 1e-9 * fabs(size);
    return sampled->is_surveyed && (size > high + margin || size < low - margin);
}

// A body's cells take its functions at one point each.
static enum status take_at_centres(struct sampled *sampled, struct patches *patches,
                                   struct error *error) {
    double values[BATCH];
    TRY(case_evaluate(sampled->spec, &sampled->entry->value, patches->time, patches->count,
                      (const double(*)[3])patches->centres, values, error));
    for (size_t n = 0; n < patches->count; n++) {
        patches->means[n][0] = values[n];
        sampled_note(sampled, patches->means[n], patches->time, patches->centres[n], INFINITY);
    }
    return STATUS_OK;
}

static enum status flush(struct sampled *sampled, struct queue *queue, struct error *error) {
    struct patches *patches = &queue->patches;
    if (patches->count > 0)
        TRY((sampled->surface ? take_at_centres : integrate)(sampled, patches, error));
    for (size_t n = 0; n < patches->count; n++) {
        memcpy(sampled->means[queue->faces[n]], patches->means[n], sizeof *sampled->means);
        sampled->times[queue->faces[n]] = patches->time;
        if (is_surprise(sampled, patches->means[n]))
            sampled->surprise = fmin(sampled->surprise, patches->time);
    }
    patches->count = 0;
    return STATUS_OK;
}

static enum status enqueue(struct sampled *sampled, struct queue *queue, size_t face,
                           struct error *error) {
    queue->faces[queue->patches.count] = face;
    face_centre(sampled, face, queue->patches.centres[queue->patches.count++]);
    return queue->patches.count == BATCH ? flush(sampled, queue, error) : STATUS_OK;
}

enum status face_means_of_side(struct sampled *sampled, double time, double *sum,
                               struct error *error) {
    struct queue queue = {.patches = {.time = time, .width = sampled->spec->spacing}};
    for (size_t face = 0; face < sampled->face_count; face++)
        TRY(enqueue(sampled, &queue, face, error));
    TRY(flush(sampled, &queue, error));
    *sum = 0;
    for (size_t face = 0; face < sampled->face_count; face++)
        *sum += fabs(magnitude(sampled, sampled->means[face]));
    return STATUS_OK;
}

// One of the finest faces that make up the face at `point`. A halo may lie across a periodic side.
static size_t face_within(const struct sampled *sampled, int32_t level, const double point[3],
                          int32_t part) {
    const struct case_spec *spec = sampled->spec;
    const int64_t size = 1 << level, offsets[2] = {part % size, part / size};
    int64_t face = 0;
    for (int32_t n = spec->dimensions == 3; n >= 0; n--) {
        const int64_t cells = spec->cells[sampled->axes[n]];
        const double place = floor(point[sampled->axes[n]] / (spec->spacing * (double)size));
        face = face * cells + (((int64_t)place * size + offsets[n]) % cells + cells) % cells;
    }
    return (size_t)face;
}

static bool fill_if_uniform(const struct sampled *sampled, double time, size_t count,
                            double *results) {
    double point[3], value[3];
    struct error uses_place;
    withhold_place(sampled, point);
    if (case_evaluate(sampled->spec, &sampled->entry->value, time, 1, (const double(*)[3])point,
                      value, &uses_place) != STATUS_OK)
        return false;
    for (size_t n = 0; n < count; n++)
        for (int32_t k = 0; k < sampled->components; k++)
            *results++ = value[k];
    return true;
}

enum status face_means(struct sampled *sampled, double time, int32_t level, size_t count,
                       const double (*points)[3], double *results, struct error *error) {
    if (sampled->is_uniform && fill_if_uniform(sampled, time, count, results))
        return STATUS_OK;
    const int32_t parts = 1 << (level * (sampled->spec->dimensions - 1));
    struct queue queue = {.patches = {.time = time, .width = sampled->spec->spacing}};
    for (size_t n = 0; n < count && !sampled->is_steady; n++)
        for (int32_t part = 0; part < parts; part++) {
            const size_t face = face_within(sampled, level, points[n], part);
            if (sampled->times[face] != time)
                TRY(enqueue(sampled, &queue, face, error));
        }
    TRY(flush(sampled, &queue, error));
    for (size_t n = 0; n < count; n++) {
        struct mean mean = {0};
        for (int32_t part = 0; part < parts; part++) {
            const size_t face = face_within(sampled, level, points[n], part);
            double centre[3];
            face_centre(sampled, face, centre);
            add_term(sampled, &mean, sampled->means[face], radius_at(sampled, centre));
        }
        take_mean(sampled, &mean, results + n * (size_t)sampled->components);
    }
    return STATUS_OK;
}
