// The rows of a set's passes, whether they hold doubles or floats.
#ifndef EULBFS_KERNELS_ROWS_H
#define EULBFS_KERNELS_ROWS_H

#include "runtime/kernels/kernel_set.h"

// In bytes.
static inline ptrdiff_t rows_value_size(const struct kernel_set *set) {
    return set->variant.mixed ? sizeof(float) : sizeof(double);
}

static inline int32_t rows_pitch(const struct kernel_set *set) {
    if (set->variant.dimensions == 3)
        return KERNEL_PLANE_PITCH;
    return set->variant.mixed ? KERNEL_SINGLE_PITCH : KERNEL_PITCH;
}

static inline int32_t rows_overrun(const struct kernel_set *set) {
    return set->variant.mixed ? KERNEL_SINGLE_OVERRUN : KERNEL_OVERRUN;
}

static inline int32_t rows_round_up(const struct kernel_set *set, int32_t count) {
    return (count + rows_overrun(set) - 1) & -rows_overrun(set);
}

static inline bool rows_keep_remainders(const struct kernel_set *set,
                                        const struct kernel_pass *pass) {
    return set->variant.mixed && (pass->mass_flux >= 0 || pass->energy_flux >= 0);
}

// With the remainders.
static inline int32_t rows_field_count(const struct kernel_set *set,
                                       const struct kernel_pass *pass) {
    return pass->field_count + (rows_keep_remainders(set, pass) ? 2 : 0);
}

static inline double rows_get(const struct kernel_set *set, const void *row, ptrdiff_t field,
                              ptrdiff_t n) {
    return set->variant.mixed ? (double)((const float *)row)[field * rows_pitch(set) + n]
                              : ((const double *)row)[field * rows_pitch(set) + n];
}

static inline void rows_set(const struct kernel_set *set, void *row, ptrdiff_t field, ptrdiff_t n,
                            double value) {
    if (set->variant.mixed)
        ((float *)row)[field * rows_pitch(set) + n] = (float)value;
    else
        ((double *)row)[field * rows_pitch(set) + n] = value;
}

#endif
