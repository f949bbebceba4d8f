#define _DEFAULT_SOURCE // NOLINT: asks the C library for madvise
#include "runtime/grid/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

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
