// The memory and the cores that a run may have.
#include "runtime/base/allowance.h"
#include "runtime/output/file.h"
#include "runtime/output/folder.h"
#include "tests/unit/patience.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <math.h>
#include <stdlib.h>

TestSuite(memory, .timeout = PATIENCE);

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts;
    (void)kind;
    (void)place;
    return remove(path);
}

// `files` has a folder, a name and a text for each, and ends with NULL.
static struct allowance allowance_with(const char *const *files) {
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
    const struct allowance limit = allowance_of_groups(root);
    cr_assert_eq(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    return limit;
}

static double limit_with(const char *const *files) {
    return allowance_with(files).bytes;
}

Test(memory, finds_the_share_of_the_cores_too) {
    cr_expect_eq(
        allowance_with((const char *[]){"proc/self", "cgroup", "0::/pod/box\n",
                                        "sys/fs/cgroup/pod/box", "cpu.max", "max 100000\n",
                                        "sys/fs/cgroup/pod", "cpu.max", "250000 100000\n", NULL})
            .cores,
        2.5);
    cr_expect_eq(
        allowance_with(
            (const char *[]){"proc/self", "cgroup", "3:cpu,cpuacct:/box\n",
                             "sys/fs/cgroup/cpu,cpuacct", "cpu.cfs_quota_us", "-1\n",
                             "sys/fs/cgroup/cpu,cpuacct", "cpu.cfs_period_us", "100000\n",
                             "sys/fs/cgroup/cpu,cpuacct/box", "cpu.cfs_quota_us", "100000\n",
                             "sys/fs/cgroup/cpu,cpuacct/box", "cpu.cfs_period_us", "50000\n", NULL})
            .cores,
        2);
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
