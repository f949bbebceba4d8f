// Compresses a picture into a zlib stream (RFC 1950 and 1951), several times sooner than zlib's own
// fastest level. A frame is mostly pixels that repeat the one to their left or the one above.
#ifndef EULBFS_OUTPUT_DEFLATE_H
#define EULBFS_OUTPUT_DEFLATE_H

#include <stddef.h>
#include <stdint.h>

// The room that the stream may need.
size_t deflate_room(size_t size);

// Returns the stream's size. The picture has less than 4 GiB, and its pixels have three bytes.
size_t deflate_picture(const uint8_t *bytes, size_t size, size_t row_size, uint8_t *stream);

#endif
