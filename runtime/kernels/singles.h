// The vocabulary of mixed kernels: vectors of floats, each of which stands for two vectors of
// doubles, and the conversions between them.
#ifndef EULBFS_KERNELS_SINGLES_H
#define EULBFS_KERNELS_SINGLES_H

#include "runtime/kernels/vector_maths.h"

enum { SINGLE_LANES = 2 * LANES };

typedef float singles __attribute__((vector_size(8 * LANES)));
typedef float unaligned_singles __attribute__((vector_size(8 * LANES), aligned(4)));
typedef uint32_t singles_bits __attribute__((vector_size(8 * LANES)));

enum singles_half { LOW, HIGH };

VECTOR_INLINE singles singles_splat(float value) {
    return value - (singles){0};
}

VECTOR_INLINE singles singles_count_from(float first) {
    static const float steps[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return first + *(const unaligned_singles *)steps;
}

VECTOR_INLINE singles singles_load(const float *from) {
    return *(const unaligned_singles *)from;
}

// The compiler would load a value again for each use. With AVX-512 there are registers to spare,
// and a load from a neighbouring point always crosses a cache line.
VECTOR_INLINE singles singles_load_once(const float *from) {
    singles value = singles_load(from);
#if defined(VECTOR_AVX512)
    VECTOR_BARRIER(value);
#endif
    return value;
}

VECTOR_INLINE void singles_store(float *to, singles value) {
    *(unaligned_singles *)to = value;
}

// Where the high half of the points from `low` begins. The state has no room for a high half that
// lies wholly beyond `count`, so that one falls back on the low half, which is stored after it.
VECTOR_INLINE ptrdiff_t high_half(ptrdiff_t low, ptrdiff_t count) {
    return count - low > LANES ? low + LANES : low;
}

VECTOR_INLINE singles narrow(vector low, vector high) {
#if defined(VECTOR_AVX512)
    const __m512d first = _mm512_castpd256_pd512((__m256d)_mm512_cvtpd_ps(low));
    return (singles)_mm512_insertf64x4(first, (__m256d)_mm512_cvtpd_ps(high), 1);
#elif defined(VECTOR_AVX2)
    return _mm256_set_m128(_mm256_cvtpd_ps(high), _mm256_cvtpd_ps(low));
#else
    return (singles){(float)low[0], (float)low[1], (float)high[0], (float)high[1]};
#endif
}

VECTOR_INLINE vector widen(singles x, enum singles_half half) {
#if defined(VECTOR_AVX512)
    return _mm512_cvtps_pd(half == LOW ? _mm512_castps512_ps256(x)
                                       : (__m256)_mm512_extractf64x4_pd((__m512d)x, 1));
#elif defined(VECTOR_AVX2)
    return _mm256_cvtps_pd(half == LOW ? _mm256_castps256_ps128(x) : _mm256_extractf128_ps(x, 1));
#else
    return half == LOW ? (vector){x[0], x[1]} : (vector){x[2], x[3]};
#endif
}

VECTOR_INLINE vector load_widened(const float *from) {
#if defined(VECTOR_AVX512)
    return _mm512_cvtps_pd(_mm256_loadu_ps(from));
#elif defined(VECTOR_AVX2)
    return _mm256_cvtps_pd(_mm_loadu_ps(from));
#else
    return (vector){from[0], from[1]};
#endif
}

// A coarser level takes means of a finer one's fluxes, and a mean of floats needs two of them.
VECTOR_INLINE vector load_flux(const float *from, ptrdiff_t to_remainder, bool has_remainder) {
    const vector flux = load_widened(from);
    return has_remainder ? flux + load_widened(from + to_remainder) : flux;
}

// These two touch no more than `count` floats, which is at least 1.
VECTOR_INLINE vector load_some_widened(const float *from, ptrdiff_t count) {
#if defined(VECTOR_AVX512)
    return widen(_mm512_maskz_loadu_ps((__mmask16)(count < LANES ? (1U << count) - 1 : 0xFF), from),
                 LOW);
#elif defined(VECTOR_AVX2)
    return _mm256_cvtps_pd(_mm_maskload_ps(from, (__m128i)((__m128){0, 1, 2, 3} < (float)count)));
#else
    return (vector){from[0], from[count > 1]};
#endif
}

VECTOR_INLINE void store_some_narrowed(float *to, vector value, ptrdiff_t count) {
#if defined(VECTOR_AVX512)
    _mm512_mask_storeu_ps(to, (__mmask16)(count < LANES ? (1U << count) - 1 : 0xFF),
                          _mm512_castps256_ps512(_mm512_cvtpd_ps(value)));
#elif defined(VECTOR_AVX2)
    _mm_maskstore_ps(to, (__m128i)((__m128){0, 1, 2, 3} < (float)count), _mm256_cvtpd_ps(value));
#else
    to[count > 1] = (float)value[1];
    to[0] = (float)value[0];
#endif
}

// A constant stays finite and, unless it is 0, above the range that is flushed to zero. So one that
// guards a division still does, and one that is switched off by a factor of 0 makes no NaN.
VECTOR_INLINE float narrow_constant(double value) {
    const double size = fabs(value);
    return (float)(size > 0 ? copysign(scalar_min(scalar_max(size, FLT_MIN), FLT_MAX), value)
                            : value);
}

// The floats follow the `count` doubles that they copy.
VECTOR_INLINE void narrow_constants(double *constants, ptrdiff_t count) {
    float *narrowed = (void *)(constants + count);
    for (ptrdiff_t n = 0; n < count; n++)
        narrowed[n] = narrow_constant(constants[n]);
}

VECTOR_INLINE singles singles_if_less(singles a, singles b, singles yes, singles no) {
#if defined(VECTOR_AVX512)
    return _mm512_mask_blend_ps(_mm512_cmp_ps_mask(a, b, _CMP_LT_OQ), no, yes);
#elif defined(VECTOR_AVX2)
    return _mm256_blendv_ps(no, yes, _mm256_cmp_ps(a, b, _CMP_LT_OQ));
#else
    const singles_bits less = (singles_bits)(a < b);
    return (singles)((less & (singles_bits)yes) | (~less & (singles_bits)no));
#endif
}

// Chooses between doubles by one half of a comparison of floats.
VECTOR_INLINE vector vector_if_singles_less(singles a, singles b, vector yes, vector no,
                                            enum singles_half half) {
#if defined(VECTOR_AVX512)
    const uint32_t less = _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
    return _mm512_mask_blend_pd((__mmask8)(half == LOW ? less : less >> 8U), no, yes);
#else
    return vector_if_less(widen(a, half), widen(b, half), yes, no);
#endif
}

// Both give `b` if either operand is NaN.
VECTOR_INLINE singles singles_min(singles a, singles b) {
#if defined(VECTOR_AVX512)
    return _mm512_min_ps(a, b);
#elif defined(VECTOR_AVX2)
    return _mm256_min_ps(a, b);
#else
    return singles_if_less(a, b, a, b);
#endif
}

VECTOR_INLINE singles singles_max(singles a, singles b) {
#if defined(VECTOR_AVX512)
    return _mm512_max_ps(a, b);
#elif defined(VECTOR_AVX2)
    return _mm256_max_ps(a, b);
#else
    return singles_if_less(b, a, a, b);
#endif
}

VECTOR_INLINE singles singles_abs(singles x) {
    return (singles)((singles_bits)x & (UINT32_MAX >> 1));
}

VECTOR_INLINE singles singles_sqrt(singles x) {
#if defined(VECTOR_AVX512)
    return _mm512_sqrt_ps(x);
#elif defined(VECTOR_AVX2)
    return _mm256_sqrt_ps(x);
#else
    return (singles){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
#endif
}

VECTOR_INLINE singles singles_keep(singles x) {
    VECTOR_BARRIER(x);
    return x;
}

// As vector_split, for an x that is not denormal.
VECTOR_INLINE singles singles_split(singles x, singles *exponent) {
#if defined(VECTOR_AVX512)
    const singles mantissa = _mm512_getmant_ps(x, _MM_MANT_NORM_1_2, _MM_MANT_SIGN_nan);
    const singles whole = _mm512_getexp_ps(x);
#else
    const singles_bits bits = (singles_bits)x;
    const singles mantissa = (singles)((bits & (UINT32_MAX >> 9)) | (singles_bits)singles_splat(1));
    singles whole =
        (singles)((bits >> 23) | (singles_bits)singles_splat(0x1p23F)) - (0x1p23F + 127);
    whole = singles_if_less(x, singles_splat(HUGE_VALF), whole, x);
    whole = singles_if_less(x, singles_splat(FLT_MIN), singles_splat(-HUGE_VALF), whole);
    whole = singles_if_less(x, singles_splat(0), singles_splat(NAN), whole);
#endif
    const singles root_two = singles_splat(0x1.6a09e6p0F);
    *exponent = singles_if_less(mantissa, root_two, whole, whole + 1.0F);
    return singles_if_less(mantissa, root_two, mantissa, mantissa * 0.5F);
}

VECTOR_INLINE singles singles_log(singles x) {
    singles exponent;
    const singles mantissa = singles_split(x, &exponent);
    const singles s = (mantissa - 1.0F) / (mantissa + 1.0F);
    const singles s2 = s * s;
    const singles series = (2.0F / 3 + 2.0F / 5 * s2) + s2 * s2 * (2.0F / 7 + 2.0F / 9 * s2);
    return exponent * (float)(LN2_HIGH + LN2_LOW) + (s * s2 * series + (s + s));
}

// Passes seldom need these two, so they have no series of their own.
VECTOR_INLINE singles singles_exp(singles x) {
    return narrow(vector_exp(widen(x, LOW)), vector_exp(widen(x, HIGH)));
}

VECTOR_INLINE singles singles_cos(singles x) {
    return narrow(vector_cos(widen(x, LOW)), vector_cos(widen(x, HIGH)));
}

#endif
