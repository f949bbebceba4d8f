#include "runtime/parallel/sum.h"
#include "tests/unit/scramble.h"
#include "tests/unit/thread_ranks.h"

#include <criterion/criterion.h>
#include <math.h>

enum { COUNT = 10000 };

static double total_of(const double *terms, size_t count) {
    struct sum sum = {0};
    sum_add(&sum, terms, count);
    return sum_value(&sum);
}

Test(parallel_sum, keeps_what_plain_addition_loses) {
    cr_expect_eq(total_of((double[]){0x1p55, 1, -0x1p55}, 3), 1);
    static double tenths[COUNT];
    for (size_t n = 0; n < COUNT; n++)
        tenths[n] = 0.1;
    cr_expect(fabs(total_of(tenths, COUNT) - 1000) <= 0x1p-43); // one unit in the last place
    for (int32_t exponent = -940; exponent < 930; exponent++) {
        const double term = ldexp(-M_PI, exponent);
        cr_assert_eq(total_of(&term, 1), term, "at 2^%d", exponent);
    }
    cr_expect_eq(total_of(tenths, 0), 0);
    cr_expect(isnan(total_of((double[]){1, NAN}, 2)) && isnan(total_of((double[]){-INFINITY}, 1)));
}

Test(parallel_sum, order_and_grouping_change_no_bit) {
    static double terms[COUNT];
    for (uint64_t seed = 0; seed < 60; seed++) {
        // Over 200 binary places, with pairs that cancel, so that the small terms show.
        for (size_t n = 0; n < COUNT; n++) {
            const double random = scramble_fraction(scramble_hash(seed, (double)n));
            const double term = ldexp(random - 0.5, (int32_t)(seed + n / 50));
            terms[n] = n % 2 == 1 && n > COUNT * 7 / 10 ? -terms[n - 1] : term;
        }
        struct sum halves[2] = {0};
        for (size_t n = 0; n < COUNT; n++)
            sum_add(&halves[n % 3 == 0], &terms[seed % 2 == 0 ? n : COUNT - 1 - n], 1);
        sum_merge(&halves[0], &halves[1]);
        cr_assert_eq(sum_value(&halves[0]), total_of(terms, COUNT));
    }
}

static void fail_on_some(const struct ranks *ranks, void *context) {
    struct error *errors = context;
    struct error *error = &errors[ranks->index];
    const enum status own = ranks->index == 1   ? fail(error, STATUS_BAD_INPUT, "first")
                            : ranks->index == 2 ? fail(error, STATUS_FAILED, "second")
                                                : STATUS_OK;
    if (ranks_agree(ranks, own, error) != STATUS_BAD_INPUT)
        error->message[0] = '\0';
}

Test(parallel_sum, all_ranks_get_the_failure_of_the_lowest) {
    struct error errors[4] = {{"stale"}, {""}, {""}, {""}};
    thread_ranks_run(4, fail_on_some, errors);
    for (int32_t rank = 0; rank < 4; rank++)
        cr_expect_str_eq(errors[rank].message, "first");
}
