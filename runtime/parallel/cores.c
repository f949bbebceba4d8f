#define _GNU_SOURCE // NOLINT: asks the C library for sched_getaffinity
#include "runtime/parallel/cores.h"

#include <omp.h>
#include <sched.h>
#include <stdlib.h>

struct cores cores_allowed(void) {
    struct cores cores = {{0}};
    sched_getaffinity(0, sizeof cores.bits, (cpu_set_t *)(void *)cores.bits);
    for (int32_t place = 0; place < omp_get_num_places(); place++) {
        int numbers[CORES_MOST];
        const int32_t count = omp_get_place_num_procs(place);
        if (count > CORES_MOST)
            continue;
        omp_get_place_proc_ids(place, numbers);
        for (int32_t n = 0; n < count; n++)
            CPU_SET_S((size_t)numbers[n], sizeof cores.bits, (cpu_set_t *)(void *)cores.bits);
    }
    return cores;
}

int32_t cores_count(const struct cores *cores) {
    return CPU_COUNT_S(sizeof cores->bits, (const cpu_set_t *)(const void *)cores->bits);
}

bool cores_unpin(void) {
    static const char *const variables[] = {"OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY",
                                            "KMP_AFFINITY"};
    bool is_set = false;
    for (size_t n = 0; n < sizeof variables / sizeof *variables; n++)
        is_set |= getenv(variables[n]) != NULL;
    if (!is_set)
        return false;
    const struct cores cores = cores_allowed();
    for (size_t n = 0; n < sizeof variables / sizeof *variables; n++)
        unsetenv(variables[n]);
    sched_setaffinity(0, sizeof cores.bits, (const cpu_set_t *)(const void *)cores.bits);
    return true;
}
