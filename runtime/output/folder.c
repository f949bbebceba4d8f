#include "runtime/output/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum status folder_create(const char *folder, struct error *error) {
    struct path path;
    TRY(path_join(folder, "", &path, error));
    for (char *slash = strchr(path.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        struct stat facts;
        *slash = '\0';
        if (stat(path.text, &facts) != 0 && mkdir(path.text, 0777) != 0 && errno != EEXIST)
            return fail_on_file(error, "create the folder", folder);
        *slash = '/';
    }
    return STATUS_OK;
}

// What killed runs left half written.
static void remove_drafts(const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        if (fnmatch(DRAFT_PREFIX "*", entry->d_name, 0) == 0)
            unlinkat(dirfd(listing), entry->d_name, 0);
    closedir(listing);
}

enum status folder_open(const char *path, struct folder *folder, struct error *error) {
    struct path lock;
    *folder = (struct folder){path, -1};
    TRY(folder_create(path, error));
    TRY(path_join(path, ".eulbfs-lock", &lock, error));
    folder->lock = open(lock.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (folder->lock < 0)
        return fail_on_file(error, "write in the folder", path);
    // Some cluster file systems have no locks. That is no reason to refuse the run.
    if (flock(folder->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        folder_close(folder);
        return fail(error, STATUS_FAILED,
                    "another run is writing to %s; wait for it, or choose a folder with --out",
                    path);
    }
    remove_drafts(path);
    return STATUS_OK;
}

void folder_close(struct folder *folder) {
    if (folder->lock >= 0)
        close(folder->lock);
    folder->lock = -1;
}

static int is_result(const struct dirent *entry) {
    static const char *const patterns[] = {
        "summary.json",  "series.csv",        "outline.csv",           "report.html", "fields.pvd",
        "checkpoint.h5", "fields_[0-9]*.vti", "frame_[0-9]*.png",      "sweep.csv",   "sweep.html",
        "converge.csv",  "converge.html",     "substrate_*_[0-9]*.vtr"};
    for (size_t index = 0; index < sizeof patterns / sizeof *patterns; index++)
        if (fnmatch(patterns[index], entry->d_name, 0) == 0)
            return 1;
    return 0;
}

static enum status create_previous(const char *folder, struct path *path, struct error *error) {
    for (uint32_t number = 1;; number++) {
        char name[32];
        snprintf(name, sizeof name, "previous-%u", number);
        TRY(path_join(folder, name, path, error));
        if (mkdir(path->text, 0777) == 0)
            return STATUS_OK;
        if (errno != EEXIST)
            return fail_on_file(error, "keep the earlier results in", path->text);
    }
}

static enum status move_file(const char *name, const char *from_folder, const char *to_folder,
                             struct error *error) {
    struct path from;
    struct path to;
    TRY(path_join(from_folder, name, &from, error));
    TRY(path_join(to_folder, name, &to, error));
    return rename(from.text, to.text) == 0 ? STATUS_OK : fail_on_file(error, "move", from.text);
}

enum status folder_set_aside(const struct folder *folder, struct path *moved_to,
                             struct error *error) {
    struct dirent **entries = NULL;
    moved_to->text[0] = '\0';
    const int count = scandir(folder->path, &entries, is_result, alphasort);
    if (count < 0)
        return fail_on_file(error, "list", folder->path);
    enum status status = count > 0 ? create_previous(folder->path, moved_to, error) : STATUS_OK;
    // Backwards, so that summary.json goes first and never vouches for a half-moved run.
    for (int32_t index = count - 1; index >= 0; index--) {
        if (status == STATUS_OK)
            status = move_file(entries[index]->d_name, folder->path, moved_to->text, error);
        free(entries[index]);
    }
    free((void *)entries);
    return status;
}
