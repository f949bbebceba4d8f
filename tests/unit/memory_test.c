// The memory that a run may have, and what it takes.
#include "runtime/api/simulation.h"
#include "runtime/grid/memory.h"
#include "runtime/output/file.h"
#include "runtime/output/folder.h"
#include "tests/unit/patience.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

TestSuite(memory, .timeout = PATIENCE);

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts;
    (void)kind;
    (void)place;
    return remove(path);
}

// `files` has a folder, a name and a text for each, and ends with NULL.
static double limit_with(const char *const *files) {
    char root[] = "/tmp/eulbfs-groups-XXXXXX";
    struct error error;
    cr_assert(mkdtemp(root));
    for (; *files; files += 3) {
        struct path folder;
        struct draft draft;
        cr_assert(path_join(root, files[0], &folder, &error) == STATUS_OK &&
                  folder_create(folder.text, &error) == STATUS_OK &&
                  draft_begin(folder.text, files[1], &draft, &error) == STATUS_OK);
        fputs(files[2], draft.stream);
        cr_assert_eq(draft_commit(&draft, STATUS_OK, &error), STATUS_OK);
    }
    const double limit = memory_group_limit(root);
    cr_assert_eq(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    return limit;
}

Test(memory, finds_the_limit_of_any_group_above_the_process) {
    cr_expect(isinf(limit_with((const char *[]){NULL})));
    cr_expect_eq(limit_with((const char *[]){"proc/self", "cgroup", "0::/\n", "sys/fs/cgroup",
                                             "memory.max", "5000\n", NULL}),
                 5000);
    cr_expect_eq(limit_with((const char *[]){"proc/self", "cgroup", "0::/slurm/job/step\n",
                                             "sys/fs/cgroup/slurm/job/step", "memory.max", "max\n",
                                             "sys/fs/cgroup/slurm/job", "memory.max", "7000\n",
                                             "sys/fs/cgroup/slurm", "memory.max", "9000\n", NULL}),
                 7000);
    cr_expect_eq(limit_with((const char *[]){"proc/self", "cgroup", "5:cpu:/a\n4:memory:/job\n",
                                             "sys/fs/cgroup/memory/job", "memory.limit_in_bytes",
                                             "3000\n", NULL}),
                 3000);
}

static double peak_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

// Liquid at rest is balanced at once, with all the fields that any other needs for it. A sanitizer
// adds an eighth.
Test(memory, the_estimate_is_the_peak) {
    static const char TEXT[] = "return { domain = { size = { 0.1, 0.1 }, cells = { 800, 800 } },\n"
                               "  material = 'water', stop = { time = 1 } }";
    struct eulbfs *job = NULL;
    cr_assert_eq(
        simulation_load("still.lua", (struct case_text){TEXT, strlen(TEXT)}, NULL, 0, 1, &job),
        EULBFS_OK, "%s", eulbfs_message(job));
    const double before = peak_bytes();
    cr_assert_eq(eulbfs_advance(job, 0), EULBFS_OK);
    const double share = (peak_bytes() - before) / job->description.memory;
    cr_expect(share > 0.9 && share < 1.25, "the peak is %g of the estimate", share);
    eulbfs_free(job);
}
