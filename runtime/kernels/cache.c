// A library is built in a private folder and then renamed, so others see it whole or not at all.
// It ends with its own digest, as loading one that a crash has cut short would be fatal.
#include "runtime/kernels/cache.h"

#include "runtime/kernels/compiler.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <ftw.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define BUILD_PREFIX "eulbfs-build-"

enum { FOLDER_SIZE = PATH_MAX - 256, CHUNK_SIZE = 4096, STALE_SECONDS = 30 * 24 * 3600 };

static const char *absolute_path_in(const char *variable) {
    const char *path = getenv(variable);
    return path && path[0] == '/' && strlen(path) < FOLDER_SIZE - 64 ? path : NULL;
}

static bool find_folder(char folder[FOLDER_SIZE]) {
    const char *base = absolute_path_in("XDG_CACHE_HOME");
    const char *home = absolute_path_in("HOME");
    if (!base && !home)
        return false;
    snprintf(folder, FOLDER_SIZE, "%s%s/eulbfs", base ? base : home, base ? "" : "/.cache");
    char *last_slash = strrchr(folder, '/');
    *last_slash = '\0';
    mkdir(folder, S_IRWXU);
    *last_slash = '/';
    mkdir(folder, S_IRWXU);
    // What others could have written is not code to run.
    struct stat status;
    return stat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           (status.st_mode & S_IWOTH) == 0;
}

// Of all but the last `spare` bytes, at which the file is left.
static bool digest_file(FILE *file, size_t spare, struct digest *digest) {
    struct stat status;
    if (fstat(fileno(file), &status) != 0 || (size_t)status.st_size <= spare)
        return false;
    char chunk[CHUNK_SIZE];
    for (size_t left = (size_t)status.st_size - spare; left > 0;) {
        const size_t size = left < sizeof chunk ? left : sizeof chunk;
        if (fread(chunk, 1, size, file) != size)
            return false;
        digest_add(digest, chunk, size);
        left -= size;
    }
    return true;
}

static bool seal(const char *path) {
    FILE *file = fopen(path, "r+b");
    if (!file)
        return false;
    struct digest digest = {{0, 0}};
    const bool sealed = digest_file(file, 0, &digest) && fseek(file, 0, SEEK_END) == 0 &&
                        fwrite(&digest, sizeof digest, 1, file) == 1;
    return fclose(file) == 0 && sealed;
}

static bool is_sealed(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    struct digest actual = {{0, 0}};
    struct digest stated;
    const bool sealed = digest_file(file, sizeof stated, &actual) &&
                        fread(&stated, sizeof stated, 1, file) == 1 &&
                        memcmp(&actual, &stated, sizeof stated) == 0;
    fclose(file);
    return sealed;
}

static enum status open_library(const char *path, struct compiled_kernels *kernels,
                                struct error *error) {
    kernels->library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    kernels->set = kernels->library ? dlsym(kernels->library, GENERATOR_SYMBOL) : NULL;
    if (kernels->set)
        return STATUS_OK;
    const enum status status = fail(error, STATUS_FAILED, "cannot load kernels: %s", dlerror());
    cache_unload(kernels);
    return status;
}

// Builds in a private folder within `parent`. The library becomes `entry` unless that is NULL.
static enum status build(const char *source, const char *parent, const char *entry,
                         struct compiled_kernels *kernels, struct error *error) {
    char folder[FOLDER_SIZE];
    if (snprintf(folder, FOLDER_SIZE, "%s/" BUILD_PREFIX "XXXXXX", parent) >= FOLDER_SIZE ||
        !mkdtemp(folder))
        return fail(error, STATUS_FAILED, "cannot make a folder for the kernels, such as %s: %s",
                    folder, strerror(errno));
    char library[PATH_MAX];
    snprintf(library, sizeof library, "%s/kernels.so", folder);
    enum status status = compiler_build(source, folder, library, error);
    const bool is_sealed_now = status == STATUS_OK && entry && seal(library);
    if (status == STATUS_OK)
        status = open_library(library, kernels, error);
    if (status != STATUS_OK || !is_sealed_now || rename(library, entry) != 0)
        unlink(library);
    rmdir(folder);
    return status;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts;
    (void)kind;
    (void)place;
    (void)remove(path);
    return 0;
}

// Libraries that no run has used for long, and what killed runs have left half built.
static void remove_stale(const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        char path[PATH_MAX];
        struct stat facts;
        const bool is_ours = fnmatch("*-*.so", entry->d_name, 0) == 0 ||
                             fnmatch(BUILD_PREFIX "*", entry->d_name, 0) == 0;
        if (is_ours && snprintf(path, sizeof path, "%s/%s", folder, entry->d_name) < PATH_MAX &&
            lstat(path, &facts) == 0 && difftime(time(NULL), facts.st_mtime) > STALE_SECONDS)
            nftw(path, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    }
    closedir(listing);
}

void cache_unload(struct compiled_kernels *kernels) {
    if (kernels->library)
        dlclose(kernels->library);
    *kernels = (struct compiled_kernels){0};
}

enum status cache_load(struct generator *generator, struct compiled_kernels *kernels,
                       struct error *error) {
    *kernels = (struct compiled_kernels){0};
    struct digest key = generator_digest(generator);
    compiler_digest(&key);
    char folder[FOLDER_SIZE] = "";
    const bool has_cache = find_folder(folder);
    char entry[PATH_MAX];
    snprintf(entry, sizeof entry, "%s/%s-%016" PRIx64 "%016" PRIx64 ".so", folder,
             generator_name(generator), key.words[0], key.words[1]);
    if (has_cache && is_sealed(entry) && open_library(entry, kernels, error) == STATUS_OK) {
        utimensat(AT_FDCWD, entry, NULL, 0);
        return STATUS_OK;
    }
    const char *source = NULL;
    TRY(generator_source(generator, &source, error));
    if (has_cache) {
        remove_stale(folder);
        if (build(source, folder, entry, kernels, error) == STATUS_OK)
            return STATUS_OK;
    }
    // The cache may be full, or on a disk from which no code may run.
    const char *temporary = absolute_path_in("TMPDIR");
    return build(source, temporary ? temporary : "/tmp", NULL, kernels, error);
}
