#include "runtime/setup/drops.h"

#include "runtime/measure/pieces.h"
#include "runtime/setup/surfaces.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double MOST_SAMPLES = 1 << 20;
// In cells. A shape that ends exactly on a side leaves no more than this beyond it.
static const double FINEST_DETAIL = 1.0 / 64;
enum { MOST_CLIMBED = 4096, MOST_MOVES = 64, BATCH = 256 };

// The initial distance to the surface, at the centres of a grid that may be coarser than the
// case's.
struct sampled_shape {
    const struct case_spec *spec;
    int32_t counts[3];
    double gap[3], reach;       // between samples, and from any point to the nearest
    double *distances, *covers; // the latter are depths in the bodies
    double sign;                // 1 to find the material, and -1 the gas
};

static void sample_position(const struct sampled_shape *shape, const int32_t sample[3],
                            double point[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        point[axis] = (sample[axis] + 0.5) * shape->gap[axis];
}

static enum status sample_shape(struct sampled_shape *shape, double stride, struct error *error) {
    const struct case_spec *spec = shape->spec;
    int32_t *counts = shape->counts;
    do {
        for (int32_t axis = 0; axis < 3; axis++)
            counts[axis] = (int32_t)ceil(spec->cells[axis] / stride);
        stride *= 1.1;
    } while ((double)counts[0] * counts[1] * counts[2] > MOST_SAMPLES);
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        shape->gap[axis] = spec->size[axis] / counts[axis];
        shape->reach = hypot(shape->reach, shape->gap[axis] / 2);
    }
    const int32_t total = counts[0] * counts[1] * counts[2];
    shape->distances = malloc(2 * (size_t)total * sizeof *shape->distances);
    if (!shape->distances)
        return fail_out_of_memory(error);
    shape->covers = shape->distances + total;
    for (int32_t first = 0; first < total; first += BATCH) {
        double points[BATCH][3];
        size_t count = 0;
        for (int32_t n = first; n < total && count < BATCH; n++) {
            const int32_t row = n / counts[0];
            sample_position(shape, (int32_t[3]){n % counts[0], row % counts[1], row / counts[1]},
                            points[count++]);
        }
        TRY(case_evaluate(spec, &spec->initial_liquid, 0, count, (const double(*)[3])points,
                          shape->distances + first, error));
        TRY(bodies_cover(spec, count, (const double(*)[3])points, shape->covers + first, error));
    }
    return STATUS_OK;
}

// Samples just outside count too, so that no drop slips between them and no wedge falls apart.
static bool is_in_drop(const void *context, const int32_t cell[3], struct piece_cell *note) {
    const struct sampled_shape *shape = context;
    const size_t index = region_index(region_of(shape->counts), cell[0], cell[1], cell[2]);
    note->depth = shape->sign * shape->distances[index];
    if (note->depth <= -shape->reach || shape->covers[index] > -shape->reach)
        return false;
    note->shares[1] = shape->covers[index] > -3 * shape->reach;
    note->shares[0] = note->depth >= shape->reach ? 1 : 0.5 + note->depth / (2 * shape->reach);
    return true;
}

// Whether or not a body covers it. The share is of what none does.
static bool is_in_liquid(const void *context, const int32_t cell[3], struct piece_cell *note) {
    const struct sampled_shape *shape = context;
    const size_t index = region_index(region_of(shape->counts), cell[0], cell[1], cell[2]);
    note->depth = shape->distances[index];
    note->shares[0] = shape->covers[index] < 0;
    return note->depth > 0;
}

static enum status find_buried(const struct sampled_shape *shape, struct drops *drops,
                               struct error *error) {
    const struct blocks whole = blocks_whole(shape->counts);
    struct pieces pieces;
    const enum status status =
        pieces_find(shape->spec, &whole, is_in_liquid, shape, &pieces, error);
    for (size_t n = 0; status == STATUS_OK && n < pieces.count && !drops->has_buried; n++) {
        drops->has_buried = pieces.each[n].volumes[0] == 0;
        sample_position(shape, pieces.each[n].heart, drops->buried);
    }
    free(pieces.each);
    return status;
}

// A search for the deepest point of a shape, in strides from `longest` down to `shortest`.
struct ascent {
    const struct case_value *shape;
    double sign, longest, shortest;
    int32_t moves;
    int32_t fixed_axis; // along which it may not move, or -1
};

// Moves the heart to the deepest point near it.
static enum status climb(const struct case_spec *spec, struct ascent ascent, struct drop *drop,
                         struct error *error) {
    double stride = ascent.longest;
    for (int32_t move = 0; move < ascent.moves && stride > ascent.shortest; move++) {
        double points[SIDE_COUNT][3], distances[SIDE_COUNT];
        const int32_t count = 2 * spec->dimensions;
        for (int32_t way = 0; way < count; way++) {
            for (int32_t axis = 0; axis < 3; axis++) {
                const bool stays = axis != way / 2 || axis == ascent.fixed_axis;
                const double shift = stays ? 0 : way % 2 ? stride : -stride;
                points[way][axis] = fmin(fmax(drop->heart[axis] + shift, 0), spec->size[axis]);
            }
        }
        TRY(case_evaluate(spec, ascent.shape, 0, (size_t)count, (const double(*)[3])points,
                          distances, error));
        const double before = drop->thickness;
        for (int32_t way = 0; way < count; way++) {
            if (2 * ascent.sign * distances[way] <= drop->thickness)
                continue;
            drop->thickness = 2 * ascent.sign * distances[way];
            for (int32_t axis = 0; axis < 3; axis++)
                drop->heart[axis] = points[way][axis];
        }
        if (drop->thickness == before)
            stride /= 2;
    }
    return STATUS_OK;
}

static bool is_bounded(const struct sampled_shape *shape, const struct piece *piece) {
    const struct case_spec *spec = shape->spec;
    const int64_t samples = (int64_t)region_size(region_of(shape->counts));
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        const bool bridges = piece->contact[side] > 0 && piece->contact[side ^ 1] > 0 &&
                             spec->boundary[side].type != BOUNDARY_PERIODIC;
        if (bridges || piece->contact[side] == samples / shape->counts[side / 2])
            return false;
    }
    return !piece_touches(piece, spec, BOUNDARY_OUTLET);
}

static enum status add_drop(const struct sampled_shape *shape, const struct piece *piece,
                            struct drops *drops, struct error *error) {
    const struct case_spec *spec = shape->spec;
    const double depth = spec->dimensions == 3 ? shape->gap[2] : 1;
    struct drop drop = {.is_gas = shape->sign<0, .is_bounded = is_bounded(shape, piece),
                                              .touches_body = piece->volumes[1]> 0,
                        .thickness = 2 * piece->depth,
                        .volume = piece->volumes[0] * shape->gap[0] * shape->gap[1] *
                                  (spec->axisymmetric ? shape->gap[0] : depth)};
    sample_position(shape, piece->heart, drop.heart);
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        drop.touches[side] = piece->contact[side] > 0;
    if (drop.is_gas && piece_touches(piece, spec, BOUNDARY_OUTLET))
        drop.thickness = INFINITY;
    else if (drops->count < MOST_CLIMBED)
        TRY(climb(spec,
                  (struct ascent){&spec->initial_liquid, shape->sign, shape->reach,
                                  FINEST_DETAIL * spec->spacing, MOST_MOVES, -1},
                  &drop, error));
    if (spec->initial_velocity.given)
        TRY(case_evaluate(spec, &spec->initial_velocity, 0, 1, (const double(*)[3])drop.heart,
                          drop.velocity, error));
    if (drop.thickness > FINEST_DETAIL * spec->spacing)
        drops->each[drops->count++] = drop;
    return STATUS_OK;
}

static enum status add_drops(const struct sampled_shape *shape, const struct pieces *pieces,
                             struct drops *drops, struct error *error) {
    struct drop *each = realloc(drops->each, (drops->count + pieces->count + 1) * sizeof *each);
    if (!each)
        return fail_out_of_memory(error);
    drops->each = each;
    for (size_t index = 0; index < pieces->count; index++)
        TRY(add_drop(shape, &pieces->each[index], drops, error));
    return STATUS_OK;
}

static enum status add_arrivals(const struct case_spec *spec, struct drops *drops,
                                struct error *error) {
    struct drop *each = realloc(drops->each, (drops->count + spec->train_count + 1) * sizeof *each);
    if (!each)
        return fail_out_of_memory(error);
    drops->each = each;
    for (const struct case_drops *train = spec->drops; train < spec->drops + spec->train_count;
         train++) {
        const double size = train->diameter;
        const bool is_ball = spec->dimensions == 3 || spec->axisymmetric;
        struct drop drop = {.is_bounded = true,
                            .thickness = size,
                            .volume = M_PI * size * size * (is_ball ? size / 6 : 0.25)};
        memcpy(drop.heart, train->center, sizeof drop.heart);
        memcpy(drop.velocity, train->velocity, sizeof drop.velocity);
        each[drops->count++] = drop;
    }
    return STATUS_OK;
}

enum status drops_find(const struct case_spec *spec, double stride, struct drops *drops,
                       struct error *error) {
    *drops = (struct drops){0};
    if (!spec->has_gas)
        return STATUS_OK;
    struct sampled_shape shape = {.spec = spec};
    enum status status = sample_shape(&shape, stride, error);
    const struct blocks whole = blocks_whole(shape.counts);
    for (int32_t sign = 1; sign >= -1 && status == STATUS_OK; sign -= 2) {
        struct pieces pieces;
        shape.sign = sign;
        status = pieces_find(spec, &whole, is_in_drop, &shape, &pieces, error);
        if (status == STATUS_OK)
            status = add_drops(&shape, &pieces, drops, error);
        free(pieces.each);
    }
    if (status == STATUS_OK && spec->has_bodies)
        status = find_buried(&shape, drops, error);
    free(shape.distances);
    return status == STATUS_OK ? add_arrivals(spec, drops, error) : status;
}

// Climbs on from `start` until the grid makes no difference, and raises `thickest` to what it
// finds.
static enum status polish(const struct case_spec *spec, const struct case_value *shape,
                          int32_t fixed_axis, struct drop start, double *thickest,
                          struct error *error) {
    const double size = fmax(fmax(spec->size[0], spec->size[1]), spec->size[2]);
    const double sign = start.is_gas ? -1 : 1;
    TRY(case_evaluate(spec, shape, 0, 1, (const double(*)[3])start.heart, &start.thickness, error));
    start.thickness *= 2 * sign;
    TRY(climb(spec,
              (struct ascent){shape, sign, size / 8, 1e-10 * size, 8 * MOST_MOVES, fixed_axis},
              &start, error));
    *thickest = fmax(*thickest, start.thickness);
    return STATUS_OK;
}

static enum status find_widest_jet(const struct case_spec *spec, double *widest,
                                   struct error *error) {
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        if (spec->boundary[side].type != BOUNDARY_INLET)
            continue;
        struct drop jet = {.heart = {spec->size[0] / 2, spec->size[1] / 2, spec->size[2] / 2}};
        jet.heart[side / 2] = side % 2 * spec->size[side / 2];
        double width = 0;
        TRY(polish(spec, &spec->boundary[side].liquid, side / 2, jet, &width, error));
        *widest = fmax(*widest, fmin(width, spec->size[side / 2 == 0 ? 1 : 0]));
    }
    return STATUS_OK;
}

enum status drops_length(const struct case_spec *spec, const struct drops *drops, double *length,
                         struct error *error) {
    *length = 0;
    for (size_t n = 0; n < spec->train_count; n++)
        *length = fmax(*length, spec->drops[n].diameter);
    if (*length > 0)
        return STATUS_OK;
    if (spec->has_gas && !spec->initial_liquid.is_function)
        return find_widest_jet(spec, length, error);
    double thickest[2] = {0}; // of the material, and of the gas
    for (size_t index = 0; index < drops->count; index++) {
        const struct drop *drop = &drops->each[index];
        if (drop->thickness > thickest[drop->is_gas])
            TRY(polish(spec, &spec->initial_liquid, -1, *drop, &thickest[drop->is_gas], error));
    }
    *length = thickest[1] > 0 ? fmin(thickest[0], thickest[1]) : thickest[0];
    return STATUS_OK;
}

double drop_impact_speed(const struct case_spec *spec, const struct drop *drop, int32_t side) {
    const int32_t normal = side / 2;
    const enum boundary_type type = spec->boundary[side].type;
    const double toward = side % 2 ? 1 : -1, radius = drop->thickness / 2;
    const double distance = fabs(side % 2 * spec->size[normal] - drop->heart[normal]);
    const bool meets_its_image = type == BOUNDARY_SYMMETRY && distance > radius / 2;
    if (drop->is_gas || !drop->is_bounded || (type != BOUNDARY_WALL && !meets_its_image))
        return 0;
    if (drop->touches_body && toward * drop->velocity[normal] <= 0)
        return 0;
    const double gap = fmax(distance - radius, 0);
    const double start = toward * drop->velocity[normal], pull = toward * spec->gravity[normal];
    const double speed = sqrt(fmax(start * start + 2 * pull * gap, 0));
    if (speed == 0 || start + speed <= 0)
        return 0;
    const double time = 2 * gap / (start + speed);
    for (int32_t other = 0; other < 2 * spec->dimensions; other++) {
        const int32_t axis = other / 2;
        const double at =
            drop->heart[axis] + time * (drop->velocity[axis] + time * spec->gravity[axis] / 2);
        if (spec->boundary[other].type == BOUNDARY_OUTLET && axis != normal &&
            (other % 2 ? at - spec->size[axis] : -at) > radius)
            return 0;
    }
    return time < spec->stop_time ? speed : 0;
}

// The base carries the weight: the Laplace pressure on it, less the pull of the contact line. For a
// weightless drop that gives the chord of the cap exactly.
double drop_wetted_width(const struct case_spec *spec, const struct drop *drop, int32_t side,
                         double angle) {
    const int32_t normal = side / 2;
    const double toward = side % 2 ? 1 : -1;
    const double excess = spec->material.liquid.density - spec->gas.density;
    const double weight = (drop->is_gas ? -excess : excess) * toward * spec->gravity[normal];
    const bool arrives = drop->touches[side] || (weight > 0 && !drop->touches_body) ||
                         toward * drop->velocity[normal] > 0;
    const bool is_ring = spec->axisymmetric && (normal == 0 || !drop->touches[SIDE_LEFT]);
    if (!drop->is_bounded || !arrives || is_ring)
        return INFINITY;

    // A symmetry plane or another wall cuts the drop in half.
    double volume = drop->volume, room = INFINITY;
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        const bool halved = spec->boundary[2 * axis].type != BOUNDARY_PERIODIC &&
                            (drop->touches[2 * axis] || drop->touches[2 * axis + 1]);
        if (axis == normal)
            continue;
        volume *= halved && !spec->axisymmetric ? 2 : 1;
        room = fmin(room, (halved ? 2 : 1) * spec->size[axis]);
    }
    const double radians = angle * M_PI / 180, sine = sin(radians), cosine = cos(radians);
    const double load = fmax(weight, 0) * volume / spec->material.surface_tension;
    if (spec->dimensions == 2 && !spec->axisymmetric) {
        const double radius = sqrt(volume / (radians - sine * cosine));
        return 2 * radius > room ? INFINITY : radius * (2 * sine + load);
    }
    const double radius = cbrt(3 * volume / (M_PI * pow(1 - cosine, 2) * (2 + cosine)));
    return 2 * radius > room ? INFINITY
                             : radius * (sine + sqrt(sine * sine + 2 * load / (M_PI * radius)));
}
