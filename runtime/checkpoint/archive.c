#include "runtime/checkpoint/archive.h"

#include "runtime/checkpoint/seal.h"
#include "runtime/output/file.h"
#include "runtime/parallel/funnel.h"

#include <errno.h>
#include <hdf5.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { NAME_BYTES = 256 };

struct archive {
    const struct ranks *ranks;
    const char *path;
    struct path draft;
    bool writing;
    int64_t format;
    hid_t file;
    char group[NAME_BYTES], name[2 * NAME_BYTES];
    enum status status;
    struct error error;
    H5E_auto2_t printer; // HDF5's, silenced while the archive is open
    void *printer_data;
};

struct shape {
    int32_t dimensions;
    hsize_t size[3], chunk[3];
};

static bool check(struct archive *archive, bool succeeded) {
    if (succeeded || archive->status != STATUS_OK)
        return succeeded;
    if (archive->writing)
        archive->status = fail(&archive->error, STATUS_FAILED, "cannot write %s: %s", archive->path,
                               errno != 0 ? strerror(errno) : "HDF5 failed");
    else
        archive->status = fail(
            &archive->error, STATUS_BAD_INPUT,
            "%s has no %s that fits this run; another version of eulbfs or of the model wrote it",
            archive->path, archive->name);
    return false;
}

static void release(hid_t handle) {
    if (handle >= 0)
        H5Idec_ref(handle);
}

static void open_file(struct archive *archive) {
    const hid_t creation = H5Pcreate(H5P_FILE_CREATE);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_userblock(creation, SEAL_BYTES);
    H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
    H5Pset_file_locking(access, false, true); // which some cluster file systems lack
#endif
    errno = 0;
    archive->file = archive->writing
                        ? H5Fcreate(archive->draft.text, H5F_ACC_TRUNC, creation, access)
                        : H5Fopen(archive->path, H5F_ACC_RDONLY, access);
    check(archive, archive->file >= 0);
    release(creation);
    release(access);
}

enum status archive_open(const char *path, enum archive_mode mode, const struct ranks *ranks,
                         struct archive **archive, struct error *error) {
    struct archive made = {.ranks = ranks,
                           .path = path,
                           .writing = mode == ARCHIVE_WRITE,
                           .format = SEAL_FORMAT,
                           .file = H5I_INVALID_HID,
                           .name = "content"};
    if (!made.writing)
        TRY(RANKS_ON_FIRST(ranks, seal_verify(path, error), error));
    if ((size_t)snprintf(made.draft.text, sizeof made.draft.text, "%s.part", path) >=
        sizeof made.draft.text)
        return fail(error, STATUS_BAD_INPUT, "the path %.80s... is too long", path);
    *archive = malloc(sizeof made);
    if (ranks_allocated(ranks, *archive != NULL, error) != STATUS_OK) {
        free(*archive);
        return STATUS_FAILED;
    }
    // HDF5's own clean-up at exit crashes on a file that a full disk kept it from closing.
    H5dont_atexit();
    H5Eget_auto2(H5E_DEFAULT, &made.printer, &made.printer_data);
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    if (ranks_first(ranks))
        open_file(&made);
    **archive = made;
    archive_integer(*archive, "format_version", &(*archive)->format);
    return STATUS_OK;
}

int64_t archive_format(const struct archive *archive) {
    return archive->format;
}

bool archive_is_read(const struct archive *archive) {
    return !archive->writing;
}

void archive_run_out_of_memory(struct archive *archive) {
    if (archive->status == STATUS_OK)
        archive->status = fail_out_of_memory(&archive->error);
}

enum status archive_status(const struct archive *archive, struct error *error) {
    if (archive->status != STATUS_OK)
        *error = archive->error;
    return ranks_agree(archive->ranks, archive->status, error);
}

enum status archive_close(struct archive *archive, enum status status, struct error *error) {
    errno = 0;
    if (archive->file >= 0)
        check(archive, H5Fclose(archive->file) >= 0);
    H5Eset_auto2(H5E_DEFAULT, archive->printer, archive->printer_data);
    if (status == STATUS_OK)
        status = archive_status(archive, error);
    if (archive->writing && status == STATUS_OK)
        status = RANKS_ON_FIRST(archive->ranks,
                                seal_and_publish(archive->draft.text, archive->path, error), error);
    if (archive->writing && status != STATUS_OK && ranks_first(archive->ranks))
        unlink(archive->draft.text);
    free(archive);
    return status;
}

void archive_enter(struct archive *archive, const char *group) {
    (void)snprintf(archive->group, sizeof archive->group, "%s%s", group, group[0] ? "/" : "");
}

// Returns whether this rank is to use the file.
static bool select_name(struct archive *archive, const char *name) {
    errno = 0;
    (void)snprintf(archive->name, sizeof archive->name, "%s%s", archive->group, name);
    return archive->status == STATUS_OK && ranks_first(archive->ranks);
}

static void pass_on(const struct archive *archive, void *bytes, size_t size) {
    if (!archive->writing)
        ranks_share(archive->ranks, ranks_first(archive->ranks), bytes, size);
}

bool archive_lacks(struct archive *archive, const char *name) {
    bool lacks = !archive->writing && select_name(archive, name) &&
                 H5Lexists(archive->file, archive->name, H5P_DEFAULT) <= 0;
    pass_on(archive, &lacks, sizeof lacks);
    return lacks;
}

// Arrays have a checksum of HDF5's own as well, which other programs verify as they read.
static hid_t create_dataset(const struct archive *archive, hid_t type, hid_t space,
                            const struct shape *shape) {
    const hid_t links = H5Pcreate(H5P_LINK_CREATE);
    const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_create_intermediate_group(links, 1);
    if (shape->dimensions > 0) {
        H5Pset_chunk(creation, shape->dimensions, shape->chunk);
        H5Pset_fletcher32(creation);
    }
    const hid_t dataset =
        H5Dcreate2(archive->file, archive->name, type, space, links, creation, H5P_DEFAULT);
    release(links);
    release(creation);
    return dataset;
}

static hid_t open_dataset(const struct archive *archive, hid_t space) {
    const hid_t dataset = H5Dopen2(archive->file, archive->name, H5P_DEFAULT);
    const hid_t stored = H5Dget_space(dataset);
    const bool fits = H5Sextent_equal(stored, space) > 0;
    release(stored);
    if (!fits)
        release(dataset);
    return fits ? dataset : H5I_INVALID_HID;
}

// Invalid if this rank is not to use the file, or has failed to.
static hid_t begin_dataset(struct archive *archive, const char *name, hid_t type,
                           const struct shape *shape) {
    if (!select_name(archive, name))
        return H5I_INVALID_HID;
    const hid_t space = H5Screate_simple(shape->dimensions, shape->size, NULL);
    const hid_t dataset = archive->writing ? create_dataset(archive, type, space, shape)
                                           : open_dataset(archive, space);
    check(archive, dataset >= 0);
    release(space);
    return dataset;
}

static void transfer(struct archive *archive, hid_t dataset, hid_t type, hid_t memory, hid_t space,
                     void *values) {
    if (archive->status == STATUS_OK)
        check(archive,
              (archive->writing ? H5Dwrite(dataset, type, memory, space, H5P_DEFAULT, values)
                                : H5Dread(dataset, type, memory, space, H5P_DEFAULT, values)) >= 0);
}

static void exchange(struct archive *archive, const char *name, hid_t type,
                     const struct shape *shape, void *values) {
    const hid_t dataset = begin_dataset(archive, name, type, shape);
    if (dataset >= 0) {
        transfer(archive, dataset, type, H5S_ALL, H5S_ALL, values);
        check(archive, H5Dclose(dataset) >= 0);
    }
    pass_on(archive, values, H5Tget_size(type) * (shape->dimensions > 0 ? shape->size[0] : 1));
}

void archive_double(struct archive *archive, const char *name, double *value) {
    exchange(archive, name, H5T_NATIVE_DOUBLE, &(struct shape){0}, value);
}

void archive_integer(struct archive *archive, const char *name, int64_t *value) {
    exchange(archive, name, H5T_NATIVE_INT64, &(struct shape){0}, value);
}

void archive_doubles(struct archive *archive, const char *name, double *values, size_t count) {
    exchange(archive, name, H5T_NATIVE_DOUBLE, &(struct shape){1, {count}, {count}}, values);
}

static size_t stored_length(const struct archive *archive) {
    const hid_t dataset = H5Dopen2(archive->file, archive->name, H5P_DEFAULT);
    const hid_t type = H5Dget_type(dataset);
    const size_t length = H5Tget_size(type);
    release(type);
    release(dataset);
    return length;
}

void archive_text(struct archive *archive, const char *name, char **text) {
    size_t size = 1;
    if (select_name(archive, name))
        size += archive->writing ? strlen(*text) : stored_length(archive);
    pass_on(archive, &size, sizeof size);
    if (!archive->writing) {
        *text = calloc(size, 1);
        if (ranks_any(archive->ranks, !check(archive, *text != NULL)))
            return;
    }
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, size);
    H5Tset_cset(type, H5T_CSET_UTF8);
    exchange(archive, name, type, &(struct shape){0}, *text);
    release(type);
}

// The lengths of a box along the axes of a dataset, or their product if it is flattened.
static void to_dataset(int32_t dimensions, const int32_t lengths[3], hsize_t *result) {
    for (int32_t axis = 0; axis < 3 && axis < dimensions; axis++)
        result[dimensions - 1 - axis] = (hsize_t)lengths[axis];
    if (dimensions == 1)
        result[0] *= (hsize_t)lengths[1] * (hsize_t)lengths[2];
}

static void transfer_slab(struct archive *archive, hid_t dataset, int32_t dimensions,
                          const struct funnel *funnel) {
    const struct range *slab = funnel->slab.along;
    int32_t starts[3];
    int32_t lengths[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        starts[axis] = slab[axis].first - funnel->whole.along[axis].first;
        lengths[axis] = range_length(slab[axis]);
    }
    hsize_t offset[3];
    hsize_t count[3];
    to_dataset(dimensions, starts, offset);
    to_dataset(dimensions, lengths, count);
    if (dimensions == 1)
        offset[0] = region_index(funnel->whole, slab[0].first, slab[1].first, slab[2].first);
    const hid_t memory = H5Screate_simple(dimensions, count, NULL);
    const hid_t space = H5Dget_space(dataset);
    H5Sselect_hyperslab(space, H5S_SELECT_SET, offset, NULL, count, NULL);
    transfer(archive, dataset, H5T_NATIVE_DOUBLE, memory, space, funnel->slab_values);
    release(space);
    release(memory);
}

static void copy_part(const struct archive_spread *spread, const struct funnel *funnel,
                      bool packing) {
    const struct range *own = spread->blocks->own.along;
    const struct range *part = funnel->part.along;
    double *packed = funnel->part_values;
    for (int32_t k = part[2].first; k < part[2].end; k++)
        for (int32_t j = part[1].first; j < part[1].end; j++)
            for (int32_t i = part[0].first; i < part[0].end; i++, packed++) {
                double *value = spread->values + (i - own[0].first) * spread->stride[0] +
                                (j - own[1].first) * spread->stride[1] +
                                (k - own[2].first) * spread->stride[2];
                *(packing ? packed : value) = *(packing ? value : packed);
            }
}

// Each slab is one chunk of the dataset.
static void exchange_slabs(struct archive *archive, const char *name,
                           const struct archive_spread *spread, struct funnel *funnel) {
    const struct range *cells = spread->cells.along;
    struct shape shape = {.dimensions = spread->dimensions};
    to_dataset(shape.dimensions,
               (int32_t[3]){range_length(cells[0]), range_length(cells[1]), range_length(cells[2])},
               shape.size);
    to_dataset(shape.dimensions, funnel->shape, shape.chunk);
    const hid_t dataset = begin_dataset(archive, name, H5T_NATIVE_DOUBLE, &shape);
    while (funnel_next(funnel)) {
        if (archive->writing) {
            copy_part(spread, funnel, true);
            funnel_gather(funnel);
        }
        if (dataset >= 0)
            transfer_slab(archive, dataset, shape.dimensions, funnel);
        if (!archive->writing) {
            funnel_scatter(funnel);
            copy_part(spread, funnel, false);
        }
    }
    if (dataset >= 0)
        check(archive, H5Dclose(dataset) >= 0);
}

void archive_spread(struct archive *archive, const char *name,
                    const struct archive_spread *spread) {
    struct funnel funnel;
    struct error error;
    if (funnel_open(spread->blocks, spread->cells, sizeof(double), &funnel, &error) == STATUS_OK)
        exchange_slabs(archive, name, spread, &funnel);
    else
        archive_run_out_of_memory(archive);
    funnel_close(&funnel);
}
