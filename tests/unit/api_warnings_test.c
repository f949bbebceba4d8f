// A run's warnings reach the library's caller, and do not depend on the ranks.
#include "runtime/api/simulation.h"
#include "tests/unit/patience.h"
#include "tests/unit/thread_ranks.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

// A ball with a shell of ice and a core of water, across a periodic side.
static const char CASE[] =
    "local p = parameters { shell = -5 } "
    "local ball = union(sphere { center = { 0, 16 * mm }, radius = 11 * mm }, "
    "sphere { center = { 40 * mm, 16 * mm }, radius = 11 * mm }) "
    "return { domain = { size = { 40 * mm, 32 * mm }, cells = { 40, 32 } }, material = 'water', "
    "gas = 'air', gravity = { 0, -9.81 }, stop = { time = ms }, "
    "output = { every = ms, series_every = ms }, "
    "boundary = { left = 'periodic', right = 'periodic' }, initial = { liquid = ball, "
    "temperature = function(x, y) return ball(x, y) > 4 * mm and 1 or p.shell end } }";

struct trial {
    char folder[32], path[64];
    const char *setting;
    bool resume;
    char warnings[WARNING_COUNT][WARNING_SIZE];
    atomic_int differences;
};

static struct eulbfs *must_run(const struct ranks *ranks, const struct trial *trial) {
    struct eulbfs *simulation = NULL;
    cr_assert_eq(eulbfs_load(trial->path, &trial->setting, 1, 1, &simulation), EULBFS_OK, "%s",
                 eulbfs_message(simulation));
    cr_assert_null(eulbfs_warning(simulation, 0), "%s", eulbfs_warning(simulation, 0));
    simulation->options.ranks = ranks;
    cr_assert_eq(eulbfs_run(simulation, trial->folder, trial->resume, NULL, NULL), EULBFS_OK, "%s",
                 eulbfs_message(simulation));
    return simulation;
}

static void compare_on_rank(const struct ranks *ranks, void *context) {
    struct trial *trial = context;
    struct eulbfs *simulation = must_run(ranks, trial);
    for (size_t index = 0; index < WARNING_COUNT; index++) {
        const char *text = eulbfs_warning(simulation, index);
        trial->differences += strcmp(text ? text : "", trial->warnings[index]) != 0;
    }
    eulbfs_free(simulation);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

Test(api_warnings, follow_a_run_on_any_ranks, .timeout = PATIENCE) {
    struct trial trial = {.folder = "/tmp/eulbfs-warnings-XXXXXX", .setting = "shell=1"};
    cr_assert(mkdtemp(trial.folder));
    (void)snprintf(trial.path, sizeof trial.path, "%s/ball.lua", trial.folder);
    FILE *file = fopen(trial.path, "w");
    cr_assert(file && fputs(CASE, file) >= 0 && fclose(file) == 0);
    compare_on_rank(NULL, &trial);
    cr_expect_eq(trial.differences, 0, "a drop without ice draws a warning");

    trial.setting = "shell=-5";
    struct eulbfs *alone = must_run(NULL, &trial);
    for (size_t index = 0; eulbfs_warning(alone, index); index++)
        (void)snprintf(trial.warnings[index], WARNING_SIZE, "%s", eulbfs_warning(alone, index));
    eulbfs_free(alone);
    cr_expect(strstr(trial.warnings[0], "sealed in") && strstr(trial.warnings[1], "no wall"));
    thread_ranks_run(6, compare_on_rank, &trial);
    trial.resume = true;
    thread_ranks_run(4, compare_on_rank, &trial);
    cr_expect_eq(trial.differences, 0);
    cr_expect_eq(nftw(trial.folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static struct eulbfs *must_load_text(const char *text) {
    struct eulbfs *simulation = NULL;
    cr_assert_eq(simulation_load("case.lua", (struct case_text){text, strlen(text)}, NULL, 0, 1,
                                 &simulation),
                 EULBFS_OK, "%s", eulbfs_message(simulation));
    cr_assert_null(eulbfs_warning(simulation, 0), "%s", eulbfs_warning(simulation, 0));
    return simulation;
}

// Each floor turns warm under a block of ice after 20 ms. A cell of it takes far longer to melt.
Test(api_warnings, stepping_tells_when_ice_leaves_the_wall, .timeout = PATIENCE) {
    const char *const floors[] = {
        "temperature = function(t) return t < 0.02 and -0.1 or 2 end",
        "heat_flux = function(t) return t < 0.02 and -10 or 2e4 end",
        "temperature = function(t) return t < 0.02 and -0.1 or 5 end, contact_resistance = 1e-5"};
    for (size_t index = 0; index < sizeof floors / sizeof *floors; index++) {
        char text[1024];
        (void)snprintf(text, sizeof text,
                       "return { domain = { size = { mm, 1.2 * mm }, cells = { 10, 12 } }, "
                       "material = 'water', gravity = { 0, -9.81 }, stop = { time = 0.1 }, "
                       "initial = { temperature = function(x, y) "
                       "return x < 0.5 * mm and y < 0.8 * mm and -0.1 or 0.01 end }, "
                       "boundary = { left = 'symmetry', top = 'outlet', bottom = { %s } } }",
                       floors[index]);
        struct eulbfs *simulation = must_load_text(text);
        cr_assert_eq(eulbfs_advance(simulation, 0.019), EULBFS_OK);
        cr_expect_null(eulbfs_warning(simulation, 0), "%s", eulbfs_warning(simulation, 0));
        cr_assert_eq(eulbfs_advance(simulation, 0.1), EULBFS_OK);
        const char *warning = eulbfs_warning(simulation, 0);
        cr_assert(warning && strstr(warning, "attached to no wall"), "%s", floors[index]);
        const double time = strtod(strstr(warning, "t = ") + strlen("t = "), NULL);
        cr_expect(time >= 0.02 && time <= 0.02 + 21 * solver_step_size(simulation->solver), "%s",
                  warning);
        eulbfs_free(simulation);
    }
}
