#include "runtime/measure/totals.h"

#include "runtime/measure/nodes.h"
#include "runtime/measure/shape.h"
#include "runtime/parallel/sum.h"

#include <math.h>

static const double LIQUID_TRACE = 1e-9; // less is rounding

static double clamp_unit(double value) {
    const double floored = value < 0 ? 0 : value;
    return floored > 1 ? 1 : floored;
}

// Walks through each level's own cells, in runs along x.
struct batch {
    const struct snapshot *snapshot; // of the level
    struct area_walk walk;
    int32_t i, j, k, count;
    double zeros[SUM_BATCH], ones[SUM_BATCH]; // stand in for quantities that the case lacks
};

static void batch_begin(const struct snapshot *snapshot, struct batch *batch) {
    *batch = (struct batch){.snapshot = snapshot,
                            .walk = area_walk(&snapshot->area, snapshot->blocks.own)};
    for (int32_t n = 0; n < SUM_BATCH; n++)
        batch->ones[n] = 1;
}

// Returns false at the end of the part.
static bool batch_move_on(struct batch *batch, const struct range along[3]) {
    batch->i += batch->count;
    if (batch->i == along[0].end) {
        batch->i = along[0].first;
        if (++batch->j == along[1].end) {
            batch->j = along[1].first;
            batch->k++;
        }
    }
    return batch->k < along[2].end;
}

static bool batch_next(struct batch *batch) {
    const struct range *along = batch->walk.part.along;
    if (batch->count == 0 || !batch_move_on(batch, along)) {
        while (!area_next(&batch->walk)) {
            if (!batch->snapshot->coarser)
                return false;
            batch->snapshot = batch->snapshot->coarser;
            batch->walk = area_walk(&batch->snapshot->area, batch->snapshot->blocks.own);
        }
        batch->i = along[0].first;
        batch->j = along[1].first;
        batch->k = along[2].first;
    }
    batch->count = sum_batch(batch->i, along[0].end);
    return true;
}

static const double *batch_values(const struct batch *batch, enum quantity quantity) {
    if (quantity == QUANTITY_FILL && !batch->snapshot->values[quantity])
        quantity = QUANTITY_MATERIAL;
    const double *values = batch->snapshot->values[quantity];
    if (values)
        return values + snapshot_index(batch->snapshot, batch->i, batch->j, batch->k);
    return quantity == QUANTITY_MATERIAL ? batch->ones : batch->zeros;
}

// A cell's volume is this times twice its radius in cells if axisymmetric, or else times 1.
static double volume_unit(const struct case_spec *spec) {
    const double cell = pow(spec->spacing, spec->dimensions);
    return spec->axisymmetric ? cell * M_PI * spec->spacing : cell;
}

static double cell_volume(const struct batch *batch, int32_t n) {
    const struct case_spec *spec = batch->snapshot->spec;
    const double square = spec->spacing * spec->spacing;
    if (spec->axisymmetric)
        return square * spec->spacing * M_PI * (2.0 * (batch->i + n) + 1);
    return spec->dimensions == 3 ? square * spec->spacing : square;
}

static double gas_volume(const struct batch *batch, int32_t n) {
    return cell_volume(batch, n) * (1 - batch_values(batch, QUANTITY_BODY)[n]) *
           (1 - batch_values(batch, QUANTITY_FILL)[n]);
}

enum total {
    LIQUID,
    SOLID,
    MASS,
    ENERGY,
    ENERGY_MAGNITUDE,
    KINETIC,
    GAS,
    GAS_Y,
    GAS_VELOCITY_Y,
    TOTAL_COUNT
};

// Returns the largest square of a speed.
static double add_totals(const struct batch *batch, struct sum sums[TOTAL_COUNT]) {
    const struct case_spec *spec = batch->snapshot->spec;
    const double unit = volume_unit(spec);
    const double first_volume = spec->axisymmetric ? 2.0 * batch->i + 1 : 1;
    const double growth = spec->axisymmetric ? 2 : 0;
    // The gas's weight falls from 1 to 0 over two cells, so that C's offset in the bulk has none.
    const double sharpening = fmax(spec->numerics.interface_width / 2, 1);
    const double all_material = 0.5 + 0.5 / sharpening;
    const double y = node_position(spec, 1, batch->j);
    const double *in[QUANTITY_OWN];
    for (enum quantity quantity = 0; quantity < QUANTITY_OWN; quantity++)
        in[quantity] = batch_values(batch, quantity);

    double terms[TOTAL_COUNT][SUM_BATCH];
    double volumes[SUM_BATCH];
    // One product at a time, so that a compiler fuses the same ones in every cell.
    double squares[SUM_BATCH] = {0};
    for (enum quantity part = QUANTITY_VELOCITY_X; part <= QUANTITY_VELOCITY_Z; part++) {
        const double *speed = in[part];
#pragma omp simd
        for (int32_t n = 0; n < batch->count; n++)
            squares[n] += speed[n] * speed[n];
    }
#pragma omp simd
    for (int32_t n = 0; n < batch->count; n++) {
        const double volume = unit * (first_volume + growth * n);
        const double material = in[QUANTITY_MATERIAL][n];
        terms[LIQUID][n] = volume * (material - in[QUANTITY_SOLID][n]);
        terms[SOLID][n] = volume * in[QUANTITY_SOLID][n];
        terms[MASS][n] = volume * in[QUANTITY_MASS][n];
        terms[ENERGY][n] = volume * in[QUANTITY_ENERGY][n];
        terms[ENERGY_MAGNITUDE][n] = fabs(terms[ENERGY][n]);
        terms[KINETIC][n] = volume * in[QUANTITY_DENSITY][n] * squares[n] / 2;
        terms[GAS][n] = (1 - in[QUANTITY_BODY][n]) *
                        clamp_unit((all_material - in[QUANTITY_FILL][n]) * sharpening);
        volumes[n] = volume;
    }
#pragma omp simd
    for (int32_t n = 0; n < batch->count; n++) {
        terms[GAS][n] *= volumes[n];
        terms[GAS_Y][n] = terms[GAS][n] * y;
        terms[GAS_VELOCITY_Y][n] = terms[GAS][n] * in[QUANTITY_VELOCITY_Y][n];
    }
    for (enum total total = 0; total < (spec->has_gas ? TOTAL_COUNT : GAS); total++)
        sum_add(&sums[total], terms[total], (size_t)batch->count);
    double max_square = 0;
    for (int32_t n = 0; n < batch->count; n++)
        max_square = squares[n] > max_square ? squares[n] : max_square;
    return max_square;
}

struct totals measure_totals(const struct snapshot *snapshot) {
    struct sum sums[TOTAL_COUNT] = {0};
    struct batch batch;
    double max_square = 0;
    for (batch_begin(snapshot, &batch); batch_next(&batch);)
        max_square = fmax(max_square, add_totals(&batch, sums));
    sum_over_ranks(snapshot->blocks.ranks, sums, TOTAL_COUNT);
    return (struct totals){.liquid_volume = sum_value(&sums[LIQUID]),
                           .solid_volume = sum_value(&sums[SOLID]),
                           .mass = sum_value(&sums[MASS]),
                           .energy = sum_value(&sums[ENERGY]),
                           .energy_magnitude = sum_value(&sums[ENERGY_MAGNITUDE]),
                           .kinetic_energy = sum_value(&sums[KINETIC]),
                           .gas_volume = sum_value(&sums[GAS]),
                           .gas_y = sum_value(&sums[GAS_Y]),
                           .gas_velocity_y = sum_value(&sums[GAS_VELOCITY_Y]),
                           .max_speed = sqrt(ranks_max(snapshot->blocks.ranks, max_square))};
}

double measure_sharpened_volume(const struct snapshot *snapshot) {
    const struct case_spec *spec = snapshot->spec;
    struct sum sum = {0};
    struct batch batch;
    for (batch_begin(snapshot, &batch); batch_next(&batch) && batch.snapshot == snapshot;) {
        const double *materials = batch_values(&batch, QUANTITY_FILL);
        const double *bodies = batch_values(&batch, QUANTITY_BODY);
        double terms[SUM_BATCH];
        for (int32_t n = 0; n < batch.count; n++) {
            // Squaring the odds doubles the logit.
            const double material = clamp_unit(materials[n]), gas = 1 - material;
            const double weight =
                (1 - bodies[n]) * (spec->axisymmetric ? 2.0 * (batch.i + n) + 1 : 1);
            terms[n] = weight * material * material / (1 - 2 * material * gas);
        }
        sum_add(&sum, terms, (size_t)batch.count);
    }
    sum_over_ranks(snapshot->blocks.ranks, &sum, 1);
    return sum_value(&sum) * volume_unit(spec);
}

double measure_unfrozen_cells(const struct snapshot *snapshot, double least) {
    struct sum sum = {0};
    struct batch batch;
    for (batch_begin(snapshot, &batch); batch_next(&batch) && batch.snapshot == snapshot;) {
        const double *materials = batch_values(&batch, QUANTITY_MATERIAL);
        const double *solids = batch_values(&batch, QUANTITY_SOLID);
        const double *fills = batch_values(&batch, QUANTITY_FILL);
        double terms[SUM_BATCH];
        size_t count = 0;
        for (int32_t n = 0; n < batch.count; n++) {
            // C may overshoot 1 in the bulk, where the solid's fraction need not follow it.
            const double liquid =
                (fills[n] > 1 ? materials[n] / fills[n] : fmax(materials[n], 0)) - solids[n];
            if (fills[n] >= least && liquid > LIQUID_TRACE)
                terms[count++] = liquid;
        }
        sum_add(&sum, terms, count);
    }
    sum_over_ranks(snapshot->blocks.ranks, &sum, 1);
    return sum_value(&sum);
}

double measure_pressure_excess(const struct snapshot *snapshot, double base) {
    struct batch batch;
    double largest = 0;
    for (batch_begin(snapshot, &batch); batch_next(&batch);) {
        const double *pressure = batch_values(&batch, QUANTITY_PRESSURE);
        const double *bodies = batch_values(&batch, QUANTITY_BODY);
        for (int32_t n = 0; n < batch.count; n++)
            largest = bodies[n] < 1 ? fmax(largest, fabs(pressure[n] - base)) : largest;
    }
    return ranks_max(snapshot->blocks.ranks, largest);
}

struct gas_warmth measure_gas_warmth(const struct snapshot *snapshot, double base) {
    struct sum sums[3] = {0};
    struct batch batch;
    for (batch_begin(snapshot, &batch); batch_next(&batch);) {
        const double *temperatures = batch_values(&batch, QUANTITY_TEMPERATURE);
        double terms[3][SUM_BATCH];
        for (int32_t n = 0; n < batch.count; n++) {
            terms[0][n] = gas_volume(&batch, n);
            terms[1][n] = terms[0][n] * (temperatures[n] - base);
            terms[2][n] = fabs(terms[1][n]);
        }
        for (int32_t n = 0; n < 3; n++)
            sum_add(&sums[n], terms[n], (size_t)batch.count);
    }
    sum_over_ranks(snapshot->blocks.ranks, sums, 3);
    return (struct gas_warmth){sum_value(&sums[0]), sum_value(&sums[1]), sum_value(&sums[2])};
}

double measure_gas_motion(const struct snapshot *snapshot) {
    struct sum sum = {0};
    struct batch batch;
    for (batch_begin(snapshot, &batch); batch_next(&batch);) {
        for (enum quantity part = QUANTITY_VELOCITY_X; part <= QUANTITY_VELOCITY_Z; part++) {
            const double *speeds = batch_values(&batch, part);
            double terms[SUM_BATCH];
            for (int32_t n = 0; n < batch.count; n++)
                terms[n] = gas_volume(&batch, n) * speeds[n] * speeds[n] / 2;
            sum_add(&sum, terms, (size_t)batch.count);
        }
    }
    sum_over_ranks(snapshot->blocks.ranks, &sum, 1);
    return sum_value(&sum);
}

struct statistics measure_statistics(const struct snapshot *snapshot, enum quantity quantity) {
    struct sum sums[2] = {0}; // of the values, and of the volumes
    struct statistics found = {.least = INFINITY, .most = -INFINITY};
    struct batch batch;
    for (batch_begin(snapshot, &batch); batch_next(&batch);) {
        const struct case_spec *spec = batch.snapshot->spec;
        const double cell = pow(spec->spacing, spec->dimensions + spec->axisymmetric);
        const double *values = batch_values(&batch, quantity);
        const double *bodies = batch_values(&batch, QUANTITY_BODY);
        double terms[2][SUM_BATCH];
        for (int32_t n = 0; n < batch.count; n++) {
            terms[1][n] =
                (1 - bodies[n]) * (spec->axisymmetric ? cell * (batch.i + n + 0.5) : cell);
            terms[0][n] = terms[1][n] * values[n];
            if (bodies[n] == 1)
                continue;
            found.least = fmin(found.least, values[n]);
            found.most = fmax(found.most, values[n]);
        }
        sum_add(&sums[0], terms[0], (size_t)batch.count);
        sum_add(&sums[1], terms[1], (size_t)batch.count);
    }
    sum_over_ranks(snapshot->blocks.ranks, sums, 2);
    ranks_span(snapshot->blocks.ranks, &found.least, &found.most, 1);
    found.mean = sum_value(&sums[0]) / sum_value(&sums[1]);
    return found;
}

double measure_probe(const struct snapshot *snapshot, const struct case_probe *probe) {
    const double *at = probe->at;
    switch (probe->kind) {
    case PROBE_HEIGHT:
        return measure_height_at(snapshot, at[0], at[2]);
    case PROBE_SPEED: {
        double speed = 0;
        for (enum field part = FIELD_VELOCITY_X; part <= FIELD_VELOCITY_Z; part++)
            speed = hypot(speed, field_anywhere(snapshot, part, at));
        return speed;
    }
    case PROBE_MATERIAL_FRACTION:
    case PROBE_SOLID_FRACTION:
    case PROBE_BODY_FRACTION:
        return clamp_unit(field_anywhere(snapshot, field_of_probe(probe->kind), at));
    case PROBE_LIQUID_FRACTION:
        return clamp_unit(field_anywhere(snapshot, FIELD_MATERIAL, at) -
                          field_anywhere(snapshot, FIELD_SOLID, at));
    default:
        return field_anywhere(snapshot, field_of_probe(probe->kind), at);
    }
}
