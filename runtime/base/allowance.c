#include "runtime/base/allowance.h"

#include <limits.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// A file's number, over its second one if it has two. Infinite if it is absent, "max" or -1.
static double limit_in(const char *folder, const char *name) {
    char text[PATH_MAX];
    FILE *file =
        snprintf(text, sizeof text, "%s/%s", folder, name) < PATH_MAX ? fopen(text, "r") : NULL;
    if (!file)
        return INFINITY;
    char *rest = text;
    const double first = fgets(text, sizeof text, file) ? (double)strtoll(text, &rest, 10) : 0;
    (void)fclose(file);
    return first > 0 ? first / fmax((double)strtoll(rest, NULL, 10), 1) : INFINITY;
}

// Slurm and systemd put the limit on a group above the process's own. In a container the upper
// groups are hidden, and the root is the container's. The versions of cgroups differ in file names.
static void tighten(const char *root, const char *mount, char *group, struct allowance *least) {
    for (char *slash = group + strcspn(group, "\n"); slash; slash = strrchr(group, '/')) {
        char folder[PATH_MAX];
        *slash = '\0';
        if (snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, mount, group) >=
            PATH_MAX)
            continue;
        least->bytes = fmin(least->bytes, fmin(limit_in(folder, "memory.max"),
                                               limit_in(folder, "memory.limit_in_bytes")));
        least->cores = fmin(least->cores, limit_in(folder, "cpu.max"));
        const double period = limit_in(folder, "cpu.cfs_period_us");
        if (isfinite(period))
            least->cores = fmin(least->cores, limit_in(folder, "cpu.cfs_quota_us") / period);
    }
}

// Each line is "number:controllers:group". Version 2 of cgroups names no controllers.
struct allowance allowance_of_groups(const char *root) {
    char line[PATH_MAX];
    (void)snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "r");
    struct allowance least = {INFINITY, INFINITY};
    while (groups && fgets(line, sizeof line, groups)) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(controllers + 1, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        tighten(root, controllers + 1, group, &least);
    }
    if (groups)
        (void)fclose(groups);
    return least;
}

static double number_in(const char *variable) {
    const char *text = getenv(variable);
    const double number = text ? (double)strtoull(text, NULL, 10) : 0;
    return number > 0 ? number : INFINITY;
}

// Without cgroups, Slurm watches a job and kills it. It counts in MiB.
static double job_limit(void) {
    return 0x1p20 * fmin(number_in("SLURM_MEM_PER_NODE"),
                         number_in("SLURM_MEM_PER_CPU") * number_in("SLURM_CPUS_ON_NODE"));
}

double allowed_memory(void) {
    const double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(bytes > 0 ? bytes : INFINITY, fmin(allowance_of_groups("").bytes, job_limit()));
}

// Threads that wait for each other crawl if the group runs out of time, so part of a core is none.
int32_t allowed_threads(void) {
    const double quota = getenv("OMP_NUM_THREADS") ? INFINITY : allowance_of_groups("").cores;
    return (int32_t)fmax(fmin(omp_get_max_threads(), floor(quota)), 1);
}
