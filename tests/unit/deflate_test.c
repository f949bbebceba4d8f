#include "runtime/output/deflate.h"
#include "tests/unit/patience.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

TestSuite(deflate, .timeout = PATIENCE);

// Returns the stream's size.
static size_t expect_round_trip(const uint8_t *bytes, size_t size, size_t row_size) {
    uint8_t *stream = malloc(deflate_room(size)), *back = malloc(size);
    cr_assert(stream && back);
    const size_t written = deflate_picture(bytes, size, row_size, stream);
    uLongf restored = size;
    cr_expect_eq(uncompress(back, &restored, stream, written), Z_OK, "%zu bytes", size);
    cr_expect(restored == size && memcmp(back, bytes, size) == 0, "%zu bytes", size);
    free(stream);
    free(back);
    return written;
}

Test(deflate, zlib_restores_noise_and_repeats_of_every_length_and_distance) {
    enum { SIZE = 400000 };
    static uint8_t bytes[SIZE];
    uint32_t seed = 1;
    for (size_t at = 0; at < SIZE; at++) {
        seed = seed * 1664525U + 1013904223U;
        bytes[at] = (uint8_t)(seed >> 24U);
    }
    for (size_t size = 1; size < SIZE; size = 2 * size + 1)
        expect_round_trip(bytes, size, 100);
    for (size_t distance = 1; distance < 70000; distance += 1 + distance / 3) {
        for (size_t length = 1, at = distance; length < 300; length++, at++)
            for (const size_t end = at + length; at < end; at++)
                bytes[at] = bytes[at - distance];
        expect_round_trip(bytes, distance + 46000, distance);
    }
    memset(bytes, 0xFF, SIZE);
    cr_expect(expect_round_trip(bytes, SIZE, 1000) < SIZE / 100);
}
