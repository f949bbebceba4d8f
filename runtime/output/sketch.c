#include "runtime/output/sketch.h"

#include "runtime/output/file.h"
#include "runtime/output/frame.h"
#include "runtime/output/names.h"
#include "runtime/setup/crystals.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A grid with more cells is sampled more coarsely.
static struct case_spec grid_for(const struct case_spec *spec) {
    static const double MOST_CELLS = 1e6;
    struct case_spec grid = *spec;
    const double longest = fmax(fmax(spec->cells[0], spec->cells[1]), spec->cells[2]);
    for (double along = longest; case_cell_count(&grid) > MOST_CELLS;) {
        along = floor(0.9 * along);
        grid.spacing = spec->spacing * longest / along;
        for (int32_t axis = 0; axis < spec->dimensions; axis++) {
            grid.cells[axis] = (int32_t)fmax(round(spec->size[axis] / grid.spacing), 1);
            grid.size[axis] = grid.cells[axis] * grid.spacing;
        }
    }
    return grid;
}

static double share_frozen_at(const struct case_spec *spec, double temperature) {
    const struct case_material *material = &spec->material;
    const double cold = material->liquidus - temperature;
    if (!(cold > 0) || (starts_supercooled(spec) && cold <= material->nucleation_undercooling))
        return 0;
    if (spec->supercooled)
        return fmin(cold * material->liquid.heat_capacity / material->latent_heat, 1);
    return temperature > material->solidus ? cold / (material->liquidus - material->solidus) : 1;
}

enum { BATCH = 512 };

static enum status fill_cells(const struct case_spec *spec, size_t count, const double (*points)[3],
                              double *material, double *solid, struct error *error) {
    double values[BATCH];
    const double width = spec->spacing * spec->numerics.interface_width;
    if (spec->has_gas)
        TRY(case_evaluate(spec, &spec->initial_liquid, 0, count, points, values, error));
    for (size_t n = 0; n < count; n++)
        material[n] = spec->has_gas ? (1 + tanh(2 * values[n] / width)) / 2 : 1;
    if (!spec->material.freezes)
        return STATUS_OK;
    TRY(case_evaluate(spec, &spec->initial_temperature, 0, count, points, values, error));
    for (size_t n = 0; n < count; n++)
        solid[n] = material[n] * share_frozen_at(spec, values[n]);
    if (!spec->initial_solid.given)
        return STATUS_OK;
    TRY(case_evaluate(spec, &spec->initial_solid, 0, count, points, values, error));
    for (size_t n = 0; n < count; n++)
        solid[n] = fmax(solid[n], material[n] * fmin(0.5 + values[n] / spec->spacing, 1));
    return STATUS_OK;
}

// The material goes on into the bodies, which are drawn over it.
static enum status fill(const struct snapshot *snapshot, double *material, double *solid,
                        struct error *error) {
    const struct case_spec *spec = snapshot->spec;
    const size_t count = region_size(snapshot->blocks.own);
    double points[BATCH][3] = {{0}};
    int32_t cell[3] = {0};
    for (size_t first = 0; first < count; first += BATCH) {
        const size_t size = count - first < BATCH ? count - first : BATCH;
        for (size_t n = 0; n < size; n++) {
            for (int32_t axis = 0; axis < spec->dimensions; axis++)
                points[n][axis] = (cell[axis] + 0.5) * spec->spacing;
            for (int32_t axis = 0; axis < 3 && ++cell[axis] == spec->cells[axis]; axis++)
                cell[axis] = 0;
        }
        TRY(fill_cells(spec, size, (const double(*)[3])points, material + first, solid + first,
                       error));
    }
    return STATUS_OK;
}

static enum status save(const struct canvas *canvas, const char *path, struct error *error) {
    struct path folder;
    TRY(path_join(NULL, path, &folder, error));
    char *slash = strrchr(folder.text, '/');
    if (!slash)
        return canvas_write_png(canvas, NULL, path, error);
    *slash = '\0';
    return canvas_write_png(canvas, folder.text, slash + 1, error);
}

static enum status draw(const struct snapshot *snapshot, const char *path, struct error *error) {
    const struct layout layout = layout_for(snapshot->spec, mirrors_find(snapshot), true);
    struct scenery scenery = {0};
    struct canvas canvas = {0};
    enum status status = frame_draw(&canvas, &layout, snapshot, NULL, &scenery, error);
    if (status == STATUS_OK)
        status = names_draw(&canvas, &layout, snapshot->spec, &scenery, error);
    if (status == STATUS_OK)
        status = save(&canvas, path, error);
    canvas_free(&canvas);
    scenery_free(&scenery);
    return status;
}

enum status sketch_write(const struct case_spec *spec, const char *path, struct error *error) {
    const struct case_spec grid = grid_for(spec);
    const size_t count = region_size(region_of(grid.cells));
    double *values = calloc(2 * count + 1, sizeof *values);
    if (!values)
        return fail_out_of_memory(error);
    const struct snapshot snapshot = {
        .spec = &grid,
        .blocks = blocks_whole(grid.cells),
        .values = {[QUANTITY_MATERIAL] = values, [QUANTITY_SOLID] = values + count},
        .stride = {1, grid.cells[0], (ptrdiff_t)grid.cells[0] * grid.cells[1]}};
    enum status status = fill(&snapshot, values, values + count, error);
    if (status == STATUS_OK)
        status = draw(&snapshot, path, error);
    free(values);
    return status;
}
