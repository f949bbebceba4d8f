// The tests of the kernels' vocabulary, included once for the host's instructions and once for the
// portable version. SUITE names the suite.
#include "runtime/kernels/singles.h"

#include <criterion/criterion.h>

enum { SAMPLES = 40000 };

static vector apply_log(vector x) {
    return vector_log(x);
}

static vector apply_exp(vector x) {
    return vector_exp(x);
}

static vector apply_cos(vector x) {
    return vector_cos(x);
}

// The largest relative error in units of DBL_EPSILON, from `first` to `last` or, if `geometric`,
// between their exponentials.
static double worst_error(vector (*function)(vector), long double (*exact)(long double),
                          double first, double last, bool geometric) {
    double worst = 0;
    for (int32_t i = 0; i < SAMPLES; i += LANES) {
        vector x = first + (last - first) / SAMPLES * vector_count_from(i);
        for (int32_t lane = 0; geometric && lane < LANES; lane++)
            x[lane] = exp(x[lane]);
        const vector y = function(x);
        for (int32_t lane = 0; lane < LANES; lane++) {
            const long double expected = exact(x[lane]);
            const double error = y[lane] == expected ? 0 : (double)fabsl(y[lane] / expected - 1);
            worst = isnan(worst) || error <= worst ? worst : error;
        }
    }
    return worst / DBL_EPSILON;
}

Test(SUITE, log_is_accurate) {
    cr_assert(worst_error(apply_log, logl, 0.5, 2, false) < 2.5);
    cr_assert(worst_error(apply_log, logl, 1 - 1e-9, 1 + 1e-9, false) < 2.5);
    cr_assert(worst_error(apply_log, logl, -740, 709, true) < 2.5);
}

Test(SUITE, exp_is_accurate) {
    cr_assert(worst_error(apply_exp, expl, -1, 1, false) < 2.5);
    cr_assert(worst_error(apply_exp, expl, -708, 709.7, false) < 2.5);
}

Test(SUITE, cos_is_accurate_from_zero_to_pi) {
    cr_assert(worst_error(apply_cos, cosl, 0, M_PI, false) < 2.5);
    cr_assert(worst_error(apply_cos, cosl, M_PI_2 - 1e-9, M_PI_2 + 1e-9, false) < 2.5);
}

Test(SUITE, special_values_are_those_of_the_c_library) {
    const double inputs[] = {0, 1, -1, HUGE_VAL, -HUGE_VAL, NAN, 800, -800};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        const vector x = splat(inputs[i]);
        const double pairs[2][2] = {{vector_log(x)[0], log(inputs[i])},
                                    {vector_exp(x)[0], exp(inputs[i])}};
        for (size_t k = 0; k < 2; k++) {
            const double expected = pairs[k][1];
            if (isnan(expected))
                cr_assert(isnan(pairs[k][0]), "function %zu of %g", k, inputs[i]);
            else if (isinf(expected) || expected == 0 || expected == 1)
                cr_assert(pairs[k][0] == expected, "function %zu of %g", k, inputs[i]);
        }
    }
}

Test(SUITE, partial_loads_and_stores_stop_at_their_count) {
    for (ptrdiff_t count = 1; count <= LANES + 1; count++) {
        const double from[9] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
        double to[9] = {0};
        store_some(to, load_some(from, count), count);
        for (ptrdiff_t i = 0; i < 9; i++)
            cr_assert(to[i] == (i < count && i < LANES ? from[i] : 0));
    }
}

Test(SUITE, selection_works_lane_by_lane) {
    const vector x = vector_count_from(-1);
    for (int32_t lane = 0; lane < LANES; lane++) {
        cr_assert(vector_if_less(x, splat(0), splat(5), x)[lane] == (lane == 0 ? 5 : lane - 1));
        cr_assert(vector_min(x, splat(-0.5))[lane] == fmin(lane - 1, -0.5));
        cr_assert(vector_max(x, splat(-0.5))[lane] == fmax(lane - 1, -0.5));
        cr_assert(vector_sqrt(vector_abs(x))[lane] == sqrt(fabs(lane - 1.0)));
    }
}

Test(SUITE, a_kept_product_is_rounded_before_it_is_added) {
    const volatile double third = 1.0 / 3;
    const vector x = splat(third);
    cr_assert((vector_keep(x * 3.0) - 1.0)[0] == 0);
    cr_assert(scalar_keep(third * 3.0) - 1.0 == 0);
}

Test(SUITE, the_log_of_floats_is_accurate) {
    for (int32_t i = 0; i < SAMPLES; i++) {
        const float x =
            i % 2 ? 0.5F + 1.5F * (float)i / SAMPLES : expf(170.0F * (float)i / SAMPLES - 85);
        const double actual = singles_log(singles_splat(x))[i % SINGLE_LANES];
        cr_assert(fabs(actual - log((double)x)) <= 2.5 * FLT_EPSILON * fabs(log((double)x)), "%g",
                  (double)x);
    }
    cr_assert(singles_log(singles_splat(0))[0] == -HUGE_VALF);
    cr_assert(isnan(singles_log(singles_splat(-1))[0]));
}

Test(SUITE, floats_and_doubles_keep_their_lanes) {
    const singles x = narrow(vector_count_from(1), vector_count_from(1 + LANES));
    const singles edge = singles_splat(LANES + 1.5F);
    for (int32_t lane = 0; lane < LANES; lane++) {
        cr_assert(widen(x, LOW)[lane] == 1 + lane && widen(x, HIGH)[lane] == 1 + LANES + lane);
        cr_assert(vector_if_singles_less(x, edge, splat(1), splat(0), LOW)[lane] == 1);
        cr_assert(vector_if_singles_less(x, edge, splat(1), splat(0), HIGH)[lane] == (lane == 0));
    }
    for (ptrdiff_t count = 1; count <= LANES + 1; count++) {
        const float from[9] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
        float to[9] = {0};
        store_some_narrowed(to, load_some_widened(from, count), count);
        for (ptrdiff_t i = 0; i < 9; i++)
            cr_assert(to[i] == (i < count && i < LANES ? from[i] : 0));
    }
}

Test(SUITE, constants_stay_in_the_range_of_floats) {
    cr_assert(narrow_constant(-1e60) == -FLT_MAX && narrow_constant(1e-60) == FLT_MIN);
    cr_assert(narrow_constant(0) == 0 && narrow_constant(0.1) == 0.1F);
    cr_assert(isnan(narrow_constant(NAN)));
}
