// The vocabulary of generated kernels: vectors of doubles at the host's width, with C's own
// + - * /, and a scalar twin of each function. Only this file and vector_maths.h know about
// instruction sets. Defining VECTOR_PORTABLE selects the plain C versions on any machine.
#ifndef EULBFS_KERNELS_VECTOR_H
#define EULBFS_KERNELS_VECTOR_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__AVX512F__) && !defined(VECTOR_PORTABLE)
#define VECTOR_AVX512
#define LANES 8
#elif defined(__AVX2__) && !defined(VECTOR_PORTABLE)
#define VECTOR_AVX2
#define LANES 4
#else
#define LANES 2
#endif

#if LANES > 2
#include <immintrin.h>
#endif

#define VECTOR_INLINE static inline __attribute__((always_inline, unused))

typedef double vector __attribute__((vector_size(8 * LANES)));
typedef double unaligned_vector __attribute__((vector_size(8 * LANES), aligned(8)));
typedef uint64_t vector_bits __attribute__((vector_size(8 * LANES)));

VECTOR_INLINE vector splat(double value) {
    return value - (vector){0};
}

VECTOR_INLINE vector vector_count_from(double first) {
    static const double steps[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    return first + *(const unaligned_vector *)steps;
}

VECTOR_INLINE vector load(const double *from) {
    return *(const unaligned_vector *)from;
}

VECTOR_INLINE void store(double *to, vector value) {
    *(unaligned_vector *)to = value;
}

// The address is a number, since it may lie beyond its array.
VECTOR_INLINE void prefetch(uintptr_t address, ptrdiff_t doubles) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch((const void *)(address + (uintptr_t)doubles * sizeof(double)));
}

// For arrays that come from far memory, where the processor's own prefetching falls behind.
VECTOR_INLINE void prefetch_ahead(const double *stream, ptrdiff_t ahead) {
    prefetch((uintptr_t)stream, ahead);
}

// These two touch no more than `count` doubles, which is at least 1.
VECTOR_INLINE vector load_some(const double *from, ptrdiff_t count) {
#if defined(VECTOR_AVX512)
    return _mm512_maskz_loadu_pd((__mmask8)(count < LANES ? (1U << count) - 1 : 0xFF), from);
#elif defined(VECTOR_AVX2)
    return _mm256_maskload_pd(from, (__m256i)(vector_count_from(0) < (double)count));
#else
    return (vector){from[0], from[count > 1]};
#endif
}

VECTOR_INLINE void store_some(double *to, vector value, ptrdiff_t count) {
#if defined(VECTOR_AVX512)
    _mm512_mask_storeu_pd(to, (__mmask8)(count < LANES ? (1U << count) - 1 : 0xFF), value);
#elif defined(VECTOR_AVX2)
    _mm256_maskstore_pd(to, (__m256i)(vector_count_from(0) < (double)count), value);
#else
    to[count > 1] = value[1];
    to[0] = value[0];
#endif
}

VECTOR_INLINE vector vector_if_less(vector a, vector b, vector yes, vector no) {
#if defined(VECTOR_AVX512)
    return _mm512_mask_blend_pd(_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), no, yes);
#elif defined(VECTOR_AVX2)
    return _mm256_blendv_pd(no, yes, _mm256_cmp_pd(a, b, _CMP_LT_OQ));
#else
    const vector_bits less = (vector_bits)(a < b);
    return (vector)((less & (vector_bits)yes) | (~less & (vector_bits)no));
#endif
}

VECTOR_INLINE bool vector_any_less(vector a, vector b) {
#if defined(VECTOR_AVX512)
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ) != 0;
#elif defined(VECTOR_AVX2)
    return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ)) != 0;
#else
    return a[0] < b[0] || a[1] < b[1];
#endif
}

// Both give `b` if either operand is NaN.
VECTOR_INLINE vector vector_min(vector a, vector b) {
#if defined(VECTOR_AVX512)
    return _mm512_min_pd(a, b);
#elif defined(VECTOR_AVX2)
    return _mm256_min_pd(a, b);
#else
    return vector_if_less(a, b, a, b);
#endif
}

VECTOR_INLINE vector vector_max(vector a, vector b) {
#if defined(VECTOR_AVX512)
    return _mm512_max_pd(a, b);
#elif defined(VECTOR_AVX2)
    return _mm256_max_pd(a, b);
#else
    return vector_if_less(b, a, a, b);
#endif
}

VECTOR_INLINE vector vector_abs(vector x) {
    return (vector)((vector_bits)x & (UINT64_MAX >> 1));
}

VECTOR_INLINE vector vector_sqrt(vector x) {
#if defined(VECTOR_AVX512)
    return _mm512_sqrt_pd(x);
#elif defined(VECTOR_AVX2)
    return _mm256_sqrt_pd(x);
#else
    return (vector){sqrt(x[0]), sqrt(x[1])};
#endif
}

// The empty statement hides a product from the compiler, which then cannot fuse it into a sum.
#if defined(__x86_64__)
#define VECTOR_BARRIER(x) __asm__("" : "+v"(x))
#elif defined(__aarch64__)
#define VECTOR_BARRIER(x) __asm__("" : "+w"(x))
#else
#define VECTOR_BARRIER(x) __asm__("" : "+m"(x))
#endif

VECTOR_INLINE vector vector_keep(vector x) {
    VECTOR_BARRIER(x);
    return x;
}

VECTOR_INLINE double scalar_keep(double x) {
    VECTOR_BARRIER(x);
    return x;
}

VECTOR_INLINE double scalar_if_less(double a, double b, double yes, double no) {
    return a < b ? yes : no;
}

VECTOR_INLINE bool scalar_any_less(double a, double b) {
    return a < b;
}

VECTOR_INLINE double scalar_min(double a, double b) {
    return a < b ? a : b;
}

VECTOR_INLINE double scalar_max(double a, double b) {
    return a > b ? a : b;
}

#define scalar_abs fabs
#define scalar_sqrt sqrt

#endif
