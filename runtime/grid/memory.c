#define _DEFAULT_SOURCE // NOLINT: asks the C library for madvise
#include "runtime/grid/memory.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

// In bytes; infinite if the file is absent or says "max".
static double limit_in(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file)
        return INFINITY;
    char text[32];
    const double bytes = fgets(text, sizeof text, file) ? (double)strtoull(text, NULL, 10) : 0;
    (void)fclose(file);
    return bytes > 0 ? bytes : INFINITY;
}

// Slurm and systemd put the limit on a group above the process's own. In a container the upper
// groups are hidden, and the root is the container's.
static double limit_of_group(const char *root, const char *mount, char *group, const char *name) {
    double least = INFINITY;
    for (char *slash = group + strcspn(group, "\n"); slash; slash = strrchr(group, '/')) {
        char path[PATH_MAX];
        *slash = '\0';
        if (snprintf(path, sizeof path, "%s%s%s/%s", root, mount, group, name) < PATH_MAX)
            least = fmin(least, limit_in(path));
    }
    return least;
}

// Each line is "number:controllers:group". Version 2 of cgroups names no controllers.
double memory_group_limit(const char *root) {
    char line[PATH_MAX];
    (void)snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "r");
    double least = INFINITY;
    while (groups && fgets(line, sizeof line, groups)) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(controllers + 1, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (controllers[1] == '\0')
            least = fmin(least, limit_of_group(root, "/sys/fs/cgroup", group, "memory.max"));
        else if (strstr(controllers, "memory"))
            least = fmin(least, limit_of_group(root, "/sys/fs/cgroup/memory", group,
                                               "memory.limit_in_bytes"));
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

double memory_limit(void) {
    const double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(bytes > 0 ? bytes : INFINITY, fmin(memory_group_limit(""), job_limit()));
}

double *memory_untouched(size_t count) {
    const size_t bytes = (count + 1) * sizeof(double);
    void *memory = NULL;
    if (posix_memalign(&memory, bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE, bytes) != 0)
        return NULL;
#ifdef MADV_HUGEPAGE
    // With small pages, each row of a tile on a wide grid would miss the address cache.
    if (bytes >= HUGE_PAGE)
        (void)madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

double *memory_doubles(size_t count) {
    double *memory = memory_untouched(count);
    return memory ? memset(memory, 0, count * sizeof *memory) : NULL;
}

double *memory_on_huge_pages(size_t count) {
    const size_t page = HUGE_PAGE / sizeof(double);
    double *memory = memory_untouched((count + page - 1) / page * page);
    return memory ? memset(memory, 0, count * sizeof *memory) : NULL;
}
