#include "runtime/run/cadence.h"
#include "runtime/run/record.h"
#include "tests/unit/synthetic.h"

static int32_t count_until(struct cadence cadence, double end) {
    int32_t count = 0;
    for (double last = -1; time_reached(end, cadence_time(&cadence)); count++) {
        cr_assert(cadence_time(&cadence) > last);
        last = cadence_time(&cadence);
        cadence_advance(&cadence);
    }
    return count;
}

Test(run_record, default_rows_number_at_least_200_though_the_estimate_is_off) {
    const double durations[] = {0.03, 0.1, 0.999, 4.649, 22, 86400};
    const double ends[] = {0.1, 0.37, 1, 3, 100};
    for (size_t index = 0; index < COUNT(durations); index++) {
        const double duration = durations[index];
        struct case_spec spec = {0};
        EXPECT_NEAR(count_until(cadence_of_rows(&spec, duration), duration), 351.0, 150);
        EXPECT_NEAR(count_until(cadence_of_frames(&spec, duration), duration), 36.0, 15);
        spec.stop_frozen = true;
        for (size_t end = 0; end < COUNT(ends); end++) {
            const int32_t rows =
                count_until(cadence_of_rows(&spec, duration), ends[end] * duration);
            cr_expect(rows > 200 && rows < 5000, "%d rows", rows);
            cr_expect(count_until(cadence_of_frames(&spec, duration), ends[end] * duration) < 500);
        }
    }
}

Test(run_record, a_given_interval_is_kept) {
    const struct case_spec spec = {.stop_frozen = true, .series_every = 0.1, .snapshot_every = 0.3};
    cr_expect_eq(count_until(cadence_of_rows(&spec, 1), 300), 3001);
    cr_expect_eq(count_until(cadence_of_frames(&spec, 1), 300), 1001);
}

Test(run_record, a_given_interval_widens_long_after_the_estimate_if_no_stop_time_bounds_it) {
    const struct case_spec spec = {
        .stop_frozen = true, .stop_time = INFINITY, .series_every = 0.01, .snapshot_every = 0.01};
    cr_expect_eq(count_until(cadence_of_frames(&spec, 2), 8), 801);
    cr_expect(count_until(cadence_of_frames(&spec, 2), 2000) < 1500);
    cr_expect(count_until(cadence_of_rows(&spec, 2), 2000) < 15000);
}

// The ice grows as a power of time, and reaches the top at step `end`.
Test(run_record, freezing_time_is_resolved_with_few_looks) {
    const double powers[] = {0.5, 1, 3};
    const double end = 20011;
    for (size_t index = 0; index < COUNT(powers); index++) {
        struct synthetic *made = synthetic_create(2, 20, 1);
        made->spec.has_gas = false;
        synthetic_draw(made, (struct figure){.radius = 1000});
        struct freezing freezing = {.time = NAN};
        int32_t looks = 0;
        for (; isnan(freezing.time) && looks < end; looks++) {
            made->snapshot.time = (double)freezing.due_step;
            synthetic_freeze(made, 20 * pow(made->snapshot.time / end, powers[index]), 0);
            freezing_watch(&freezing, &made->snapshot, freezing.due_step);
        }
        EXPECT_NEAR(freezing.time / end, 1 + 1e-4, 1e-4);
        cr_expect(looks < end / 30, "%d looks", looks);
        synthetic_free(made);
    }
}

Test(run_record, drifts_count_what_crossed_the_sides) {
    for (int32_t cooled = 0; cooled <= 1; cooled++) {
        struct synthetic *made = synthetic_create(2, 5, 1);
        made->spec.boundary[SIDE_BOTTOM].temperature.given = cooled;
        synthetic_fill(made, QUANTITY_MASS, 10);
        synthetic_fill(made, QUANTITY_ENERGY, 100);
        struct record record = record_begin(&made->snapshot);
        synthetic_fill(made, QUANTITY_MASS, 9);
        synthetic_fill(made, QUANTITY_ENERGY, 80);
        made->snapshot.time = 4;
        const struct solver_inflow inflow = {.mass = {[SIDE_TOP] = -12},
                                             .energy = {[SIDE_BOTTOM] = cooled ? -250 : 0}};
        struct error error;
        cr_assert_eq(record_row(&record, &made->snapshot, &inflow, &error), STATUS_OK);
        EXPECT_NEAR(record.row.values[COLUMN_MASS_DRIFT], 2.0 / 100, 1e-15);
        EXPECT_NEAR(record.row.values[COLUMN_ENERGY_DRIFT], cooled ? 50.0 / 250 : -200.0 / 1000,
                    1e-15);
        EXPECT_NEAR(record.row.values[COLUMN_HEAT_FLOW + SIDE_BOTTOM], cooled ? -62.5 : 0, 0);
        synthetic_free(made);
    }
}

Test(run_record, mass_drift_is_relative_to_the_larger_of_the_start_and_the_inflow) {
    const double entered[] = {40, 400}, scales[] = {100, 400};
    for (size_t index = 0; index < COUNT(entered); index++) {
        struct synthetic *made = synthetic_create(2, 5, 1);
        made->spec.boundary[SIDE_LEFT].type = BOUNDARY_INLET;
        synthetic_fill(made, QUANTITY_MASS, 10);
        struct record record = record_begin(&made->snapshot);
        const struct solver_inflow inflow = {
            .mass = {[SIDE_LEFT] = entered[index], [SIDE_RIGHT] = 3 - entered[index]}};
        struct error error;
        cr_assert_eq(record_row(&record, &made->snapshot, &inflow, &error), STATUS_OK);
        EXPECT_NEAR(record.row.values[COLUMN_MASS_DRIFT], -3 / scales[index], 1e-15);
        synthetic_free(made);
    }
}
