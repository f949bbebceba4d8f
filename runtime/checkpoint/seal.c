#include "runtime/checkpoint/seal.h"

#include "runtime/output/file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

static const char OPENING[] = "eulbfs checkpoint, format ";

static bool make_seal(int file, int64_t format, char seal[SEAL_BYTES]) {
    unsigned char block[1 << 16];
    uLong checksum = crc32(0, NULL, 0);
    off_t size = SEAL_BYTES;
    ssize_t count;
    while ((count = pread(file, block, sizeof block, size)) > 0) {
        checksum = crc32(checksum, block, (uInt)count);
        size += count;
    }
    memset(seal, 0, SEAL_BYTES);
    (void)snprintf(seal, SEAL_BYTES, "%s%" PRId64 ", %" PRId64 " bytes, CRC-32 %08" PRIx32 "\n",
                   OPENING, format, (int64_t)size, (uint32_t)checksum);
    return count == 0;
}

bool flush_to_disk(int file) {
    return fsync(file) == 0 || errno == EINVAL;
}

enum status seal_and_publish(const char *draft, const char *path, struct error *error) {
    char seal[SEAL_BYTES];
    const int file = open(draft, O_RDWR | O_CLOEXEC);
    const bool published = file >= 0 && make_seal(file, SEAL_FORMAT, seal) &&
                           pwrite(file, seal, SEAL_BYTES, 0) == SEAL_BYTES && flush_to_disk(file) &&
                           rename(draft, path) == 0;
    const enum status status = published ? STATUS_OK : fail_on_file(error, "write", path);
    if (file >= 0)
        close(file);
    return status;
}

static enum status verify_file(int file, const char *path, struct error *error) {
    struct stat facts;
    char found[SEAL_BYTES + 1] = {0};
    char expected[SEAL_BYTES];
    if (fstat(file, &facts) != 0 || !S_ISREG(facts.st_mode))
        return fail(error, STATUS_BAD_INPUT, "%s is not a plain file", path);
    if (pread(file, found, SEAL_BYTES, 0) < 0)
        return fail_on_file(error, "read", path);
    if (strncmp(found, OPENING, sizeof OPENING - 1) != 0)
        return fail(error, STATUS_BAD_INPUT, "%s is damaged, or is no checkpoint of eulbfs", path);
    const int64_t format = strtoll(found + sizeof OPENING - 1, NULL, 10);
    if (format > SEAL_FORMAT)
        return fail(error, STATUS_BAD_INPUT,
                    "%s has format %" PRId64 ", but this version of eulbfs reads only up to %d",
                    path, format, SEAL_FORMAT);
    if (!make_seal(file, format, expected))
        return fail_on_file(error, "read", path);
    if (format < 1 || memcmp(found, expected, SEAL_BYTES) != 0)
        return fail(error, STATUS_BAD_INPUT,
                    "%s is damaged: its size or checksum is not the one it was written with", path);
    return STATUS_OK;
}

enum status seal_verify(const char *path, struct error *error) {
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return fail_on_file(error, "read", path);
    const enum status status = verify_file(file, path, error);
    close(file);
    return status;
}
