#include "runtime/output/substrate_vtk.h"

#include "runtime/output/file.h"

#include <inttypes.h>

struct label substrate_vtk_name(int32_t side, int64_t index) {
    struct label name;
    (void)snprintf(name.text, sizeof name.text, "substrate_%s_%04" PRId64 ".vtr", side_names[side],
                   index);
    return name;
}

// Behind a low side, the layers run against the axis.
static void write_coordinates(FILE *stream, const struct plate *plate, int32_t axis,
                              int32_t cells) {
    const struct case_spec *spec = plate->spec;
    fprintf(stream, "<DataArray type=\"Float64\" Name=\"%c\" format=\"ascii\">", "xyz"[axis]);
    for (int32_t n = 0; n <= cells; n++) {
        double place = n * spec->spacing;
        if (axis == plate->side / 2)
            place =
                plate->side % 2 ? spec->size[axis] + plate->depths[n] : -plate->depths[cells - n];
        fprintf(stream, "%.15g ", place + 0.0);
    }
    fputs("</DataArray>\n", stream);
}

static void write_temperatures(FILE *stream, const struct plate *plate, const int32_t cells[3]) {
    const size_t count = plate->face_count * (size_t)plate->layers;
    const uint64_t bytes = count * sizeof(float);
    fwrite(&bytes, sizeof bytes, 1, stream);
    for (size_t n = 0; n < count; n++) {
        const size_t columns = (size_t)cells[0], rows = (size_t)cells[1];
        const size_t cell[3] = {n % columns, n / columns % rows, n / columns / rows};
        const size_t along = cell[plate->side / 2];
        const size_t layer = plate->side % 2 ? along : (size_t)plate->layers - 1 - along;
        const size_t face =
            cell[plate->axes[0]] + cell[plate->axes[1]] * (size_t)cells[plate->axes[0]];
        const float value = (float)plate->temperature[layer * plate->face_count + face];
        fwrite(&value, sizeof value, 1, stream);
    }
}

enum status substrate_vtk_write(const char *folder, int64_t index, const struct plate *plate,
                                struct error *error) {
    const struct case_spec *spec = plate->spec;
    int32_t cells[3] = {spec->cells[0], spec->cells[1], spec->cells[2]};
    cells[plate->side / 2] = plate->layers;
    const int32_t depth = spec->dimensions == 3 ? cells[2] : 0;
    char extent[64];
    (void)snprintf(extent, sizeof extent, "0 %d 0 %d 0 %d", cells[0], cells[1], depth);
    struct draft draft;
    TRY(draft_begin(folder, substrate_vtk_name(plate->side, index).text, &draft, error));
    write_vtk_opening(draft.stream, "RectilinearGrid");
    fprintf(draft.stream,
            "<RectilinearGrid WholeExtent=\"%s\">\n"
            "<Piece Extent=\"%s\">\n<CellData>\n"
            "<DataArray type=\"Float32\" Name=\"temperature\" format=\"appended\" offset=\"0\"/>\n"
            "</CellData>\n<Coordinates>\n",
            extent, extent);
    for (int32_t axis = 0; axis < 3; axis++)
        write_coordinates(draft.stream, plate, axis, axis == 2 ? depth : cells[axis]);
    fputs("</Coordinates>\n</Piece>\n</RectilinearGrid>\n" VTK_BEFORE_ARRAYS, draft.stream);
    write_temperatures(draft.stream, plate, cells);
    fputs(VTK_CLOSING, draft.stream);
    return draft_commit(&draft, STATUS_OK, error);
}
