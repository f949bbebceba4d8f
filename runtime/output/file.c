#include "runtime/output/file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum status path_join(const char *folder, const char *name, struct path *path,
                      struct error *error) {
    const int length = snprintf(path->text, sizeof path->text, "%s%s%s", folder ? folder : "",
                                folder ? "/" : "", name);
    if (length < 0 || (size_t)length >= sizeof path->text)
        return fail(error, STATUS_BAD_INPUT, "the path %.80s... is too long", path->text);
    return STATUS_OK;
}

bool file_exists(const char *folder, const char *name) {
    struct path path;
    struct error ignored;
    return path_join(folder, name, &path, &ignored) == STATUS_OK && access(path.text, F_OK) == 0;
}

enum status fail_on_file(struct error *error, const char *action, const char *path) {
    return fail(error, STATUS_FAILED, "cannot %s %s: %s", action, path, strerror(errno));
}

enum status draft_begin(const char *folder, const char *name, struct draft *draft,
                        struct error *error) {
    TRY(path_join(folder, name, &draft->path, error));
    // The first name that is free: other programs may be writing to this folder too.
    for (uint32_t number = 1;; number++) {
        char temporary[32];
        (void)snprintf(temporary, sizeof temporary, DRAFT_PREFIX "-%" PRIu32, number);
        TRY(path_join(folder, temporary, &draft->temporary, error));
        draft->stream = fopen(draft->temporary.text, "wbx");
        if (draft->stream)
            return STATUS_OK;
        if (errno != EEXIST)
            return fail_on_file(error, "write", draft->path.text);
    }
}

enum status draft_commit(struct draft *draft, enum status status, struct error *error) {
    if ((fflush(draft->stream) != 0 || ferror(draft->stream)) && status == STATUS_OK)
        status = fail_on_file(error, "write", draft->path.text);
    if (fclose(draft->stream) != 0 && status == STATUS_OK)
        status = fail_on_file(error, "write", draft->path.text);
    if (status == STATUS_OK && rename(draft->temporary.text, draft->path.text) != 0)
        status = fail_on_file(error, "write", draft->path.text);
    if (status != STATUS_OK)
        unlink(draft->temporary.text);
    return status;
}

enum status file_append(const char *folder, const char *name, const char *text, size_t size,
                        struct error *error) {
    struct path path;
    TRY(path_join(folder, name, &path, error));
    const int file = open(path.text, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (file < 0)
        return fail_on_file(error, "write", path.text);
    const off_t old_size = lseek(file, 0, SEEK_END);
    enum status status = STATUS_OK;
    for (size_t done = 0; done < size && status == STATUS_OK;) {
        const ssize_t written = write(file, text + done, size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            status = fail_on_file(error, "write", path.text);
    }
    if (status != STATUS_OK && ftruncate(file, old_size) != 0)
        status = fail_on_file(error, "remove the unfinished last line of", path.text);
    if (close(file) != 0 && status == STATUS_OK)
        status = fail_on_file(error, "write", path.text);
    return status;
}

enum status file_read(const char *folder, const char *name, struct contents *contents,
                      struct error *error) {
    struct path path;
    struct stat facts;
    *contents = (struct contents){0};
    TRY(path_join(folder, name, &path, error));
    if (stat(path.text, &facts) != 0)
        return fail_on_file(error, "read", path.text);
    if (!S_ISREG(facts.st_mode))
        return fail(error, STATUS_FAILED, "cannot read %s: it is not a plain file", path.text);
    FILE *stream = fopen(path.text, "rb");
    if (!stream)
        return fail_on_file(error, "read", path.text);
    char *bytes = malloc((size_t)facts.st_size + 1);
    const size_t size = bytes ? fread(bytes, 1, (size_t)facts.st_size, stream) : 0;
    const bool failed = !bytes || ferror(stream);
    const enum status status = failed ? fail_on_file(error, "read", path.text) : STATUS_OK;
    fclose(stream);
    if (failed) {
        free(bytes);
        return status;
    }
    bytes[size] = '\0';
    *contents = (struct contents){bytes, size};
    return STATUS_OK;
}
