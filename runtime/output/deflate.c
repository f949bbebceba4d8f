#include "runtime/output/deflate.h"

#include <string.h>

enum { PIXEL = 3, SHORTEST = 3, LONGEST = 258, FARTHEST = 32768, HASH_BITS = 12 };
enum { END_OF_BLOCK = 256, SYMBOLS = 286, DISTANCE_BITS = 5 };

struct code {
    uint16_t bits, count; // in the order in which they are written
};

struct writer {
    uint8_t *next;
    uint64_t pending;
    uint32_t pending_count;
    struct code symbols[SYMBOLS], distances[1U << DISTANCE_BITS];
};

static struct code reversed(uint32_t bits, uint16_t count) {
    struct code code = {0, count};
    for (uint32_t n = 0; n < count; n++)
        code.bits = (uint16_t)((uint32_t)code.bits << 1U | (bits >> n & 1U));
    return code;
}

// The format's fixed Huffman code.
static struct code code_of(uint32_t symbol) {
    if (symbol < 144)
        return reversed(0x30 + symbol, 8);
    if (symbol < 256)
        return reversed(0x190 + symbol - 144, 9);
    return symbol < 280 ? reversed(symbol - 256, 7) : reversed(0xC0 + symbol - 280, 8);
}

static inline void put_bits(struct writer *writer, uint32_t bits, uint32_t count) {
    writer->pending |= (uint64_t)bits << writer->pending_count;
    writer->pending_count += count;
    for (uint32_t n = 0; n < 4; n++)
        writer->next[n] = (uint8_t)(writer->pending >> 8 * n);
    writer->next += writer->pending_count / 8;
    writer->pending >>= writer->pending_count / 8 * 8;
    writer->pending_count %= 8;
}

// Beyond the first few, each doubling of the value has 2^`fineness` codes, and extra bits follow.
static inline void put_value(struct writer *writer, const struct code *codes, uint32_t value,
                             uint32_t fineness) {
    const uint32_t extra = 31 - (uint32_t)__builtin_clz(value | 1U << fineness) - fineness;
    const struct code code = codes[(extra << fineness) + (value >> extra)];
    put_bits(writer, code.bits | (value & ((1U << extra) - 1)) << code.count, code.count + extra);
}

struct match {
    uint32_t length, distance;
};

static inline void put_match(struct writer *writer, struct match match) {
    if (match.length == LONGEST)
        put_bits(writer, writer->symbols[SYMBOLS - 1].bits, writer->symbols[SYMBOLS - 1].count);
    else
        put_value(writer, &writer->symbols[END_OF_BLOCK + 1], match.length - SHORTEST, 2);
    put_value(writer, writer->distances, match.distance - 1, 1);
}

static inline uint32_t common_length(const uint8_t *a, const uint8_t *b, uint32_t most) {
    uint32_t length = 0;
    while (length + 8 <= most && memcmp(a + length, b + length, 8) == 0)
        length += 8;
    while (length < most && a[length] == b[length])
        length++;
    return length;
}

// `seen` has the last place at which each pixel's hash began a match or a literal.
static inline struct match find_match(const uint8_t *bytes, size_t at, size_t size, size_t row_size,
                                      uint32_t *seen) {
    struct match best = {0, 0};
    if (size - at < SHORTEST)
        return best;
    const uint8_t *here = bytes + at;
    const uint32_t most = size - at < LONGEST ? (uint32_t)(size - at) : LONGEST;
    const uint32_t pixel = here[0] | (uint32_t)here[1] << 8U | (uint32_t)here[2] << 16U;
    uint32_t *last = &seen[pixel * 2654435761U >> (32U - HASH_BITS)];
    const size_t distances[] = {PIXEL, at - *last, row_size};
    *last = (uint32_t)at;
    for (size_t n = 0; n < 3 && best.length < most; n++) {
        const size_t distance = distances[n];
        if (distance == 0 || distance > at || distance > FARTHEST ||
            (here - distance)[best.length] != here[best.length])
            continue;
        const uint32_t length = common_length(here - distance, here, most);
        if (length > best.length)
            best = (struct match){length, (uint32_t)distance};
    }
    return best;
}

// Unlike zlib's, this one vectorises.
static uint32_t adler_sum(const uint8_t *bytes, size_t size) {
    enum { MODULUS = 65521, BLOCK = 4096 };
    uint64_t sum = 1, sum_of_sums = 0;
    for (size_t at = 0; at < size; at += BLOCK) {
        const int32_t count = size - at < BLOCK ? (int32_t)(size - at) : BLOCK;
        const uint8_t *block = bytes + at;
        int32_t plain = 0, weighted = 0;
#pragma omp simd reduction(+ : plain, weighted)
        for (int32_t n = 0; n < count; n++) {
            plain += block[n];
            weighted += (count - n) * block[n];
        }
        sum_of_sums = (sum_of_sums + (uint64_t)count * sum + (uint64_t)weighted) % MODULUS;
        sum = (sum + (uint64_t)plain) % MODULUS;
    }
    return (uint32_t)(sum_of_sums << 16U | sum);
}

size_t deflate_room(size_t size) {
    return size + size / 8 + 16;
}

size_t deflate_picture(const uint8_t *bytes, size_t size, size_t row_size, uint8_t *stream) {
    enum { ZLIB_HEADER = 0x0178, LAST_FIXED_BLOCK = 3 };
    struct writer writer = {0};
    writer.next = stream;
    for (uint32_t symbol = 0; symbol < SYMBOLS; symbol++)
        writer.symbols[symbol] = code_of(symbol);
    for (uint32_t n = 0; n < 1U << DISTANCE_BITS; n++)
        writer.distances[n] = reversed(n, DISTANCE_BITS);
    put_bits(&writer, ZLIB_HEADER, 16);
    put_bits(&writer, LAST_FIXED_BLOCK, 3);

    uint32_t seen[1U << HASH_BITS] = {0};
    for (size_t at = 0; at < size;) {
        const struct match match = find_match(bytes, at, size, row_size, seen);
        if (match.length >= SHORTEST)
            put_match(&writer, match);
        else
            put_bits(&writer, writer.symbols[bytes[at]].bits, writer.symbols[bytes[at]].count);
        at += match.length >= SHORTEST ? match.length : 1;
    }

    put_bits(&writer, writer.symbols[END_OF_BLOCK].bits, writer.symbols[END_OF_BLOCK].count);
    put_bits(&writer, 0, (8 - writer.pending_count) % 8);
    const uint32_t checksum = adler_sum(bytes, size);
    for (uint32_t n = 0; n < 4; n++)
        put_bits(&writer, checksum >> (24 - 8 * n) & 0xFFU, 8);
    return (size_t)(writer.next - stream);
}
