// libeulbfs, through its public header alone.
#include "runtime/api/eulbfs.h"

#include <criterion/criterion.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FILM_CELLS = 8 * 16, BAR_CELLS = 50 };

static struct eulbfs *must_load(const char *name, const char *first, const char *second) {
    struct eulbfs *simulation = NULL;
    const char *settings[] = {first, second};
    cr_assert_eq(eulbfs_load(name, settings, 2, 1, &simulation), EULBFS_OK, "%s",
                 eulbfs_message(simulation));
    return simulation;
}

static void expect_refusal(const struct eulbfs *simulation, enum eulbfs_status status,
                           const char *words) {
    cr_expect_eq(status, EULBFS_BAD_INPUT, "%s", words);
    cr_expect_not_null(strstr(eulbfs_message(simulation), words), "%s", eulbfs_message(simulation));
}

// Without freezing, the shipped bar's temperature is an error function.
Test(api, a_field_is_the_exact_solution) {
    struct eulbfs *bar = must_load("conduction", "cells=50", "wall_temperature=3");
    const struct eulbfs_grid grid = eulbfs_grid(bar);
    cr_assert(grid.dimensions == 2 && grid.count == BAR_CELLS && grid.spacing == 0.02);
    double values[BAR_CELLS];
    cr_assert_eq(eulbfs_advance(bar, 0.05), EULBFS_OK);
    cr_assert_eq(eulbfs_field(bar, "temperature", values, BAR_CELLS), EULBFS_OK);
    cr_expect_eq(eulbfs_time(bar), 0.05);
    for (int32_t i = 0; i < BAR_CELLS; i++) {
        const double exact = 1 + 2 * erfc((i + 0.5) * grid.spacing / (2 * sqrt(0.4 * 0.05)));
        cr_expect(fabs(values[i] - exact) < 2e-3, "cell %d: %g, not %g", i, values[i], exact);
    }
    eulbfs_free(bar);
}

// The drop's volume by its cells, and still air far from it, which lies on the coarsest level.
Test(api, a_refined_grid_gives_fields_on_the_finest_cells) {
    enum { CELLS = 128 };
    struct eulbfs *impact = must_load("impact", "cells=64", "wall_temperature=25");
    double *values = calloc((size_t)CELLS * CELLS, sizeof *values), volume = 0;
    cr_assert_eq(eulbfs_advance(impact, 1e-4), EULBFS_OK);
    cr_assert_eq(eulbfs_field(impact, "material_fraction", values, (size_t)CELLS * CELLS),
                 EULBFS_OK);
    for (int32_t n = 0; n < CELLS * CELLS; n++)
        volume += 2 * M_PI * (n % CELLS + 0.5) * (values[n] > 0.5);
    cr_expect(fabs(volume / (M_PI / 6 * pow(64, 3)) - 1) < 0.01);
    cr_assert_eq(eulbfs_field(impact, "temperature", values, (size_t)CELLS * CELLS), EULBFS_OK);
    for (int32_t n = 0; n < CELLS * CELLS; n++)
        cr_assert(fabs(values[n] - 25) < 1e-3, "cell %d has %g", n, values[n]);
    free(values);
    eulbfs_free(impact);
}

struct film {
    const char *wall;
    double liquid[FILM_CELLS];
};

static void *freeze_alone(void *argument) {
    struct film *film = argument;
    struct eulbfs *simulation = NULL;
    eulbfs_load("film", (const char *[]){"cells=8", film->wall}, 2, 2, &simulation);
    for (int32_t leg = 1; leg <= 3; leg++)
        eulbfs_advance(simulation, 0.1 * leg);
    eulbfs_field(simulation, "liquid_fraction", film->liquid, FILM_CELLS);
    eulbfs_free(simulation);
    return NULL;
}

Test(api, simulations_do_not_affect_each_other) {
    struct film at_once[2] = {{.wall = "wall_temperature=-10"}, {.wall = "wall_temperature=-30"}};
    pthread_t thread;
    cr_assert_eq(pthread_create(&thread, NULL, freeze_alone, &at_once[0]), 0);
    freeze_alone(&at_once[1]);
    pthread_join(thread, NULL);

    struct eulbfs *in_turn[2] = {must_load("film", "cells=8", at_once[0].wall),
                                 must_load("film", "cells=8", at_once[1].wall)};
    for (int32_t leg = 1; leg <= 3; leg++)
        for (size_t which = 0; which < 2; which++)
            cr_assert_eq(eulbfs_advance(in_turn[which], 0.1 * leg), EULBFS_OK);
    double liquid[2] = {0};
    for (size_t which = 0; which < 2; which++) {
        double values[FILM_CELLS];
        cr_assert_eq(eulbfs_field(in_turn[which], "liquid_fraction", values, FILM_CELLS),
                     EULBFS_OK);
        eulbfs_free(in_turn[which]);
        for (size_t cell = 0; cell < FILM_CELLS; cell++) {
            cr_assert_eq(values[cell], at_once[which].liquid[cell]);
            liquid[which] += values[cell];
        }
    }
    cr_expect(liquid[1] > 0 && liquid[1] < liquid[0] - 1 && liquid[0] < FILM_CELLS / 2.0);
}

Test(api, a_failed_load_keeps_its_message) {
    struct eulbfs *simulation = NULL;
    const enum eulbfs_status status = eulbfs_load("flim", NULL, 0, 0, &simulation);
    expect_refusal(simulation, status, "did you mean 'film'");
    expect_refusal(simulation, eulbfs_advance(simulation, 1), "did you mean 'film'");
    expect_refusal(simulation, eulbfs_run(simulation, "unused", false, NULL, NULL), "'film'");
    cr_expect(eulbfs_grid(simulation).count == 0 && !eulbfs_warning(simulation, 0));
    eulbfs_free(simulation);
}

Test(api, bad_calls_are_refused_and_do_no_harm) {
    struct eulbfs *bar = must_load("conduction", "cells=50", "time=1");
    double values[BAR_CELLS];
    cr_assert_eq(eulbfs_advance(bar, 0.01), EULBFS_OK);
    expect_refusal(bar, eulbfs_advance(bar, 0.005), "the time is 0.01 s");
    expect_refusal(bar, eulbfs_advance(bar, 2), "stop.time is 1 s");
    expect_refusal(bar, eulbfs_advance(bar, NAN), "cannot advance");
    expect_refusal(bar, eulbfs_field(bar, "temperature", values, 49), "exactly 50 values");
    expect_refusal(bar, eulbfs_field(bar, "pressure", values, BAR_CELLS), "density, temperature");
    expect_refusal(bar, eulbfs_run(bar, NULL, false, NULL, NULL), "no folder");
    cr_expect(isnan(eulbfs_result(bar, "time")));
    cr_expect_eq(eulbfs_advance(bar, 0.02), EULBFS_OK);
    cr_expect_str_empty(eulbfs_message(bar));
    eulbfs_free(bar);
}

Test(api, a_diverged_simulation_stops_but_can_be_read) {
    char path[] = "/tmp/eulbfs-api-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    cr_assert_not_null(file);
    fputs("return { domain = { size = { 50 * mm, mm }, cells = { 50, 1 } }, material = 'water', "
          "flow = false, initial = { temperature = 5 }, numerics = { safety = 50 }, "
          "boundary = { left = { temperature = -20 } }, stop = { time = 1e5 } }",
          file);
    fclose(file);
    struct eulbfs *bar = NULL;
    const enum eulbfs_status loaded = eulbfs_load(path, NULL, 0, 1, &bar);
    remove(path);
    cr_assert_eq(loaded, EULBFS_OK, "%s", eulbfs_message(bar));
    cr_assert_eq(eulbfs_advance(bar, 1e5), EULBFS_DIVERGED);
    const double time = eulbfs_time(bar);
    double values[BAR_CELLS];
    cr_expect_eq(eulbfs_field(bar, "temperature", values, BAR_CELLS), EULBFS_OK);
    cr_expect_eq(eulbfs_advance(bar, 1e5), EULBFS_DIVERGED);
    cr_expect(eulbfs_time(bar) == time && strstr(eulbfs_message(bar), "diverged at t ="));
    eulbfs_free(bar);
}
