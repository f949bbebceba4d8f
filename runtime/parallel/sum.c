#include "runtime/parallel/sum.h"

#include "runtime/kernels/vector.h"

#include <math.h>
#include <string.h>

// A slice at place p is a multiple of 2^(LOWEST + WIDTH p), of at most 2^(WIDTH - 1) such units.
enum { WIDTH = 28, LOWEST = -1000, KEPT = 3, BIAS = 1023, MANTISSA = 52 };

static uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static double power_of_two(int32_t exponent) {
    const uint64_t bits = (uint64_t)(exponent + BIAS) << MANTISSA;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

// Cuts the terms at `lead` and the two places below. Returns false, and adds nothing, if one of
// them reaches higher.
static bool add_slices(struct sum *sum, int32_t lead, const double *terms, size_t count) {
    const int32_t unit = LOWEST + WIDTH * lead;
    // Adding a rounder leaves the slice, as an integer, in the low bits of the result.
    const double rounders[KEPT] = {1.5 * power_of_two(unit + MANTISSA),
                                   1.5 * power_of_two(unit - WIDTH + MANTISSA),
                                   1.5 * power_of_two(unit - 2 * WIDTH + MANTISSA)};
    const uint64_t largest = bits_of(power_of_two(unit + WIDTH - 1)) - 1;
    const size_t whole = count / LANES * LANES;
    double tail[LANES] = {0};
    memcpy(tail, terms + whole, (count - whole) * sizeof *tail);

    vector_bits high = {0};
    vector_bits middle = {0};
    vector_bits low = {0};
    vector_bits excess = {0}; // in the top bit
    size_t n = 0;
    for (; n < count; n += LANES) {
        vector rest = load(n < whole ? terms + n : tail);
        excess |= largest - ((vector_bits)rest & INT64_MAX);
        high += (vector_bits)(rest + rounders[0]);
        rest -= (rest + rounders[0]) - rounders[0];
        middle += (vector_bits)(rest + rounders[1]);
        rest -= (rest + rounders[1]) - rounders[1];
        low += (vector_bits)(rest + rounders[2]);
    }
    uint64_t totals[KEPT + 1] = {0};
    for (int32_t lane = 0; lane < LANES; lane++) {
        totals[0] += high[lane];
        totals[1] += middle[lane];
        totals[2] += low[lane];
        totals[KEPT] |= excess[lane];
    }
    if (totals[KEPT] > INT64_MAX)
        return false;
    for (int32_t below = 0; below < KEPT; below++)
        sum->slices[lead - below] += (int64_t)(totals[below] - n * bits_of(rounders[below]));
    sum->leads[lead] = 1;
    sum->guess = lead;
    return true;
}

// The lowest place above which all slices of the terms are zero. NaN and infinity are beyond all.
static int32_t leading_place(const double *terms, size_t count) {
    int32_t largest = 0;
    for (size_t n = 0; n < count; n++) {
        const int32_t exponent = (int32_t)(bits_of(terms[n]) << 1 >> (MANTISSA + 1));
        largest = exponent > largest ? exponent : largest;
    }
    return (largest - BIAS + 1 - LOWEST) / WIDTH;
}

void sum_add(struct sum *sum, const double *terms, size_t count) {
    if (count == 0 ||
        add_slices(sum, sum->guess > 0 ? (int32_t)sum->guess : KEPT - 1, terms, count))
        return;
    const int32_t lead = leading_place(terms, count);
    if (lead >= SUM_PLACES || !add_slices(sum, lead, terms, count))
        sum->spoilt = 1;
}

void sum_merge(struct sum *sum, const struct sum *other) {
    for (int32_t place = 0; place < SUM_PLACES; place++) {
        sum->slices[place] += other->slices[place];
        sum->leads[place] += other->leads[place];
    }
    sum->spoilt += other->spoilt;
}

void sum_over_ranks(const struct ranks *ranks, struct sum *sums, size_t count) {
    for (size_t n = 0; n < count; n++)
        sums[n].guess = 0;
    if (ranks)
        ranks->reduce(ranks, RANKS_ADD_INT64, sums, count * sizeof *sums / sizeof(int64_t));
}

// Lower places are left out: what reached them depends on how the terms fell into batches.
double sum_value(const struct sum *sum) {
    int32_t lead = SUM_PLACES - 1;
    while (lead > KEPT - 1 && sum->leads[lead] == 0)
        lead--;
    double value = 0;
    for (int32_t place = lead; place > lead - KEPT; place--)
        value += (double)sum->slices[place] * power_of_two(LOWEST + WIDTH * place);
    return sum->spoilt > 0 ? NAN : value;
}
