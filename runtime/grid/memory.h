// Memory for fields.
#ifndef EULBFS_GRID_MEMORY_H
#define EULBFS_GRID_MEMORY_H

#include <stddef.h>

// Memory that starts on a cache line, to be freed with free(); NULL if it ran out.
double *memory_untouched(size_t count);

// The same, filled with zeros.
double *memory_doubles(size_t count);

// Zeroed, and rounded up to whole huge pages: for what is small, scattered and in constant use.
double *memory_on_huge_pages(size_t count);

#endif
