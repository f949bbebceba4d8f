#include "runtime/output/vtk.h"

#include "runtime/output/collection.h"
#include "runtime/output/file.h"
#include "runtime/output/substrate_vtk.h"
#include "runtime/parallel/funnel.h"
#include "runtime/solver/view.h"

#include <inttypes.h>

struct array {
    const char *name;
    enum quantity quantity; // of the first component
    int32_t components;
    bool less_solid;
};

static const struct array ARRAYS[] = {{"material_fraction", QUANTITY_MATERIAL, 1, false},
                                      {"liquid_fraction", QUANTITY_MATERIAL, 1, true},
                                      {"solid_fraction", QUANTITY_SOLID, 1, false},
                                      {"body_fraction", QUANTITY_BODY, 1, false},
                                      {"temperature", QUANTITY_TEMPERATURE, 1, false},
                                      {"pressure", QUANTITY_PRESSURE, 1, false},
                                      {"velocity", QUANTITY_VELOCITY_X, 3, false},
                                      {"density", QUANTITY_DENSITY, 1, false}};
enum { ARRAY_COUNT = sizeof ARRAYS / sizeof *ARRAYS };

// Those that the snapshot has, the model's own last.
struct arrays {
    size_t count;
    struct array each[ARRAY_COUNT + CASE_MOST_OWN_FIELDS];
};

static struct arrays arrays_of(const struct snapshot *snapshot) {
    struct arrays arrays = {0};
    for (const struct array *array = ARRAYS; array < ARRAYS + ARRAY_COUNT; array++)
        if (snapshot->values[array->quantity])
            arrays.each[arrays.count++] = *array;
    for (size_t own = 0; own < snapshot->spec->own_field_count; own++)
        arrays.each[arrays.count++] = (struct array){snapshot->spec->own_fields[own].name,
                                                     (enum quantity)(QUANTITY_OWN + own), 1, false};
    return arrays;
}

static uint64_t array_bytes(const struct case_spec *spec, const struct array *array) {
    return sizeof(float) * (uint64_t)array->components * (uint64_t)spec->cells[0] *
           (uint64_t)spec->cells[1] * (uint64_t)spec->cells[2];
}

static void write_header(FILE *stream, const struct snapshot *snapshot) {
    const struct case_spec *spec = snapshot->spec;
    char extent[64];
    snprintf(extent, sizeof extent, "0 %d 0 %d 0 %d", spec->cells[0], spec->cells[1],
             spec->dimensions == 3 ? spec->cells[2] : 0);
    write_vtk_opening(stream, "ImageData");
    fprintf(stream,
            "<ImageData WholeExtent=\"%s\" Origin=\"0 0 0\" Spacing=\"%.15g %.15g %.15g\">\n"
            "<FieldData>\n<DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\""
            " format=\"ascii\">%.15g</DataArray>\n</FieldData>\n"
            "<Piece Extent=\"%s\">\n<CellData>\n",
            extent, spec->spacing, spec->spacing, spec->spacing, snapshot->time, extent);
    uint64_t offset = 0;
    const struct arrays arrays = arrays_of(snapshot);
    for (const struct array *array = arrays.each; array < arrays.each + arrays.count; array++) {
        fprintf(stream,
                "<DataArray type=\"Float32\" Name=\"%s\" NumberOfComponents=\"%d\""
                " format=\"appended\" offset=\"%" PRIu64 "\"/>\n",
                array->name, array->components, offset);
        offset += sizeof offset + array_bytes(spec, array);
    }
    fputs("</CellData>\n</Piece>\n</ImageData>\n" VTK_BEFORE_ARRAYS, stream);
}

// Of one component, which may be missing, to every `step`-th float.
static inline void convert_row(const double *values, const double *solid, int32_t count,
                               ptrdiff_t step, float *out) {
    if (solid) {
#pragma omp simd
        for (int32_t n = 0; n < count; n++)
            out[n * step] = (float)(values[n] - solid[n]);
    } else if (values) {
#pragma omp simd
        for (int32_t n = 0; n < count; n++)
            out[n * step] = (float)values[n];
    } else {
        for (int32_t n = 0; n < count; n++)
            out[n * step] = 0;
    }
}

static void convert(const struct snapshot *snapshot, const struct array *array,
                    const struct range along[3], float *out) {
    const double *solid = array->less_solid ? snapshot->values[QUANTITY_SOLID] : NULL;
    const double *const *components = &snapshot->values[array->quantity];
    const int32_t count = range_length(along[0]);
    for (int32_t k = along[2].first; count > 0 && k < along[2].end; k++) {
        for (int32_t j = along[1].first; j < along[1].end; j++) {
            const ptrdiff_t at = snapshot_index(snapshot, along[0].first, j, k);
            if (array->components == 1)
                convert_row(components[0] + at, solid ? solid + at : NULL, count, 1, out);
            else
                for (int32_t n = 0; n < array->components; n++)
                    convert_row(components[n] ? components[n] + at : NULL, NULL, count,
                                array->components, out + n);
            out += (ptrdiff_t)count * array->components;
        }
    }
}

static enum status convert_slab(const struct snapshot *snapshot, const struct array *array,
                                const struct funnel *funnel, struct error *error) {
    const uint32_t components = ((1U << array->components) - 1) << array->quantity;
    struct view view;
    const enum status status =
        view_open(&view, snapshot, funnel->slab,
                  components | (array->less_solid ? 1U << QUANTITY_SOLID : 0), error);
    if (status == STATUS_OK)
        convert(&view.snapshot, array, funnel->part.along, funnel->part_values);
    view_close(&view);
    return status;
}

// Here and below, only the first rank has a stream.
static enum status write_array(FILE *stream, const struct snapshot *snapshot,
                               const struct array *array, struct error *error) {
    const uint64_t bytes = array_bytes(snapshot->spec, array);
    if (stream)
        fwrite(&bytes, sizeof bytes, 1, stream);
    struct funnel funnel;
    enum status status =
        funnel_open(snapshot->levels ? &snapshot->levels->blocks : &snapshot->blocks,
                    region_of(snapshot->spec->cells), (size_t)array->components * sizeof(float),
                    &funnel, error);
    while (status == STATUS_OK && funnel_next(&funnel)) {
        status = convert_slab(snapshot, array, &funnel, error);
        funnel_gather(&funnel);
        if (stream)
            fwrite(funnel.slab_values, funnel.cell_size, region_size(funnel.slab), stream);
    }
    funnel_close(&funnel);
    return status;
}

static enum status write_image(FILE *stream, const struct snapshot *snapshot, struct error *error) {
    if (stream)
        write_header(stream, snapshot);
    const struct arrays arrays = arrays_of(snapshot);
    for (const struct array *array = arrays.each; array < arrays.each + arrays.count; array++)
        TRY(write_array(stream, snapshot, array, error));
    if (stream)
        fputs(VTK_CLOSING, stream);
    return STATUS_OK;
}

// The first rank has the whole of each substrate.
static enum status write_substrates_and_list(const char *folder, int64_t index,
                                             const struct snapshot *snapshot, struct error *error) {
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (snapshot->plates[side] && snapshot->plates[side]->layers > 0)
            TRY(substrate_vtk_write(folder, index, snapshot->plates[side], error));
    return collection_add(folder, snapshot->spec, index, snapshot->time, error);
}

enum status vtk_write(const char *folder, int64_t index, const struct snapshot *snapshot,
                      struct error *error) {
    const struct ranks *ranks = snapshot->blocks.ranks;
    struct draft draft = {0};
    TRY(RANKS_ON_FIRST(ranks, draft_begin(folder, collection_image_name(index).text, &draft, error),
                       error));
    const enum status status = write_image(draft.stream, snapshot, error);
    TRY(RANKS_ON_FIRST(ranks, draft_commit(&draft, status, error), error));
    return RANKS_ON_FIRST(ranks, write_substrates_and_list(folder, index, snapshot, error), error);
}
