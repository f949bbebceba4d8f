#include "runtime/output/collection.h"

#include "runtime/output/file.h"
#include "runtime/output/substrate_vtk.h"

#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char CLOSING[] = "</Collection>\n</VTKFile>\n";
enum { CLOSING_SIZE = sizeof CLOSING - 1, ENTRY_SIZE = 2048, IMAGE_HEAD_SIZE = 1024 };

struct entry {
    char text[ENTRY_SIZE];
};

struct label collection_image_name(int64_t index) {
    struct label name;
    snprintf(name.text, sizeof name.text, "fields_%04" PRId64 ".vti", index);
    return name;
}

static struct entry entry_of(const struct case_spec *spec, int64_t index, double time,
                             const char *ending) {
    struct entry entry;
    char *end = entry.text, *const last = entry.text + sizeof entry.text;
    end += snprintf(end, (size_t)(last - end), "<DataSet timestep=\"%.15g\" file=\"%s\"/>\n", time,
                    collection_image_name(index).text);
    for (int32_t side = 0, part = 0; side < SIDE_COUNT; side++)
        if (spec->boundary[side].substrate.thickness > 0)
            end += snprintf(end, (size_t)(last - end),
                            "<DataSet part=\"%d\" timestep=\"%.15g\" file=\"%s\"/>\n", ++part, time,
                            substrate_vtk_name(side, index).text);
    snprintf(end, (size_t)(last - end), "%s", ending);
    return entry;
}

// Writes over the closing lines. Returns false, and leaves those, unless the list is whole and
// grows.
static bool extend(const char *path, const char *text) {
    const int file = open(path, O_RDWR | O_CLOEXEC);
    if (file < 0)
        return false;
    char found[CLOSING_SIZE];
    const off_t place = lseek(file, 0, SEEK_END) - CLOSING_SIZE;
    const bool is_whole = place > 0 && pread(file, found, CLOSING_SIZE, place) == CLOSING_SIZE &&
                          memcmp(found, CLOSING, CLOSING_SIZE) == 0;
    const bool grew = is_whole && pwrite(file, text, strlen(text), place) == (ssize_t)strlen(text);
    if (is_whole && !grew && ftruncate(file, place + CLOSING_SIZE) == 0)
        (void)!pwrite(file, CLOSING, CLOSING_SIZE, place);
    return close(file) == 0 && grew;
}

enum status collection_add(const char *folder, const struct case_spec *spec, int64_t index,
                           double time, struct error *error) {
    struct path path;
    TRY(path_join(folder, COLLECTION_NAME, &path, error));
    if (index > 0 && extend(path.text, entry_of(spec, index, time, CLOSING).text))
        return STATUS_OK;
    return collection_rebuild(folder, spec, index + 1, error);
}

static double time_in_image(const char *folder, int64_t index) {
    static const char marker[] = "format=\"ascii\">";
    struct path path;
    struct error ignored;
    char head[IMAGE_HEAD_SIZE] = "";
    if (path_join(folder, collection_image_name(index).text, &path, &ignored) != STATUS_OK)
        return NAN;
    FILE *image = fopen(path.text, "rb");
    if (!image)
        return NAN;
    head[fread(head, 1, sizeof head - 1, image)] = '\0';
    (void)fclose(image);
    const char *found = strstr(head, marker);
    return found && strstr(found, "</DataArray>") ? strtod(found + sizeof marker - 1, NULL) : NAN;
}

// A substrate's entry begins with its part, and so is not met.
static void read_listed(const char *list, int64_t count, double *times) {
    static const char before_time[] = "<DataSet timestep=\"", before_index[] = "\" file=\"fields_";
    for (const char *at = strstr(list, before_time); at; at = strstr(at + 1, before_time)) {
        char *rest = NULL;
        const double time = strtod(at + sizeof before_time - 1, &rest);
        if (strncmp(rest, before_index, sizeof before_index - 1) != 0)
            continue;
        const int64_t index = strtoll(rest + sizeof before_index - 1, &rest, 10);
        if (index >= 0 && index < count && *rest == '.')
            times[index] = time;
    }
}

enum status collection_times(const char *folder, int64_t count, double **times,
                             struct error *error) {
    *times = malloc(((size_t)count + 1) * sizeof **times);
    if (!*times)
        return fail_out_of_memory(error);
    for (int64_t index = 0; index < count; index++)
        (*times)[index] = NAN;
    struct contents list;
    struct error ignored;
    if (file_read(folder, COLLECTION_NAME, &list, &ignored) == STATUS_OK)
        read_listed(list.bytes, count, *times);
    free(list.bytes);
    for (int64_t index = 0; index < count; index++)
        if (isnan((*times)[index]))
            (*times)[index] = time_in_image(folder, index);
    return STATUS_OK;
}

enum status collection_rebuild(const char *folder, const struct case_spec *spec, int64_t count,
                               struct error *error) {
    double *times = NULL;
    struct draft draft;
    TRY(collection_times(folder, count, &times, error));
    enum status status = draft_begin(folder, COLLECTION_NAME, &draft, error);
    if (status == STATUS_OK) {
        fputs("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" "
              "version=\"1.0\">\n<Collection>\n",
              draft.stream);
        for (int64_t index = 0; index < count; index++)
            if (!isnan(times[index]))
                fputs(entry_of(spec, index, times[index], "").text, draft.stream);
        fputs(CLOSING, draft.stream);
        status = draft_commit(&draft, STATUS_OK, error);
    }
    free(times);
    return status;
}
