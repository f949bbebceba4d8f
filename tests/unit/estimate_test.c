// Errors from made-up results whose limits are known.
#include "runtime/cli/estimate.h"

#include <criterion/criterion.h>
#include <math.h>

static struct ladder power_law(double order) {
    struct ladder ladder = {.spacing = {2, 1.5, 1, 0.7}};
    for (size_t grid = 0; grid < ESTIMATE_GRIDS; grid++)
        ladder.value[grid] = 5 - 0.3 * pow(ladder.spacing[grid], order);
    return ladder;
}

static struct estimate estimate_of(struct ladder ladder) {
    return estimate_grid_error(&ladder, 1, ladder.value[2]);
}

Test(estimate, a_power_law_gives_its_order_and_its_limit) {
    static const double orders[] = {0.6, 1, 1.5, 2};
    for (size_t at = 0; at < sizeof orders / sizeof *orders; at++) {
        const struct estimate found = estimate_of(power_law(orders[at]));
        cr_expect_eq(found.method, METHOD_RICHARDSON);
        cr_expect(fabs(found.order - orders[at]) < 1e-9);
        cr_expect(fabs(found.error - 0.3) < 1e-9 && fabs(found.limit - 5) < 1e-9);
    }
}

Test(estimate, a_grid_off_the_ladder_gets_the_error_of_its_own_spacing) {
    const struct ladder ladder = power_law(2);
    const struct estimate found = estimate_grid_error(&ladder, 1.1, 7);
    cr_expect(fabs(found.error - 0.363) < 1e-9 && fabs(found.limit - 7.363) < 1e-9);
}

Test(estimate, three_grids_that_fit_an_order_are_not_enough) {
    struct ladder ladder = power_law(1);
    ladder.value[0] = 4.25;
    const struct estimate found = estimate_of(ladder);
    cr_expect_eq(found.method, METHOD_SPREAD);
    cr_expect(fabs(found.error - (4.79 - 4.25)) < 1e-9 && isnan(found.order));
}

Test(estimate, values_that_run_away_or_are_missing_are_named) {
    cr_expect_eq(estimate_of(power_law(-1)).method, METHOD_DRIFTING);
    cr_expect_eq(estimate_of(power_law(0)).method, METHOD_UNCHANGED);
    struct ladder ladder = power_law(1);
    ladder.value[3] = NAN;
    cr_expect_eq(estimate_of(ladder).method, METHOD_INCOMPLETE);
    cr_expect(fabs(estimate_of(ladder).error - 0.3) < 1e-9);
    ladder.value[0] = ladder.value[1] = NAN;
    cr_expect(isnan(estimate_of(ladder).error));
}

// An error of 0.3 falls to 0.15 with twice the steps, and to 0.2 with 1.5 times as many.
Test(estimate, the_error_of_a_first_order_step_is_recovered) {
    cr_expect(fabs(estimate_step_error(-0.15, 2) - 0.3) < 1e-9);
    cr_expect(fabs(estimate_step_error(0.1, 1.5) - 0.3) < 1e-9);
}
